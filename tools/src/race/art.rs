//! The tiles, colours and sample of the `scene` load, whose tiles the `psikyo-scene` load has too.
//!
//! Drawing time depends on how much is clear and how ragged its edges are, so the art has a game's share of both.

use std::fmt::Write;

use fastrand::Rng;

const TILE: usize = 16;
const TILE_BYTES: usize = TILE * TILE;
const TILES_OF_A_KIND: usize = 256;
const PALETTES: usize = 16;
const PALETTE_COLOURS: usize = 256;
const SAMPLE_BYTES: usize = 0x4000;

/// Columns and rows of tiles, and how many of every 20 sprites have that size.
const SPRITE_SIZES: [(usize, usize, usize); 5] = [(1, 1, 8), (2, 2, 7), (2, 4, 2), (4, 2, 1), (4, 4, 2)];
/// The different pictures for each of those 20.
const SPRITE_VARIANTS: usize = 5;

/// The graphics flash image, and a C header that says what is where.
pub struct Art {
    pub image: Vec<u8>,
    pub header: String,
}

/// How a video chip finds the tiles of a sprite.
#[derive(Clone, Copy)]
pub enum TileOrder {
    ColumnByColumn,
    RowByRow,
}

impl Art {
    /// Everything, for the CPS-3.
    pub fn new() -> Self {
        let random = &mut Rng::with_seed(1);
        let mut art = Self::tiles_from(TileOrder::ColumnByColumn, random);
        art.add_colours(random);
        art.add_sample();
        art
    }

    /// Only the tiles, a byte a pen.
    pub fn tiles(order: TileOrder) -> Self {
        Self::tiles_from(order, &mut Rng::with_seed(1))
    }

    fn tiles_from(order: TileOrder, random: &mut Rng) -> Self {
        let mut art = Self { image: Vec::new(), header: "#include <stdint.h>\n".into() };
        art.define("TILES_AT", art.image.len());
        art.add_scenery(random);
        art.add_sprites(order, random);
        art.define("TILE_COUNT", art.next_tile());
        art.define("PALETTES", PALETTES);
        art.define("PALETTE_COLOURS", PALETTE_COLOURS);
        art
    }

    fn define(&mut self, name: &str, value: usize) {
        let _ = writeln!(self.header, "enum {{ {name} = {value} }};");
    }

    fn next_tile(&self) -> usize {
        self.image.len() / TILE_BYTES
    }

    fn add_tile(&mut self, mut pen: impl FnMut(usize, usize) -> u8) {
        self.image.extend((0..TILE_BYTES).map(|pixel| pen(pixel % TILE, pixel / TILE)));
    }

    fn add_scenery(&mut self, random: &mut Rng) {
        self.define("EMPTY_TILE", self.next_tile());
        self.add_tile(|_, _| 0);
        self.define("TILES_OF_A_KIND", TILES_OF_A_KIND);
        for (name, sloped) in [("SOLID_TILES", false), ("EDGE_TILES", true)] {
            self.define(name, self.next_tile());
            for _ in 0..TILES_OF_A_KIND {
                let (shade, edge) = (random.u8(1..64), if sloped { random.usize(8..24) } else { 0 });
                self.add_tile(|x, y| if x + y >= edge { shade + y as u8 + random.u8(..16) } else { 0 });
            }
        }
    }

    fn add_sprites(&mut self, order: TileOrder, random: &mut Rng) {
        let sizes = SPRITE_SIZES.iter().flat_map(|&(columns, rows, share)| std::iter::repeat_n((columns, rows), share));
        let mut sizes: Vec<_> = sizes.collect::<Vec<_>>().repeat(SPRITE_VARIANTS);
        random.shuffle(&mut sizes);
        self.define("SHAPES", sizes.len());
        self.header += "typedef struct { uint16_t tile; uint8_t columns, rows; } Shape;\n";
        self.header += "static const Shape shapes[SHAPES] = {\n";
        for (columns, rows) in sizes {
            let _ = writeln!(self.header, "    {{{}, {columns}, {rows}}},", self.next_tile());
            self.add_blob(columns, rows, order, random);
        }
        self.header += "};\n";
    }

    /// A shaded oval with a ragged rim, which covers about two thirds of its box.
    fn add_blob(&mut self, columns: usize, rows: usize, order: TileOrder, random: &mut Rng) {
        const RADIUS: usize = 256;
        let offset = |pixel: usize, tiles: usize| ((2 * pixel + 1) * RADIUS / (tiles * TILE)).abs_diff(RADIUS);
        for tile in 0..columns * rows {
            let (column, row) = match order {
                TileOrder::ColumnByColumn => (tile / rows, tile % rows),
                TileOrder::RowByRow => (tile % columns, tile / columns),
            };
            self.add_tile(|x, y| {
                let (x, y) = (offset(column * TILE + x, columns), offset(row * TILE + y, rows));
                let distance = (x * x + y * y).isqrt() + random.usize(..RADIUS / 8);
                if distance < RADIUS { u8::MAX - (distance / 2) as u8 } else { 0 }
            });
        }
    }

    /// Each palette is a ramp from black to a colour of its own.
    fn add_colours(&mut self, random: &mut Rng) {
        self.define("COLOURS_AT", self.image.len());
        for _ in 0..PALETTES {
            let tint = [(); 3].map(|()| random.usize(8..32));
            for pen in 0..PALETTE_COLOURS {
                let [red, green, blue] = tint.map(|level| (level * pen / (PALETTE_COLOURS - 1)) as u16);
                self.image.extend((red | green << 5 | blue << 10).to_be_bytes());
            }
        }
    }

    /// A triangle wave that dies away.
    fn add_sample(&mut self) {
        const PERIOD: i32 = 64;
        self.define("SAMPLE_AT", self.image.len());
        self.define("SAMPLE_BYTES", SAMPLE_BYTES);
        let length = SAMPLE_BYTES as i32;
        self.image.extend((0..length).map(|byte| {
            // The sound chip reads the odd byte of each pair first.
            let time = byte ^ 1;
            let level = (time % PERIOD - PERIOD / 2).abs() * 7 - 112;
            (level * (length - time) / length) as u8
        }));
    }
}
