//! Answers the CPU, and decides which of its writes change the picture.
//!
//! Like address lines, every offset and chip number wraps. Reads change nothing. Most writes cannot show at once, and
//! those do not ask for the time.

use flyback_core::time::Time;

use super::layout::{
    GRAPHICS_BANK, MAP_SIZE, MAPS, MAX_CHIPS, PALETTE, PRIORITY, SCROLLS, SIDE_COLUMNS, SPRITE_RAM_SIZE, STRIPS,
};
use super::registers::{CONTROL, REGISTER_COUNT, Registers, SHOWN_BITS, Strips};
use super::{K007121Video, interrupts};

/// The address line that picks the sprite lists over the maps.
const SPRITE_HALF: u32 = 0x1000;

impl K007121Video {
    /// Stores a byte of the video memory, of which the picture depends on the bits `shown`.
    #[inline(always)]
    fn put(&mut self, now: impl FnOnce() -> Time, at: usize, value: u8, shown: u8) {
        let raster = &mut self.state.raster;
        let changed = raster.memory[at] ^ value;
        if changed != 0 {
            if changed & shown != 0 {
                self.renderer.catch_up(raster, now());
            }
            raster.memory.put(at, [value]);
        }
    }

    #[inline(always)]
    fn registers(&self, chip: usize) -> Registers {
        Registers::of(&self.state.raster.memory, chip % MAX_CHIPS)
    }

    /// What was last written to one of the eight registers. The chip itself does not answer a read.
    pub fn read_register(&self, chip: usize, index: u32) -> u8 {
        self.state.raster.memory[Registers::at(chip % MAX_CHIPS, index as usize % REGISTER_COUNT)]
    }

    /// Writes one of the eight registers. Says whether that changed the [`interrupts`](Self::interrupts), or brought
    /// the [`next_event`](Self::next_event) forward.
    #[inline]
    pub fn write_register(&mut self, now: impl FnOnce() -> Time, chip: usize, index: u32, value: u8) -> bool {
        let (chip, index) = (chip % MAX_CHIPS, index as usize % REGISTER_COUNT);
        if (chip, index) == (0, CONTROL) {
            return value != self.read_register(0, CONTROL as u32) && self.write_control(now(), value);
        }
        self.put(now, Registers::at(chip, index), value, SHOWN_BITS[index]);
        false
    }

    fn write_control(&mut self, now: Time, value: u8) -> bool {
        let (old_lines, old_event) = (self.interrupts(), self.next_event());
        self.put(|| now, Registers::at(0, CONTROL), value, SHOWN_BITS[CONTROL]);
        let (registers, state) = (self.registers(0), &mut self.state);
        state.interrupts.clear_disabled(registers);
        if !registers.nmi_enabled() || state.interrupts.nmi {
            state.next_nmi = Time::NEVER;
        } else if state.next_nmi > now {
            // An instruction can run past an event, which then stays due.
            state.next_nmi = interrupts::next_nmi(&self.wiring.timing(), registers, now);
        }
        self.interrupts() != old_lines || self.next_event() < old_event
    }

    /// Reads the 64 bytes of scroll RAM. In the second half only bit 0 is its own, and the rest are the first half's.
    #[inline]
    pub fn read_scroll(&self, chip: usize, offset: u32) -> u8 {
        let (scroll, offset) = (SCROLLS[chip % MAX_CHIPS].of(&self.state.raster.memory), offset as usize);
        scroll[offset % STRIPS] & !1 | scroll[offset % (2 * STRIPS)] & 1
    }

    /// Writes the scroll RAM.
    #[inline]
    pub fn write_scroll(&mut self, now: impl FnOnce() -> Time, chip: usize, offset: u32, value: u8) {
        let (registers, offset) = (self.registers(chip), offset as usize % (2 * STRIPS));
        let shown = if registers.strips() != Strips::Nothing || registers.has_text_rows() { 0xFF } else { 0 };
        let value = if offset < STRIPS { value } else { value & 1 };
        self.put(now, SCROLLS[chip % MAX_CHIPS].at(offset), value, shown);
    }

    /// Reads a chip's 8 KiB of RAM: two maps, then two banks of sprites.
    #[inline(always)]
    pub fn read_ram(&self, chip: usize, offset: u32) -> u8 {
        if offset & SPRITE_HALF != 0 {
            self.state.sprite_ram[sprite_ram_at(chip, offset)]
        } else {
            self.state.raster.memory[map_at(chip, offset)]
        }
    }

    /// Writes a chip's RAM.
    #[inline(always)]
    pub fn write_ram(&mut self, now: impl FnOnce() -> Time, chip: usize, offset: u32, value: u8) {
        if offset & SPRITE_HALF != 0 {
            self.state.sprite_ram[sprite_ram_at(chip, offset)] = value;
        } else {
            // Games keep variables in the part of the second map that the wide layout leaves out.
            let is_past_the_side = offset as usize & MAP_SIZE != 0 && offset as usize % STRIPS >= SIDE_COLUMNS;
            let shown = if is_past_the_side && self.registers(chip).is_wide() { 0 } else { 0xFF };
            self.put(now, map_at(chip, offset), value, shown);
        }
    }

    #[inline(always)]
    fn palette_offset(&self, offset: u32) -> usize {
        offset as usize & (self.wiring.palette_size - 1)
    }

    /// Reads the palette RAM.
    #[inline]
    pub fn read_palette(&self, offset: u32) -> u8 {
        self.state.raster.memory[PALETTE.at(self.palette_offset(offset))]
    }

    /// Writes the palette RAM.
    #[inline]
    pub fn write_palette(&mut self, now: impl FnOnce() -> Time, offset: u32, value: u8) {
        let offset = self.palette_offset(offset);
        let shown = if offset / 2 < self.wiring.mixer.colours() { 0xFF } else { 0 };
        self.put(now, PALETTE.at(offset), value, shown);
    }

    /// Sets the board's latch that [`Socket::tile_in_rom`](super::Socket::tile_in_rom) is given.
    pub fn set_graphics_bank(&mut self, now: impl FnOnce() -> Time, value: u8) {
        self.put(now, GRAPHICS_BANK, value, 0xFF);
    }

    /// Sets the board's latch that is [`Meeting::priority`](super::Meeting::priority).
    pub fn set_priority(&mut self, now: impl FnOnce() -> Time, priority: bool) {
        self.put(now, PRIORITY, priority.into(), 0xFF);
    }
}

#[inline(always)]
fn sprite_ram_at(chip: usize, offset: u32) -> usize {
    chip % MAX_CHIPS * SPRITE_RAM_SIZE + offset as usize % SPRITE_RAM_SIZE
}

#[inline(always)]
fn map_at(chip: usize, offset: u32) -> usize {
    MAPS[0].at(offset as usize) + chip % MAX_CHIPS * MAPS[0].size
}
