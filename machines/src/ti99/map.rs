//! The memory bus. The CPU reaches the ROMs and RAMs without coming here.
//!
//! | Addresses | What | Repeats every |
//! | --- | --- | --- |
//! | 0000 to 1FFF | ROM, 16 bits wide | |
//! | 2000 to 3FFF, A000 to FFFF | Expansion RAM | |
//! | 4000 to 5FFF | The expansion card that is switched on | |
//! | 6000 to 7FFF | Cartridge | |
//! | 8000 to 83FF | Scratch pad, 16 bits wide | 256 |
//! | 8400 to 87FF | Sound | 2 |
//! | 8800 to 8BFF, 8C00 to 8FFF | Video: reading, and writing. Data, then status or control | 4 |
//! | 9800 to 9BFF, 9C00 to 9FFF | GROMs: reading, and writing. Data, then address | 4 |
//!
//! Sound, video and GROMs have the high byte of a word. The GROMs' reading ports take writes too.

use std::ops::Range;

use flyback_audio::rack::Rack;
use flyback_audio::sn94624::Sn94624;
use flyback_core::bus::{Bus, Slice, Width};
use flyback_core::host::Log;
use flyback_core::memory::{Access, Layout, Memory, Space};
use flyback_devices::tmc0430::{ACCESS_CLOCKS, Groms};
use flyback_video::tms9918a::Tms9918a;

use super::cartridge::{self, Cartridge};
use super::cru::Interface;
use super::expansion::Expansion;
use super::inputs::Controls;
use super::{CPU_CLOCK, CPU_HZ, VIDEO_HZ};
use crate::unmapped::log_unmapped;

/// The multiplexer takes this much longer to move a word as two bytes.
pub const BYTE_BUS_WAITS: u8 = 4;

/// The cycles into an access at which the even byte's address goes out, with its data if it is written; at which it
/// is read; and at which the access ends, unless READY is held.
const SELECTS_AT: u64 = 2;
const READS_AT: u64 = 5;
const ENDS_AT: u64 = 6;
/// As in MAME, the video chip answers at the end of the cycle, so a line that starts within it comes first.
const VIDEO_LAG: u64 = 1;
/// From the cycle in which READY rises to the end of the access.
const AFTER_READY: u64 = 2;

const ROM_SIZE: usize = 0x2000;
const SCRATCH_PAD: Range<u32> = 0x8000..0x8400;
const SCRATCH_PAD_SIZE: u32 = 0x100;
const CARDS: Range<u32> = 0x4000..0x6000;

/// The ports, by the address bits that tell them apart.
const PORT_BITS: u32 = 0xFC02;
const FOR_WRITING: u32 = 0x0400;
const SOUND: u32 = 0x8400;
const VIDEO_DATA: u32 = 0x8800;
const VIDEO_CONTROL: u32 = 0x8802;
const GROM_DATA: u32 = 0x9800;
const GROM_ADDRESS: u32 = 0x9802;
const WRITE_VIDEO_DATA: u32 = VIDEO_DATA | FOR_WRITING;
const WRITE_VIDEO_CONTROL: u32 = VIDEO_CONTROL | FOR_WRITING;
const WRITE_GROM_ADDRESS: u32 = GROM_ADDRESS | FOR_WRITING;
const PORT_SPAN: u32 = 0x400;

/// The video chip divides its crystal by 24 for the GROMs. So many of their clocks last just so many of the CPU's.
const GROM_CLOCKS: u64 = VIDEO_HZ / 15;
const CPU_CLOCKS: u64 = CPU_HZ * 24 / 15;

/// The cycles for which the GROMs hold READY in an access that began at `cycle`, if they need so many clock edges.
#[inline(always)]
fn grom_stall(cycle: u64, edges: u32) -> u16 {
    let cycle = cycle % CPU_CLOCKS;
    let first_edge = ((cycle + SELECTS_AT + 1) * GROM_CLOCKS).div_ceil(CPU_CLOCKS);
    let ready = (first_edge + u64::from(edges) - 1) * CPU_CLOCKS / GROM_CLOCKS;
    (ready + AFTER_READY - (cycle + ENDS_AT)) as u16
}

/// Maps the console's own memory, and slows down the rest of the space.
pub fn map_console(memory: &mut Memory, space: Space, mut rom: Vec<u8>) {
    rom.resize(ROM_SIZE, 0);
    let rom = super::add_rom(memory, "console ROM", &rom);
    memory.map(space, 0, rom, Access::ROM);
    let pad = memory.add_ram("scratch pad", SCRATCH_PAD_SIZE, Layout::Big);
    for address in SCRATCH_PAD.step_by(SCRATCH_PAD_SIZE as usize) {
        memory.map(space, address, pad, Access::RAM);
    }
    // The CPU reads a port before each write to it. Nothing answers, and this way the bus is not asked.
    let nothing = memory.add_rom("nothing", PORT_SPAN, Layout::Big);
    for port in [SOUND, WRITE_VIDEO_DATA, GROM_DATA | FOR_WRITING] {
        memory.map(space, port, nothing, Access::READ);
    }
    for slow in [ROM_SIZE as u32..SCRATCH_PAD.start, SCRATCH_PAD.end..0x1_0000] {
        memory.set_wait_states(space, slow.start, slow.len() as u32, BYTE_BUS_WAITS);
    }
}

