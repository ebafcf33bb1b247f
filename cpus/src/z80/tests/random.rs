//! Random programs give the same state and cycles on every engine, however time is sliced.

use fastrand::Rng;
use flyback_core::host::Engine;
use flyback_core::processor::{Processor, ProcessorStats};
use serde_json::Value;

use super::board::{Board, DATA_SIZE};
use super::{generator, replace_af};
use crate::testing::{config, random_tuning, seeds};

const CHECKPOINTS: u64 = 6;
const CYCLES_APART: u64 = 100_000;

/// The reference runs in whole slices, and each other board in random ones. Gives the Cranelift board's figures.
fn compare(seed: u64, source: &str, prepare: impl Fn(&mut Board)) -> ProcessorStats {
    let mut rng = Rng::with_seed(seed);
    let threads = 1 + usize::from(seed % 4 == 3);
    let mut boards = [Engine::Interpreter, Engine::Cranelift, Engine::Portable, Engine::Interpreter].map(|engine| {
        let mut board = Board::new(source, &config(engine, threads), random_tuning(&mut rng));
        prepare(&mut board);
        board
    });
    let [reference, others @ ..] = &mut boards;
    for end in (1..=CHECKPOINTS).map(|index| index * CYCLES_APART) {
        reference.run_to(end);
        let (state, devices, ram) = reference.outcome();
        for (index, board) in others.iter_mut().enumerate() {
            while board.cpu.cycles() < end {
                let longest = 2 << rng.u32(..17);
                board.run_to(end.min(board.cpu.cycles() + rng.u64(1..longest)));
            }
            let theirs = board.outcome();
            assert_eq!(theirs.0, state, "seed {seed}, board {index}");
            assert!(theirs.1 == devices, "seed {seed}, board {index}: the I/O differs by cycle {end}");
            assert!(theirs.2 == ram, "seed {seed}, board {index}: RAM differs by cycle {end}");
        }
    }
    others[0].cpu.stats()
}

fn fill_banks(board: &mut Board, banks: &[String]) {
    (0..).zip(banks).for_each(|(number, source)| board.fill_bank(number, source));
}

fn structured(engine: Engine, seed: u64) -> Board {
    let (source, banks) = generator::program(seed);
    let mut board = Board::on(engine, &source);
    fill_banks(&mut board, &banks);
    board
}

#[test]
fn structured_programs_agree() {
    let programs = seeds(32).map(|seed| (seed, generator::program(seed)));
    let stats: Vec<_> =
        programs.map(|(seed, (source, banks))| compare(seed, &source, |board| fill_banks(board, &banks))).collect();
    let total = |part: fn(&ProcessorStats) -> u64| stats.iter().map(part).sum::<u64>();
    assert!(total(|it| it.compiled_cycles) > total(|it| it.interpreted_cycles), "{stats:?}");
    assert!(total(|it| it.side_exits) > 100 && total(|it| it.invalidations) > 20 && total(|it| it.skipped_cycles) > 0);
}

/// NMI keeps sending the chip back into the noise, at one of a few places.
#[test]
fn noise_agrees() {
    let source =
        "org $66 | ld sp,TOP | ld hl,count | ld a,(hl) | add a,48 | ld (hl),a | ld l,a | ld h,DATA>>8 | jp (hl)
                  count: db 0";
    let prepare = |seed| {
        move |board: &mut Board| {
            Rng::with_seed(seed).fill(&mut board.memory.contents_mut(board.data)[..DATA_SIZE as usize]);
            board.devices.nmi_span = Some(300);
        }
    };
    let compiled: u64 = seeds(12).map(|seed| compare(seed, source, prepare(seed)).compiled_cycles).sum();
    assert!(compiled > 500_000, "{compiled}");
}

/// The vectors begin each case from a whole F. This shows that the parts that instructions leave mean the same.
#[test]
fn flags_that_are_packed_after_every_step_give_the_same_run() {
    for seed in seeds(40) {
        let mut rng = Rng::with_seed(seed);
        let instructions = std::iter::repeat_with(|| generator::any_instruction(&mut rng));
        let body: Vec<_> = instructions.filter(|(_, text)| !text.contains('(')).take(200).map(|it| it.0).collect();
        let source = format!("ld sp,TOP | again: {} | jp again", body.join(" | "));
        let [mut lazy, mut packed] = [(); 2].map(|()| Board::on(Engine::Interpreter, &source));
        for _ in 0..2000 {
            assert_eq!(lazy.step(), packed.step());
            let af = replace_af(&mut packed.cpu, &mut packed.memory, 0);
            replace_af(&mut packed.cpu, &mut packed.memory, af);

            let state = lazy.cpu.state();
            assert_eq!(replace_af(&mut lazy.cpu, &mut lazy.memory, 0), af, "seed {seed}");
            lazy.cpu.restore(state);
        }
    }
}

#[test]
fn a_restored_board_goes_on_as_the_original_did() {
    for seed in seeds(6) {
        let mut board = structured(Engine::Cranelift, seed);
        board.run_to(50_000);
        let (state, devices, ram) = board.outcome();
        board.run_to(150_000);
        let first = board.outcome();

        board.memory.restore(&ram).unwrap();
        board.cpu.restore(state);
        board.devices = devices;
        board.devices.apply_bank(&mut board.memory);
        board.run_to(150_000);
        assert!(board.outcome() == first, "seed {seed}");
    }
}

#[test]
fn a_state_full_of_nonsense_runs_alike_on_every_engine() {
    for seed in seeds(6) {
        let [reference, others @ ..] = Engine::ALL.map(|engine| {
            let (mut board, mut rng) = (structured(engine, seed), Rng::with_seed(seed));
            board.run_to(20_000);
            let mut state = serde_json::to_value(board.cpu.state()).unwrap();
            let core = &mut state["core"];
            core["pc"] = (rng.u32(..) & !0xFC00).into();
            core["registers"].as_object_mut().unwrap().values_mut().for_each(|it| *it = Value::from(rng.u32(..)));
            board.cpu.restore(serde_json::from_value(state).unwrap());
            board.run_to(60_000);
            board.outcome()
        });
        assert!(others.iter().all(|other| *other == reference), "seed {seed}");
    }
}
