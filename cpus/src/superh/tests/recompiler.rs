//! What the recompiler does to go fast, seen through its figures.

use flyback_core::host::Engine;
use flyback_core::processor::Processor;
use flyback_drc::Tuning;

use super::board::{ALARM, DATA, IO, LEVEL, TestBoard};
use super::{config, eager};

const RECOMPILERS: [Engine; 2] = [Engine::Cranelift, Engine::Portable];

/// Runs `source` on both recompilers, beside the interpreter.
fn each_recompiler(source: &str, cycles: u64, check: impl Fn(&TestBoard)) {
    let mut reference = TestBoard::on(Engine::Interpreter, source);
    reference.run_to(cycles);
    for engine in RECOMPILERS {
        let mut board = TestBoard::on(engine, source);
        board.run_to(cycles);
        assert!(board.outcome() == reference.outcome(), "{engine:?} differs on {source}");
        check(&board);
    }
}

fn waiting(wait: &str) -> String {
    format!(
        "mov #0,r0; ldc r0,sr; li {DATA},r8; li {LEVEL},r9; li {IO},r10; li {ALARM},r11; li 400000,r12; mov.l r12,@r11
         wait: {wait}; mov.l r0,@r10; mov #0,r0; bra $wait; mov.l r0,@r8
         flag: mov.l r1,@-r15; mov.l @r8,r0; rts; mov.l @r15+,r1
         other: mov #0,r7; mov.l r7,@r9; mov.l r12,@r11; rte; mov.l r12,@r8"
    )
}

#[test]
fn idle_loops_are_skipped() {
    for wait in [
        "bra $wait; nop",
        "mov.l @r8,r0; tst r0,r0; bt $wait",
        "mov.l @r9,r0; tst r0,r0; bt $wait",
        "bsr $flag; nop; tst r0,r0; bt $wait",
    ] {
        each_recompiler(&waiting(wait), 4_000_000, |board| {
            assert!(board.cpu.stats().skipped_cycles > 3_600_000, "{wait}")
        });
    }
}

#[test]
fn a_loop_that_counts_or_reads_a_changing_register_is_not_skipped() {
    for wait in ["add #1,r1; mov.l @r8,r0; tst r0,r0; bt $wait", "mov.l @r10,r0; bra $wait; mov #0,r0"] {
        each_recompiler(&waiting(wait), 1_000_000, |board| assert_eq!(board.cpu.stats().skipped_cycles, 0, "{wait}"));
    }
}

#[test]
fn a_variable_beside_code_invalidates_nothing() {
    let source = "li $count,r1; again: mov.l @r1,r0; add #1,r0; bra $again; mov.l r0,@r1; count: .long 0";
    each_recompiler(source, 100_000, |board| {
        let stats = board.cpu.stats();
        assert_eq!((stats.invalidations, stats.side_exits), (0, 0));
        assert!(stats.compiled_cycles > 95_000);
    });
}

#[test]
fn code_that_keeps_changing_is_compiled_ever_less_often() {
    let source = "li $patch,r1; add #1,r1; again: mov #50,r2; patch: add #0,r3; dt r2; bf $patch
                  add #1,r0; bra $again; mov.b r0,@r1";
    each_recompiler(source, 1_000_000, |board| {
        let stats = board.cpu.stats();
        assert!(stats.invalidations > 3 && stats.regions < 300, "{stats:?}");
    });
}

#[test]
fn a_write_from_outside_reaches_a_folded_literal() {
    for engine in RECOMPILERS {
        let mut board = TestBoard::on(engine, "again: mov.l $step,r1; bra $again; add r1,r0; step: .long 1");
        board.run_to(4000);
        board.set_long(board.label("step"), 1000);
        board.run_to(8000);
        assert_eq!((board.register("R0"), board.cpu.stats().invalidations), (1000 + 1000 * 1000, 1));
    }
}

#[test]
fn the_cache_stays_within_its_bound() {
    const BOUND: usize = 16 << 10;
    let loops: String = (0..80).map(|index| format!("mov #9,r1; l{index}: add r1,r0; dt r1; bf $l{index};")).collect();
    let source = format!("again: {loops} bra $again; nop");
    let reference = TestBoard::ran(&source, 40_000);
    for engine in RECOMPILERS {
        let mut tuning = eager();
        tuning.cache_bytes = BOUND;
        let mut board = TestBoard::new(&source, &config(engine, 1), tuning, None);
        for cycle in (0..=40_000).step_by(1000) {
            board.run_to(cycle);
            assert!(board.cpu.stats().cache_bytes <= BOUND);
        }
        assert!(board.outcome() == reference.outcome() && board.cpu.stats().regions > 80, "{:?}", board.cpu.stats());
    }
}

#[test]
fn code_is_still_compiled_while_the_profile_is_only_sampled() {
    for engine in RECOMPILERS {
        let mut tuning = Tuning::default();
        tuning.patience = 0;
        let mut board = TestBoard::new("again: add #1,r0; bra $again; add r0,r1", &config(engine, 1), tuning, None);
        board.run_to(1_000_000);
        assert_eq!(board.register("R0"), 250_000);
        assert!(board.cpu.stats().compiled_cycles > 800_000, "{:?}", board.cpu.stats());
    }
}

#[test]
fn a_caller_outlives_the_changes_to_its_callee() {
    let source = format!(
        "li $patch,r1; add #1,r1; again: mov #100,r2; work: {} dt r2; bf $work; bsr $patch; nop
         add #1,r0; bra $again; mov.b r0,@r1; patch: add #0,r3; rts; nop",
        "add r2,r4;".repeat(10)
    );
    each_recompiler(&source, 1_000_000, |board| {
        let stats = board.cpu.stats();
        assert!(stats.compiled_cycles > 950_000 && stats.invalidations < 20, "{stats:?}");
    });
}
