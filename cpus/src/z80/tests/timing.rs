//! The cycle at which each access reaches the bus.

use flyback_core::processor::Processor;

use super::board::{Board, CLOCK};

/// Each kind of access, and its cycle from the start of the instruction: the sum of the machine cycles before it in
/// Zilog's manual. MAME 0.251 gives the same.
const ACCESSES: &[(&str, &str)] = &[
    ("ld a,(hl)", "r4"),
    ("ld (de),a", "w4"),
    ("ld (hl),1", "w7"),
    ("ld a,(IO)", "r10"),
    ("ld (IO),hl", "w10 w13"),
    ("ld bc,(IO)", "r14 r17"),
    ("add a,(ix+1)", "r16"),
    ("ld (ix+1),b", "w16"),
    ("ld (ix+1),2", "w16"),
    ("inc (hl)", "r4 w8"),
    ("dec (ix+1)", "r16 w20"),
    ("rl (hl)", "r8 w12"),
    ("bit 0,(hl)", "r8"),
    ("bit 0,(ix+1)", "r16"),
    ("set 0,(ix+1)", "r16 w20"),
    ("rld", "r8 w15"),
    ("push af", "w5 w8"),
    ("push ix", "w9 w12"),
    ("pop bc", "r4 r7"),
    ("ex (sp),hl", "r4 r7 w11 w14"),
    ("call $+3", "w11 w14"),
    ("call z,$+3", "w11 w14"),
    ("rst 0", "w5 w8"),
    ("in a,(1)", "i7"),
    ("out (1),a", "o7"),
    ("in d,(c)", "i8"),
    ("out (c),d", "o8"),
    ("ldi", "r8 w11"),
    ("cpd", "r8"),
    ("ini", "i9 w13"),
    ("outd", "r9 o12"),
];

#[test]
fn each_access_comes_as_its_machine_cycle_begins() {
    const SETUP: &str = "ld sp,IO+8 | ld hl,IO | ld de,IO | ld ix,IO | cp a";
    const SETUP_CYCLES: u64 = 48;
    for &(instruction, expected) in ACCESSES {
        let [board, ..] = Board::driven(&format!("{SETUP} | {instruction} | jp 0"), |board| board.run_to(5000));
        let first = board.devices.log.iter().take_while(|event| event.0 < 2 * SETUP_CYCLES);
        let seen: Vec<_> = first.map(|event| format!("{}{}", event.1, event.0 - SETUP_CYCLES)).collect();
        assert_eq!(seen.join(" "), expected, "{instruction}");
    }
}

#[test]
fn an_access_can_end_the_run_but_the_chips_own_affairs_do_not() {
    let source = "ld sp,TOP | ld a,1 | ld (LINES),a | ei | halt | org $38 | ld (ALARM),a | jr $";
    Board::driven(source, |board| {
        board.cpu.run(&mut board.memory, &mut board.devices, CLOCK.time_of(10_000));
        assert!((0..12).contains(&(board.cpu.cycles() - board.devices.alarm)));
    });
}
