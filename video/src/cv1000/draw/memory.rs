//! Video memory. A pixel has bit 15 set if it is opaque, and then five bits each of red, green and blue.

use crate::cv1000::area::{Area, MEMORY_HEIGHT, MEMORY_WIDTH, SCREEN_WIDTH};
use crate::lanes::{Lanes, MAX_LANES, Work};

/// The side of the squares in which changes are noted and states are saved.
pub const TILE_SIDE: i32 = 64;

const TILE_ROWS: usize = (MEMORY_HEIGHT / TILE_SIDE) as usize;

/// A bit for each tile in a row of them.
type TileRow = u128;

const _: () = assert!(TileRow::BITS as i32 * TILE_SIDE == MEMORY_WIDTH);

/// Where the pixels of some lines of video memory lie in a buffer.
#[derive(Clone, Copy)]
pub struct Layout {
    pub pitch: usize,
    /// Where pixel (0, 0) would be, in wrapping arithmetic.
    origin: usize,
}

impl Layout {
    pub const MEMORY: Self = Self::of(Area::MEMORY);

    /// Each line has slack for a vector at both ends. The pitch is an odd number of the host's cache lines, since
    /// with a power of two all the lines of a sprite would compete for one set of the cache.
    pub const fn of(area: Area) -> Self {
        let pitch = (((area.right - area.left) as usize).div_ceil(MAX_LANES) + 2 | 1) * MAX_LANES;
        Self { pitch, origin: MAX_LANES.wrapping_sub(area.top as usize * pitch + area.left as usize) }
    }

    /// The layout of what is left of the buffer without its first lines.
    pub fn without_lines(self, lines: i32) -> Self {
        Self { origin: self.origin.wrapping_sub(lines as usize * self.pitch), ..self }
    }

    #[inline(always)]
    pub fn at(self, x: i32, y: i32) -> usize {
        self.origin.wrapping_add((y as usize).wrapping_mul(self.pitch)).wrapping_add(x as usize)
    }

    /// Makes `buffer` long enough for so many lines, and lends them.
    pub fn lines_in(self, buffer: &mut Vec<u16>, lines: i32) -> &mut [u16] {
        let length = self.pitch * lines as usize;
        buffer.resize(buffer.len().max(length), 0);
        &mut buffer[..length]
    }
}

pub struct Memory {
    /// In [`Layout::MEMORY`]. Pages that are never written cost no host memory.
    pixels: Vec<u16>,
    changed_tiles: [TileRow; TILE_ROWS],
}

impl Memory {
    pub fn new() -> Self {
        Self { pixels: vec![0; Layout::MEMORY.pitch * MEMORY_HEIGHT as usize], changed_tiles: [0; TILE_ROWS] }
    }

    pub fn pixels(&self) -> &[u16] {
        &self.pixels
    }

    /// Lends all the pixels, to change those in `area`.
    pub fn change(&mut self, area: Area) -> &mut [u16] {
        let tile = |coordinate| (coordinate / TILE_SIDE) as usize;
        let columns = (TileRow::MAX << tile(area.left)) & (TileRow::MAX >> tile(MEMORY_WIDTH - area.right));
        self.changed_tiles[tile(area.top)..=tile(area.bottom - 1)].iter_mut().for_each(|row| *row |= columns);
        &mut self.pixels
    }

    /// The column and row of each tile that may have changed since the last call.
    pub fn take_changes(&mut self) -> impl Iterator<Item = (i32, i32)> + use<> {
        let rows = (0..).zip(std::mem::replace(&mut self.changed_tiles, [0; TILE_ROWS]));
        rows.filter(|&(_, columns)| columns != 0).flat_map(|(row, columns)| {
            (0..TileRow::BITS as i32).filter(move |column| columns >> column & 1 != 0).map(move |column| (column, row))
        })
    }

    /// The pixels of `area` on line `y`.
    #[inline(always)]
    pub fn line(&self, area: Area, y: i32) -> &[u16] {
        &self.pixels[Layout::MEMORY.at(area.left, y)..][..area.width() as usize]
    }

    /// The lines of `area`, from the top.
    pub fn lines_mut(&mut self, area: Area) -> impl Iterator<Item = &mut [u16]> {
        let lines = self.change(area)[Layout::MEMORY.at(area.left, area.top)..].chunks_mut(Layout::MEMORY.pitch);
        lines.take(area.height() as usize).map(move |line| &mut line[..area.width() as usize])
    }

    /// Copies `area` to its place in a buffer.
    pub fn copy_out(&self, area: Area, buffer: &mut [u16], layout: Layout) {
        for y in area.lines() {
            buffer[layout.at(area.left, y)..][..area.width() as usize].copy_from_slice(self.line(area, y));
        }
    }

    /// Copies `area` back from a buffer.
    pub fn copy_in(&mut self, area: Area, buffer: &[u16], layout: Layout) {
        for (y, line) in area.lines().zip(self.lines_mut(area)) {
            line.copy_from_slice(&buffer[layout.at(area.left, y)..][..line.len()]);
        }
    }

    /// As in MAME, what runs off the right edge goes on at the start of the next line. The bottom wraps to the top.
    pub fn upload(&mut self, target: Area, pixels: &[u16]) {
        let inside = target.width().min(MEMORY_WIDTH - target.left) as usize;
        for (y, line) in target.lines().zip(pixels.chunks(target.width() as usize)) {
            let (own, spilled) = line.split_at(inside);
            for (x, y, run) in [(target.left, y % MEMORY_HEIGHT, own), (0, (y + 1) % MEMORY_HEIGHT, spilled)] {
                if !run.is_empty() {
                    let memory = self.change(Area::new(x, y, run.len() as i32, 1));
                    memory[Layout::MEMORY.at(x, y)..][..run.len()].copy_from_slice(run);
                }
            }
        }
    }
}

/// Turns the screen's part of video memory into a frame. It wraps at the edges.
pub struct Shot<'a> {
    pub memory: &'a Memory,
    pub scroll: (u32, u32),
    pub pixels: &'a mut [u32],
}

impl Work for Shot<'_> {
    /// The compiler finds the vectors in this by itself.
    #[inline(always)]
    fn run<L: Lanes>(self) {
        let (x, top) = (self.scroll.0 % MEMORY_WIDTH as u32, self.scroll.1 % MEMORY_HEIGHT as u32);
        for (y, pixels) in (top as i32..).zip(self.pixels.chunks_mut(SCREEN_WIDTH as usize)) {
            let (wrapped, first) = self.memory.line(Area::MEMORY, y % MEMORY_HEIGHT).split_at(x as usize);
            let (left, right) = pixels.split_at_mut(first.len().min(pixels.len()));
            widen(first, left);
            widen(wrapped, right);
        }
    }
}

/// As in MAME, the three low bits of each channel stay 0.
#[inline(always)]
fn widen(from: &[u16], to: &mut [u32]) {
    for (to, &from) in to.iter_mut().zip(from) {
        let pixel = u32::from(from);
        *to = (pixel & 0x7C00) << 9 | (pixel & 0x03E0) << 6 | (pixel & 0x001F) << 3;
    }
}
