//! Tilemaps, which the display list draws in bands of lines, so that sprites can go between them.

use super::ink::Inks;
use super::strip::{Strip, wrap};
use super::tiles::Tiles;
use crate::cps3::layout::{SPRITE_RAM, bits, long};
use crate::cps3::list::{Cell, Entry};
use crate::cps3::registers::Tilemap;
use crate::pixels::{Loops, MIRRORED, STRAIGHT, Stamp, TILE_SIZE};

/// A band's Y counts upward from this line of the plane.
const ORIGIN_Y: i32 = 1005;

/// The line of an unscrolled map at the top of the plane.
const FIRST_LINE: usize = 4;

/// The cells along each side of a map.
const MAP_CELLS: usize = 64;
const MAP_SIZE: usize = MAP_CELLS * TILE_SIZE;
const CELL_BYTES: usize = 4;
const ROW_BYTES: usize = MAP_CELLS * CELL_BYTES;

/// A tile's columns or rows, straight and flipped.
static ORDERS: [[u8; TILE_SIZE]; 2] = [STRAIGHT, MIRRORED];

pub struct TilemapBand {
    tilemap: u8,
    top: i16,
    height: u8,
}

impl TilemapBand {
    /// Of its group, a band takes only the global scroll's Y.
    pub fn new(entry: Entry, [_, scroll_y]: [i32; 2]) -> Self {
        let ([_, y], [_, height]) = (entry.position(), entry.size());
        Self { tilemap: entry.tilemap(), top: wrap(ORIGIN_Y - y - scroll_y), height: height as u8 }
    }

    pub fn top(&self) -> i32 {
        self.top.into()
    }

    #[inline(always)]
    pub fn draw(&self, loops: impl Loops, memory: &[u8], tiles: &Tiles, strip: &mut Strip) {
        let Some(map) = Tilemap::read(memory, self.tilemap.into()) else { return };
        let mut lines = strip.clip(self.top(), self.height.into());
        while !lines.is_empty() {
            // Lines that share a row of cells and a scroll are drawn together, which decodes each cell once.
            let map_y = lines.start as usize + map.scroll_y + FIRST_LINE;
            let first = map_y % TILE_SIZE;
            let map_x = scroll_x(memory, &map, map_y);
            let most = lines.len().min(TILE_SIZE - first);
            let count = (1..most).find(|line| scroll_x(memory, &map, map_y + line) != map_x).unwrap_or(most);
            let row_orders = [map.flip_y, !map.flip_y].map(|flip| &ORDERS[usize::from(flip)][first..first + count]);

            let row = fetched_line(&map, map_y) / TILE_SIZE;
            let (cells, _) = SPRITE_RAM.of(memory)[(map.cells + row * ROW_BYTES) % SPRITE_RAM.size..][..ROW_BYTES]
                .as_chunks::<CELL_BYTES>();
            let mirror = if map.flip_x { MAP_CELLS - 1 } else { 0 };
            let mut column = map_x / TILE_SIZE;
            let mut x = -((map_x % TILE_SIZE) as i32);
            while x < strip.width() {
                let cell = Cell(u32::from_be_bytes(cells[(column ^ mirror) % MAP_CELLS]));
                if let Some(tile) = tiles.get(memory, cell.tile()) {
                    let columns = &ORDERS[usize::from(cell.flip_x() != map.flip_x)];
                    let rows = row_orders[usize::from(cell.flip_y())];
                    strip.stamp(loops, x, lines.start, Stamp { tile, columns, rows }, Inks(cell));
                }
                column += 1;
                x += TILE_SIZE as i32;
            }
            lines.start += count as i32;
        }
    }
}

/// The line whose cells and line scroll the PPU fetches. It is one row of cells further on, even in a flipped map.
#[inline(always)]
fn fetched_line(map: &Tilemap, map_y: usize) -> usize {
    (if map.flip_y { !map_y } else { map_y }).wrapping_add(TILE_SIZE) % MAP_SIZE
}

/// The X in the map, before any flip, at the left edge of the plane.
#[inline(always)]
fn scroll_x(memory: &[u8], map: &Tilemap, map_y: usize) -> usize {
    let Some(table) = map.line_scrolls else { return map.scroll_x };
    map.scroll_x + bits(long(memory, SPRITE_RAM, table + 4 * fetched_line(map, map_y)), 25, 16) as usize
}
