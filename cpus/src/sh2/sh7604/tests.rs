//! The on-chip modules, driven by programs.

use flyback_core::host::Engine;
use flyback_core::processor::Processor;

use crate::superh::tests::board::{DATA, IO, LEVEL, TestBoard};
use crate::superh::tests::{config, eager};

const HALT: &str = "halt: bra $halt; nop";
const UNMASK: &str = "mov #0,r0; ldc r0,sr";

/// Writes on-chip registers, each given by its size, the last three digits of its address, and a value.
fn set(writes: &[(char, u32, u32)]) -> String {
    writes
        .iter()
        .map(|(size, at, value)| format!("li {},r1; li {value},r0; mov.{size} r0,@r1;", 0xFFFF_F000 | at))
        .collect()
}

/// Writes out on-chip registers, zero-extended.
fn show(size: char, addresses: &[u32]) -> String {
    let extend = if size == 'l' { "nop".to_owned() } else { format!("extu.{size} r0,r0") };
    let one = |at| format!("li {},r1; mov.{size} @r1,r0; {extend}; li {IO},r1; mov.l r0,@r1;", 0xFFFF_F000_u32 | at);
    addresses.iter().map(one).collect()
}

/// A handler that writes out its vector, runs `acknowledge` and returns.
fn handler(vector: u8, acknowledge: &str) -> String {
    format!("vector{vector}: mov #{vector},r0; li {IO},r1; mov.l r0,@r1; {acknowledge}; rte; nop;")
}

fn gaps(board: &TestBoard) -> Vec<u64> {
    board.output().windows(2).map(|pair| pair[1].0 - pair[0].0).collect()
}

#[test]
fn the_divider_gives_quotient_remainder_and_overflow() {
    let minus = u32::wrapping_neg;
    for (divisor, high, low, expected) in [
        (7, None, 100, [14, 2, 0]),
        (7, None, minus(100), [minus(14), minus(2), 0]),
        (minus(1), None, 1 << 31, [1 << 31, 0, 0]),
        (0x1_0000, Some(0x1234), 0x5678_9ABC, [0x1234_5678, 0x9ABC, 0]),
        (0, None, 0x6000_0000, [0x7FFF_FFFF, 3, 1]),
        (0, None, minus(5), [1 << 31, minus(1), 1]),
    ] {
        let start = high.map_or(set(&[('l', 0xF04, low)]), |high| set(&[('l', 0xF10, high), ('l', 0xF14, low)]));
        let source = format!("{} {start} {} {HALT}", set(&[('l', 0xF00, divisor)]), show('l', &[0xF04, 0xF10, 0xF08]));
        assert_eq!(TestBoard::ran(&source, 100).values(), expected, "{high:?} {low} / {divisor}");
    }
}

#[test]
fn requests_are_taken_by_level_and_then_in_the_fixed_order() {
    let raise =
        set(&[('l', 0xF0C, 100), ('l', 0xF08, 2), ('l', 0xF04, 1), ('w', 0xEE4, 101 << 8), ('w', 0xE80, 0xA520)]);
    let handlers = [
        handler(100, &set(&[('l', 0xF08, 0)])),
        handler(101, &set(&[('w', 0xE80, 0xA500)])),
        handler(66, &format!("li {LEVEL},r1; mov #0,r0; mov.l r0,@r1")),
    ];
    for (ipra, order) in [(0x5050, [66, 100, 101]), (0x6070, [101, 100, 66])] {
        let source = format!(
            "{} {raise} li {LEVEL},r1; mov #5,r0; mov.l r0,@r1; li 200,r2; wait: dt r2; bf $wait; {UNMASK}; {HALT}; {}",
            set(&[('w', 0xEE2, ipra)]),
            handlers.concat()
        );
        assert_eq!(TestBoard::ran(&source, 2000).values(), order);
    }
}

#[test]
fn the_timer_counts_at_each_rate_and_latches_its_low_byte() {
    for (clock, ticks) in [(0, 2500), (1, 625), (2, 156), (3, 0)] {
        let wait = "li 4999,r2; wait: dt r2; bf $wait;";
        let source =
            format!("{} {wait} {} {HALT}", set(&[('b', 0xE16, clock), ('w', 0xE12, 0)]), show('b', &[0xE12, 0xE13]));
        assert_eq!(TestBoard::ran(&source, 21_000).values(), [ticks >> 8, ticks & 0xFF], "clock {clock}");
    }
}

#[test]
fn a_compare_match_interrupts_every_period_and_an_overflow_every_lap() {
    let routes = set(&[('w', 0xE60, 0x0300), ('w', 0xE66, 100), ('w', 0xE68, 101 << 8)]);
    for (setup, vector, clear, period) in [
        (set(&[('w', 0xE14, 999), ('b', 0xE11, 1), ('b', 0xE10, 8)]), 100, 1, 8 * 1000),
        (set(&[('b', 0xE17, 0x10), ('w', 0xE14, 999), ('b', 0xE10, 4)]), 100, 0, 8 << 16),
        (set(&[('b', 0xE10, 2)]), 101, 0, 8 << 16),
    ] {
        let handler = handler(vector, &set(&[('b', 0xE11, clear)]));
        let board =
            TestBoard::ran(&format!("{routes} {setup} {UNMASK}; rest: sleep; bra $rest; nop; {handler}"), 4 * period);
        assert_eq!(gaps(&board)[..2], [period; 2], "{setup}");
    }
}

