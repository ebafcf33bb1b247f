//! The registers, of 32 bits each.
//!
//! | Offset | Access | Meaning |
//! | --- | --- | --- |
//! | 04 | Write | Bit 0 starts the list |
//! | 08 | Write | The list's address in work RAM |
//! | 10 | Read | Bit 4: ready |
//! | 14, 18 | Write | X and Y of the screen in video memory |
//! | 24, 28 | Read | All ones. Games write them when they take an interrupt and when they count a coin |
//! | 30-3C | Write | Contrast, brightness and the picture's place on the monitor, which are not modelled |
//! | 40, 44 | Write | X and Y of the clip window |
//! | 50 | Read | The DIP switches |

use flyback_core::bus::Lanes;
use serde::{Deserialize, Serialize};

use super::area::{Area, SCREEN_HEIGHT, SCREEN_WIDTH};

const START: u32 = 0x04;
const LIST: u32 = 0x08;
const STATUS: u32 = 0x10;
const SCROLL_X: u32 = 0x14;
const SCROLL_Y: u32 = 0x18;
const HANDSHAKE: u32 = 0x24;
const COINS: u32 = 0x28;
const CLIP_X: u32 = 0x40;
const CLIP_Y: u32 = 0x44;
const SWITCHES: u32 = 0x50;

const READY: u32 = 1 << 4;

/// The window is a screen and this much on each side, as the memory viewer in Muchi Muchi Pork! shows on a board.
const CLIP_MARGIN: i32 = 32;

#[derive(Clone, Default, Serialize, Deserialize)]
pub struct Registers {
    pub list: u32,
    pub scroll_x: u32,
    pub scroll_y: u32,
    clip_x: u32,
    clip_y: u32,
}

/// What the register that holds `offset` reads as.
pub fn read(offset: u32, is_ready: bool, switches: u32) -> u32 {
    match offset & !3 {
        STATUS if is_ready => READY,
        HANDSHAKE | COINS => u32::MAX,
        SWITCHES => switches,
        _ => 0,
    }
}

impl Registers {
    /// Says whether the write starts the list.
    pub fn write(&mut self, offset: u32, lanes: Lanes, value: u32) -> bool {
        let register = match offset & !3 {
            START => return lanes.write(0, value) & 1 != 0,
            LIST => &mut self.list,
            SCROLL_X => &mut self.scroll_x,
            SCROLL_Y => &mut self.scroll_y,
            CLIP_X => &mut self.clip_x,
            CLIP_Y => &mut self.clip_y,
            _ => return false,
        };
        *register = lanes.write(*register, value);
        false
    }

    /// The part of the clip window that is in video memory.
    pub fn window(&self) -> Option<Area> {
        let edge = |corner: u32| corner.cast_signed().clamp(i16::MIN.into(), i16::MAX.into()) - CLIP_MARGIN;
        let (width, height) = (SCREEN_WIDTH + 2 * CLIP_MARGIN, SCREEN_HEIGHT + 2 * CLIP_MARGIN);
        Area::new(edge(self.clip_x), edge(self.clip_y), width, height).overlap(Area::MEMORY)
    }
}
