//! What MAME's traces do not reach: LOAD, interrupt levels, idling, stalls, and where MAME differs.

use flyback_core::processor::Processor;

use super::Board;
use crate::testing::narrow::{DATA, IO};
use crate::tms9900::External;
use crate::tms9900::status::{MASK, WP};

/// The handlers' workspace.
const OTHER: u32 = DATA + 0x20;

/// A program with vectors: each trap goes to a label of its own, and returns with the lines dropped.
fn program(main: &str) -> String {
    format!(
        "OTHER equ {OTHER} | data DATA,start, OTHER,first | aorg >10 | data OTHER,fourth | aorg >44 | data OTHER,routine
         aorg >100 | first: nop | fourth: nop | loaded: clr @LINES | routine: inc r0 | rtwp | vector: data OTHER,routine
         start: {main} | stop: jmp stop | aorg >FFFC | data OTHER,loaded"
    )
}

fn at(label: &str, main: &str) -> Board {
    let [board, ..] = Board::driven(&program(main), |board| board.step_to(label));
    board
}

/// The old workspace pointer, program counter and status, as a handler finds them.
fn saved_context(board: &Board) -> [u32; 3] {
    [13, 14, 15].map(|register| board.word(OTHER + 2 * register))
}

#[test]
fn a_reset_goes_through_the_first_vector_and_clears_the_mask() {
    let mut board = at("stop", "limi 5 | lwpi OTHER");
    board.cpu.reset();
    assert_eq!(board.step(), 26);
    assert_eq!([board.cpu.pc(), board.get(WP), board.get(MASK)], [board.label("start"), DATA, 0]);
    assert_eq!([board.word(DATA + 26), board.word(DATA + 28)], [OTHER, board.label("stop")]);
}

#[test]
fn a_request_waits_until_the_mask_reaches_its_level_and_then_lowers_it() {
    let mut board = at("open", "li r1,4 | mov r1,@LINES | limi 3 | nop | limi 4 | open: nop");
    assert_eq!(board.step(), 26);
    assert_eq!([board.cpu.pc(), board.get(WP), board.get(MASK)], [board.label("fourth"), OTHER, 3]);
    assert_eq!(saved_context(&board), [DATA, board.label("open"), 0xC004]);
}

#[test]
fn the_first_instruction_after_a_context_switch_always_runs() {
    for (call, entry) in [("blwp @vector", "routine"), ("xop r0,1", "routine"), ("li r1,4 | mov r1,@LINES", "fourth")] {
        let mut board = at(entry, &format!("limi 4 | {call}"));
        board.devices.irq = true;
        board.step();
        assert_eq!(board.cpu.pc(), board.label(entry) + 2, "{call}");
        board.step();
        assert_eq!(board.cpu.pc(), board.label("first"), "{call}");
    }
}

#[test]
fn load_ignores_the_mask_and_traps_once_for_each_time_that_it_is_asserted() {
    let mut board = at("stop", "limi 0");
    board.devices.nmi = true;
    assert_eq!((board.step(), board.cpu.pc()), (26, board.label("loaded")));
    board.step();
    assert_eq!((board.cpu.pc(), saved_context(&board)[1]), (board.label("routine"), board.label("stop")));
}

#[test]
fn idle_waits_for_an_unmasked_request_and_returns_past_itself() {
    let mut board = at("after", "limi 1 | idle | after: nop");
    board.devices.firq = true;
    board.run_to(5000);
    assert_eq!((board.cpu.pc(), board.cpu.cycles()), (board.label("after"), 5000));
    board.devices.irq = true;
    board.step();
    assert_eq!((board.cpu.pc(), saved_context(&board)[1]), (board.label("first"), board.label("after")));
}

#[test]
fn external_instructions_reach_the_board_and_rset_clears_the_mask() {
    use External::*;
    let board = at("stop", "limi 7 | ckon | ckof | lrex | rset | idle");
    let signals = Vec::from_iter(board.devices.log.iter().map(|event| event.3));
    assert_eq!(signals, [ClockOn, ClockOff, LoadAndRestart, Reset, Idle].map(|it| it as u8));
    assert_eq!(board.get(MASK), 0);
}

#[test]
fn nothing_interrupts_x_and_a_chain_without_end_still_lets_time_pass() {
    let mut board = at("chain", "li r1,>0481 | limi 1 | chain: x r1");
    board.step();
    (board.devices.irq, board.devices.nmi) = (true, true);
    board.run_to(2000);
    assert_eq!((board.cpu.pc(), board.get(WP)), (board.label("stop"), DATA));
}

#[test]
fn a_device_sees_a_read_before_each_write_and_can_stall_both() {
    let mut board = at("slow", "li r1,>1234 | slow: mov r1,@IO | movb r1,@IO+>115");
    let start = board.cpu.cycles();
    assert_eq!([board.step(), board.step()], [22 + 2 * 3, 22 + 2 * 0x14]);
    let accesses = board.devices.log.iter().filter(|event| event.1 != 'h');
    let accesses =
        Vec::from_iter(accesses.map(|&(cycle, kind, address, byte)| (cycle - start, kind, address - IO, byte)));
    assert_eq!(accesses, [(16, 'r', 0, 0), (23, 'w', 0, 0x34), (44, 'r', 0x114, 0), (68, 'w', 0x114, 0x12)]);
}

#[test]
fn high_means_logically_greater_and_not_equal() {
    // `COC` sets the one bit and leaves the other.
    let board = at("stop", "li r1,1 | coc r1,r1 | jh stop | inc r2 | coc r1,r1 | jle stop | inc r2");
    assert_eq!(board.word(DATA + 4), 1);
}

#[test]
fn unused_bits_of_an_opcode_do_not_matter() {
    assert_eq!(at("stop", "data >0211,7").word(DATA + 2), 7);
}

#[test]
fn loops_that_wait_are_skipped_even_in_slow_memory() {
    for wait in ["limi 2 | limi 0", "mov @LINES,r1", "tb 2", "c @DATA+>400,r1 | blwp @vector | dec @OTHER"] {
        let source = program(&format!("b @wait | aorg >2000 | wait: {wait} | jmp wait"));
        let [_, board, _] = Board::driven(&source, |board| board.run_to(200_000));
        assert!(board.cpu.stats().skipped_cycles > 170_000, "{wait}: {:?}", board.cpu.stats());
    }
}
