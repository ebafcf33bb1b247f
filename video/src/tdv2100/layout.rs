//! What the painter sees: each row as its buffer had it, and the signals that act at once.

use serde::{Deserialize, Serialize};

use super::{COLUMNS, ROWS};
use crate::memory::Area;

/// A row's characters, and then the attribute that it starts with.
pub const ROW_SIZE: usize = COLUMNS + 1;
pub const BUFFERS: Area = Area::first(ROWS * ROW_SIZE);
pub const SIGNALS: Area = BUFFERS.then(Signals::SIZE);

/// In a stored character: it is underlined, or it is a change of attribute, as the mode switch says.
pub const MARKED: u8 = 0x80;

/// The switches that the display logic reads.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
pub struct Switches {
    /// A line feed on the last row rolls the page.
    pub auto_roll: bool,
    /// The cursor goes on from the end of a row to the start of the next.
    pub auto_new_line: bool,
    /// The whole picture is dark on light.
    pub inverse: bool,
    /// The ninth dot of a character repeats the eighth.
    pub wide_edge: bool,
    /// A marked character is underlined, and there are no attributes.
    pub underline_mode: bool,
    /// Marked characters are blank.
    pub hide_marked: bool,
    /// Codes below a space are blank. Erasing stores one.
    pub hide_controls: bool,
    /// The cursor blinks.
    pub blinking_cursor: bool,
    /// The cursor fills its cell.
    pub block_cursor: bool,
}

/// All that changes the picture without passing through the row buffer.
#[derive(Clone, Copy)]
pub struct Signals {
    pub cursor_row: u8,
    pub cursor_column: u8,
    pub cursor_shown: bool,
    pub block_cursor: bool,
    pub video_on: bool,
    /// The half of the blink in which characters are dark.
    pub blink: bool,
    pub inverse: bool,
    pub wide_edge: bool,
    pub underline_mode: bool,
    pub hide_marked: bool,
    pub hide_controls: bool,
}

impl Signals {
    pub const SIZE: usize = 11;

    pub fn bytes(self) -> [u8; Self::SIZE] {
        [
            self.cursor_row,
            self.cursor_column,
            self.cursor_shown.into(),
            self.block_cursor.into(),
            self.video_on.into(),
            self.blink.into(),
            self.inverse.into(),
            self.wide_edge.into(),
            self.underline_mode.into(),
            self.hide_marked.into(),
            self.hide_controls.into(),
        ]
    }

    pub fn of(memory: &[u8]) -> Self {
        let bytes = SIGNALS.of(memory);
        let flag = |index: usize| bytes[index] != 0;
        Self {
            cursor_row: bytes[0],
            cursor_column: bytes[1],
            cursor_shown: flag(2),
            block_cursor: flag(3),
            video_on: flag(4),
            blink: flag(5),
            inverse: flag(6),
            wide_edge: flag(7),
            underline_mode: flag(8),
            hide_marked: flag(9),
            hide_controls: flag(10),
        }
    }
}

/// A row's characters, and the attribute that each of its lines starts with.
pub fn buffer(memory: &[u8], row: usize) -> (&[u8], u8) {
    let bytes = &BUFFERS.of(memory)[row * ROW_SIZE..][..ROW_SIZE];
    (&bytes[..COLUMNS], bytes[COLUMNS])
}

/// The attribute latch, once the beam has passed `character`.
pub fn latch(attribute: u8, character: u8) -> u8 {
    if character & MARKED == 0 { attribute } else { character >> 4 & 7 }
}
