//! What neither the vectors nor MAME's traces reach: interrupts, waiting, and where we differ from MAME.

use flyback_core::processor::Processor;

use super::with_vectors;
use crate::m6809::registers::Register::*;
use crate::m6809::registers::{self, Register};
use crate::m6809::{Chip, Hitachi, Konami052001, Model, Motorola};
use crate::testing::narrow::{Board, DATA, DATA_SIZE, IO};

const TOP: u32 = DATA + DATA_SIZE;

/// A board that has run up to the label `here`.
fn at_here<M: Model>(source: &str) -> Board<Chip<M>> {
    let [board, ..] = Board::driven(&with_vectors(source), |board| board.step_to("here"));
    board
}

fn get<M: Model>(board: &mut Board<Chip<M>>, register: Register) -> u32 {
    board.cpu.get(&mut board.memory, register)
}

#[test]
fn each_line_saves_masks_and_costs_what_the_data_sheet_says() {
    let source = "lds #TOP | andcc #0 | here: bra here | on_irq: nop | on_firq: nop | on_nmi: nop";
    for (lines, handler, cycles, bytes, cc) in
        [(1, "on_irq", 19, 12, 0x90), (5, "on_firq", 10, 3, 0x50), (7, "on_nmi", 19, 12, 0xD0)]
    {
        let mut board = at_here::<Motorola>(source);
        (board.devices.irq, board.devices.nmi, board.devices.firq) = (true, lines & 2 != 0, lines & 4 != 0);
        assert_eq!((board.step(), board.cpu.pc()), (cycles, board.label(handler)));
        assert_eq!([S, Cc].map(|register| get(&mut board, register)), [TOP - bytes, cc]);
        assert_eq!((board.byte(TOP - bytes), board.word(TOP - 2)), (cc & 0x80, board.label("here")));
    }
}

#[test]
fn native_mode_saves_w_and_can_make_firq_save_everything() {
    let mut board =
        at_here::<Hitachi>("lds #TOP | ldmd #3 | ldw #$1234 | andcc #0 | here: bra here | on_firq: clrw | rti");
    board.devices.firq = true;
    assert_eq!((board.step(), board.word(TOP - 11)), (21, 0x1234));
    board.step_to("here");
    assert_eq!([W, S].map(|register| get(&mut board, register)), [0x1234, TOP]);
}

#[test]
fn a_masked_request_is_taken_straight_after_the_instruction_that_unmasks_it() {
    for unmask in ["andcc #$EF", "clra | tfr a,cc", "clr ,-s | puls cc"] {
        let source = format!(
            "lds #TOP | again: orcc #$10 | lda #1 | sta LINES | ldb #7 | {unmask} | clrb | bra again | on_irq: stb IO | rti"
        );
        let output = Board::<Chip<Motorola>>::ran(&with_vectors(&source), 20_000).output();
        assert!(output.len() > 200 && output.iter().all(|&byte| byte == 7), "{unmask}");
    }
}

#[test]
fn nmi_needs_an_edge_and_a_stack() {
    let source = "lda #2 | sta LINES | nop | lds #TOP | nop | clr LINES | ldb #1 | sta LINES | ldb #2 | bra *
                  on_nmi: stb IO | rti";
    assert_eq!(Board::<Chip<Motorola>>::ran(&with_vectors(source), 1000).output(), [1]);
}

#[test]
fn sync_ends_with_a_masked_request_and_cwai_only_with_one_that_it_can_take() {
    let mut board = at_here::<Motorola>("lds #TOP | here: sync | cwai #$BF | on_firq: nop");
    board.run_to(1000);
    board.devices.irq = true;
    assert_eq!((board.step(), board.step()), (2, 16));
    board.run_to(2000);
    board.devices.firq = true;
    // The registers are not saved again.
    assert_eq!((board.step(), board.cpu.pc(), get(&mut board, S)), (4, board.label("on_firq"), TOP - 12));
}

