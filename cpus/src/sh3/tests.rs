//! What the vectors leave out: costs, modes, exceptions, interrupts and the modules.

use flyback_core::processor::Processor;

use super::Sh7709s;
use crate::superh::tests::board::{ALARM, Board, DATA, IO, LEVEL, PORTS};

type TestBoard = Board<Sh7709s>;

const HALT: &str = "halt: bra $halt; nop";
const UNMASK: &str = "li 0x40000000,r0; ldc r0,sr";
const USER_MODE: &str = "mov #0,r0; ldc r0,sr";

const TRA: u32 = 0xFFFF_FFD0;
const EXPEVT: u32 = 0xFFFF_FFD4;
const INTEVT: u32 = 0xFFFF_FFD8;
const TEA: u32 = 0xFFFF_FFFC;
const INTEVT2: u32 = 0xA400_0000;
const IRR0: u32 = 0xA400_0004;
const IPRA: u32 = 0xFFFF_FEE2;
const IPRE: u32 = 0xA400_001A;
const TSTR: u32 = 0xFFFF_FE92;
const TCOR0: u32 = 0xFFFF_FE94;
const SAR0: u32 = 0xA400_0020;
const DMAOR: u32 = 0xA400_0060;

fn poke(size: char, address: u32, value: u32) -> String {
    format!("li {address},r13; li {value},r0; mov.{size} r0,@r13;")
}

/// Writes out what is at each address.
fn show(size: char, addresses: &[u32]) -> String {
    addresses.iter().map(|at| format!("li {at},r13; mov.{size} @r13,r0; li {IO},r13; mov.l r0,@r13;")).collect()
}

/// A handler that writes out SPC, SSR, its own SR and some registers.
fn reporter(registers: &[u32]) -> String {
    let controls: String = ["spc", "ssr", "sr"].map(|name| format!("stc {name},r0; mov.l r0,@r14;")).concat();
    format!("{HALT}; other: li {IO},r14; {controls} {} stop: bra $stop; nop", show('l', registers))
}

#[test]
fn instructions_cost_what_the_manual_lists() {
    for (code, cycles) in [
        ("shad r0,r2", 1),
        ("mac.l @r1+,@r1+", 2),
        ("pref @r1", 2),
        ("stc sr,r0; ldc r0,sr", 6),
        ("ldc r0,r3_bank", 3),
        ("ldc.l @r1+,spc", 5),
        ("stc.l r0_bank,@-r1", 2),
    ] {
        let source = format!("li {IO},r14; li {},r1; mov.l r0,@r14; {code}; mov.l r0,@r14; {HALT}", DATA + 8);
        let output = TestBoard::ran(&source, 100).output();
        assert_eq!(output[1].0 - output[0].0 - 1, cycles, "{code}");
    }
}

#[test]
fn only_privileged_mode_has_the_second_bank() {
    for (sr, banks) in [(0x6000_00F0, (2, 1)), (0x2000_00F0, (1, 2))] {
        let source = format!("mov #2,r7; ldc r7,r7_bank; mov #1,r7; li {sr},r8; ldc r8,sr; {HALT}");
        let board = TestBoard::ran(&source, 100);
        assert_eq!((board.register("R7"), board.register("R7_BANK")), banks, "{sr:#x}");
    }
}

#[test]
fn trapa_saves_the_next_instruction_and_rte_returns_there_with_the_old_bank() {
    let board = TestBoard::ran(&format!("sett; trapa #33; next: {}", reporter(&[EXPEVT, TRA])), 200);
    assert_eq!(board.values(), [board.label("next"), 0x4000_00F1, 0x7000_00F1, 0x160, 4 * 33]);

    let source = format!("mov #5,r2; sett; trapa #1; movt r1; {HALT}; other: clrt; mov #6,r2; rte; mov r2,r3");
    let board = TestBoard::ran(&source, 200);
    assert_eq!(["R1", "R2", "R3", "R2_BANK"].map(|name| board.register(name)), [1, 5, 5, 6]);
}

#[test]
fn illegal_and_privileged_words_return_to_themselves_or_to_their_branch() {
    for word in [".word 0xffff", "stc sr,r0", "ldc r0,vbr", "sleep", "ldtlb", "rte"] {
        for (before, code) in [("", 0x180), ("bra $halt;", 0x1A0)] {
            let source = format!("{USER_MODE}; stc gbr,r0; bad: {before} {word}; nop; {}", reporter(&[EXPEVT]));
            let board = TestBoard::ran(&source, 200);
            assert_eq!(board.values(), [board.label("bad"), 0, 0x7000_0000, code], "{before} {word}");
        }
    }
}

#[test]
fn code_compiled_in_privileged_mode_still_faults_in_user_mode() {
    let source = format!(
        "mov #40,r8; again: bsr $routine; nop; dt r8; bf $again; {USER_MODE}; bra $again; nop
         routine: stc vbr,r1; rts; nop; {}",
        reporter(&[EXPEVT])
    );
    let board = TestBoard::ran(&source, 1000);
    assert_eq!(board.values(), [board.label("routine"), 0, 0x7000_0000, 0x180]);
}

#[test]
fn an_exception_while_blocked_resets_the_core() {
    let source = format!("{} li 0x50000000,r0; ldc r0,sr; trapa #0", show('l', &[EXPEVT]));
    assert_eq!(TestBoard::ran(&source, 200).values()[..2], [0, 0x20]);
}

