//! The display logic of Tandberg's TDV-2100 series (1976): 25 rows of 80 characters, from counters and PROMs.
//!
//! The beam does not read the RAM. During the last line of each row, the next row is copied to a buffer, so a write
//! shows only in rows that have yet to be copied. The attribute is latched from the text as the beam passes. Its value
//! at the end of a row is kept, each line of the next row starts from that, and only vertical sync clears it.
//!
//! | File | Job |
//! | --- | --- |
//! | `mod.rs` | The beam and the row buffer |
//! | `page.rs` | RAM, cursor and control codes |
//! | `layout.rs` | What the painter sees |
//! | `draw.rs` | The character generator |
//!
//! The interface to the optional CPU module is not modelled.

mod draw;
mod layout;
mod page;

use std::time::Duration;

use flyback_core::host::{Config, Frame, FrameSink};
use flyback_core::memory::Memory;
use flyback_core::state::StateError;
use flyback_core::time::{Clock, Time};
use serde::{Deserialize, Serialize};

use self::draw::Generator;
pub use self::layout::Switches;
use self::layout::{BUFFERS, ROW_SIZE, SIGNALS, Signals};
pub use self::page::Call;
use self::page::{Page, RAM_SIZE, Registers};
use crate::memory::VideoMemory;
use crate::renderer::{Raster, Renderer};
use crate::screen::Timing;

/// The module's one crystal.
pub const DOT_CLOCK: Clock = Clock::new(20_275_200);
/// The picture, across and down.
pub const VISIBLE: [u32; 2] = [WIDTH as u32, HEIGHT as u32];
/// The whole sweep.
pub const TOTAL: [u32; 2] = [999, 402];
/// The four sockets for font PROMs, of which the first is usually empty.
pub const FONT_SIZE: usize = 0x800;
/// The two addressing PROMs.
pub const ADDRESS_PROM_SIZE: usize = 0x40;

const ROWS: usize = 25;
const COLUMNS: usize = 80;
const CELL_WIDTH: usize = 9;
const CELL_HEIGHT: usize = 14;
const LEFT_MARGIN: usize = 4 * CELL_WIDTH;
const WIDTH: usize = 87 * CELL_WIDTH;
const HEIGHT: usize = ROWS * CELL_HEIGHT;
/// Each half of a blink.
const BLINK_FRAMES: u64 = 8;

const TIMING: Timing =
    Timing { pixel_clock: DOT_CLOCK, clocks_per_line: TOTAL[0] as u64, lines_per_frame: TOTAL[1] as u64 };

/// All that the display saves. Users' files hold these names.
#[derive(Clone, Serialize, Deserialize)]
pub struct DisplayState {
    raster: Raster,
    rows_buffered: usize,
    registers: Registers,
    switches: Switches,
    #[serde(with = "serde_bytes")]
    ram: Vec<u8>,
}

impl DisplayState {
    /// Refuses a decoded state that the display cannot be in at `now`.
    pub fn check(&self, now: Time) -> Result<(), StateError> {
        let Self { raster, rows_buffered, registers, ram, .. } = self;
        if raster.memory.len() != SIGNALS.end() || ram.len() != RAM_SIZE {
            Err(StateError::Invalid("video memory"))
        } else if (raster.screen.width, raster.screen.height) != (WIDTH, HEIGHT) {
            Err(StateError::Invalid("screen size"))
        } else if !raster.is_consistent() || *rows_buffered > ROWS {
            Err(StateError::Invalid("unfinished frame"))
        } else if !raster.screen.is_at(&TIMING, now) {
            Err(StateError::Invalid("frame number"))
        } else if !registers.is_valid() {
            Err(StateError::Invalid("cursor"))
        } else {
            Ok(())
        }
    }
}

/// The display, as its board sees it.
pub struct Display {
    page: Page,
    raster: Raster,
    renderer: Renderer<Generator>,
    /// In this frame. Rows are copied when something is about to change, not as the beam comes to them.
    rows_buffered: usize,
}

impl Display {
    /// The display at power-on, with its PROMs. `sink` gets every frame.
    pub fn new(config: &Config, font: [u8; FONT_SIZE], address_prom: [u8; ADDRESS_PROM_SIZE], sink: FrameSink) -> Self {
        let raster = Raster::new(WIDTH, HEIGHT, VideoMemory::new(SIGNALS));
        let renderer = Renderer::new(config, TIMING, Generator::new(font.into()), &raster, sink);
        Self { page: Page::new(address_prom), raster, renderer, rows_buffered: 0 }
    }

    /// Erases the page, and puts the cursor at its start.
    pub fn reset(&mut self, now: Time) {
        self.change(now, Page::reset);
    }

