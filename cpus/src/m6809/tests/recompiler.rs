//! What the recompiler should make of typical programs.

use flyback_core::processor::Processor;

use super::with_vectors;
use crate::m6809::{Chip, Hitachi, Konami052001, Model, Motorola};
use crate::testing::narrow::{BANKS, Board};

const BUSY: &str = include_str!("../../../../demos/race/busy/m6809.asm");

/// Gives the digest of the third round.
fn busy<M: Model>(prologue: &str) -> u32 {
    let source = format!("RAM equ DATA | lds #TOP | {prologue} | jsr prepare | again: jsr round | bra again\n{BUSY}");
    let [_, recompiled @ ..] = Board::<Chip<M>>::driven(&with_vectors(&source), |board| board.run_to(2_000_000));
    for stats in recompiled.map(|board| board.cpu.stats()) {
        assert!(stats.compiled_cycles > 1_900_000 && stats.skipped_cycles == 0, "{stats:?}");
    }

    let mut board = Board::<Chip<M>>::on(flyback_core::host::Engine::Interpreter, &with_vectors(&source));
    while board.word(board.label("rounds") + 2) < 3 {
        board.step();
    }
    let bytes = |label, count| (0..count).map(|at| board.byte(board.label(label) + at)).collect::<Vec<_>>();
    let mut samples = bytes("samples", 64);
    samples.sort();
    assert_eq!(bytes("sorted", 64), samples);
    assert_eq!(bytes("sieve", 256)[2..].iter().filter(|&&struck| struck == 0).count(), 54);
    board.word(board.label("digest"))
}

#[test]
fn the_busy_program_runs_compiled_and_gets_the_same_answers_on_each_chip() {
    let others = [busy::<Hitachi>("nop"), busy::<Hitachi>("ldmd #1"), busy::<Konami052001>("nop")];
    assert_eq!(others, [busy::<Motorola>("nop"); 3]);
}

#[test]
fn idle_loops_are_skipped() {
    for wait in ["bra *", "wait: andcc #$EF | bra wait", "wait: lda DATA | beq wait"] {
        let source =
            format!("lds #TOP | andcc #$EF | swi | {wait} | on_swi: nop | on_irq: lda #250 | sta IO | sta ALARM | rti");
        let [board, recompiled @ ..] =
            Board::<Chip<Hitachi>>::driven(&with_vectors(&source), |board| board.run_to(2_000_000));
        assert_eq!(board.output().len(), 32);
        assert!(recompiled.iter().all(|board| board.cpu.stats().skipped_cycles > 1_900_000), "{wait}");
    }
}

#[test]
fn code_and_data_follow_a_bank_that_switches_itself_and_nothing_is_dropped() {
    let source = with_vectors("lds #TOP | again: incb | stb SWITCH | jsr BANK | sta IO | bra again");
    let [board, recompiled @ ..] = Board::<Chip<Motorola>>::driven(&source, |board| {
        for number in 0..BANKS {
            let next = format!("lda #{number} + 1 | sta SWITCH");
            board.fill_bank(number, &format!("{next} | lda #{number} * 16 | adda cell | rts | cell: db {number}"));
        }
        board.run_to(200_000);
    });
    assert!(board.output().chunks_exact(4).all(|round| round == [0x22, 0x33, 0x00, 0x11]));
    for stats in recompiled.map(|board| board.cpu.stats()) {
        assert!(stats.compiled_cycles > 100_000 && stats.invalidations == 0, "{stats:?}");
    }
}
