//! The blitter draws seeded random scenes as MAME 0.251 does.

mod generator;
mod place;
mod script;

use std::collections::HashSet;
use std::path::Path;

use flyback_core::host::{Engine, Frame, Outputs};
use flyback_tools::cv1000_set::SET_NAME;

use self::generator::{BLEND, CLIP, DRAW, NO_TINT, PAIRS, UPLOAD, scenes};
use self::script::{FRAMES_PER_SCENE, PICTURE_FRAME, Step, guest, pictures_from_chip};
use crate::pictures::{assert_equal, list_hashes, pictures_from_mame};
use crate::{bench, oracle};

#[test]
fn the_blitter_alone_draws_mames_pictures_on_any_number_of_threads() {
    for processors in [1, 2, 5] {
        oracle::assert_recorded("scenes", &list_hashes(&pictures_from_chip(&scenes(), processors)));
    }
}

#[test]
fn the_board_draws_them_from_the_program_that_mame_ran() {
    let scenes = scenes();
    let mut machine = bench::build(SET_NAME, &guest(&scenes), Engine::Cranelift, 2, Outputs::default());
    let pictures = Vec::from_iter((0..scenes.len() as u64).map(|number| {
        while machine.board().frame_number() < number * FRAMES_PER_SCENE + PICTURE_FRAME {
            machine.run_frame();
        }
        machine.board_mut().screenshot()
    }));
    oracle::assert_recorded("scenes", &list_hashes(&pictures));
}

/// Rewrites the words of an operation.
type Change = fn(&mut [u16]);

/// Which pictures change when `change` is made to every operation of one kind.
fn changed_by(pictures: &[Frame], kind: u16, change: Change) -> Vec<bool> {
    let mut scenes = scenes();
    for step in scenes.iter_mut().flatten() {
        if let Step::Store { operations, .. } = step {
            operations.iter_mut().filter(|words| words[0] & 0xF000 == kind).for_each(|words| change(words));
        }
    }
    pictures_from_chip(&scenes, 1).iter().zip(pictures).map(|(changed, picture)| changed != picture).collect()
}

/// A scene proves nothing about a mode that does not show. So take each away, and see that it did.
#[test]
fn every_mode_shows_in_the_scenes() {
    let pictures = pictures_from_chip(&scenes(), 1);
    assert!(pictures.iter().all(|picture| HashSet::<&u32>::from_iter(&picture.pixels).len() > 2000));

    let in_every_scene: [Change; 7] = [
        |words| words[0] &= !(1 << 11),
        |words| words[0] &= !(1 << 10),
        |words| words[0] &= !BLEND,
        |words| words[0] &= !(1 << 8),
        |words| words[0] ^= 1 << 4,
        |words| words[0] ^= 1,
        |words| words[8..].copy_from_slice(&NO_TINT),
    ];
    for (index, change) in in_every_scene.into_iter().enumerate() {
        assert!(!changed_by(&pictures, DRAW, change).contains(&false), "change {index}");
    }

    let in_many_medleys: [(u16, Change); 5] = [
        (DRAW, |words| words[1] ^= 1 << 11),
        (DRAW, |words| words[1] ^= 1 << 3),
        // Keeps the sources off the right edge.
        (DRAW, |words| words[2] = (words[2] % 8192).min(8191 - words[6] % 8192)),
        (CLIP, |words| words[1] = 0),
        // Keeps the uploads off it.
        (UPLOAD, |words| words[4] = (words[4] % 8192).min(8191 - words[6] % 8192)),
    ];
    for (index, (kind, change)) in in_many_medleys.into_iter().enumerate() {
        let count = changed_by(&pictures, kind, change)[PAIRS..].iter().filter(|&&changed| changed).count();
        assert!(count >= 15, "change {index} shows in {count} scenes");
    }
}

/// Rewrites `mame/scenes.txt`, and leaves MAME's pictures and ours side by side in `target/tmp/cv1000-scenes`.
#[test]
#[ignore = "needs MAME"]
fn record_mames_pictures() {
    let scenes = scenes();
    let write_set = |rompath: &Path| guest(&scenes).write_folder(rompath).unwrap();
    let mames = pictures_from_mame(SET_NAME, write_set, scenes.len(), FRAMES_PER_SCENE, PICTURE_FRAME);
    oracle::record("scenes", &list_hashes(&mames));
    assert_equal(&pictures_from_chip(&scenes, 1), &mames);
}