    /// Moves the switches.
    pub fn set_switches(&mut self, now: Time, switches: Switches) {
        self.change(now, |page| page.switches = switches);
    }

    /// Shows a character, or obeys a control code.
    pub fn take(&mut self, now: Time, byte: u8) -> Option<Call> {
        self.change(now, |page| page.take(now, byte))
    }

    fn change<T>(&mut self, now: Time, change: impl FnOnce(&mut Page) -> T) -> T {
        self.catch_up(now);
        let result = change(&mut self.page);
        self.publish();
        result
    }

    fn catch_up(&mut self, now: Time) {
        if let Some(end) = self.page.registers.hasty_until.take_if(|end| *end <= now) {
            self.sweep_to(end);
            self.publish();
        }
        self.sweep_to(now);
    }

    fn sweep_to(&mut self, now: Time) {
        while self.rows_buffered < ROWS && self.buffering_time(self.rows_buffered) <= now {
            self.buffer_next_row();
        }
        self.renderer.catch_up(&mut self.raster, now);
    }

    /// The start of the line before a row. For that whole line, writes to the RAM are held off.
    fn buffering_time(&self, row: usize) -> Time {
        self.raster.screen.start_of_line(&TIMING, row * CELL_HEIGHT) - DOT_CLOCK.time_of(TIMING.clocks_per_line)
    }

    fn buffer_next_row(&mut self) {
        let (row, memory) = (self.rows_buffered, &mut self.raster.memory);
        let attribute = row.checked_sub(1).map_or(0, |above| {
            let (characters, attribute) = layout::buffer(memory, above);
            characters.iter().copied().fold(attribute, layout::latch)
        });
        let characters = self.page.row(row as u8);
        if layout::buffer(memory, row) != (&characters[..], attribute) {
            let start = BUFFERS.at(row * ROW_SIZE);
            memory.put_slice(start, &characters);
            memory.put(start + COLUMNS, [attribute]);
        }
        self.rows_buffered += 1;
    }

    /// Tells the painter of the signals, for the lines that are still open.
    fn publish(&mut self) {
        let (registers, switches) = (&self.page.registers, self.page.switches);
        let blink = self.raster.screen.frame / BLINK_FRAMES % 2 == 1;
        let signals = Signals {
            cursor_row: registers.row,
            cursor_column: registers.column,
            cursor_shown: !switches.blinking_cursor || blink && registers.hasty_until.is_none(),
            block_cursor: switches.block_cursor,
            video_on: !registers.video_off,
            blink,
            inverse: switches.inverse,
            wide_edge: switches.wide_edge,
            underline_mode: switches.underline_mode,
            hide_marked: switches.hide_marked,
            hide_controls: switches.hide_controls,
        };
        self.raster.memory.put(SIGNALS.start, signals.bytes());
    }

    /// When [`vblank`](Self::vblank) is due.
    pub fn next_vblank(&self) -> Time {
        self.raster.screen.next_vblank(&TIMING)
    }

    /// Completes the frame.
    pub fn vblank(&mut self) {
        self.catch_up(self.next_vblank());
        self.renderer.end_frame(&mut self.raster, WIDTH, HEIGHT);
        self.rows_buffered = 0;
        self.publish();
    }

    /// The frames completed since power-on.
    pub fn frame_number(&self) -> u64 {
        self.raster.screen.frame
    }

    /// The memory that holds the page's RAM.
    pub fn memory(&self) -> &Memory {
        self.page.memory()
    }

    /// The last completed frame, or a black one.
    pub fn screenshot(&mut self) -> Frame {
        self.renderer.screenshot()
    }

    /// Waits until every completed frame has reached the sink, and gives the host time that drawing has taken.
    pub fn flush(&mut self) -> Duration {
        self.renderer.flush()
    }

    /// The state to save. In mid-frame this waits for the closed lines.
    pub fn state(&mut self, now: Time) -> DisplayState {
        self.catch_up(now);
        self.renderer.prepare_save(&mut self.raster);
        DisplayState {
            raster: self.raster.clone(),
            rows_buffered: self.rows_buffered,
            registers: self.page.registers.clone(),
            switches: self.page.switches,
            ram: self.page.ram().to_vec(),
        }
    }

    /// Returns to a state, which must have passed [`DisplayState::check`].
    pub fn restore(&mut self, state: DisplayState) {
        self.renderer.restore(&mut self.raster, state.raster);
        self.page.ram_mut().copy_from_slice(&state.ram);
        (self.rows_buffered, self.page.registers) = (state.rows_buffered, state.registers);
        self.page.switches = state.switches;
    }
}
