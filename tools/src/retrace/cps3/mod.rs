//! The CPS-3 edition, whose art and samples lie in the graphics flash.

mod colours;
mod tiles;

use anyhow::{Result, ensure};

use super::art::{self, Art, GLYPH_SHADES, GLYPH_SIZE, GLYPHS, INKS, Screen, THEMES, small_glyph};
use super::sound::{self, Sample};
use crate::cps3_set::Images;
use colours::{BLEND_BANKS, blend_bank, to_bytes};
use tiles::Tiles;

const SCREEN: Screen = Screen { width: 384, height: 224 };
const OUTPUT_RATE: u32 = 37_286;
/// The step at which a voice plays one value for each output sample.
const UNIT_STEP: u32 = 0x1000;
const TEXT_PALETTE_COLOURS: usize = 16;
/// What the first bank of colour RAM holds besides the scenery's colours.
const MAX_SPRITE_COLOURS: usize = 0x2000 - 256;
/// The `retrace` system fits only the first pair of graphics chips.
const MAX_FLASH_BYTES: usize = 4 << 20;

/// The flash image, and `flash.h`, which tells the board layer where everything is.
#[derive(Default)]
struct Flash {
    image: Vec<u8>,
    header: String,
}

pub fn build() -> Result<Images> {
    let (art, samples) = (art::draw(SCREEN, 1.0), sound::synthesise());
    let flash = pack(&art, &samples)?;
    let program = super::program("cps3", &art, &samples)?.text("flash.h", flash.header);
    Ok(Images { graphics: flash.image, ..program.build()? })
}

fn pack(art: &Art, samples: &[Sample]) -> Result<Flash> {
    let mut flash = Flash { header: "#pragma once\n#include \"tables.h\"\n".into(), ..Flash::default() };

    let mut tiles = Tiles::new();
    let sprites: Vec<_> = art.sheets.iter().flat_map(|sheet| tiles.add_sheet(sheet)).collect();
    let maps: Vec<_> = art.layers.iter().flat_map(|layer| tiles.add_layer(&layer.image)).collect();
    let colours = tiles.colours.len();
    ensure!(colours <= MAX_SPRITE_COLOURS, "the sprites need {colours} colours, but {MAX_SPRITE_COLOURS} fit");
    flash.table("Sprite sprites", &sprites);
    flash.section("TILES", &tiles.pens);
    flash.section("MAPS", &maps);
    flash.section("SPRITE_COLOURS", &to_bytes(tiles.colours));

    let banks = THEMES.iter().flat_map(|theme| (0..BLEND_BANKS).flat_map(|bank| blend_bank(&theme.palette(), bank)));
    flash.section("THEMES", &to_bytes(banks));

    let inks = INKS.iter().flat_map(|ink| (0..TEXT_PALETTE_COLOURS).map(|shade| ink.colour(shade % GLYPH_SHADES)));
    flash.section("INKS", &to_bytes(inks));
    flash.section("FONT", &font());

    let samples: Vec<_> = samples.iter().map(|sample| flash.add_sample(sample)).collect();
    flash.table("Sample samples", &samples);
    let bytes = flash.image.len();
    ensure!(bytes <= MAX_FLASH_BYTES, "the art and sound need {bytes} bytes, but {MAX_FLASH_BYTES} fit");
    Ok(flash)
}

impl Flash {
    /// Returns where the bytes went.
    fn append(&mut self, bytes: &[u8]) -> usize {
        // Palette DMA swaps neighbouring colours unless its source is a multiple of four bytes.
        let start = self.image.len().next_multiple_of(4);
        self.image.resize(start, 0);
        self.image.extend(bytes);
        start
    }

    fn section(&mut self, name: &str, bytes: &[u8]) {
        let start = self.append(bytes);
        self.header += &format!("enum {{ {name}_AT = {start}, {name}_BYTES = {} }};\n", bytes.len());
    }

    fn table(&mut self, declaration: &str, rows: &[String]) {
        self.header += &format!("static const {declaration}[] = {{\n{}\n}};\n", rows.join(",\n"));
    }

    /// Returns the sample's row of the table.
    fn add_sample(&mut self, sample: &Sample) -> String {
        let byte = |value: f32| (value * 127.0).round() as i8 as u8;
        // The sound chip reads each pair of bytes in the other order.
        let (pairs, _) = sample.values.as_chunks();
        let bytes: Vec<u8> = pairs.iter().flat_map(|&[first, second]| [byte(second), byte(first)]).collect();
        let start = self.append(&bytes);
        let step = (sample.rate * UNIT_STEP + OUTPUT_RATE / 2) / OUTPUT_RATE;
        format!("{{{start}, {}, {step}, {}}}", start + bytes.len(), u8::from(sample.loops))
    }
}

/// Tiles for the text layer: two pixels a byte, the left one in the low half.
fn font() -> Vec<u8> {
    let pair = |glyph, at: usize| {
        let (x, y) = (at % GLYPH_SIZE, at / GLYPH_SIZE);
        small_glyph(glyph, x, y) | small_glyph(glyph, x + 1, y) << 4
    };
    GLYPHS.flat_map(|glyph| (0..GLYPH_SIZE * GLYPH_SIZE).step_by(2).map(move |at| pair(glyph, at))).collect()
}
