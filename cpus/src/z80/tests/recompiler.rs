//! What the recompiler should make of typical programs.

use flyback_core::processor::Processor;

use super::board::{BANKS, Board};

const BUSY: &str = include_str!("../../../../demos/race/busy/z80.asm");

#[test]
fn the_busy_program_gets_its_answers_and_runs_compiled() {
    let [mut board, recompiled @ ..] = Board::driven(BUSY, |board| board.run_to(6_000_000));
    for stats in recompiled.map(|board| board.cpu.stats()) {
        assert!(stats.compiled_cycles > 5_700_000 && stats.skipped_cycles == 0, "{stats:?}");
    }
    assert!(board.word(board.label("rounds")) > 20);

    while board.cpu.pc() != board.label("count") {
        board.step();
    }
    let bytes = |label, count| (0..count).map(|at| board.byte(board.label(label) + at)).collect::<Vec<_>>();
    let mut samples = bytes("samples", 64);
    samples.sort();
    assert_eq!(bytes("sorted", 64), samples);
    assert_eq!(bytes("counts", 16).iter().sum::<u32>(), 64);
    assert_eq!(bytes("sieve", 256)[2..].iter().filter(|&&struck| struck == 0).count(), 54);
}

#[test]
fn idle_loops_are_skipped_and_r_counts_through_them() {
    for wait in ["jr $", "wait: ei | jr wait", "wait: ld a,(DATA) | or a | jr z,wait"] {
        let source = format!(
            "ld sp,TOP | rst $38 | {wait}
             org $38 | push af | ld a,r | ld (IO),a | ld a,250 | ld (ALARM),a | pop af | ei | ret"
        );
        let [board, recompiled @ ..] = Board::driven(&source, |board| board.run_to(2_000_000));
        assert_eq!(board.output().len(), 32);
        assert!(recompiled.iter().all(|board| board.cpu.stats().skipped_cycles > 1_900_000), "{wait}");
    }
}

#[test]
fn a_loop_that_watches_r_is_not_idle() {
    let [board, ..] = Board::driven("wait: ld a,r | or a | ld a,0 | jr nz,wait | ld (IO),a | jr wait", |board| {
        board.run_to(500_000);
    });
    assert!(board.output().len() > 100);
}

#[test]
fn code_in_banks_stays_compiled() {
    let source = "ld sp,TOP | again: inc b | ld a,b | ld (SWITCH),a | call BANK | ld (IO),a | jr again";
    let [board, recompiled @ ..] = Board::driven(source, |board| {
        (0..BANKS).for_each(|number| board.fill_bank(number, &format!("ld a,{number} | add a,a | ret")));
        board.run_to(200_000);
    });
    assert!(board.output().chunks_exact(4).all(|round| round == [2, 4, 6, 0]));
    for stats in recompiled.map(|board| board.cpu.stats()) {
        assert!(stats.compiled_cycles > 150_000 && stats.invalidations == 0, "{stats:?}");
    }
}
