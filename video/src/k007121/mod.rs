//! The Konami 007121: a tilemap, 264 blocks of sprites and the CPU's interrupts. A board has one or two, and a
//! [`Wiring`] says how they meet their ROMs, each other and the palette.
//!
//! `docs/k007121.md` has the formats, and what is not modelled.

mod bus;
mod draw;
mod interrupts;
mod layout;
mod registers;
mod wiring;

use std::time::Duration;

use flyback_core::host::{Config, Frame, FrameSink};
use flyback_core::state::StateError;
use flyback_core::time::{Clock, Time};
use serde::{Deserialize, Serialize};

use self::draw::K007121Painter;
pub use self::interrupts::Interrupts;
use self::layout::{LAST, LIST_BANK_SIZE, LIST_SIZE, LISTS, MAX_CHIPS, SPRITE_RAM_SIZE};
use self::registers::{REGISTER_COUNT, Registers};
pub use self::wiring::{Meeting, Mixer, Pixel, Socket, Window, Wiring};
use crate::memory::VideoMemory;
use crate::renderer::{Raster, Renderer};
use crate::screen::Timing;

/// The first line of the picture, as the chip counts them.
const FIRST_LINE: usize = 16;
const HEIGHT: usize = 224;

impl Wiring {
    /// The width and height of the whole sweep.
    pub const TOTAL: [u32; 2] = [384, 264];

    /// The dot clock.
    pub const fn pixel_clock(&self) -> Clock {
        self.crystal.divided_by(4)
    }

    /// The width and height of the picture.
    pub const fn visible(&self) -> [u32; 2] {
        [self.window.width() as u32, HEIGHT as u32]
    }

    const fn timing(&self) -> Timing {
        let [clocks, lines] = Self::TOTAL;
        Timing { pixel_clock: self.pixel_clock(), clocks_per_line: clocks as u64, lines_per_frame: lines as u64 }
    }
}

/// All that decides the future of a [`K007121Video`].
#[derive(Clone, Serialize, Deserialize)]
pub struct K007121VideoState {
    raster: Raster,
    /// Of each chip in turn. Only the latched list can show, so this never travels to the painter.
    #[serde(with = "serde_bytes")]
    sprite_ram: Vec<u8>,
    interrupts: Interrupts,
    /// When the NMI line next rises, or never.
    next_nmi: Time,
}

/// A board's chips, their memories, its palette and its screen, as the emulation thread sees them.
///
/// Chips are numbered from 0. The first one makes the interrupts and the blanking.
pub struct K007121Video {
    state: K007121VideoState,
    renderer: Renderer<K007121Painter>,
    wiring: &'static Wiring,
    /// When this frame ends. Derived from its number.
    next_vblank: Time,
}

impl K007121Video {
    /// The chips at power-on. `graphics` has the ROM of each: 32 bytes a tile, with the left pixel in the high half
    /// of a byte. `proms` has the board's PROMs, 256 bytes each. `sink` gets every frame.
    pub fn new(
        config: &Config,
        wiring: &'static Wiring,
        graphics: Vec<Vec<u8>>,
        proms: &[u8],
        sink: FrameSink,
    ) -> Self {
        let raster = Raster::new(wiring.window.width(), HEIGHT, VideoMemory::new(LAST));
        let painter = K007121Painter::new(wiring, graphics, proms);
        Self {
            renderer: Renderer::new(config, wiring.timing(), painter, &raster, sink),
            wiring,
            next_vblank: raster.screen.next_vblank(&wiring.timing()),
            state: K007121VideoState {
                raster,
                sprite_ram: vec![0; MAX_CHIPS * SPRITE_RAM_SIZE],
                interrupts: Interrupts::default(),
                next_nmi: Time::NEVER,
            },
        }
    }

    /// Clears the registers, and with them the interrupts, and the board's latches. The beam and the RAMs carry on.
    pub fn reset(&mut self, now: Time) {
        for chip in 0..MAX_CHIPS {
            for index in 0..REGISTER_COUNT {
                self.write_register(|| now, chip, index as u32, 0);
            }
        }
        self.set_graphics_bank(|| now, 0);
        self.set_priority(|| now, false);
    }