#[test]
fn only_a_reset_ends_a_hang() {
    let mut board = at_here::<Motorola>("lds #TOP | andcc #0 | here: hcf");
    board.step();
    (board.devices.irq, board.devices.nmi) = (true, true);
    board.run_to(1000);
    assert_eq!(get(&mut board, S), TOP);
    board.cpu.reset();
    board.step();
    assert_eq!((board.cpu.pc(), get(&mut board, Cc) & 0x50, board.get(registers::ARMED)), (0, 0x50, 0));
}

#[test]
fn an_interrupt_comes_in_the_middle_of_tfm_but_waits_for_bmove() {
    let start = "lds #TOP | andcc #0 | lda #1 | sta ALARM | ldx #DATA | ldy #DATA+$200";
    let source = format!("{start} | ldw #200 | tfm x+,y+ | stf IO | bra * | on_irq: stf IO | rti");
    assert_eq!(Board::<Chip<Hitachi>>::ran(&with_vectors(&source), 2000).output(), [118, 0]);
    let source = format!("{start} | ldu #200 | bmove | bra * | on_irq: stu IO-1 | rti");
    assert_eq!(Board::<Chip<Konami052001>>::ran(&with_vectors(&source), 2000).output(), [0]);
}

#[test]
fn each_access_reaches_the_bus_on_its_own_cycle() {
    let board = Board::<Chip<Motorola>>::ran(&with_vectors("inc IO | std IO | clr IO | bra *"), 100);
    // The reset takes four cycles.
    let accesses =
        Vec::from_iter(board.devices.log.iter().map(|&(cycle, kind, address, _)| (cycle - 4, kind, address - IO)));
    assert_eq!(accesses, [(5, 'r', 0), (7, 'w', 0), (12, 'w', 0), (13, 'w', 1), (18, 'r', 0), (20, 'w', 0)]);
}

#[test]
fn the_052001_sets_its_output_lines() {
    let board = at_here::<Konami052001>("setln #$5A | here: nop");
    assert_eq!(board.devices.log, [(6, 'o', 0, 0x5A)]);
}

#[test]
fn the_mc6809_ignores_a_prefix_that_means_nothing() {
    let mut board = at_here::<Motorola>("here: db $10,$86,5 | db $10,$11,$8E,0,9");
    assert_eq!([board.step(), board.step()], [3, 5]);
    assert_eq!([A, X, Y].map(|register| get(&mut board, register)), [5, 0, 9]);
}

#[test]
fn the_hd6309_does_what_mame_0_251_gets_wrong() {
    for (source, register, value) in [
        ("lda #4 | clr <cell | stbt a,2,7,<cell | ldb <cell", B, 0x80),
        ("ldw #pointer | ldb [,w++]", B, 0x2A),
        ("ldw #pointer-5 | ldb [5,w]", B, 0x2A),
        // An illegal postbyte, or register of `TFM`, traps before anything is done.
        ("ldb #1 | db $6C,$92", B, 1),
        ("ldx #DATA | ldw #1 | db $11,$38,$1F", X, DATA),
        ("lda #3 | tfr a,dp | ldb #4 | addr dp,b", B, 7),
        ("ldb #4 | andcc #0 | cmpr b,0 | tfr cc,b", B, 0x09),
        ("ldy #pointer+18 | lda #6 | andcc #0 | adda -16,y | tfr cc,b", B, 0x20),
        // 128 does not fit a signed byte, and 256 not even an unsigned one.
        ("ldd #256 | andcc #0 | divd #2 | tfr cc,a", D, 0x0A80),
        ("ldd #512 | divd #2", D, 512),
    ] {
        let mut board =
            at_here::<Hitachi>(&format!("lds #TOP | {source} | here: nop | pointer: dw cell | cell: db $2A"));
        assert_eq!(get(&mut board, register), value, "{source}");
    }
}
