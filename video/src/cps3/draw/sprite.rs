//! Sprites: up to 4 by 4 tiles, each scaled and placed by itself.

use super::ink::Inks;
use super::strip::{Strip, wrap};
use super::tiles::Tiles;
use crate::cps3::list::{Cell, Entry, Group};
use crate::pixels::{Loops, SKIP, Stamp, TILE_SIZE};

/// Y counts upward from this line of the plane.
const ORIGIN_Y: i32 = 1006;

const MAX_TILES: usize = 4;
const MAX_DRAWN_SIZE: usize = 128;

/// For each drawn size of a tile, straight and flipped, which of its 16 columns or rows each pixel shows.
/// A flip mirrors the scaled tile, which is not the same as scaling the mirrored one.
static SAMPLES: [[[u8; MAX_DRAWN_SIZE]; 2]; MAX_DRAWN_SIZE + 1] = {
    let mut samples = [[[SKIP; _]; _]; _];
    let mut size = 1;
    while size <= MAX_DRAWN_SIZE {
        let step = (TILE_SIZE << 16) / size;
        let mut pixel = 0;
        while pixel < size {
            samples[size][0][pixel] = ((pixel * step) >> 16) as u8;
            samples[size][1][size - 1 - pixel] = samples[size][0][pixel];
            pixel += 1;
        }
        size += 1;
    }
    samples
};

/// A sprite's columns or its rows.
struct Axis {
    /// Where each begins in the plane.
    starts: [i16; MAX_TILES],
    count: u8,
    /// The drawn size of each.
    size: u8,
}

impl Axis {
    /// Spreads tiles over `drawn` pixels from `edge` on.
    #[inline(always)]
    fn new(edge: i32, drawn: i32, count_log2: u32, flip: bool) -> Self {
        let count = 1 << count_log2;
        let offset = |index: i32| (index * drawn) >> count_log2;
        let start = |index| wrap(edge + if flip { offset(count - 1) - offset(index) } else { offset(index) });
        // At an uneven scale each tile gets one more pixel, so that it overlaps the next and leaves no gap.
        let uneven = (drawn & (count * TILE_SIZE as i32 - 1)) != 0;
        let size = ((drawn + count / 2) >> count_log2) + i32::from(uneven);
        Self { starts: [start(0), start(1), start(2), start(3)], count: count as u8, size: size as u8 }
    }

    #[inline(always)]
    fn starts(&self) -> &[i16] {
        &self.starts[..self.count.into()]
    }

    #[inline(always)]
    fn samples(&self, flip: bool) -> &'static [u8; MAX_DRAWN_SIZE] {
        &SAMPLES[usize::from(self.size)][usize::from(flip)]
    }
}

pub struct Sprite {
    cell: Cell,
    columns: Axis,
    rows: Axis,
}

impl Sprite {
    #[inline(always)]
    pub fn new(group: Group, entry: Entry, scroll: [i32; 2], tiles_log2: [u32; 2]) -> Self {
        let cell = group.restyle(entry.cell());
        let [x, y] = [0, 1].map(|axis| group.position()[axis] + entry.position()[axis] + scroll[axis]);
        let [width, height] = entry.size();
        // A flip moves the odd pixel of an odd width to the other side of the centre.
        let left = x + 1 - if cell.flip_x() { width / 2 } else { width - width / 2 };
        Self {
            cell,
            columns: Axis::new(left, width, tiles_log2[0], cell.flip_x()),
            rows: Axis::new(ORIGIN_Y - y - height / 2, height, tiles_log2[1], cell.flip_y()),
        }
    }

    /// The top and the height of each row of tiles.
    #[inline(always)]
    pub fn rows(&self) -> impl Iterator<Item = (i32, i32)> {
        self.rows.starts().iter().map(|&top| (top.into(), self.rows.size.into()))
    }

    /// Tiles are numbered and drawn column by column. The order shows where scaled tiles overlap.
    #[inline(always)]
    pub fn draw(&self, loops: impl Loops, memory: &[u8], tiles: &Tiles, strip: &mut Strip) {
        // What each row of tiles has in this strip is the same for all columns.
        let row_samples = self.rows.samples(self.cell.flip_y());
        let mut shown = [(0, 0, &row_samples[..0]); MAX_TILES];
        let mut shown_count = 0;
        for (row, (top, height)) in self.rows().enumerate() {
            let lines = strip.clip(top, height);
            if !lines.is_empty() {
                let samples = &row_samples[(lines.start - top) as usize..(lines.end - top) as usize];
                shown[shown_count] = (row, lines.start, samples);
                shown_count += 1;
            }
        }

        let (pieces, _) = self.columns.samples(self.cell.flip_x()).as_chunks();
        let pieces = &pieces[..usize::from(self.columns.size).div_ceil(TILE_SIZE)];
        for (column, &left) in self.columns.starts().iter().enumerate() {
            for &(row, y, rows) in &shown[..shown_count] {
                let number = self.cell.tile() + column * usize::from(self.rows.count) + row;
                let Some(tile) = tiles.get(memory, number) else { continue };
                for (piece, columns) in pieces.iter().enumerate() {
                    let x = i32::from(left) + (piece * TILE_SIZE) as i32;
                    if strip.reaches(x) {
                        strip.stamp(loops, x, y, Stamp { tile, columns, rows }, Inks(self.cell));
                    }
                }
            }
        }
    }
}
