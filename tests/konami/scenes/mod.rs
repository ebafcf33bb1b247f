//! All six boards draw seeded random scenes as MAME 0.251 does.

mod art;
mod boards;
mod differences;
mod generator;
#[path = "../../../machines/src/konami/pictures.rs"]
mod pictures;
mod player;

use std::collections::HashSet;
use std::path::Path;

use flyback_core::host::{Config, Engine, Frame, Outputs};
use flyback_core::machine::Machine;

use self::art::Art;
use self::boards::Board;
use self::generator::{SCENES_PER_SHOW, SHOWS, Scene, scenes};
use self::player::{Chips, FRAMES_PER_SCENE, PICTURE_FRAME, guest};
use crate::oracle;
use crate::pictures::{assert_equal, list_hashes, pictures_from_mame};

/// The pictures of every show of every board, in one list.
fn all_pictures(mut pictures: impl FnMut(Board, Art, u64) -> Vec<Frame>) -> Vec<Frame> {
    let mut all = Vec::new();
    for board in Board::ALL {
        let art = Art::new(board);
        (0..SHOWS).for_each(|show| all.extend(pictures(board, art.clone(), show)));
    }
    all
}

/// Each show has another engine and number of threads.
fn pictures_from_board(board: Board, mut art: Art, show: u64) -> Vec<Frame> {
    if (board, show) == (Board::HauntedCastle, 0) {
        // As in a program made for MAME, which never reads the fifth PROM.
        art.proms.truncate(0x400);
    }
    let (set, mut config) = (guest(board, art, &scenes(board, show)), Config::default());
    (config.engine, config.processors) = (Engine::ALL[show as usize], [1, 2, 5][show as usize].try_into().unwrap());
    let mut machine = Machine::new(set.system, set.roms().unwrap(), &config, Outputs::default()).unwrap();
    Vec::from_iter((0..SCENES_PER_SHOW as u64).map(|number| {
        while machine.board().frame_number() < number * FRAMES_PER_SCENE + PICTURE_FRAME {
            machine.run_frame();
        }
        machine.board_mut().screenshot()
    }))
}

#[test]
fn the_boards_draw_mames_pictures_from_the_programs_that_it_ran() {
    oracle::assert_recorded("scenes", &list_hashes(&all_pictures(pictures_from_board)));
}

/// A scene proves nothing about a part that does not show. So take each away, and see that it did.
#[test]
fn every_layer_and_every_mode_shows_in_the_scenes() {
    // The bits that the chip has, but for the interrupts' and the flip in X, which no board of MAME's draws.
    let mut unseen = [0xFF, 0x0F, 0xFF, 0x7D, 0xFF, 0xFF, 0x3D, 0x08];
    for board in Board::ALL {
        let (mut chips, count) = (Chips::new(board, Art::new(board)), board.plan().chips.len());
        for (number, scene) in (0..SHOWS).flat_map(|show| scenes(board, show)).enumerate() {
            let picture = chips.show(&scene);
            let colours = HashSet::<&u32>::from_iter(picture.pixels.iter().step_by(7)).len();
            assert!(colours >= 30, "{board:?} {number} has {colours} colours");
            let mut pixels_changed_by = |change: &dyn Fn(&mut Scene)| {
                let mut changed = scene.clone();
                change(&mut changed);
                chips.show(&changed).pixels.iter().zip(&picture.pixels).filter(|(new, old)| new != old).count()
            };
            for chip in 0..count {
                let sprites = pixels_changed_by(&|scene| scene.chips[chip].lists = [[[0; 5]; _]; 2]);
                let tiles = pixels_changed_by(&|scene| scene.chips[chip].maps.fill(0));
                assert!(sprites > 1000 && tiles > 5000, "{board:?} {number}, chip {chip}: {sprites} and {tiles}");
                for (register, bit) in (0..8).flat_map(|register| (0..8).map(move |bit| (register, 1 << bit))) {
                    let is_worth_trying = unseen[register] & scene.chips[chip].registers[register] & bit != 0;
                    if is_worth_trying && pixels_changed_by(&|scene| scene.chips[chip].registers[register] ^= bit) > 0 {
                        unseen[register] ^= bit;
                    }
                }
            }
        }
    }
    assert_eq!(unseen, [0; 8]);
}

/// Rewrites `mame/scenes.txt`, and leaves MAME's pictures and ours side by side in `target/tmp/konami-scenes`.
#[test]
#[ignore = "needs MAME"]
fn record_mames_pictures() {
    let mames = all_pictures(|board, art, show| {
        let write_set = |rompath: &Path| guest(board, art, &scenes(board, show)).write_folder(rompath).unwrap();
        pictures_from_mame(board.plan().set, write_set, SCENES_PER_SHOW, FRAMES_PER_SCENE, PICTURE_FRAME)
    });
    oracle::record("scenes", &list_hashes(&mames));
    assert_equal(&all_pictures(pictures_from_board), &mames);
}
