//! Random programs give the same state and cycles on every engine, however time is sliced.

use fastrand::Rng;
use flyback_core::host::Engine;
use flyback_core::processor::ProcessorStats;

use super::board::{Board, CODE, STACK};
use super::chips::{Chip, HANDLERS};
use super::generator;
use crate::sh2::Sh7604;
use crate::sh3::Sh7709s;
use crate::testing::{config, random_tuning, seeds};

const CHECKPOINTS: u64 = 6;
const CYCLES_APART: u64 = 40_000;

/// The reference runs in whole slices, and each other board in random ones. Gives the Cranelift board's figures.
fn compare<C: Chip>(seed: u64, source: &str, prepare: impl Fn(&mut Board<C>)) -> ProcessorStats {
    let mut rng = Rng::with_seed(seed);
    let threads = 1 + usize::from(seed % 4 == 3);
    let mut boards = [Engine::Interpreter, Engine::Cranelift, Engine::Portable, Engine::Interpreter].map(|engine| {
        let mut board = Board::<C>::new(source, &config(engine, threads), random_tuning(&mut rng), None);
        prepare(&mut board);
        board
    });
    let [reference, others @ ..] = &mut boards;
    for end in (1..=CHECKPOINTS).map(|index| index * CYCLES_APART) {
        reference.run_to(end);
        let (state, devices, ram) = reference.outcome();
        for (index, board) in others.iter_mut().enumerate() {
            while board.cpu.cycles() < end {
                let longest = 2 << rng.u32(..14);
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

#[test]
fn structured_programs_agree() {
    structured::<Sh7604>();
    structured::<Sh7709s>();
}

fn structured<C: Chip>() {
    let stats: Vec<_> =
        seeds(40).map(|seed| compare::<C>(seed, &generator::program(C::GENERATION, seed), |_| {})).collect();
    let total = |part: fn(&ProcessorStats) -> u64| stats.iter().map(part).sum::<u64>();
    assert!(total(|it| it.compiled_cycles) > 2 * total(|it| it.interpreted_cycles), "{stats:?}");
    assert!(total(|it| it.side_exits) > 100 && total(|it| it.invalidations) > 20 && total(|it| it.skipped_cycles) > 0);
}

/// Every exception leads to a handler that jumps back into the noise, at one of a few places.
#[test]
fn noise_agrees() {
    noise::<Sh7604>("mov #0,r0; ldc r0,vbr; jmp @r1; ldc r0,sr");
    noise::<Sh7709s>(&format!("li {HANDLERS},r0; ldc r0,vbr; li 0x40000000,r0; jmp @r1; ldc r0,sr"));
}

fn noise<C: Chip>(leave: &str) {
    const NOISE: u32 = CODE + 0x100;
    let source = format!(
        "other: li {STACK},r15; li $count,r1; mov.l @r1,r0; add #44,r0; mov.l r0,@r1; and #254,r0; li {NOISE},r1
         add r0,r1; {leave}; count: .long 0"
    );
    let fill = |seed| {
        move |board: &mut Board<C>| {
            let mut rng = Rng::with_seed(seed);
            (NOISE..NOISE + 0x200).step_by(4).for_each(|address| board.set_long(address, rng.u32(..)));
        }
    };
    let compiled: u64 = seeds(24).map(|seed| compare(seed, &source, fill(seed)).compiled_cycles).sum();
    assert!(compiled > 100_000, "{compiled}");
}

#[test]
fn a_restored_board_goes_on_as_the_original_did() {
    restored::<Sh7604>();
    restored::<Sh7709s>();
}

fn restored<C: Chip>() {
    for seed in seeds(6) {
        let mut board = Board::<C>::on(Engine::Cranelift, &generator::program(C::GENERATION, seed));
        board.run_to(30_000);
        let (state, devices, ram) = board.outcome();
        board.run_to(90_000);
        let first = board.outcome();

        board.memory.restore(&ram).unwrap();
        board.cpu.load(state, &mut board.memory);
        board.devices = devices;
        board.devices.apply_bank(&mut board.memory);
        board.run_to(90_000);
        assert!(board.outcome() == first, "seed {seed}");
    }
}
