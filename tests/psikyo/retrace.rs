//! The built-in game, `retraceps`.

use std::collections::BTreeSet;
use std::sync::mpsc;

use flyback_core::host::{Engine, Outputs};
use flyback_core::input::Control::{self, Button, Down, Start, Up};
use flyback_core::machine::Machine;
use flyback_core::rom::Roms;
use flyback_core::state::Digest;
use flyback_frontend::RomPath;

use crate::bench;

fn power_on(engine: Engine, threads: usize, outputs: Outputs) -> Machine {
    let system = flyback_machines::find("retraceps").unwrap();
    let roms = Roms::load(system.regions(), &RomPath::new(system, &[])).unwrap();
    Machine::new(system, roms, &bench::config(engine, threads), outputs).unwrap()
}

fn hold(machine: &mut Machine, frames: usize, controls: &[Control]) {
    machine.set_controls(controls);
    (0..frames).for_each(|_| machine.run_frame());
}

/// Watches the attract mode, starts a game, flies, fires and bombs. Gives each frame's hash, the sound and the state's.
fn play(engine: Engine, threads: usize) -> (Vec<u64>, Vec<[i16; 2]>, u64) {
    let ((to_frames, frames), (to_sound, sound)) = (mpsc::channel(), mpsc::channel());
    let outputs = Outputs {
        frames: Box::new(move |frame| _ = to_frames.send(Digest::of(bytemuck::cast_slice(&frame.pixels)))),
        sound: Box::new(move |samples| _ = to_sound.send(samples.to_vec())),
    };
    let mut machine = power_on(engine, threads, outputs);
    hold(&mut machine, 90, &[]);
    hold(&mut machine, 5, &[Start(1)]);
    hold(&mut machine, 100, &[Up(1), Button(1, 1)]);
    hold(&mut machine, 45, &[Down(1), Button(1, 1), Button(1, 2), Button(1, 3)]);
    machine.board_mut().flush();
    (frames.try_iter().collect(), sound.try_iter().flatten().collect(), machine.state_hash())
}

#[test]
fn a_game_is_the_same_on_every_engine_and_thread_count() {
    let expected = play(Engine::Interpreter, 1);
    assert!(BTreeSet::from_iter(&expected.0).len() > 200, "it moves");
    assert!(expected.1.iter().any(|sample| sample[0] > 5000), "it sounds");
    for (engine, threads) in [(Engine::Cranelift, 1), (Engine::Cranelift, 4), (Engine::Portable, 2)] {
        assert!(play(engine, threads) == expected, "{engine:?} with {threads} threads");
    }
}

#[test]
fn a_new_best_score_reaches_the_eeprom_and_is_found_again() {
    const FIRST_RECORD: u32 = 200_000;
    let find = |state: &[u8], bytes: [u8; 4]| {
        Vec::from_iter((0..state.len() - 4).filter(|&at| state[at..].starts_with(&bytes)))
    };
    let [mut first, mut second] = [(); 2].map(|()| power_on(Engine::Interpreter, 1, Outputs::default()));
    hold(&mut first, 20, &[]);

    // Earning one takes minutes. The game keeps the record and what it last saved, and saves when they differ.
    let mut state = first.save_state();
    let places = [FIRST_RECORD.to_be_bytes(), FIRST_RECORD.to_le_bytes()].map(|bytes| find(&state, bytes)).concat();
    // Each copy gets a value of its own, which is the same in either byte order.
    for (number, at) in (0..).zip(places) {
        state[at..at + 4].copy_from_slice(&[1, 0x23 + number, 0x23 + number, 1]);
    }
    first.load_state(&state).unwrap();
    hold(&mut first, 80, &[]);
    let kept = &first.nvram()["eeprom"];
    assert!(kept[0] == 1 && kept[1] >= 0x23, "{kept:02X?}");

    // The game holds it several times over, and the EEPROM and its buffer only twice.
    second.board_mut().write_nvram("eeprom", kept).unwrap();
    hold(&mut second, 20, &[]);
    assert!(find(&second.save_state(), *kept.first_chunk().unwrap()).len() > 2);
}
