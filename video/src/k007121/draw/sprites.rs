//! Draws a latched list into a frame of its own, as the chip does.
//!
//! | Byte | Meaning |
//! | --- | --- |
//! | 0 | Bits 9-2 of the code |
//! | 1 | 7-4: the colour code. 3-2: bits 1-0 of the code. 1-0: its bits 11-10 |
//! | 2 | Y |
//! | 3 | X |
//! | 4 | 7-6: bits 13-12 of the code. 5, 4: flip in Y, in X. 3-1: the size. 0: X is 256 less |

use super::art::Blocks;
use super::loops::{self, BLOCK_SIZE, Drawing, Inks, Loops, PITCH, RUN, Run, Stamp, lay_rows};
use super::{Aligned, FIELD_RUNS};
use crate::k007121::layout::{MAX_BLOCKS, SPRITE_SIZE};
use crate::k007121::{FIRST_LINE, HEIGHT};

const BLOCK: i32 = BLOCK_SIZE as i32;
/// A block that shows at all lies within this many lines of the picture.
const MARGIN: usize = BLOCK_SIZE;
/// The place in the frame of the picture's first dot. What spills from the end of a line lands before the next.
const ORIGIN: usize = MARGIN * PITCH + RUN;

/// How many sprites early a sprite's blocks are fetched.
const LOOK_AHEAD: usize = 6;

/// What the column and the row of a block add to its sprite's code.
const COLUMN_CODES: [u16; 4] = [0, 1, 4, 5];
const ROW_CODES: [u16; 4] = [0, 2, 8, 10];

#[derive(Clone, Copy)]
struct Sprite([u8; SPRITE_SIZE]);

impl Sprite {
    /// In blocks.
    fn columns_and_rows(self) -> (usize, usize) {
        [(2, 2), (2, 1), (1, 2), (1, 1), (4, 4), (1, 1), (1, 1), (1, 1)][usize::from(self.0[4] >> 1 & 7)]
    }

    fn code(self) -> u16 {
        let [middle, low, _, _, high] = self.0.map(u16::from);
        high >> 6 << 12 | (low & 3) << 10 | middle << 2 | low >> 2 & 3
    }

    fn colour_code(self) -> usize {
        usize::from(self.0[1] >> 4)
    }

    fn flips(self) -> u8 {
        self.0[4] >> 4 & 3
    }

    fn left(self) -> i32 {
        i32::from(self.0[3]) - 256 * i32::from(self.0[4] & 1)
    }

    /// From the first line of the picture. The last 16 values lie above it.
    fn top(self) -> i32 {
        i32::from(self.0[2].wrapping_add(16)) - 16 - FIRST_LINE as i32
    }
}

pub struct Sprites {
    pub blocks: Blocks,
    inks: [Inks; 16],
    frame: Box<Aligned<[u8; ORIGIN + (HEIGHT + MARGIN) * PITCH]>>,
}

impl Sprites {
    /// A list of zeros shows nothing, since its sprites end above the picture.
    pub fn new(blocks: Blocks, inks: [Inks; 16]) -> Self {
        Self { blocks, inks, frame: Box::new(Aligned([0; _])) }
    }

    pub fn redraw(&mut self, list: &[u8]) {
        loops::draw(Redrawing { sprites: self, list });
    }

    /// The dots of a line of the unflipped picture.
    #[inline(always)]
    pub fn line(&self, y: usize) -> &[Run; FIELD_RUNS] {
        self.frame.0[ORIGIN + y * PITCH..].as_chunks().0.first_chunk().expect("the frame has a margin")
    }

    /// Draws the top `height` lines of a sprite.
    #[inline(always)]
    fn draw(&mut self, loops: impl Loops, sprite: Sprite, height: usize) {
        let ((columns, rows), flips) = (sprite.columns_and_rows(), sprite.flips());
        let shows = |start: i32, length: usize, limit: usize| start > -(length as i32) && start < limit as i32;
        if !shows(sprite.top(), height, HEIGHT) || !shows(sprite.left(), columns * BLOCK_SIZE, FIELD_RUNS * RUN) {
            return;
        }
        let place_bits = COLUMN_CODES[columns - 1] | ROW_CODES[rows - 1];
        let flipped_bits = place_bits & [0, COLUMN_CODES[3], ROW_CODES[3], 15][usize::from(flips)];
        let first_code = sprite.code() & !place_bits;
        let inks = &self.inks[sprite.colour_code()];
        for (row, row_code) in ROW_CODES.into_iter().enumerate().take(height.div_ceil(BLOCK_SIZE)) {
            let (y, lines) = (sprite.top() + row as i32 * BLOCK, height - row * BLOCK_SIZE);
            for (column, column_code) in COLUMN_CODES.into_iter().enumerate().take(columns) {
                let x = sprite.left() + column as i32 * BLOCK;
                if shows(y, BLOCK_SIZE, HEIGHT) && shows(x, BLOCK_SIZE, FIELD_RUNS * RUN) {
                    let block = self.blocks.get(first_code | (row_code | column_code) ^ flipped_bits);
                    let stamp = Stamp { block, inks, flips };
                    let at = (ORIGIN as i32 + y * PITCH as i32 + x) as usize;
                    let patch = self.frame.0[at..].first_chunk_mut().expect("the frame has a margin");
                    if lines >= BLOCK_SIZE { loops.lay(stamp, patch) } else { lay_rows(stamp, patch, lines) }
                }
            }
        }
    }
}

struct Redrawing<'a> {
    sprites: &'a mut Sprites,
    list: &'a [u8],
}

impl Drawing for Redrawing<'_> {
    /// Later sprites cover earlier ones. When the chip's time runs out it stops, even in the middle of a sprite.
    #[inline(always)]
    fn draw(self, loops: impl Loops) {
        self.sprites.frame.0[ORIGIN..][..HEIGHT * PITCH].fill(0);
        let mut blocks_left = MAX_BLOCKS;
        let list = self.list.as_chunks().0;
        for (index, sprite) in list.iter().copied().map(Sprite).enumerate() {
            if let Some(&coming) = list.get(index + LOOK_AHEAD) {
                // Two cache lines hold a sprite of 16 by 16.
                loops.prefetch(self.sprites.blocks.get(Sprite(coming).code()));
                loops.prefetch(self.sprites.blocks.get(Sprite(coming).code() ^ ROW_CODES[1]));
            }
            let (columns, rows) = sprite.columns_and_rows();
            let cost = (columns * rows).min(blocks_left);
            self.sprites.draw(loops, sprite, (cost * BLOCK_SIZE) >> columns.ilog2());
            blocks_left -= cost;
            if blocks_left == 0 {
                break;
            }
        }
    }
}