/// Everything that the CPU is wired to.
pub(super) struct Wiring {
    pub video: Tms9918a,
    pub rack: Rack,
    pub sound: Sn94624,
    pub groms: Groms,
    pub cartridge: Cartridge,
    pub expansion: Expansion,
    pub interface: Interface,
    pub controls: Controls,
    /// The 9901's request, as of the last access that could change it or the start of the slice.
    pub is_interrupting: bool,
    pub log: Option<Log>,
}

impl Bus for Wiring {
    #[inline]
    fn read(&mut self, slice: &mut Slice, address: u32, _: Width) -> u32 {
        let byte = match address & PORT_BITS {
            GROM_DATA => {
                slice.stall(grom_stall(slice.cycle(), ACCESS_CLOCKS));
                let byte = self.groms.read_data();
                self.cartridge.grom_emulator.as_mut().and_then(|emulator| emulator.read_data()).unwrap_or(byte)
            }
            VIDEO_DATA => self.video.read_data(),
            _ => return self.read_seldom(slice, address),
        };
        u32::from(byte) << 8
    }

    #[inline]
    fn write(&mut self, slice: &mut Slice, address: u32, _: Width, word: u32) {
        let (cycle, byte) = (slice.cycle(), (word >> 8) as u8);
        let now = || CPU_CLOCK.time_of(cycle + SELECTS_AT + VIDEO_LAG);
        match address & PORT_BITS {
            WRITE_VIDEO_DATA => self.video.write_data(now, byte),
            WRITE_VIDEO_CONTROL => {
                let before = self.video.interrupt();
                self.video.write_control(now, byte);
                if self.video.interrupt() != before {
                    self.sense_interrupts(cycle);
                }
            }
            WRITE_GROM_ADDRESS | GROM_ADDRESS => {
                slice.stall(grom_stall(cycle, self.groms.write_address(byte)));
                if let Some(emulator) = &mut self.cartridge.grom_emulator {
                    emulator.write_address(byte);
                }
            }
            _ => self.write_seldom(slice, address, word),
        }
    }

    fn is_steady(&self, address: u32) -> bool {
        let is_port = matches!(address & PORT_BITS, VIDEO_DATA | VIDEO_CONTROL | GROM_DATA | GROM_ADDRESS);
        !is_port && (self.expansion.is_empty() || !CARDS.contains(&address))
    }
}

impl Wiring {
    #[inline(never)]
    fn read_seldom(&mut self, slice: &mut Slice, address: u32) -> u32 {
        let cycle = slice.cycle();
        let now = || CPU_CLOCK.time_of(cycle + READS_AT + VIDEO_LAG);
        match address & PORT_BITS {
            VIDEO_CONTROL => {
                let status = self.video.read_status(now());
                self.sense_interrupts(cycle);
                return u32::from(status) << 8;
            }
            GROM_ADDRESS => {
                slice.stall(grom_stall(cycle, ACCESS_CLOCKS));
                return u32::from(self.groms.read_address()) << 8;
            }
            _ if CARDS.contains(&address) && !self.expansion.is_empty() => {
                let now = slice.now();
                let bytes = [1, 0].map(|odd| self.expansion.ask(|card| card.read(now, address as u16 | odd)));
                self.follow_cards(slice);
                if bytes != [None; 2] {
                    return u16::from_le_bytes(bytes.map(Option::unwrap_or_default)).into();
                }
            }
            _ => {}
        }
        log_unmapped(self.log.as_ref(), slice, address, None);
        0
    }

    #[inline(never)]
    fn write_seldom(&mut self, slice: &mut Slice, address: u32, word: u32) {
        let (cycle, [high, low]) = (slice.cycle(), (word as u16).to_be_bytes());
        if cartridge::WINDOW.contains(&address) {
            self.cartridge.write(slice.memory, address, word);
        } else if (SOUND..SOUND + PORT_SPAN).contains(&address) {
            let ready = self.sound.write(&mut self.rack, CPU_CLOCK.time_of(cycle + SELECTS_AT), high);
            slice.stall((CPU_CLOCK.cycles_at(ready) + AFTER_READY).saturating_sub(cycle + ENDS_AT) as u16);
        } else if address & PORT_BITS & !FOR_WRITING == GROM_DATA {
            slice.stall(grom_stall(cycle, ACCESS_CLOCKS));
        } else if CARDS.contains(&address) && !self.expansion.is_empty() {
            let now = slice.now();
            for (address, byte) in [(address as u16 | 1, low), (address as u16, high)] {
                self.expansion.cards().for_each(|card| card.write(now, address, byte));
            }
            self.follow_cards(slice);
        } else {
            log_unmapped(self.log.as_ref(), slice, address, Some(word));
        }
    }
}