#[test]
fn the_watchdog_is_an_interval_timer_or_resets_the_chip() {
    let setup = set(&[('w', 0xEE2, 0x0030), ('w', 0xEE4, 100 << 8), ('w', 0xE80, 0xA521)]);
    let handler = handler(100, &set(&[('w', 0xE80, 0xA521)]));
    let board = TestBoard::ran(&format!("{setup} {UNMASK}; rest: sleep; bra $rest; nop; {handler}"), 60_000);
    assert_eq!(gaps(&board), [64 * 256; 2]);

    // The last write has no key. Each start shows RSTCSR.
    let arm = |rstcsr| set(&[('w', 0xE82, rstcsr), ('w', 0xE80, 0xA560), ('w', 0xE80, 0)]);
    let starts = |rstcsr| {
        let source = format!("{} {} {HALT}; {}", show('b', &[0xE83]), arm(rstcsr), self::handler(2, HALT));
        TestBoard::ran(&source, 800).values()
    };
    assert_eq!([starts(0x5A00), starts(0x5A40), starts(0x5A60)], [vec![0x1F], vec![0x1F, 0xDF], vec![0x1F, 2]]);
}

fn dma(source: u32, destination: u32, count: u32, control: u32) -> String {
    set(&[('l', 0xFB0, 1), ('l', 0xF80, source), ('l', 0xF84, destination), ('l', 0xF88, count), ('l', 0xF8C, control)])
}

#[test]
fn dma_moves_each_unit_in_each_direction() {
    const FROM: u32 = DATA + 0x100;
    let fill = format!(
        "li {FROM},r2; li 0x01020304,r0; li 0x10101010,r3; {}",
        "mov.l r0,@r2; add r3,r0; add #4,r2;".repeat(4)
    );
    for (source, destination, count, control, expected) in [
        (FROM + 1, DATA, 5, 0x5001, [0x0203_0411, 0x1200_0000]),
        (FROM + 6, DATA, 3, 0x6401, [0x1314_1112, 0x0304_0000]),
        (FROM, DATA + 4, 2, 0x9801, [0x1112_1314, 0x0102_0304]),
        (FROM, DATA, 2, 0x4801, [0x0102_0304, 0x0102_0304]),
        (FROM, DATA, 4, 0x5C01, [0x0102_0304, 0x1112_1314]),
        (FROM, DATA, 4, 0x1C01, [0x3132_3334, 0]),
    ] {
        let start = dma(source, destination, count, control);
        let board =
            TestBoard::ran(&format!("{fill} {start} {} {} {HALT}", "nop;".repeat(20), show('l', &[0xF88, 0xF8C])), 200);
        assert_eq!([board.long(DATA), board.long(DATA + 4)], expected, "{control:#x}");
        assert_eq!(board.values(), [0, control | 2]);
    }
}

#[test]
fn dma_takes_two_cycles_a_unit_and_a_burst_holds_the_core() {
    for (burst, turns) in [(0, 500), (0x10, 0)] {
        let routes = set(&[('w', 0xEE2, 0x0300), ('l', 0xFA0, 100)]);
        let source = format!(
            "{routes} {UNMASK}; {} count: bra $count; add #1,r5; {}",
            dma(DATA, DATA, 749, 0x5805 | burst),
            handler(100, HALT)
        );
        let board = TestBoard::ran(&source, 3000);
        // Seven writes and the unmasking come first, and the handler's entry and three instructions last.
        assert_eq!((board.output(), board.register("R5")), (vec![(23 + 2 * 749 + 2 + 8 + 3, 100)], turns));
    }
}

#[test]
fn a_misaligned_dma_address_stops_the_controller_and_faults() {
    let source = format!("{} {HALT}; {}", dma(DATA + 2, DATA, 1, 0x5801), handler(10, &show('l', &[0xFB0, 0xF88])));
    assert_eq!(TestBoard::ran(&source, 200).values(), [10, 5, 1]);
}

#[test]
fn the_bus_controller_needs_its_key() {
    let writes = set(&[('l', 0xFE4, 0xA55A_00E8), ('l', 0xFE8, 0x1234), ('b', 0xE92, 0x11)]);
    let source = format!("{writes} {} {} {HALT}", show('l', &[0xFE4, 0xFE8]), show('b', &[0xE92]));
    assert_eq!(TestBoard::ran(&source, 100).values(), [0xE8, 0xAAFF, 1]);
}

#[test]
fn code_in_cache_ram_is_deciphered_as_it_is_fetched_and_data_is_not() {
    let mask = |address: u32| address.wrapping_mul(0x1234_5679);
    // RTS, with ADD #1,R5 and then ADD #100,R5 in its slot.
    let [first, second] = [0x000B_7501, 0x000B_7564].map(|code| code ^ mask(0xC000_0010));
    let calls = |name| format!("mov #50,r2; {name}: jsr @r1; nop; dt r2; bf ${name}");
    let source = format!(
        "li 0xC0000010,r1; li {first},r0; mov.l r0,@r1; {}; li {second},r0; mov.b r0,@(3,r1); {}; mov.l @r1,r6; {HALT}",
        calls("one"),
        calls("two")
    );
    for engine in Engine::ALL {
        let mut board = TestBoard::new(&source, &config(engine, 1), eager(), Some(&mask));
        board.run_to(2000);
        assert_eq!([board.register("R5"), board.register("R6")], [50 * 101, second]);
        assert_eq!(board.cpu.stats().invalidations > 0, engine != Engine::Interpreter);
    }
}
