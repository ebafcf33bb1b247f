//! Seeded scenes. They start as noise, and each board then gives up what MAME 0.251 draws unlike the hardware.
//! `docs/k007121.md` lists those differences.

use std::ops::RangeInclusive;

use fastrand::Rng;

use super::art::{CLEAR, SOLID};
use super::boards::Board;

/// A show is the scenes that share their maps and palette, and so fit one program ROM.
pub const SHOWS: u64 = 3;
pub const SCENES_PER_SHOW: usize = 12;

/// MAME 0.251 draws this many, whatever their size.
const SPRITES: usize = 64;
const MAX_BLOCKS: usize = 264;

#[derive(Clone)]
pub struct ChipScene {
    pub registers: [u8; 8],
    pub scroll: [u8; 64],
    pub maps: [u8; 0x1000],
    pub lists: [[[u8; 5]; SPRITES]; 2],
}

#[derive(Clone)]
pub struct Scene {
    /// A board with one chip leaves out the second.
    pub chips: [ChipScene; 2],
    pub palette: Vec<u8>,
    pub graphics_bank: u8,
    pub priority: bool,
}

fn noise<const N: usize>(rng: &mut Rng) -> [u8; N] {
    std::array::from_fn(|_| rng.u8(..))
}

/// Sprites of every size that fit the chip's time, then zeros, which lie above the picture.
fn list(rng: &mut Rng, tops: RangeInclusive<u8>) -> [[u8; 5]; SPRITES] {
    let (mut list, mut blocks) = ([[0; 5]; SPRITES], 0);
    for sprite in &mut list {
        let [code, colour, _, x, last] = noise(rng);
        blocks += [4, 2, 2, 1, 16, 1, 1, 1][usize::from(last >> 1 & 7)];
        if blocks > MAX_BLOCKS {
            break;
        }
        let code = if last & 0xE == 8 { code & !3 } else { code };
        let (x, last) = if rng.u8(..8) == 0 { (x | 0xE0, last | 1) } else { (x, last & !1) };
        *sprite = [code, colour, rng.u8(tops.clone()), x, last];
    }
    list
}

impl ChipScene {
    fn new(rng: &mut Rng, maps: &mut Rng) -> Self {
        let lists = [(); 2].map(|()| list(rng, 0..=255));
        let mut chip = Self { registers: noise(rng), scroll: noise(rng), maps: noise(maps), lists };
        // MAME 0.251 cannot take bit 12 of a code from bit 3 of the attribute.
        chip.force(5, 0xC0, rng.u8(1..4) << 6);
        chip
    }

    /// Clears some bits of a register, and then sets some.
    fn force(&mut self, register: usize, cleared: u8, set: u8) {
        self.registers[register] = self.registers[register] & !cleared | set;
    }

    fn is_set(&self, register: usize, bits: u8) -> bool {
        self.registers[register] & bits == bits
    }

    /// Gives `change` the row, the attribute and the code of each cell of a map.
    fn change_cells(&mut self, map: usize, change: impl Fn(usize, &mut u8, &mut u8)) {
        let (attributes, codes) = self.maps[map * 0x800..][..0x800].split_at_mut(0x400);
        (0..).zip(attributes).zip(codes).for_each(|((cell, attribute), code)| change(cell / 32, attribute, code));
    }

    /// Clears patches of a map, so that the other chip shows.
    fn thin(&mut self, map: usize) {
        self.change_cells(map, |row, _, code| {
            *code &= if row % 8 < 3 || *code >= 0xC0 { 0xC0 | CLEAR.start } else { 0xFF }
        });
    }

    fn make_solid(&mut self, map: usize) {
        self.change_cells(map, |_, _, code| *code = *code & 0xC0 | (SOLID.start + *code % SOLID.len() as u8));
    }

    /// Priority needs both a bit of register 3 and one of register 6.
    fn without_priority(&mut self, rng: &mut Rng) {
        if rng.bool() { self.force(3, 0x04, 0) } else { self.force(6, 0x08, 0) }
    }

    fn with_priority(&mut self, only_where_opaque: bool) {
        self.force(3, 0x20, 0x04 | u8::from(only_where_opaque) << 5);
        self.force(6, 0, 0x08);
    }

    /// The wide layout, with no scroll RAM, flips or priority.
    fn make_wide(&mut self, rng: &mut Rng) {
        self.force(1, 0x02, 0);
        self.force(3, 0, 0x10);
        self.force(6, 0x07, 0);
        self.force(7, 0x08, 0);
        self.without_priority(rng);
    }

    fn ignore_list_bank(&mut self) {
        self.lists[1] = self.lists[0];
    }
}

impl Scene {
    fn contra(&mut self, rng: &mut Rng) {
        for chip in &mut self.chips {
            chip.make_wide(rng);
            chip.ignore_list_bank();
        }
        let first = &mut self.chips[0];
        first.force(3, 0x01, 0);
        first.force(4, 0xF0, 0);
        first.thin(0);
        first.make_solid(1);
    }

