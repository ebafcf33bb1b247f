//! The scenes on the complete board, from the same set that MAME ran.

use flyback_core::host::{Engine, Outputs};
use flyback_core::machine::Machine;
use flyback_core::rom::Roms;
use flyback_frontend::RomPath;
use flyback_tools::cps3_set::SET_NAME;

use crate::chip::{hash, with_processors};
use crate::generator::SCENES;
use crate::player::{self, FRAMES_PER_SCENE, PICTURE_FRAME};
use crate::scenes::assert_equal_to_mames;

fn assert_board_draws_mames_pictures(engine: Engine, processors: usize) {
    let folder = tempfile::tempdir().unwrap();
    player::images().write_folder(folder.path()).unwrap();
    let system = flyback_machines::find(SET_NAME).unwrap();
    let roms = Roms::load(system.regions(), &RomPath::new(system, &[folder.path().into()])).unwrap();
    let mut config = with_processors(processors);
    config.engine = engine;
    let mut machine = Machine::new(system, roms, &config, Outputs::default()).unwrap();

    let hashes = Vec::from_iter((0..SCENES as u64).map(|number| {
        while machine.board().frame_number() < number * FRAMES_PER_SCENE + PICTURE_FRAME {
            machine.run_frame();
        }
        hash(&machine.board_mut().screenshot())
    }));
    assert_equal_to_mames(&hashes, &format!("on {engine:?} with {processors} processors"));
}

#[test]
fn the_interpreted_board_draws_mames_pictures_inline() {
    assert_board_draws_mames_pictures(Engine::Interpreter, 1);
}

#[test]
fn the_recompiled_board_draws_mames_pictures_on_several_threads() {
    assert_board_draws_mames_pictures(Engine::Cranelift, 5);
}
