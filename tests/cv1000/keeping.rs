//! Results that engines and threads must not change, and what states and NVRAM keep.

use std::sync::{Arc, Mutex};

use flyback_core::host::{Engine, Outputs};
use flyback_core::machine::Machine;
use flyback_core::state::Digest;
use flyback_core::time::Time;
use flyback_tools::cv1000_set::SET_NAME;

use crate::{bench, oracle};

/// A CV1000-B, whose state is the smaller.
const TOUR_SET: &str = "deathsml";

/// The guest that keeps every chip busy, with running hashes of its picture and sound.
struct Tour {
    machine: Machine,
    digests: Arc<Mutex<[Digest; 2]>>,
}

impl Tour {
    fn new(engine: Engine, threads: usize) -> Self {
        let digests = Arc::new(Mutex::new(<[Digest; 2]>::default()));
        let [picture, sound] = [(); 2].map(|()| Arc::clone(&digests));
        let outputs = Outputs {
            frames: Box::new(move |frame| picture.lock().unwrap()[0].update(bytemuck::cast_slice(&frame.pixels))),
            sound: Box::new(move |samples| sound.lock().unwrap()[1].update(bytemuck::cast_slice(samples))),
        };
        Self { machine: bench::build(TOUR_SET, &bench::probe("tour"), engine, threads, outputs), digests }
    }

    /// The hashes of the picture and sound since the last call, and of the state.
    fn play_to(&mut self, millis: u64) -> [u64; 3] {
        self.machine.run_until(Time::from_micros(1000 * millis));
        self.machine.board_mut().flush();
        let [picture, sound] = std::mem::take(&mut *self.digests.lock().unwrap());
        [picture.value(), sound.value(), self.machine.state_hash()]
    }

    fn blitter_delay(&self) -> u32 {
        self.machine.switches()[self.delay_port()]
    }

    fn with_blitter_delay(mut self, percent: u32) -> Self {
        self.machine.set_switches(self.delay_port(), percent);
        self
    }

    fn delay_port(&self) -> usize {
        self.machine.system().ports.iter().position(|port| port.tag == "BLITRATE").unwrap()
    }
}

#[test]
fn every_engine_thread_count_and_cut_of_time_gives_the_same_hashes() {
    let mut unbroken = Tour::new(Engine::Interpreter, 1);
    let expected = unbroken.play_to(1_100);
    let colours = std::collections::BTreeSet::from_iter(unbroken.machine.board_mut().screenshot().pixels);
    assert!(colours.len() > 1000, "the tour draws");

    let mut random = fastrand::Rng::with_seed(1);
    for (engine, threads) in [(Engine::Cranelift, 1), (Engine::Cranelift, 3), (Engine::Portable, 2)] {
        let mut tour = Tour::new(engine, threads);
        while tour.machine.now() < Time::from_seconds(1) {
            tour.machine.run_until(tour.machine.now() + Time::from_picos(random.u64(..1 << 30)));
        }
        assert_eq!(tour.play_to(1_100), expected, "{engine:?} with {threads} threads");
    }
}

#[test]
fn a_state_saved_at_any_cycle_goes_on_alike_on_any_engine() {
    let mut unbroken = Tour::new(Engine::Interpreter, 1);
    unbroken.play_to(200);

    // Two machines take turns. Each first runs on, so that a load also has something to undo. The guest is at work
    // for the first 2 ms of each frame.
    let mut tours = [Tour::new(Engine::Cranelift, 2), Tour::new(Engine::Portable, 1)];
    let mut random = fastrand::Rng::with_seed(1);
    for frame in 1..12 {
        let [saver, loader] = tours.each_mut().map(|tour| &mut tour.machine);
        saver.run_until(Time::from_micros(16_662 * frame + random.u64(..2_000)));
        let state = saver.save_state();
        saver.run_until(saver.now() + Time::from_micros(random.u64(..50_000)));
        loader.load_state(&state).unwrap();
        tours.swap(0, 1);
    }
    tours[0].play_to(200);
    assert_eq!(tours[0].play_to(400), unbroken.play_to(400));
}

