//! Results that engines, threads and cuts of time must not change, and what states keep.

use std::sync::mpsc::{self, Receiver};

use fastrand::Rng;
use flyback_core::host::{Engine, Outputs};
use flyback_core::machine::Machine;
use flyback_core::state::Digest;
use flyback_core::time::Time;
use flyback_drc::compare::Lockstep;
use flyback_tools::konami_set::{Images, Set};

use crate::{bench, boards, tour};

const END: Time = Time::from_micros(500_000);

/// A board, and the hash of each frame and each sample that it has made.
struct Watched {
    machine: Machine,
    frames: Receiver<u64>,
    samples: Receiver<Vec<[i16; 2]>>,
}

impl Watched {
    fn new(set: &Set, engine: Engine, threads: usize) -> Self {
        let ((to_frames, frames), (to_samples, samples)) = (mpsc::channel(), mpsc::channel());
        let outputs = Outputs {
            frames: Box::new(move |frame| _ = to_frames.send(Digest::of(bytemuck::cast_slice(&frame.pixels)))),
            sound: Box::new(move |samples| _ = to_samples.send(samples.to_vec())),
        };
        Self { machine: bench::power_on(set, engine, threads, outputs), frames, samples }
    }

    /// What it makes on the way to `time`, and the hash of its state there.
    fn go_to(&mut self, time: Time) -> (Vec<u64>, Vec<[i16; 2]>, u64) {
        self.machine.run_until(time);
        self.machine.board_mut().flush();
        (self.frames.try_iter().collect(), self.samples.try_iter().flatten().collect(), self.machine.state_hash())
    }

    fn go_by_random_steps(&mut self, time: Time, steps: usize, random: &mut Rng) -> (Vec<u64>, Vec<[i16; 2]>, u64) {
        let mut cuts = Vec::from_iter((0..steps).map(|_| Time::from_picos(random.u64(..time.picos()))));
        cuts.sort();
        cuts.into_iter().for_each(|cut| self.machine.run_until(cut));
        self.go_to(time)
    }
}

#[test]
fn every_engine_thread_count_and_cut_of_time_gives_the_same_results() {
    let mut random = Rng::with_seed(1);
    for board in boards::ALL {
        let set = tour::set(board, board.set);
        let expected = Watched::new(&set, Engine::Interpreter, 1).go_to(END);
        assert!(expected.0.windows(2).filter(|pair| pair[0] != pair[1]).count() > 20, "{} draws", board.set);
        assert!(expected.1.iter().any(|sample| sample[0] > 500), "{} sounds", board.set);
        for (engine, threads, cuts) in
            [(Engine::Cranelift, 1, 0), (Engine::Cranelift, 4, 3000), (Engine::Portable, 2, 300)]
        {
            let results = Watched::new(&set, engine, threads).go_by_random_steps(END, cuts, &mut random);
            assert!(results == expected, "{}: {engine:?} with {threads} threads", board.set);
        }
    }
}

#[test]
fn both_cpus_stay_in_lockstep_with_the_interpreter_through_a_reset() {
    for board in boards::ALL {
        let set = tour::set(board, board.set);
        let [reference, subject] =
            [Engine::Interpreter, Engine::Cranelift].map(|engine| bench::power_on(&set, engine, 1, Outputs::default()));
        let mut lockstep = Lockstep::new(reference, subject);
        for frame in 0..30 {
            if frame == 20 {
                lockstep.both().into_iter().for_each(Machine::soft_reset);
            }
            lockstep.run_frame().unwrap_or_else(|difference| panic!("{}: {difference}", board.set));
        }
    }
}

#[test]
fn a_state_from_any_cycle_goes_on_alike_on_another_engine() {
    let mut random = Rng::with_seed(2);
    for board in boards::ALL {
        let set = tour::set(board, board.set);
        let [mut saver, mut loader] =
            [Watched::new(&set, Engine::Interpreter, 1), Watched::new(&set, Engine::Cranelift, 2)];
        while saver.machine.now() < END {
            saver.go_to(saver.machine.now() + Time::from_micros(random.u64(..20_000)));
            loader.machine.load_state(&saver.machine.save_state()).unwrap();
            let later = saver.machine.now() + Time::from_micros(random.u64(..40_000));
            assert!(loader.go_to(later) == saver.go_to(later), "{} at {later:?}", board.set);
        }
    }
}

