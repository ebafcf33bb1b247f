//! INT in its three modes, NMI, `HALT` and reset. The cycles are those of Zilog's manual.

use flyback_core::host::Engine;
use flyback_core::processor::Processor;

use super::board::{Board, CLOCK};
use super::replace_af;
use crate::z80::registers::{A, BC, HL, I, IFF1, IFF2, IM, R, SP, WZ};

/// A board that has run `setup` and stands at `here`, with `rest` to come.
fn at_here(setup: &str, rest: &str) -> Board {
    let mut board = Board::on(Engine::Interpreter, &format!("ld sp,TOP | {setup} | here: {rest}"));
    board.step_to("here");
    board
}

fn return_address(board: &Board) -> u32 {
    board.word(board.get(SP))
}

/// Raises INT and takes one step. Gives its cycles, and where it led.
fn interrupt(board: &mut Board, answers: &[u8]) -> (u64, u32) {
    (board.devices.irq, board.devices.answers) = (true, answers.to_vec());
    (board.step(), board.cpu.pc())
}

#[test]
fn each_mode_reaches_its_handler_in_its_own_time() {
    for (mode, answers, cycles, handler) in [
        (0, &[0xFF][..], 13, 0x38),
        (0, &[0xD7], 13, 0x10),
        (0, &[0xCD, 0x34, 0x12], 19, 0x1234),
        (1, &[0xD7], 13, 0x38),
        (2, &[0x40], 19, 0x3322),
        (2, &[0x41], 19, 0x4433),
    ] {
        let mut board = at_here(&format!("im {mode} | ld a,2 | ld i,a | ei | nop"), "org $240 | db $22,$33,$44");
        let refreshes = board.get(R);
        assert_eq!(interrupt(&mut board, answers), (cycles, handler));
        assert_eq!([IFF1, IFF2, WZ, R].map(|reg| board.get(reg)), [0, 0, handler, refreshes + 1]);
        assert_eq!((return_address(&board), board.devices.answers.len()), (board.label("here"), 0));
    }
}

#[test]
fn mode_0_runs_whatever_the_device_gives() {
    let mut board = at_here("ld a,5 | ei | nop", "");
    let (here, top) = (board.cpu.pc(), board.get(SP));
    assert_eq!((interrupt(&mut board, &[0x3C]), board.get(A)), ((6, here), 6));

    let mut board = at_here("ei | nop", "");
    assert_eq!((interrupt(&mut board, &[0xC3, 0x34, 0x12]), board.get(SP)), ((12, 0x1234), top));
}

#[test]
fn int_waits_for_the_instruction_after_the_last_ei() {
    let source = "ld sp,TOP | again: di | ld a,1 | ld (LINES),a | ei | ei | inc a | inc a | jr again
                  org $38 | ld (IO),a | ret";
    let output = Board::ran(source, 50_000).output();
    assert!(output.len() > 500 && output.iter().all(|&a| a == 2), "{output:?}");
}

#[test]
fn ei_then_di_lets_nothing_in() {
    let board = Board::ran("ld a,1 | ld (LINES),a | again: ei | di | jr again | org $38 | halt", 50_000);
    assert!(board.devices.irq && board.cpu.pc() < 0x38);
}

#[test]
fn a_line_that_an_access_raises_is_heeded_after_that_instruction() {
    for (line, handler) in [(1, 0x38), (2, 0x66)] {
        let source = format!(
            "ld sp,TOP | ld hl,LINES | again: ei | xor a | ld (hl),a | ld (hl),{line} | inc a | jr again
             org {handler} | ld (IO),a | ret"
        );
        let output = Board::ran(&source, 50_000).output();
        assert!(output.len() > 500 && output.iter().all(|&a| a == 0), "{output:?}");
    }
}

#[test]
fn nmi_comes_once_an_edge_and_before_int_and_even_after_ei() {
    let mut board = at_here("im 1 | ei", "org $66 | nop | retn");
    (board.devices.nmi, board.devices.irq) = (true, true);
    assert_eq!((board.step(), board.cpu.pc()), (11, 0x66));
    assert_eq!((board.get(IFF1), board.get(IFF2), return_address(&board)), (0, 1, board.label("here")));
    assert_eq!([(); 3].map(|()| board.step()), [4, 14, 13]);
    assert_eq!((board.cpu.pc(), return_address(&board)), (0x38, board.label("here")));
}