    /// The lines to the CPU. Only an event, a write to a register and a restore change them.
    #[inline]
    pub fn interrupts(&self) -> Interrupts {
        self.state.interrupts
    }

    /// When this frame ends.
    #[inline]
    pub fn next_vblank(&self) -> Time {
        self.next_vblank
    }

    /// When [`handle_event`](Self::handle_event) is due.
    #[inline]
    pub fn next_event(&self) -> Time {
        self.next_vblank.min(self.state.next_nmi)
    }

    /// Does what is due at [`next_event`](Self::next_event), and says whether that ended a frame.
    pub fn handle_event(&mut self) -> bool {
        let now = self.next_event();
        if now == self.state.next_nmi {
            (self.state.interrupts.nmi, self.state.next_nmi) = (true, Time::NEVER);
        }
        let ends_frame = now == self.next_vblank;
        if ends_frame {
            self.vblank();
        }
        ends_frame
    }

    /// Line 240: completes the frame, and takes the sprites for the next.
    fn vblank(&mut self) {
        let K007121VideoState { raster, sprite_ram, interrupts, .. } = &mut self.state;
        self.renderer.end_frame(raster, self.wiring.window.width(), HEIGHT);
        self.next_vblank = raster.screen.next_vblank(&self.wiring.timing());
        interrupts.vblank(Registers::of(&raster.memory, 0), raster.screen.frame);
        for (chip, list) in LISTS.iter().enumerate() {
            let bank = chip * SPRITE_RAM_SIZE + Registers::of(&raster.memory, chip).list_bank() * LIST_BANK_SIZE;
            let sprites = &sprite_ram[bank..][..LIST_SIZE];
            if list.of(&raster.memory)[..LIST_SIZE] != *sprites {
                raster.memory.put_slice(list.start, sprites);
            }
        }
    }

    /// The frames completed since power-on.
    pub fn frame_number(&self) -> u64 {
        self.state.raster.screen.frame
    }

    /// The last completed frame, or a black one.
    pub fn screenshot(&mut self) -> Frame {
        self.renderer.screenshot()
    }

    /// Waits until every completed frame has reached the sink, and gives the host time that drawing has taken.
    pub fn flush(&mut self) -> Duration {
        self.renderer.flush()
    }

    /// The state to save, which is the same on every thread count. In mid-frame this waits for the closed lines.
    pub fn state(&mut self) -> &K007121VideoState {
        self.renderer.prepare_save(&mut self.state.raster);
        &self.state
    }

    /// Refuses a decoded state that these chips cannot be in at `now`.
    pub fn check(&self, state: &K007121VideoState, now: Time) -> Result<(), StateError> {
        let K007121VideoState { raster, sprite_ram, .. } = state;
        if raster.memory.len() != LAST.end() || sprite_ram.len() != self.state.sprite_ram.len() {
            Err(StateError::Invalid("video memory"))
        } else if (raster.screen.width, raster.screen.height) != (self.wiring.window.width(), HEIGHT) {
            Err(StateError::Invalid("screen size"))
        } else if !raster.is_consistent() {
            Err(StateError::Invalid("unfinished frame"))
        } else if !raster.screen.is_at(&self.wiring.timing(), now) {
            Err(StateError::Invalid("frame number"))
        } else {
            Ok(())
        }
    }

    /// Returns to a state, which must have passed [`check`](Self::check).
    pub fn restore(&mut self, K007121VideoState { raster, sprite_ram, interrupts, next_nmi }: K007121VideoState) {
        let state = &mut self.state;
        self.renderer.restore(&mut state.raster, raster);
        (state.sprite_ram, state.interrupts, state.next_nmi) = (sprite_ram, interrupts, next_nmi);
        self.next_vblank = state.raster.screen.next_vblank(&self.wiring.timing());
    }
}

#[cfg(test)]
mod tests;
