//! Random scenes, against the hashes of MAME 0.251's pictures. `mame.rs` records those.

use std::collections::HashSet;

use flyback_core::bus::Width;
use flyback_core::host::Frame;

use crate::chip::{Chip, SPRITE_RAM, TILEMAPS, hash, text_byte};
use crate::flash;
use crate::generator::{SCENES, scene};

pub fn mames_hashes() -> Vec<u64> {
    include_str!("mame-hashes.txt").lines().map(|line| u64::from_str_radix(line, 16).unwrap()).collect()
}

pub fn assert_equal_to_mames(hashes: &[u64], how: &str) {
    let mames = mames_hashes();
    assert_eq!((hashes.len(), mames.len()), (SCENES, SCENES));
    let different = Vec::from_iter((0..SCENES).filter(|&number| hashes[number] != mames[number]));
    assert!(different.is_empty(), "scenes {different:?} differ from MAME's, {how}");
}

/// Plays the scenes in turn, and gives each to `inspect` with its picture.
fn for_each_scene(processors: usize, mut inspect: impl FnMut(usize, &mut Chip, Frame)) {
    let graphics = flash::contents();
    let mut chip = Chip::new(processors, &graphics);
    for number in 0..SCENES {
        chip.play(&scene(number));
        let picture = chip.settled_frame();
        inspect(number, &mut chip, picture);
    }
}

#[test]
fn the_chips_alone_draw_mames_pictures() {
    let mut hashes = Vec::new();
    for_each_scene(1, |_, _, picture| hashes.push(hash(&picture)));
    assert_equal_to_mames(&hashes, "without the board");
}

#[test]
fn a_frame_cut_at_every_line_has_the_same_pixels() {
    let mut hashes = Vec::new();
    for_each_scene(2, |_, chip, picture| {
        // The last row of the text map is never on the screen, but the chip does not know that.
        let unseen = text_byte(0x1FFE);
        let old = chip.video.read(unseen, Width::Byte);
        for lines_left in (0..picture.height as u64).rev() {
            chip.move_beam(lines_left);
            chip.write(unseen, Width::Byte, !old);
            chip.write(unseen, Width::Byte, old);
        }
        hashes.push(hash(&chip.end_frame()));
    });
    assert_equal_to_mames(&hashes, "in bands of one line");
}

/// A scene proves nothing about a layer that is blank or covered. So take the layers away, and see that each showed.
#[test]
fn every_scene_shows_its_tilemaps_sprites_and_text() {
    for_each_scene(1, |number, chip, picture| {
        if number == 0 {
            return;
        }
        let percent_changed = |from: &Frame, to: &Frame| {
            100 * from.pixels.iter().zip(&to.pixels).filter(|(from, to)| from != to).count() / from.pixels.len()
        };
        let saved = chip.video.state().clone();
        (0..0x2000).for_each(|offset| _ = chip.write(text_byte(offset), Width::Byte, 0));
        let without_text = chip.end_frame();
        (0..4).for_each(|tilemap| _ = chip.write(TILEMAPS + 16 * tilemap + 6, Width::Word, 0));
        let sprites_alone = chip.end_frame();
        chip.write(SPRITE_RAM, Width::Long, 1 << 31);
        chip.copy_list();
        let backdrop = chip.end_frame();
        chip.video.restore(saved);

        let colours = HashSet::<&u32>::from_iter(&picture.pixels).len();
        let text = percent_changed(&picture, &without_text);
        let tilemaps = percent_changed(&without_text, &sprites_alone);
        let sprites = percent_changed(&sprites_alone, &backdrop);
        let report =
            format!("scene {number}: {colours} colours, {text}% text, {tilemaps}% tilemaps, {sprites}% sprites");
        println!("{report}");
        assert!(colours > 1000 && (1..20).contains(&text) && tilemaps >= 15 && sprites >= 8, "{report}");
    });
}
