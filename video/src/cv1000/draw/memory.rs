//! Video memory. A pixel has bit 15 set if it is opaque, and then five bits each of red, green and blue.
//!
//! It is kept as upright strips, each as wide as one of the host's cache lines. A sprite is then a run or two of
//! consecutive cache lines. Kept line by line, each line of a sprite would be on a page of its own, and waiting for
//! those would take most of the drawing time.

use std::ops::Range;

use crate::cv1000::area::{Area, MEMORY_HEIGHT, MEMORY_WIDTH};
use crate::lanes::MAX_LANES;

pub const STRIP_WIDTH: i32 = MAX_LANES as i32;
pub const STRIPS: i32 = MEMORY_WIDTH / STRIP_WIDTH;

/// Changes are noted, and states are saved, in tiles: so many lines of one strip.
pub const TILE_HEIGHT: i32 = 128;

/// With a power of two, the parts of one line of the screen would all compete for one set of the host's cache.
const STRIP_PITCH: usize = MEMORY_HEIGHT as usize + 67;

/// One line of one strip.
pub type Line = [u16; STRIP_WIDTH as usize];

/// A bit for each tile of a strip.
type TileSet = u32;

const _: () = assert!(TileSet::BITS as i32 * TILE_HEIGHT == MEMORY_HEIGHT);

pub struct Memory {
    /// Pages that are never written cost no host memory, which would not be so with a type that is aligned.
    pixels: Vec<u16>,
    /// The first pixel that is at the start of a cache line.
    start: usize,
    changed: [TileSet; STRIPS as usize],
}

impl Memory {
    pub fn new() -> Self {
        let pixels = vec![0u16; (STRIPS as usize * STRIP_PITCH + 1) * STRIP_WIDTH as usize];
        let start = pixels.as_ptr().align_offset(size_of::<Line>()) % STRIP_WIDTH as usize;
        Self { pixels, start, changed: [0; _] }
    }

    /// Some lines of a strip.
    #[inline(always)]
    pub fn lines(&self, strip: i32, lines: Range<i32>) -> &[Line] {
        &self.pixels[self.start..].as_chunks().0[locate(strip, lines)]
    }

    /// At least one line of a strip, to change.
    #[inline(always)]
    pub fn lines_mut(&mut self, strip: i32, lines: Range<i32>) -> &mut [Line] {
        let (above, below) = (lines.start / TILE_HEIGHT, (MEMORY_HEIGHT - lines.end) / TILE_HEIGHT);
        self.changed[strip as usize] |= (TileSet::MAX << above) & (TileSet::MAX >> below);
        &mut self.pixels[self.start..].as_chunks_mut().0[locate(strip, lines)]
    }

    pub fn pixel(&self, x: i32, y: i32) -> u16 {
        self.lines(x / STRIP_WIDTH, y..y + 1)[0][(x % STRIP_WIDTH) as usize]
    }

    /// The pixels from one to the right edge of its strip, to change.
    pub fn run_mut(&mut self, x: i32, y: i32) -> &mut [u16] {
        &mut self.lines_mut(x / STRIP_WIDTH, y..y + 1)[0][(x % STRIP_WIDTH) as usize..]
    }

    /// The strip and the top line of each tile that may have changed since the last call.
    pub fn take_changes(&mut self) -> impl Iterator<Item = (i32, i32)> + use<> {
        let strips = (0..).zip(std::mem::replace(&mut self.changed, [0; _]));
        strips.filter(|&(_, tiles)| tiles != 0).flat_map(|(strip, tiles)| {
            let changed = (0..TileSet::BITS as i32).filter(move |tile| tiles >> tile & 1 != 0);
            changed.map(move |tile| (strip, tile * TILE_HEIGHT))
        })
    }

    /// As in MAME, what runs off the right edge goes on at the start of the next line. The bottom wraps to the top.
    pub fn upload(&mut self, target: Area, pixels: &[u16]) {
        for (y, mut rest) in target.lines().zip(pixels.chunks(target.width() as usize)) {
            while !rest.is_empty() {
                let x = target.right - rest.len() as i32;
                let room = self.run_mut(x % MEMORY_WIDTH, (y + x / MEMORY_WIDTH) % MEMORY_HEIGHT);
                let (run, after) = rest.split_at(room.len().min(rest.len()));
                room[..run.len()].copy_from_slice(run);
                rest = after;
            }
        }
    }
}

#[inline(always)]
fn locate(strip: i32, lines: Range<i32>) -> Range<usize> {
    let top = strip as usize * STRIP_PITCH;
    top + lines.start as usize..top + lines.end as usize
}