#[test]
fn a_state_of_another_set_or_cut_short_is_refused_and_changes_nothing() {
    let [mut ours, mut clone, mut other] =
        [(&boards::CONTRA, "contra"), (&boards::CONTRA, "gryzor"), (&boards::FAST_LANE, "fastlane")]
            .map(|(board, name)| Watched::new(&tour::set(board, name), Engine::Interpreter, 1).machine);
    ours.run_until(Time::from_micros(101_000));
    let (good, before) = (ours.save_state(), ours.state_hash());
    assert!(ours.load_state(&clone.save_state()).unwrap_err().to_string().contains("gryzor"));
    assert!(ours.load_state(&other.save_state()).is_err());
    assert!(ours.load_state(&good[..good.len() - 1]).is_err());
    assert_eq!(ours.state_hash(), before);
}

#[test]
fn the_waits_of_both_cpus_are_skipped() {
    for board in boards::ALL {
        let mut machine = Watched::new(&tour::set(board, board.set), Engine::Portable, 1).machine;
        machine.run_until(END);
        for cpu in (0..).map_while(|index| machine.board().processor(index)) {
            let skipped = cpu.stats().skipped_cycles;
            assert!(skipped > cpu.cycles() / 10, "{} of {}: {skipped} of {}", cpu.tag(), board.set, cpu.cycles());
        }
    }
}

#[test]
fn a_loop_that_waits_for_a_timer_ends_on_the_same_cycle_skipped_or_not() {
    // Each turn starts the second timer, polls it, and adds the refresh counter to a sum.
    let sound = " ld hl,$E000\n ld (hl),$26\n ld a,$D0\n ld ($E001),a\n ld (hl),$27
        again: ld a,$2A\n ld ($E001),a
        .poll: ld a,(hl)\n and 2\n jr z,.poll
        ld a,r\n add a,c\n ld c,a\n inc b\n ld ($8000),bc\n jr again";
    let (board, main) = (&boards::COMBAT_SCHOOL, " org $8000\nstart: bra start\n org $FFFE\n dw start");
    let set = bench::programs(board, main, sound).lay_out(board.set).unwrap();
    let [mut plain, mut skipping] =
        [Engine::Interpreter, Engine::Cranelift].map(|engine| Watched::new(&set, engine, 1));
    assert!(plain.go_by_random_steps(END, 2000, &mut Rng::with_seed(3)) == skipping.go_to(END));
    // The timer takes 48 times 1,152 clocks of 3 MHz.
    assert_eq!(bench::peek(&skipping.machine, "sound RAM", 1, 1), [27]);
    let cpu = skipping.machine.board().processor(1).unwrap();
    assert!(cpu.stats().skipped_cycles > cpu.cycles() / 2, "{:?}", cpu.stats());
}

/// Noise soon hangs a CPU, so there are many short lives, each from another place.
fn run_noise(seeds: std::ops::Range<u64>) {
    const LIFE: Time = Time::from_micros(20_000);
    for (board, seed) in boards::ALL.into_iter().flat_map(|board| seeds.clone().map(move |seed| (board, seed))) {
        let sound_size = if board.sound_cpu.is_some() { 0x8000 } else { 0 };
        let (program, sound_program) = (bench::noise(2 * seed, 0x8000), bench::noise(2 * seed + 1, sound_size));
        let set = bench::with_noise(board, board.set, Images { program, sound_program, ..Images::default() });
        let [expected, others @ ..] = Engine::ALL.map(|engine| {
            let mut watched = Watched::new(&set, engine, 1);
            [(); 4].map(|()| {
                watched.machine.soft_reset();
                watched.go_to(watched.machine.now() + LIFE)
            })
        });
        assert!(others.iter().all(|results| *results == expected), "{} with seed {seed}", board.set);
    }
}

#[test]
fn noise_as_the_programs_runs_alike_on_every_engine() {
    run_noise(0..4);
}

#[test]
#[ignore = "takes minutes"]
fn so_does_much_more() {
    run_noise(4..200);
}
