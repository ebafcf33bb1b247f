//! Random scenes that use every mode of the video chip.
//!
//! They leave out only what MAME 0.251 gets wrong: banks past the end of video RAM, and lines of one layer and one
//! priority of which only some take their alpha from the pens.

use fastrand::Rng;
use flyback_core::bus::Width::{Long, Word};

use crate::script::Script;

const LINES: usize = 256;
const LIST_BANK: u32 = 7;
const LAST_IN_LIST: u32 = 0x4000;
const BY_PEN: u32 = 0x80;

fn pick<T: Copy>(rng: &mut Rng, choices: &[T]) -> T {
    choices[rng.usize(..choices.len())]
}

/// Mostly one that is drawn.
fn priority(rng: &mut Rng) -> u32 {
    if rng.u8(..16) == 0 { rng.u32(8..16) } else { rng.u32(..8) }
}

/// An alpha for all pens. Bit 6 means nothing.
fn even_alpha(rng: &mut Rng) -> u32 {
    let any = rng.u32(..0x40);
    pick(rng, &[0, 0, 0, 1, 0x3F, any, any, any]) | rng.u32(..2) << 6
}

/// Steps of every size: none, 1:1 and next to it, mild, and extreme.
fn zooms(rng: &mut Rng) -> Vec<u32> {
    let mut step = || match rng.u8(..32) {
        0 => pick(rng, &[0, 0x3FF, 0x401, 0xFFFF, 0x80]),
        1 => rng.u32(0x100..0x1_0000),
        2..16 => 0x400,
        _ => rng.u32(0x200..0x900),
    };
    (0..128).map(|_| step() << 16 | step()).collect()
}

/// A table of sprites near the screen, and a list that names them in any order and some of them twice.
fn sprites(script: &mut Script, rng: &mut Rng) {
    let count = rng.u32(40..120);
    let first = rng.u32(..=0x300 - count);
    let mut table = Vec::new();
    for _ in 0..count {
        let position = (rng.i32(-60..250) << 16 & 0x3FF_0000 | rng.i32(-60..330) & 0x3FF).cast_unsigned();
        let tiles = if rng.u8(..40) == 0 { 0x0F00_0F00 } else { 0x0300_0300 };
        table.extend([position | rng.u32(..) & 0xFC00_FC00, rng.u32(..) & (0xF0FF_F0FF | tiles), rng.u32(..), 0]);
    }
    script.fill(script.at.bank(0) + 16 * first, &table);
    let mut numbers = Vec::from_iter((0..count & !1).map(|_| (first + rng.u32(..count)) | rng.u32(..) & 0xBC00));
    // Otherwise the list runs on through the noise, to the end of its bank.
    if rng.u8(..8) != 0 {
        numbers[(count & !1) as usize - rng.usize(1..3)] |= LAST_IN_LIST;
    }
    script.fill(script.at.bank(LIST_BANK), &Vec::from_iter(numbers.chunks(2).map(|pair| pair[0] << 16 | pair[1])));
}

/// Writes a layer's settings, and gives its mode and its byte of the register of banks.
fn layer(script: &mut Script, rng: &mut Rng, number: u32, bank: u32) -> (u32, u32) {
    let mode = rng.u32(..8) | if rng.u8(..5) == 0 { 0 } else { 8 };
    let (last_map, turn) = (0x1F - (mode & 1), rng.u32(..3));
    let settings = |rng: &mut Rng| {
        let priority = priority(rng) | if rng.u8(..32) == 0 { 0x80 } else { 0 };
        let alpha = even_alpha(rng) | if priority % 3 == turn { BY_PEN } else { 0 };
        let map = if rng.u8(..24) == 0 { pick(rng, &[0, 9, 0x20, 0x8A]) } else { rng.u32(0x0A..=last_map) };
        [rng.u32(..), priority << 24 | (rng.u32(..256) * rng.u32(..2)) << 16 | alpha << 8 | map]
    };
    let address = script.at.bank(bank);
    if rng.bool() {
        let [scroll, style] = settings(rng);
        script.write(Long, address + 0x3F0 + 4 * number, scroll).write(Long, address + 0x7F0 + 4 * number, style);
        return (mode, bank);
    }
    let mut lines = Vec::new();
    while lines.len() < LINES {
        // Runs of lines that are alike, that lean, that zoom, or that stretch down.
        let ([scroll, style], [lean, grow]) = (settings(rng), pick(rng, &[[0, 0], [1, 0], [0, 1], [1 << 16, 0]]));
        let zoomed = |line: u32| style & !0xFF_0000 | style.wrapping_add((line * grow) << 16) & 0xFF_0000;
        lines.extend((0..rng.u32(1..60)).map(|line| [scroll.wrapping_add(line * lean), zoomed(line)]));
    }
    script.fill(
        address,
        &Vec::from_iter([0, 1].iter().flat_map(|&half| lines[..LINES].iter().map(move |line| line[half]))),
    );
    (mode, bank | 0x80)
}

