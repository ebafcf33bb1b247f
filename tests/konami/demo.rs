//! The built-in `demo007121`.

use std::collections::BTreeSet;
use std::sync::mpsc;

use flyback_core::host::{Engine, Outputs};
use flyback_core::machine::Machine;
use flyback_core::rom::Roms;
use flyback_core::state::Digest;
use flyback_frontend::RomPath;

use crate::bench;

fn power_on(engine: Engine, threads: usize, outputs: Outputs) -> Machine {
    let system = flyback_machines::find("demo007121").unwrap();
    let roms = Roms::load(system.regions(), &RomPath::new(system, &[])).unwrap();
    Machine::new(system, roms, &bench::config(engine, threads), outputs).unwrap()
}

/// Gives each frame's hash, the sound and the state's hash.
fn watch(engine: Engine, threads: usize) -> (Vec<u64>, Vec<[i16; 2]>, u64) {
    let (outputs, frames, sound) = {
        let ((to_frames, frames), (to_sound, sound)) = (mpsc::channel(), mpsc::channel());
        let outputs = Outputs {
            frames: Box::new(move |frame| _ = to_frames.send(Digest::of(bytemuck::cast_slice(&frame.pixels)))),
            sound: Box::new(move |samples| _ = to_sound.send(samples.to_vec())),
        };
        (outputs, frames, sound)
    };
    let mut machine = power_on(engine, threads, outputs);
    (0..120).for_each(|_| machine.run_frame());
    machine.board_mut().flush();
    (frames.try_iter().collect(), sound.try_iter().flatten().collect(), machine.state_hash())
}

#[test]
fn it_moves_and_plays_alike_on_every_engine_and_thread_count() {
    let expected = watch(Engine::Interpreter, 1);
    assert!(BTreeSet::from_iter(&expected.0).len() > 110, "it moves");
    assert!(expected.1.iter().any(|&[left, right]| left > 3000 && left != right), "it sounds, in stereo");
    for (engine, threads) in [(Engine::Cranelift, 1), (Engine::Cranelift, 4), (Engine::Portable, 2)] {
        assert!(watch(engine, threads) == expected, "{engine:?} with {threads} threads");
    }
}

#[test]
fn its_raster_splits_fall_on_the_same_lines_in_every_frame() {
    const BACK_SCROLL_X: u32 = 0x60;
    const CYCLES_A_LINE: u64 = 192;
    const BLANK_LINES: u64 = 40;
    let mut machine = power_on(Engine::Interpreter, 1, Outputs::default());
    (0..10).for_each(|_| machine.run_frame());
    for _ in 0..20 {
        machine.board_mut().processor_mut(0).unwrap().trace().clear();
        machine.run_frame();
        let accesses = &machine.board_mut().processor_mut(0).unwrap().trace().bus;
        let writes = accesses.iter().filter(|access| access.address == BACK_SCROLL_X && access.written.is_some());
        // A write shows from the next line.
        let lines = writes.clone().filter_map(|write| (write.cycle / CYCLES_A_LINE % 264 + 1).checked_sub(BLANK_LINES));
        assert_eq!(Vec::from_iter(lines), Vec::from_iter([104, 136].into_iter().chain(152..224)));
    }
}
