//! The demo's pictures and colours: a city at sunset on the back chip, and lettering and sprites on the front one.

use super::table;
use super::tiles::{Map, Maps, Rom};
use crate::retrace::art::{GLYPHS, Rgb, dither, gradient, offset_from_strokes, rgb, small_glyph};
use crate::retrace::math::{length, random, rough_noise, vec3};

/// The first lines of the bands that scroll apart, and of the water.
pub const HILLS_LINE: usize = 104;
pub const CITY_LINE: usize = 136;
pub const SHORE_LINE: usize = 152;

/// The back chip's pens. The sky has seven, and the sun three.
const SKY: u8 = 1;
const SUN: u8 = 8;
const FAR_HILLS: u8 = 11;
const NEAR_HILLS: u8 = 12;
const WALL: u8 = 13;
const WINDOW: u8 = 14;
const STAR: u8 = 15;

/// The front chip's. The font has 1 to 8, of which 2 is white, and seven golds follow.
const DARK: u8 = 1;
const WHITE: u8 = 2;
const GOLD: u8 = 9;

/// The front chip's colour codes for tiles. These two make pen 0 dark, and the second makes the font gold.
const ON_PANEL: u8 = 1;
const GOLD_ON_PANEL: u8 = 2;

/// A sprite's pens, which its colour code turns into one of three hues.
const SHADES: u8 = 5;

/// Each size of sprite, from the largest: its pixels across and down, its size bits, and how many the chain has.
const SPRITES: [(usize, usize, u8, usize); 5] =
    [(32, 32, 4, 3), (16, 16, 0, 21), (16, 8, 1, 10), (8, 16, 2, 10), (8, 8, 3, 20)];

const BANNER: &str = "TWO KONAMI 007121 CHIPS... TILEMAPS WITH SIDE COLUMNS... SPRITES OF FIVE SIZES IN THREE \
    HUES FROM A PROM... THE WATER IS THE SKY AGAIN. SCROLLED ON EVERY LINE BY A 6309 THAT COUNTS ITS CYCLES... A \
    6809 PLAYS EIGHT FM VOICES...";
const BANNER_LENGTH: usize = 256;
const LEVEL_STEPS: usize = 32;

/// What the front chip's tiles show.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Front {
    Title,
    /// Nothing, so that the race's program can write its report at the top.
    Report,
}

pub struct Pictures {
    pub graphics: [Vec<u8>; 2],
    pub proms: Vec<u8>,
    /// The tables that the program copies, as the assembler's text.
    pub source: String,
}

impl Pictures {
    pub fn draw(front: Front) -> Self {
        let [(mut front_rom, mut front_maps), (mut back_rom, mut back_maps)] =
            [(); 2].map(|()| (Rom::default(), Maps::new()));
        // Both chips have the font and the sprites at the same codes.
        let [([dark, lit], bar, chain), _] = [&mut front_rom, &mut back_rom].map(|rom| {
            GLYPHS.for_each(|glyph| _ = rom.add(|x, y| small_glyph(glyph, x, y)));
            let bars: Vec<_> =
                (0..=8).map(|width| rom.add(|x, y| (2 + y as u8) * u8::from(x < width && y < 7))).collect();
            ([DARK, WHITE].map(|pen| rom.add(|_, _| pen)), bars[0], chain(rom))
        });
        back_maps.paint(&mut back_rom, if front == Front::Title { SHORE_LINE / 8 } else { 28 }, scenery);
        if front == Front::Title {
            front_maps.paint(&mut front_rom, 8, logo);
            panel(&mut front_maps);
        }

        let bars = (0..LEVEL_STEPS)
            .flat_map(|level| [0, 8, 16].map(|left| bar + (level * 25 / LEVEL_STEPS).clamp(left, left + 8) - left));
        let source = [
            format!("DARK_TILE equ {dark}\nLIT_TILE equ {lit}\n"),
            table("palette_image", palette().into_iter().flat_map(u16::to_le_bytes)),
            table("front_image", front_maps.0),
            table("back_image", back_maps.0),
            table("chain", chain),
            table("bars", bars.map(|code| code as u8)),
            table("banner", format!("{BANNER:BANNER_LENGTH$}").bytes().map(|letter| letter - b' ')),
        ];
        Self { graphics: [front_rom.bytes(), back_rom.bytes()], proms: proms(), source: source.concat() }
    }
}

/// It repeats every 256 pixels across. Behind each band that scrolls, nothing varies across.
fn scenery(x: usize, y: usize) -> u8 {
    // Past the shore it is upside down, for a program that makes no reflection of its own.
    let y = if y < SHORE_LINE { y } else { 2 * SHORE_LINE - 1 - y };
    let (across, down) = (x as f32, y as f32);
    let ridge = |seed, cells: i32| rough_noise(across * cells as f32 / 256.0, seed, cells);
    let roof = CITY_LINE + 1 + (random(x as i32 / 8, 3) * 11.0) as usize;
    let from_sun = length(across - 120.0, down - 100.0);
    if y >= roof && !x.is_multiple_of(32) {
        let is_window = x % 2 == 1 && y % 3 == 0 && y > roof && random(x as i32, y as i32) > 0.55;
        if is_window { WINDOW } else { WALL }
    } else if down > CITY_LINE as f32 - 2.0 - 20.0 * ridge(5.5, 8) {
        NEAR_HILLS
    } else if y >= HILLS_LINE && down > HILLS_LINE as f32 + 24.0 * ridge(1.5, 5) {
        FAR_HILLS
    } else if y >= HILLS_LINE {
        SKY + 6
    } else if from_sun < 34.0 && (y < 82 || y % 6 > (y - 82) / 9) {
        SUN + ((down - 66.0) / 16.0 + dither(x, y) - 0.3).clamp(0.0, 2.0) as u8
    } else if y < 60 && random(x as i32, y as i32) > 0.994 {
        STAR
    } else {
        SKY + (6.0 * down / HILLS_LINE as f32 + dither(x, y)) as u8
    }
}

