//! Saving and loading the whole machine.

use std::sync::{Arc, Mutex};

use flyback_core::host::{Engine, Outputs};
use flyback_core::machine::Machine;
use flyback_core::state::Digest;
use flyback_core::time::Time;
use flyback_frontend::RomPath;

use crate::bench;
use crate::probes::{SMALL_SET, flash, map, scsi, signals};
use crate::set::Set;

/// Keeps every chip of the board busy in turn.
fn tour() -> Set {
    Set::new(SMALL_SET, |script, system| {
        scsi::probe(script);
        signals::interrupts(script);
        flash::probe(script, system);
        map::probe(script);
    })
}

#[test]
fn a_state_saved_at_any_cycle_goes_on_alike_on_any_engine() {
    let set = tour();
    let mut unbroken = bench::power_on(&set, Engine::Interpreter);
    let expected = (bench::finish(&mut unbroken, &set), unbroken.state_hash());

    // Two machines take turns. Each first runs on, so that a load also has something to undo.
    let mut machines = [Engine::Cranelift, Engine::Portable].map(|engine| bench::power_on(&set, engine));
    let mut random = fastrand::Rng::with_seed(1);
    let last = unbroken.now() - Time::from_micros(60_000);
    while machines[0].now() < last {
        let [saver, loader] = &mut machines;
        // The first tenth of a second has the SCSI transfers and the DMA.
        let longest = if saver.now() < Time::from_micros(150_000) { 15_000 } else { 400_000 };
        saver.run_until(last.min(saver.now() + Time::from_micros(random.u64(1..longest))));
        let state = saver.save_state();
        saver.run_until(saver.now() + Time::from_micros(random.u64(..50_000)));
        loader.load_state(&state).unwrap();
        machines.swap(0, 1);
    }
    assert_eq!((bench::finish(&mut machines[0], &set), machines[0].state_hash()), expected);
}

#[test]
fn loading_an_early_state_undoes_all_that_came_after() {
    let set = tour();
    let mut machine = bench::power_on(&set, Engine::default());
    let at_power_on = machine.save_state();
    let first = (bench::finish(&mut machine, &set), machine.state_hash());
    machine.load_state(&at_power_on).unwrap();
    assert!(machine.save_state() == at_power_on);
    assert_eq!((bench::finish(&mut machine, &set), machine.state_hash()), first);
}

#[test]
fn a_damaged_or_foreign_state_is_refused_and_changes_nothing() {
    let [mut machine, mut other] =
        [SMALL_SET, "redearthnr1"].map(|name| bench::power_on(&Set::new(name, |_, _| {}), Engine::default()));
    let good = machine.save_state();
    machine.run_frame();
    let before = machine.state_hash();
    for (state, cause) in
        [(&[][..], "damaged"), (&good[..good.len() - 1], "damaged"), (&other.save_state(), "redearthnr1")]
    {
        let error = machine.load_state(state).unwrap_err().to_string();
        assert!(error.contains(cause), "{error}");
    }
    assert_eq!(machine.state_hash(), before);
}

/// The built-in game, with running hashes of its picture and sound.
pub struct Game {
    pub machine: Machine,
    digests: Arc<Mutex<[Digest; 2]>>,
}

impl Game {
    pub fn new(engine: Engine, threads: usize) -> Self {
        let digests = Arc::new(Mutex::new(<[Digest; 2]>::default()));
        let (picture, sound) = (Arc::clone(&digests), Arc::clone(&digests));
        let outputs = Outputs {
            frames: Box::new(move |frame| {
                picture.lock().unwrap()[0].update(&Vec::from_iter(frame.pixels.iter().flat_map(|p| p.to_le_bytes())));
            }),
            sound: Box::new(move |samples| {
                let bytes = samples.as_flattened().iter().flat_map(|level| level.to_le_bytes());
                sound.lock().unwrap()[1].update(&Vec::from_iter(bytes));
            }),
        };
        let system = flyback_machines::find("retrace").unwrap();
        Self { machine: bench::build(system, &RomPath::new(system, &[]), engine, threads, outputs), digests }
    }

    /// The hashes of the picture and sound since the last call, and of the state.
    pub fn hashes(&mut self) -> [u64; 3] {
        self.machine.board_mut().flush();
        let [picture, sound] = std::mem::take(&mut *self.digests.lock().unwrap());
        [picture.value(), sound.value(), self.machine.state_hash()]
    }

    pub fn play_to(&mut self, millis: u64) -> [u64; 3] {
        self.machine.run_until(Time::from_micros(1000 * millis));
        self.hashes()
    }
}

#[test]
fn the_game_goes_on_from_a_state_of_mid_frame_with_the_same_picture_and_sound() {
    let mut first = Game::new(Engine::Cranelift, 2);
    first.play_to(2_007);
    let state = first.machine.save_state();
    let expected = first.play_to(3_000);

    for (engine, threads, head_start) in [(Engine::Interpreter, 1, 0), (Engine::Portable, 3, 500)] {
        let mut second = Game::new(engine, threads);
        second.play_to(head_start);
        second.machine.load_state(&state).unwrap();
        assert_eq!(second.play_to(3_000), expected, "{engine:?}");
    }
}