#[test]
fn the_blitter_delay_changes_a_game_and_goes_with_its_state() {
    let mut slow = Tour::new(Engine::default(), 1).with_blitter_delay(150);
    let mut usual = Tour::new(Engine::default(), 1);
    assert_ne!(slow.play_to(100)[0], usual.play_to(100)[0]);

    usual.machine.load_state(&slow.machine.save_state()).unwrap();
    usual.machine.set_controls(&[]);
    assert_eq!((usual.blitter_delay(), usual.play_to(200)), (150, slow.play_to(200)));

    usual.machine.hard_reset();
    let mut fresh = Tour::new(Engine::default(), 1).with_blitter_delay(150);
    usual.machine.nvram().iter().for_each(|(name, bytes)| fresh.machine.board_mut().write_nvram(name, bytes).unwrap());
    assert_eq!(usual.play_to(100), fresh.play_to(100));
}

#[test]
fn a_damaged_or_foreign_state_is_refused_and_changes_nothing() {
    let [mut machine, mut other] = [TOUR_SET, "ibara"].map(|set| bench::power_on(set, "tour", Engine::Interpreter));
    let good = machine.save_state();
    let mut renamed = good.clone();
    let ram = good.windows(8).position(|name| name == b"work RAM").unwrap();
    renamed[ram] = b'W';
    machine.run_frame();
    let before = machine.state_hash();
    for (state, cause) in [(&good[..good.len() - 1], "damaged"), (&other.save_state(), "ibara"), (&renamed, "work RAM")]
    {
        let error = machine.load_state(state).unwrap_err().to_string();
        assert!(error.contains(cause), "{error}");
    }
    assert_eq!(machine.state_hash(), before);
}

#[test]
fn the_clock_starts_at_the_machines_date() {
    let mut machine = bench::power_on(SET_NAME, "reset", Engine::default());
    machine.set_date(1_200_000_000);
    let text = bench::finish(&mut machine);
    assert!(text.starts_with("work RAM, EEPROM, clock's year: 00000000 FFFF 08\n"), "{text}");
}

#[test]
fn a_load_does_not_move_the_date_that_a_hard_reset_goes_on_from() {
    let [mut old, mut new] = [(); 2].map(|()| Tour::new(Engine::default(), 1).machine);
    old.run_until(Time::from_seconds(3));
    new.set_date(1_000);
    new.run_until(Time::from_seconds(1));
    new.load_state(&old.save_state()).unwrap();
    new.run_until(Time::from_seconds(4));
    new.hard_reset();
    assert_eq!(new.date(), 1_002);
}

/// Each file's size and hash after the probe `nvram`.
fn describe_nvram(read: impl Fn(&str) -> Vec<u8>) -> String {
    let line = |name| format!("{name}: {} bytes, hash {:016X}\n", read(name).len(), Digest::of(&read(name)));
    ["eeprom", "game"].map(line).concat()
}

#[test]
fn nvram_is_laid_out_as_mames_files_and_is_found_again() {
    let mut first = bench::power_on(SET_NAME, "nvram", Engine::default());
    assert_eq!(Vec::from_iter(first.nvram().into_keys()), ["eeprom"]);
    assert_eq!(bench::finish(&mut first), "found: FFFF FF\n");
    let files = first.nvram();
    oracle::assert_recorded("nvram", &describe_nvram(|name| files[name].to_vec()));

    let mut second = bench::power_on(SET_NAME, "nvram", Engine::default());
    files.iter().for_each(|(name, bytes)| second.board_mut().write_nvram(name, bytes).unwrap());
    assert_eq!(bench::finish(&mut second), "found: BEEF 5A\n");
}

#[test]
#[ignore = "needs MAME 0.251"]
fn record_mames_nvram() {
    let scratch = tempfile::tempdir().unwrap();
    bench::probe("nvram").write_folder(scratch.path()).unwrap();
    let options = format!("{SET_NAME} -rompath . -skip_gameinfo -nothrottle -video none -sound none -str 1");
    oracle::command(scratch.path(), &Vec::from_iter(options.split(' ')));
    let folder = scratch.path().join("nvram").join(SET_NAME);
    oracle::record("nvram", &describe_nvram(|name| std::fs::read(folder.join(name)).unwrap()));
}