fn logo(x: usize, y: usize) -> u8 {
    const SCALE: f32 = 4.5;
    const PITCH: f32 = 28.0;
    // It leans to the right.
    let (across, down) = (x as f32 - 28.0 + (y as f32 - 16.0) / 5.0, y as f32 - 16.0);
    let letters = "FLYBACK".chars().zip(0_u8..);
    let offsets = letters
        .filter_map(|(letter, n)| offset_from_strokes(letter, (across - PITCH * f32::from(n)) / SCALE, down / SCALE));
    match offsets.map(|(x, y)| SCALE * length(x, y)).fold(f32::INFINITY, f32::min) {
        ..2.8 => GOLD + ((down + 3.0) / 5.5 + dither(x, y) - 0.5).clamp(0.0, 6.0) as u8,
        ..4.3 => DARK,
        _ => 0,
    }
}

/// The side columns: a heading, and a place for each voice's bar.
fn panel(maps: &mut Maps) {
    for row in 0..28 {
        let (text, colours) = match row {
            2 => (" 007 ", ON_PANEL),
            3 => (" 121 ", ON_PANEL),
            8 => (" F-M ", ON_PANEL),
            _ => ("     ", GOLD_ON_PANEL),
        };
        for (column, letter) in text.bytes().enumerate() {
            maps.put(Map::Side, (column, row), usize::from(letter - b' '), colours);
        }
    }
}

/// Adds a ball of each size. Gives six bytes for each link of the chain, from the rearmost: two of code and colours,
/// its place along the path, the way from its centre to its corner, and its size.
fn chain(rom: &mut Rom) -> Vec<u8> {
    let mut links = Vec::new();
    for (width, height, size, count) in SPRITES {
        let code = rom.add_sprite(|x, y| {
            let [across, down] = [(x, width), (y, height)].map(|(at, size)| (2 * at + 1) as f32 / size as f32 - 1.0);
            let depth = (1.0 - across * across - down * down).sqrt();
            let light = vec3(across, down, depth).dot(vec3(-0.45, -0.55, 0.7)).max(0.0);
            if depth > 0.0 { 1 + (light * light * 4.2 + dither(x, y) * 0.8) as u8 } else { 0 }
        });
        let corner = (((height / 2) << 8 | (width / 2)) as u16).wrapping_neg().to_be_bytes();
        for _ in 0..count {
            let (hue, place) = (links.len() % 3, 3 * links.len() + 3 * links.len().min(3));
            links.push([
                (code >> 2) as u8,
                (hue << 4) as u8,
                (place as u8).wrapping_neg(),
                corner[0],
                corner[1],
                size << 1,
            ]);
        }
    }
    links.into_iter().rev().flatten().collect()
}

/// For each chip, the sprites' and then the tiles'.
fn proms() -> Vec<u8> {
    let sprites = |code: u8, pen: u8| if (1..=SHADES).contains(&pen) { pen + SHADES * (code % 3) } else { 0 };
    let front_tiles = |code, pen| match (code, pen) {
        (ON_PANEL | GOLD_ON_PANEL, 0) => DARK,
        (GOLD_ON_PANEL, WHITE..GOLD) => pen - WHITE + GOLD,
        _ => pen,
    };
    let proms: [&dyn Fn(u8, u8) -> u8; 4] = [&sprites, &front_tiles, &sprites, &|_, pen| pen];
    proms.iter().flat_map(|prom| (0..=u8::MAX).map(|at| prom(at >> 4, at & 15))).collect()
}

/// Four banks of 16 colours for sprites and 16 for tiles: the front's, the sky's, the water's, and one to spare.
fn palette() -> Vec<u16> {
    let ramp = |stops: &[u32], count: u8| {
        Vec::from_iter((0..count).map(|n| gradient(stops, f32::from(n) / f32::from(count - 1))))
    };
    let black = vec![rgb(0)];
    let hues =
        [[0x08_2850, 0x18_A0E0, 0xE0_FFFF], [0x48_0838, 0xF0_3890, 0xFF_E8F8], [0x08_4030, 0x30_D070, 0xF0_FFD8]];
    let sprites = [black.clone(), hues.iter().flat_map(|stops| ramp(stops, SHADES)).collect()].concat();
    let front = [
        vec![rgb(0), rgb(0x10_0820)],
        ramp(&[0xFF_FFFF, 0xFF_FFFF, 0xA0_B0E8], 7),
        ramp(&[0xFF_FFD0, 0xFF_C838, 0xF0_5020], 7),
    ];
    let land = [0x78_2870, 0x40_1858, 0x14_0C28, 0xFF_D870, 0xE8_E8FF].map(rgb).into();
    let sky = [black, ramp(&[0x0C_0830, 0x50_1C78, 0xD0_3878, 0xFF_8858], 7), ramp(&[0xFF_F890, 0xFF_A040], 3), land]
        .concat();
    let water =
        sky.iter().map(|&colour| colour.zip(rgb(0xB8_A0D0), |level, share| level * share) + rgb(0x00_1028)).collect();
    let packed =
        |colour: Rgb| colour.to_array().iter().rev().fold(0, |word, &level| word << 5 | (level * 31.0).round() as u16);
    let colours = [sprites.clone(), front.concat(), sprites.clone(), sky, sprites, water].concat();
    colours.into_iter().map(packed).chain([0; 32]).collect()
}