#[test]
fn retn_lets_a_waiting_int_in_at_once() {
    let source = "ld sp,TOP | ld hl,LINES | again: ei | xor a | ld (hl),2 | inc a | jr again
                  org $38 | ld (IO),a | ret | org $66 | ld (hl),1 | retn";
    let output = Board::ran(source, 80_000).output();
    assert!(output.len() > 500 && output.iter().all(|&a| a == 0), "{output:?}");
}

#[test]
fn a_pulse_on_nmi_is_kept_by_a_run_of_no_length() {
    let mut board = at_here("nop", "");
    board.devices.nmi = true;
    board.cpu.run(&mut board.memory, &mut board.devices, CLOCK.time_of(0));
    board.devices.nmi = false;
    assert_eq!((board.step(), board.cpu.pc()), (11, 0x66));
}

#[test]
fn halt_refreshes_every_four_cycles_until_an_interrupt() {
    let mut board = at_here("im 1 | ei | halt", "nop");
    let (start, refreshes) = (board.cpu.cycles(), board.get(R));
    board.run_to(start + 1001);
    assert_eq!((board.cpu.cycles() - start, board.get(R) - refreshes), (1004, 251));
    assert_eq!(interrupt(&mut board, &[]), (13, 0x38));
    assert_eq!(return_address(&board), board.label("here"));
}

#[test]
fn halt_with_int_disabled_ends_only_for_nmi() {
    let mut board = at_here("halt", "nop");
    assert_eq!(interrupt(&mut board, &[]), (4, board.label("here")));
    board.devices.nmi = true;
    assert_eq!((board.step(), board.step(), board.cpu.pc()), (11, 4, 0x67));
}

#[test]
fn nothing_interrupts_a_run_of_prefixes_and_the_last_one_counts() {
    let mut board = at_here("ei | db $dd", "db $fd, $dd, $fd | db $ed, $6a | after:");
    let (start, refreshes) = (board.cpu.cycles(), board.get(R));
    (board.devices.nmi, board.devices.irq) = (true, true);
    board.cpu.core.set(HL, 3);
    board.run_to(start + 3 * 4 + 15 + 1);
    assert_eq!((board.cpu.pc(), return_address(&board)), (0x66, board.label("after")));
    assert_eq!((board.cpu.cycles() - start, board.get(R) - refreshes, board.get(HL)), (27 + 11, 5 + 1, 6));
}

#[test]
fn a_run_of_prefixes_takes_a_step_each() {
    let board = Board::ran(&"db $dd,$dd,$fd,$dd\n".repeat(500), 4001);
    assert_eq!((board.cpu.cycles(), board.cpu.pc(), board.get(R)), (4004, 1001, 1001));
}

#[test]
fn int_straight_after_reading_i_clears_the_copy_of_iff2() {
    for (between, flag) in [("", 0), ("nop", 4)] {
        let mut board = at_here(&format!("im 1 | ei | ld a,i | {between}"), "");
        interrupt(&mut board, &[]);
        assert_eq!(replace_af(&mut board.cpu, &mut board.memory, 0) & 0xFF, 0x40 | flag);
    }
}

#[test]
fn a_block_move_is_interrupted_between_bytes() {
    let mut board = at_here("im 1 | ld de,DATA | ld bc,9 | ei", "ldir");
    assert_eq!((board.step(), interrupt(&mut board, &[])), (21, (13, 0x38)));
    assert_eq!((return_address(&board), board.get(BC)), (board.label("here"), 8));
}

#[test]
fn reset_wakes_the_chip_and_clears_its_control_registers() {
    let mut board = at_here("im 2 | ld a,9 | ld i,a | ei | halt", "");
    board.cpu.reset();
    assert_eq!([I, IM, IFF1, IFF2, R, A].map(|reg| board.get(reg)), [0, 0, 0, 0, 0, 9]);
    assert_eq!((board.step(), board.cpu.pc()), (10, 3));
}
