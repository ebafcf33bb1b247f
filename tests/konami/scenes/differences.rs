//! What the boards' wiring does where MAME 0.251 draws something else, so that no random scene can go there.

use super::art::Art;
use super::boards::Board;
use super::generator::{ChipScene, Scene};
use super::player::Chips;

const TILE: u32 = 0x10;

/// One board, whose pixels read back as colour numbers.
struct Stage {
    board: Board,
    proms: Vec<u8>,
    scene: Scene,
}

/// The one pen of a block: 0 for block 0, and otherwise one more than the number of its 1,024.
fn pen_of(block: usize) -> u8 {
    if block == 0 { 0 } else { 1 + (block >> 10) as u8 % 15 }
}

impl Stage {
    /// Blank maps and lists, in the board's own layout, and PROMs that pass each pen on.
    fn new(board: Board) -> Self {
        let wiring = board.plan().wiring;
        let layout = if wiring.visible()[0] == 280 { 0x10 } else { 0 };
        let chip = ChipScene {
            registers: [0, 0, 0, layout, 0, 0, 0, 0],
            scroll: [0; _],
            maps: [0; _],
            lists: [[[0; 5]; _]; 2],
        };
        let bytes = if wiring.palette_is_big_endian { u16::to_be_bytes } else { u16::to_le_bytes };
        let palette = (0..512).flat_map(bytes).take(wiring.palette_size).collect();
        let scene = Scene { chips: [chip.clone(), chip], palette, graphics_bank: 0, priority: false };
        Self { board, proms: (0..0x400).map(|at| at as u8 % 16).collect(), scene }
    }

    fn fill(&mut self, chip: usize, attribute: u8, code: u8) {
        for map in self.scene.chips[chip].maps.chunks_mut(0x800) {
            map[..0x400].fill(attribute);
            map[0x400..].fill(code);
        }
    }

    /// Puts a sprite over the field's first 16 pixels of the top line.
    fn add_sprite(&mut self, chip: usize, colour_code: u8) {
        self.scene.chips[chip].lists[0][0] = [1, colour_code << 4, 16, 0, 0];
    }

    fn top_line(&self) -> Vec<u32> {
        let rom = Vec::from_iter((0..0x8_0000).map(|at| pen_of(at / 32) * 0x11));
        let art = Art { graphics: [rom.clone(), rom], proms: self.proms.clone() };
        let picture = Chips::new(self.board, art).show(&self.scene);
        picture.pixels[..picture.width].iter().map(|pixel| pixel >> 19 | (pixel >> 11 & 0x1F) << 5).collect()
    }
}

#[test]
fn contras_second_chip_shows_where_the_firsts_colour_is_0_even_in_the_side_columns() {
    let mut stage = Stage::new(Board::Contra);
    stage.fill(0, 0, 1);
    stage.fill(1, 0, 1);
    stage.scene.chips[1].registers[6] = 0x20;
    assert_eq!(stage.top_line(), [TILE | 1; 280]);
    stage.proms[0x101] = 0;
    assert_eq!(stage.top_line(), [0x40 | TILE | 1; 280]);
}

#[test]
fn combat_schools_latch_banks_only_the_tiles_that_have_bit_10() {
    let mut stage = Stage::new(Board::CombatSchool);
    stage.scene.chips[0].registers[5] = 0b10_01;
    let mut pen_with = |attribute, bank| {
        stage.fill(0, attribute, 1);
        stage.scene.graphics_bank = bank;
        (stage.top_line()[0] ^ TILE) as u8
    };
    assert_eq!([pen_with(0x90, 7), pen_with(0x20, 7), pen_with(0x20, 0)], [0x301, 7 << 10, 1].map(pen_of));
}

#[test]
fn combat_schools_priority_puts_the_second_chip_between_the_firsts_tiles_and_sprites() {
    let mut stage = Stage::new(Board::CombatSchool);
    stage.scene.priority = true;
    stage.fill(0, 0, 1);
    stage.fill(1, 0, 1);
    stage.add_sprite(0, 0);
    assert_eq!(stage.top_line()[15..17], [1, 0x40 | TILE | 1]);
}

#[test]
fn flak_attack_has_the_usual_sprites_and_its_font_in_every_bank() {
    let mut stage = Stage::new(Board::FlakAttack);
    stage.scene.chips[0].registers[4] = 0xF6;
    stage.add_sprite(0, 9);
    for (code, block) in [(0x3F, 0x3F), (0x40, 0xC40)] {
        stage.fill(0, 5, code);
        assert_eq!(stage.top_line()[55..57], [0x91, 0x150 | u32::from(pen_of(block))]);
    }
}

#[test]
fn haunted_castles_fifth_prom_picks_the_chip() {
    let mut stage = Stage::new(Board::HauntedCastle);
    stage.fill(0, 0, 1);
    stage.fill(1, 0, 1);
    stage.scene.chips[1].registers[6] = 0x20;
    // The second wins only with the latch set, between two opaque tiles of which the first has colour 1.
    stage.proms.extend((0..=0xFF).map(|address: u8| u8::from(address == 0xF1)));
    assert_eq!(stage.top_line()[0], TILE | 1);
    stage.scene.priority = true;
    assert_eq!(stage.top_line()[0], 0x40 | TILE | 1);
}

#[test]
fn fast_lanes_sprites_pass_through_no_prom_and_share_the_palette_bank() {
    let mut stage = Stage::new(Board::FastLane);
    stage.proms.fill(7);
    stage.scene.chips[0].registers[6] = 0x10;
    stage.add_sprite(0, 9);
    assert_eq!(stage.top_line()[55..57], [0x20 | 1, 0x20 | TILE | 7]);
}
