//! The status register, which is brought up to date only when something depends on it.
//!
//! | Bit | Meaning |
//! | --- | --- |
//! | 7 | The active area has ended |
//! | 6 | A line had a fifth sprite. It is not set while bit 7 is |
//! | 5 | Two sprites that show had a dot in the same place, whatever their colours |
//! | 4-0 | The fifth sprite while bit 6 is set, or else the last that was looked at |

use std::ops::Range;

use serde::{Deserialize, Serialize};

use super::registers::{Registers, ram};
use super::sprites::{Crowd, List, SPRITES};
use super::{ACTIVE_HEIGHT, BORDER};

const FRAME: u8 = 0x80;
const FIFTH: u8 = 0x40;
const COLLISION: u8 = 0x20;
const NUMBER: u8 = 0x1F;

/// The line of the picture that sets the frame flag.
pub const FLAG_LINE: usize = BORDER + ACTIVE_HEIGHT + 1;

#[derive(Clone, Serialize, Deserialize)]
pub struct Status {
    register: u8,
    /// Where the latest line stopped in the sprite list. A read leaves this in the register.
    last_sprite: u8,
}

impl Default for Status {
    fn default() -> Self {
        Self { register: 0, last_sprite: SPRITES as u8 - 1 }
    }
}

impl Status {
    #[inline]
    pub fn frame_flag(&self) -> bool {
        self.register & FRAME != 0
    }

    #[inline]
    pub fn take(&mut self) -> u8 {
        std::mem::replace(&mut self.register, self.last_sprite & NUMBER)
    }

    /// Allows for some lines of the picture, all of which show `memory`.
    pub fn scan(&mut self, memory: &[u8], lines: Range<usize>) {
        let (active, registers) = (super::active_part(&lines), Registers::of(memory));
        if !active.is_empty() && registers.has_sprites() {
            let list = List::new(ram(memory), registers);
            // Most lines have the crowd of the line above, and most crowds are too far apart to collide.
            let mut apart = Crowd::NONE;
            for (y, crowd) in list.crowds(active) {
                self.note_fifth(crowd.fifth(), list.last());
                if crowd != apart && self.register & COLLISION == 0 {
                    if list.is_apart(crowd) {
                        apart = crowd;
                    } else if list.collides(crowd, y) {
                        self.register |= COLLISION;
                    }
                }
            }
        } else if !active.is_empty() && registers.is_displaying() {
            self.last_sprite = SPRITES as u8 - 1;
        }
        if lines.contains(&FLAG_LINE) {
            self.register |= FRAME;
        }
    }

    #[inline(always)]
    fn note_fifth(&mut self, fifth: Option<u8>, last: u8) {
        self.last_sprite = fifth.unwrap_or(last);
        if self.register & FIFTH == 0 {
            let flag = if fifth.is_some() && !self.frame_flag() { FIFTH } else { 0 };
            self.register = self.register & !NUMBER | flag | self.last_sprite;
        }
    }
}
