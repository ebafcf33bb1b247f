//! Checks that a program on the [narrow board](super::narrow) runs alike on every engine, however time is sliced.

use fastrand::Rng;
use flyback_core::host::Engine;
use flyback_core::processor::ProcessorStats;
use serde_json::Value;

use super::narrow::{Board, Chip, DATA_SIZE};
use super::{config, random_tuning, seeds};

const CHECKPOINTS: u64 = 6;

/// From a seed to a main program, and what is in each bank.
pub type Generator = fn(u64) -> (String, Vec<String>);

/// The reference runs in whole slices, and each other board in random ones. Gives the Cranelift board's figures,
/// or zeros if it had a compiler thread, since they then depend on the host.
fn compare<C: Chip>(seed: u64, source: &str, cycles: u64, prepare: impl Fn(Board<C>) -> Board<C>) -> ProcessorStats {
    let mut rng = Rng::with_seed(seed);
    let threads = 1 + usize::from(seed % 4 == 3);
    let mut boards = [Engine::Interpreter, Engine::Cranelift, Engine::Portable, Engine::Interpreter]
        .map(|engine| prepare(Board::new(source, &config(engine, threads), random_tuning(&mut rng))));
    let [reference, others @ ..] = &mut boards;
    for end in (1..=CHECKPOINTS).map(|index| index * cycles / CHECKPOINTS) {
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
    if threads == 1 { others[0].cpu.stats() } else { ProcessorStats::default() }
}

/// So many programs agree for `cycles`, and between them make the recompiler do all that it can.
pub fn programs_agree<C: Chip>(generator: Generator, count: u64, cycles: u64) {
    let run = |seed| {
        let (source, banks) = generator(seed);
        compare::<C>(seed, &source, cycles, |board| board.with_banks(&banks))
    };
    let stats: Vec<_> = seeds(count).map(run).collect();
    let total = |part: fn(&ProcessorStats) -> u64| stats.iter().map(part).sum::<u64>();
    assert!(total(|it| it.compiled_cycles) > total(|it| it.interpreted_cycles), "{stats:?}");
    assert!(total(|it| it.side_exits) > 100 && total(|it| it.invalidations) > 20 && total(|it| it.skipped_cycles) > 0);
}

/// The data RAM is filled with random bytes, into which the NMI handler in `source` keeps sending the chip back.
pub fn noise_agrees<C: Chip>(source: &str, count: u64, cycles: u64) {
    let run = |seed| {
        compare::<C>(seed, source, cycles, |mut board| {
            Rng::with_seed(seed).fill(&mut board.memory.contents_mut(board.data)[..DATA_SIZE as usize]);
            board.devices.nmi_span = Some(300);
            board
        })
    };
    let compiled: u64 = seeds(count).map(|seed| run(seed).compiled_cycles).sum();
    assert!(compiled > count * cycles / 30, "{compiled}");
}

fn generated<C: Chip>(generator: Generator, engine: Engine, seed: u64) -> Board<C> {
    let (source, banks) = generator(seed);
    Board::on(engine, &source).with_banks(&banks)
}

pub fn a_restored_board_goes_on_as_the_original_did<C: Chip>(generator: Generator) {
    for seed in seeds(6) {
        let mut board = generated::<C>(generator, Engine::Cranelift, seed);
        board.run_to(50_000);
        let (state, devices, ram) = board.outcome();
        board.run_to(150_000);
        let first = board.outcome();

        board.memory.restore(&ram).unwrap();
        board.cpu.put_back(state);
        board.devices = devices;
        board.devices.apply_bank(&mut board.memory);
        board.run_to(150_000);
        assert!(board.outcome() == first, "seed {seed}");
    }
}

pub fn a_state_full_of_nonsense_runs_alike_on_every_engine<C: Chip>(generator: Generator) {
    for seed in seeds(6) {
        let [reference, others @ ..] = Engine::ALL.map(|engine| {
            let (mut board, mut rng) = (generated::<C>(generator, engine, seed), Rng::with_seed(seed));
            board.run_to(20_000);
            let mut state = serde_json::to_value(board.cpu.saved()).unwrap();
            let core = &mut state["core"];
            core["pc"] = (rng.u32(..) & !0xFC00).into();
            core["registers"].as_object_mut().unwrap().values_mut().for_each(|it| *it = Value::from(rng.u32(..)));
            board.cpu.put_back(serde_json::from_value(state).unwrap());
            board.run_to(60_000);
            board.outcome()
        });
        assert!(others.iter().all(|other| *other == reference), "seed {seed}");
    }
}