/// Sets up a scene, and keeps its picture.
pub fn add(script: &mut Script, seed: u64) {
    let (rng, at) = (&mut Rng::with_seed(seed), script.at);
    script.noise(at.colour_ram(), 0x1400, !0, rng.u32(..));
    // Small sprites anywhere, a list without an end, maps of any tiles, and a few maps of the first four tiles.
    script.noise(at.bank(0), 0x200 * LIST_BANK, 0xF1FF_F1FF, rng.u32(..));
    script.noise(at.bank(LIST_BANK), 0x200, 0xB3FF_B3FF, rng.u32(..));
    script.noise(at.bank(8), 0x200 * 24, !0, rng.u32(..));
    script.noise(at.bank(rng.u32(0x0A..0x1C)), 0x200 * 4, 0xFFF8_0003, rng.u32(..));
    script.fill(at.zoom_ram, &zooms(rng));
    sprites(script, rng);

    let mut banks = Vec::from_iter(8..0x20);
    rng.shuffle(&mut banks);
    let layers = [0, 1, 2, 3].map(|number| layer(script, rng, number, banks[number as usize]));
    let mut veil = Vec::new();
    while veil.len() < LINES {
        let (colour, any) = (rng.u32(..) & !0xFF, rng.u32(..0x80));
        let strength = pick(rng, &[0, 0, 0, 0, 0, 0, 1, any, any, any, 0x7F, 0x80 | any]);
        veil.extend((0..rng.u32(1..12)).map(|_| colour | strength));
    }
    script.fill(at.bank(banks[4]) + 0x400, &veil[..LINES]);

    let mut alphas = || (0..4).fold(0, |all, _| all << 8 | even_alpha(rng) | pick(rng, &[0, 0, BY_PEN]));
    let alphas = [alphas(), alphas()];
    let priorities = (0..4).fold(0, |all, _| all << 4 | priority(rng)) << 16 | rng.u32(..0x1000) << 4 | priority(rng);
    let (modes, layer_banks) = layers.iter().fold((0, 0), |all, layer| (all.0 << 4 | layer.0, all.1 << 8 | layer.1));
    let [unknown_1, unknown_2, unknown_3] = [(); 3].map(|()| rng.u32(..));
    let last = banks[4] << 24 | rng.u32(..256) << 16 | modes;
    script.fill(at.registers, &[alphas[0], alphas[1], priorities, unknown_1, unknown_2, unknown_3, layer_banks, last]);
    script.frames(1).picture();
}

/// In consecutive vertical blanks, changes sprites, which show a frame late, and things that show at once.
pub fn add_motion(script: &mut Script, frames: u32) {
    let (rng, at) = (&mut Rng::with_seed(0), script.at);
    for _ in 0..frames {
        script.noise(at.bank(LIST_BANK), 0x40, 0x03FF_03FF, rng.u32(..));
        script.noise(at.colour_ram() + 4 * rng.u32(..0xF00), 0x100, !0, rng.u32(..));
        script.fill(at.zoom_ram, &zooms(rng)).write(Word, at.registers + 8, rng.u32(..) & 0x7777).picture();
    }
}
