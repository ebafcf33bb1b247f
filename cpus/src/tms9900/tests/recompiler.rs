//! What the recompiler should make of typical programs.

use flyback_core::host::Engine;
use flyback_core::processor::Processor;

use super::Board;
use crate::testing::narrow::{BANKS, DATA};

const BUSY: &str = include_str!("../../../../demos/race/busy/tms9900.asm");

fn busy() -> String {
    format!(
        "RAM equ DATA+>100 | SPARE equ DATA+>20 | data DATA,start | start: bl @prepare | again: bl @round | jmp again
         {BUSY}"
    )
}

#[test]
fn the_busy_program_gets_its_answers_and_runs_compiled() {
    let [_, recompiled @ ..] = Board::driven(&busy(), |board| board.run_to(4_000_000));
    for stats in recompiled.map(|board| board.cpu.stats()) {
        assert!(stats.compiled_cycles > 3_800_000 && stats.skipped_cycles == 0, "{stats:?}");
    }

    let mut board = Board::on(Engine::Interpreter, &busy());
    while board.word(board.label("rounds") + 2) < 3 {
        board.step();
    }
    let bytes = |label, count| Vec::from_iter((0..count).map(|at| board.byte(board.label(label) + at)));
    let mut samples = bytes("samples", 64);
    samples.sort();
    assert!(samples[0] < samples[32] && samples[32] < samples[63]);
    assert_eq!(bytes("sorted", 64), samples);
    assert_eq!(bytes("sieve", 256)[2..].iter().filter(|&&struck| struck == 0).count(), 54);
}

#[test]
fn a_routine_that_runs_in_several_workspaces_stays_compiled() {
    let source = "data DATA,again | routine: inc r0 | a r0,r1 | rt
                  again: lwpi DATA | bl @routine | lwpi DATA+>400 | bl @routine | bl @routine | jmp again";
    let [board, recompiled @ ..] = Board::driven(source, |board| board.run_to(200_000));
    assert!(board.word(DATA) > 500 && board.word(DATA + 0x400).abs_diff(2 * board.word(DATA)) <= 2);
    for stats in recompiled.map(|board| board.cpu.stats()) {
        assert!(stats.compiled_cycles > 150_000 && stats.side_exits < 20, "{stats:?}");
    }
}

#[test]
fn a_pointer_that_comes_to_its_own_register_reads_the_stepped_value_in_compiled_code() {
    let source = "data DATA+>20,again | again: li r1,DATA | next: mov *r1+,r2 | mov r2,@IO | ci r1,DATA+>24 | jne next
                  jmp again";
    let [board, recompiled @ ..] = Board::driven(source, |board| board.run_to(100_000));
    assert!(board.output().len() > 1000 && board.output().chunks_exact(18).all(|round| round[17] == 0x24));
    assert!(recompiled.iter().all(|board| board.cpu.stats().side_exits == 0));
}

#[test]
fn code_and_data_follow_a_bank_that_switches_itself_and_nothing_is_dropped() {
    let source = "data DATA,again | again: inc r1 | mov r1,@SWITCH | bl @BANK | mov r2,@IO | jmp again";
    let [board, recompiled @ ..] = Board::driven(source, |board| {
        for number in 0..BANKS {
            let next = format!("li r2,{number} + 1 | mov r2,@SWITCH");
            board.fill_bank(number, &format!("{next} | li r2,{number} * 16 | a @cell,r2 | rt | cell: data {number}"));
        }
        board.run_to(200_000);
    });
    assert!(
        board.output().len() > 500 && board.output().chunks_exact(4).all(|round| round == [0x22, 0x33, 0x00, 0x11])
    );
    for stats in recompiled.map(|board| board.cpu.stats()) {
        assert!(stats.compiled_cycles > 100_000 && stats.invalidations == 0, "{stats:?}");
    }
}