    /// Show 0 has text rows, show 1 the second chip's priority, and show 2 that chip in front.
    fn combat_school(&mut self, rng: &mut Rng, show: u64) {
        self.graphics_bank = rng.u8(1..16) << 4 | rng.u8(1..16);
        self.priority = show == 2;
        let [flip, blanking] = [self.chips[0].registers[7] & 0x08, self.chips[0].registers[3] & 0x40];
        for (number, chip) in self.chips.iter_mut().enumerate() {
            if chip.is_set(1, 0x02) {
                chip.force(1, 0x04, 0);
                chip.force(2, 0xFF, 0);
            }
            chip.force(1, 0, 0x08);
            chip.force(3, 0x50 & !blanking, 0);
            chip.force(4, 0x30, 0);
            chip.force(5, 0x0F, 0b10_01);
            chip.force(6, 0x06, 0x01);
            chip.force(7, 0x08, flip);
            chip.with_priority((number == 0) != self.priority);
            chip.scroll[32..].fill(0);
            chip.change_cells(0, |_, attribute, _| *attribute &= if *attribute & 0x20 == 0 { 0x4F } else { 0xFF });
            let tops = [[0..=255, 48..=176], [128..=224, 0..=96]][usize::from(show > 0)][number].clone();
            chip.lists = [list(rng, tops); 2];
        }
        let [first, second] = &mut self.chips;
        if self.priority {
            second.thin(0)
        } else {
            first.thin(0)
        }
        match show {
            0 => {
                first.force(6, 0x10, 0);
                first.make_solid(1);
                first.change_cells(1, |_, attribute, _| *attribute &= 0x4F);
                (0..6).chain(26..32).for_each(|row| first.scroll[32 + row] = rng.u8(..2));
                second.change_cells(0, |_, attribute, _| *attribute &= !0x40);
            }
            1 => {}
            _ => {
                second.force(2, 0xFF, 0);
                second.change_cells(0, |row, attribute, code| {
                    (*attribute, *code) = (*attribute | 0x40, if row < 16 { *code } else { CLEAR.start });
                });
            }
        }
    }

    fn flak_attack(&mut self, rng: &mut Rng) {
        let chip = &mut self.chips[0];
        chip.make_wide(rng);
        chip.force(6, 0, 0x05);
        // The side columns show the font, so bits 9-6 of their codes are 0, and those of the field's are not.
        chip.force(4, 0x01, 0);
        chip.force(5, 0x03, rng.u8(1..4));
        chip.change_cells(1, |_, attribute, code| (*attribute, *code) = (*attribute & 0x0F, *code & 0x3F));
        chip.change_cells(0, |_, attribute, code| *attribute |= if *code < 0x40 { 0x80 } else { 0 });
    }

    fn haunted_castle(&mut self, rng: &mut Rng) {
        let flip = self.chips[0].registers[7] & 0x08;
        for chip in &mut self.chips {
            chip.force(1, 0x0A, 0);
            chip.force(3, 0x50, 0);
            chip.force(4, 0xF0, 0);
            chip.force(6, 0x07, 0);
            chip.force(7, 0x08, flip);
            chip.without_priority(rng);
            chip.ignore_list_bank();
        }
        self.graphics_bank &= 3;
        let first = &mut self.chips[0];
        for map in 0..2 {
            first.thin(map);
            first.change_cells(map, |_, attribute, _| *attribute |= 0x40);
        }
        if !self.priority {
            first.with_priority(true);
        }
    }

    fn labyrinth_runner(&mut self, rng: &mut Rng) {
        let chip = &mut self.chips[0];
        chip.make_wide(rng);
        chip.force(3, 0x20, 0);
        chip.ignore_list_bank();
        chip.change_cells(1, |_, attribute, _| *attribute &= !0x40);
        if rng.bool() {
            chip.force(1, 0, 0x06);
            chip.force(2, 0xFF, 0);
        }
    }

    fn fast_lane(&mut self, rng: &mut Rng) {
        let chip = &mut self.chips[0];
        chip.make_wide(rng);
        chip.force(6, 0x30, 0x01);
        chip.lists[0].iter_mut().for_each(|sprite| sprite[1] &= 0x0F);
        chip.ignore_list_bank();
        if rng.bool() {
            chip.force(0, 0xFF, 0);
            chip.force(1, 0x04, 0x02);
            chip.force(2, 0xFF, 0);
        } else {
            chip.scroll[..32].fill(0);
        }
    }
}

pub fn scenes(board: Board, show: u64) -> Vec<Scene> {
    let rng = &mut Rng::with_seed((board as u64) << 8 | show);
    let shared = rng.fork();
    let scene = |_| {
        let shared = &mut shared.clone();
        let palette = (0..board.plan().wiring.palette_size.min(0x400)).map(|_| shared.u8(..)).collect();
        let chips = [(); 2].map(|()| ChipScene::new(rng, shared));
        let mut scene = Scene { chips, palette, graphics_bank: rng.u8(..), priority: rng.bool() };
        // The player needs the IRQ, and no other interrupt.
        scene.chips[0].force(7, 0x05, 0x02);
        match board {
            Board::Contra => scene.contra(rng),
            Board::CombatSchool => scene.combat_school(rng, show),
            Board::FlakAttack => scene.flak_attack(rng),
            Board::HauntedCastle => scene.haunted_castle(rng),
            Board::LabyrinthRunner => scene.labyrinth_runner(rng),
            Board::FastLane => scene.fast_lane(rng),
        }
        scene
    };
    (0..SCENES_PER_SHOW).map(scene).collect()
}