#[test]
fn a_misaligned_access_is_dropped_and_raises_an_address_error() {
    for (access, code) in [("mov.l @r1,r2", 0xE0), ("mov.w r1,@r1", 0x100)] {
        let source = format!("li {},r1; {access}; {}", DATA + 1, reporter(&[EXPEVT, TEA]));
        let board = TestBoard::ran(&source, 200);
        assert_eq!((&board.values()[3..], board.long(DATA)), (&[code, DATA + 1][..], 0));
    }
}

#[test]
fn an_interrupt_needs_a_level_above_the_mask_and_no_block() {
    let run = |sr: u32| {
        let source = format!("li {sr},r0; ldc r0,sr; {} next: {}", poke('l', LEVEL, 1), reporter(&[INTEVT, INTEVT2]));
        TestBoard::ran(&source, 300)
    };
    assert_eq!((run(0x4000_0090).values().len(), run(0x5000_0000).values().len()), (0, 0));
    let board = run(0x80);
    assert_eq!(board.values(), [board.label("next"), 0x80, 0x7000_0080, 0x2C0, 0x640]);
}

#[test]
fn clearing_the_flag_in_irr0_withdraws_a_request() {
    let pulse = poke('l', LEVEL, 1) + &poke('l', LEVEL, 0) + &show('b', &[IRR0]);
    let source = format!("{pulse} {} {} {UNMASK}; {}", poke('b', IRR0, 0xFB), show('b', &[IRR0]), reporter(&[]));
    assert_eq!(TestBoard::ran(&source, 300).values(), [4, 0]);
}

#[test]
fn an_interrupt_wakes_a_sleeping_core_even_while_blocked() {
    let source = format!("li 0x50000000,r0; ldc r0,sr; {} sleep; next: {}", poke('l', ALARM, 5000), reporter(&[]));
    let board = TestBoard::ran(&source, 6000);
    assert_eq!(board.values()[0], board.label("next"));
    assert!(board.output()[0].0 > 5000 && board.cpu.stats().interpreted_cycles < 1100);
}

#[test]
fn each_timer_interrupts_once_in_its_reload_value_plus_one_ticks() {
    for (timer, clock, cycles_a_tick) in [(0, 0, 16), (1, 1, 64), (2, 2, 256), (0, 3, 1024)] {
        let tcor = TCOR0 + 12 * timer;
        let clear = poke('w', tcor + 8, 0x20 | clock);
        let setup = [poke('w', IPRA, 0x1000 >> (4 * timer)), poke('l', tcor, 9), poke('l', tcor + 4, 9), clear.clone()];
        let source = format!(
            "{} {} {UNMASK}; rest: sleep; bra $rest; nop; other: {} {clear} rte; nop",
            setup.concat(),
            poke('b', TSTR, 1 << timer),
            show('l', &[INTEVT])
        );
        let output = TestBoard::ran(&source, 100 + 35 * cycles_a_tick).output();
        assert_eq!((output[2].0 - output[1].0, output[2].1), (10 * cycles_a_tick, 0x400 + 0x20 * timer));
    }
}

#[test]
fn dma_moves_each_unit_in_each_direction_and_interrupts_at_the_end() {
    const TO: u32 = DATA + 0x100;
    let fill: String = (0..4).map(|index| poke('l', DATA + 4 * index, 0x0102_0304 + 0x1010_1010 * index)).collect();
    for (channel, chcr, count, expected) in [
        (0, 0x5400, 3, [0, 0x0102_0300, 0]),
        (1, 0x4408, 3, [0, 0x0102_0102, 0x0102_0000]),
        (2, 0x9430, 2, [0x1112_1314, 0x0102_0304, 0]),
        (3, 0x5418, 1, [0, 0x0102_0304, 0x1112_1314]),
    ] {
        let registers = [0xA000_0000 + DATA, TO, count, chcr | 5];
        let start: String =
            (SAR0 + 16 * channel..).step_by(4).zip(registers).map(|(at, it)| poke('l', at, it)).collect();
        let source = format!(
            "{fill} {start} {} {} {UNMASK}; {}",
            poke('w', IPRE, 0xE000),
            poke('w', DMAOR, 1),
            reporter(&[INTEVT, INTEVT2, SAR0 + 16 * channel + 8, SAR0 + 16 * channel + 12])
        );
        let board = TestBoard::ran(&source, 400);
        assert_eq!([TO - 4, TO, TO + 4].map(|at| board.long(at)), expected, "{chcr:#x}");
        assert_eq!(board.values()[3..], [0x220, 0x800 + 0x20 * channel, 0, chcr | 7]);
    }
}

#[test]
fn ports_are_the_high_bytes_of_their_words() {
    let source =
        format!("{} {} {} {HALT}", show('l', &[0xA400_0124]), show('b', &[0x0400_0134]), poke('b', 0xA400_0130, 7));
    let board = TestBoard::ran(&source, 100);
    assert_eq!(board.values(), [0xA200_A300, 0xFFFF_FFAA]);
    assert_eq!(board.devices.writes.last().map(|&(_, at, value)| (at, value)), Some((PORTS + 8, 7)));
}

#[test]
fn every_area_below_p4_shows_the_same_memory() {
    let mirrors = [1, 2, 3, 4, 5, 6].map(|area| DATA + (area << 29));
    let board = TestBoard::ran(&format!("{} {} {HALT}", poke('l', mirrors[5], 77), show('l', &mirrors)), 200);
    assert_eq!(board.values(), [77; 6]);
}
