use fastrand::Rng;
use flyback_core::state::{decode, encode};

use super::*;

const STEP: u64 = 64;

/// Leaves the chip in interrupt mode.
fn set_period(chip: &mut Tms9901, cycle: u64, period: u16) {
    (0..15).for_each(|bit| chip.write(cycle, bit, has_bit(period << 1 | 1, bit)));
    chip.write(cycle, 0, false);
}

fn read_bits(chip: &Tms9901, cycle: u64, bits: std::ops::Range<u32>) -> u32 {
    bits.rev().fold(0, |word, bit| word << 1 | u32::from(chip.read(cycle, bit)))
}

/// Leaves the chip in interrupt mode.
fn count(chip: &mut Tms9901, cycle: u64) -> u32 {
    chip.write(cycle, 0, true);
    let count = read_bits(chip, cycle, 1..15);
    chip.write(cycle, 0, false);
    count
}

fn with_all_enabled() -> Tms9901 {
    let mut chip = Tms9901::default();
    (1..16).for_each(|level| chip.write(0, level, true));
    chip
}

#[test]
fn bit_0_is_the_mode_and_addresses_wrap() {
    let mut chip = Tms9901::default();
    for mode in [true, false] {
        chip.write(0, 32, mode);
        assert_eq!([chip.read(0, 0), chip.read(0, 64)], [mode; 2]);
    }
}

#[test]
fn each_mask_bit_lets_through_its_own_level_alone_and_15_is_no_exception() {
    for (mask, level) in (1..16).flat_map(|mask| (1..16).map(move |level| (mask, level))) {
        let mut chip = Tms9901::default();
        chip.drive(interrupt_pin(level), 0);
        chip.write(0, mask, true);
        assert_eq!(chip.interrupt(0), (mask == level).then_some(level as u8));
        chip.write(0, mask, false);
        assert_eq!(chip.interrupt(0), None);
    }
}

#[test]
fn the_lowest_level_wins_for_as_long_as_its_pin_is_low() {
    let mut chip = with_all_enabled();
    chip.drive(!0, 0);
    for level in 1..16 {
        assert_eq!(chip.interrupt(0), Some(level as u8));
        chip.drive(interrupt_pin(level), !0);
    }
    assert_eq!(chip.interrupt(0), None);
}

#[test]
fn each_pin_is_read_at_its_bits_and_nine_have_two() {
    let low_bits = |pin| {
        let mut chip = Tms9901::default();
        chip.drive(pin, 0);
        Vec::from_iter((1..32).filter(|&bit| !chip.read(0, bit)))
    };
    (1..7).for_each(|level| assert_eq!(low_bits(interrupt_pin(level)), [level]));
    (0..7).for_each(|port| assert_eq!(low_bits(port_pin(port)), [16 + port]));
    for (level, port) in (7..16).zip((7..16).rev()) {
        assert_eq!(interrupt_pin(level), port_pin(port));
        assert_eq!(low_bits(port_pin(port)), [level, 16 + port]);
    }
}

#[test]
fn a_write_in_either_mode_makes_a_port_an_output_that_reads_back_its_latch() {
    for (port, clock_mode) in (0..16).flat_map(|port| [(port, false), (port, true)]) {
        let mut chip = Tms9901::default();
        chip.write(0, 0, clock_mode);
        for value in [true, false] {
            chip.drive(!0, if value { 0 } else { !0 });
            chip.write(0, 16 + port, value);
            assert_eq!((chip.directions(), chip.outputs()), (1 << port, u16::from(value) << port));
            assert_eq!(read_bits(&chip, 0, 16..32) as u16, if value { 1 << port } else { !(1 << port) });
            assert_eq!(chip.read(0, 0), clock_mode);
        }
    }
}

#[test]
fn an_output_shows_at_its_interrupt_bit_but_cannot_interrupt() {
    for (level, port) in (1..16).flat_map(|level| (0..16).map(move |port| (level, port))) {
        let (mut chip, is_shared) = (with_all_enabled(), level + port == 22);
        chip.drive(interrupt_pin(level), 0);
        for value in [false, true] {
            chip.write(0, 16 + port, value);
            assert_eq!(chip.read(0, level), is_shared && value);
            assert_eq!(chip.interrupt(0), (!is_shared).then_some(level as u8));
        }
    }
}

#[test]
fn each_bit_of_the_period_has_its_weight_and_is_read_back_at_its_place() {
    for period in (0..14).map(|bit| 1 << bit) {
        let mut chip = with_all_enabled();
        set_period(&mut chip, 10 * STEP + 63, period);
        let due = (10 + u64::from(period)) * STEP;
        assert_eq!(chip.next_interrupt(10 * STEP + 63), Some(due));
        assert_eq!([due - 1, due].map(|cycle| chip.interrupt(cycle)), [None, Some(3)]);
        assert_eq!((chip.next_interrupt(due), count(&mut chip, due)), (None, period.into()));
    }
}

#[test]
fn a_write_to_any_bit_of_the_period_restarts_the_count() {
    for bit in 1..15 {
        let mut chip = with_all_enabled();
        set_period(&mut chip, 0, 100);
        chip.write(30 * STEP, 0, true);
        chip.write(30 * STEP, bit, has_bit(100, bit - 1));
        assert_eq!(chip.next_interrupt(30 * STEP), Some(130 * STEP));
    }
}

#[test]
fn either_value_at_bit_3_clears_the_timers_interrupt_and_the_count_goes_on() {
    for value in [false, true] {
        let mut chip = Tms9901::default();
        set_period(&mut chip, 0, 10);
        assert_eq!((chip.interrupt(25 * STEP), chip.next_interrupt(0)), (None, None));
        chip.write(25 * STEP, 3, value);
        assert_eq!((chip.interrupt(25 * STEP), chip.timer.due()), (None, Some(30 * STEP)));
        assert_eq!(chip.interrupt(99 * STEP), value.then_some(3));
    }
}

#[test]
fn the_timer_takes_level_3_from_the_pin_only_while_it_has_a_period() {
    let mut chip = with_all_enabled();
    chip.drive(interrupt_pin(3), 0);
    set_period(&mut chip, 0, 5);
    assert_eq!((chip.interrupt(0), chip.read(0, 3)), (None, false));
    set_period(&mut chip, 0, 0);
    assert_eq!(chip.interrupt(0), Some(3));
}

#[test]
fn a_period_of_zero_counts_down_from_3fff_and_never_interrupts() {
    let mut chip = with_all_enabled();
    set_period(&mut chip, 7 * STEP, 0);
    let counts = [1, 2, 0x3FFF, 0x4000, 0x4001].map(|steps| count(&mut chip, (7 + steps) * STEP));
    assert_eq!(counts, [0x3FFF, 0x3FFE, 1, 0, 0x3FFF]);
    assert_eq!((chip.interrupt(u64::MAX), chip.next_interrupt(0)), (None, None));
}

#[test]
fn the_read_register_follows_the_count_only_outside_clock_mode() {
    let mut chip = Tms9901::default();
    set_period(&mut chip, 0, 100);
    chip.write(10 * STEP, 0, true);
    chip.write(20 * STEP, 0, true);
    assert_eq!(read_bits(&chip, 30 * STEP, 1..15), 90);
    chip.write(30 * STEP, 0, false);
    assert_eq!([31 * STEP - 1, 31 * STEP].map(|cycle| count(&mut chip, cycle)), [90, 69]);
}

#[test]
fn a_pulse_on_s0_refreshes_the_read_register_and_keeps_clock_mode() {
    let mut chip = Tms9901::default();
    set_period(&mut chip, 0, 100);
    chip.write(10 * STEP, 0, true);
    chip.pulse_s0(25 * STEP);
    assert_eq!(read_bits(&chip, 40 * STEP, 0..15), 75 << 1 | 1);
}

#[test]
fn in_clock_mode_bit_15_is_low_while_an_interrupt_is_asked_for() {
    let mut chip = with_all_enabled();
    set_period(&mut chip, 0, 2);
    chip.write(0, 0, true);
    assert_eq!([STEP, 2 * STEP].map(|cycle| chip.read(cycle, 15)), [true, false]);
    chip.drive(interrupt_pin(9), 0);
    assert!(!chip.read(STEP, 15));
}

/// In clock mode, with every port high, every level enabled and the timer running.
fn busy() -> Tms9901 {
    let mut chip = with_all_enabled();
    set_period(&mut chip, 0, 10);
    (16..32).chain([0]).for_each(|bit| chip.write(0, bit, true));
    chip.drive(interrupt_pin(1), 0);
    chip
}

#[test]
fn the_soft_reset_clears_directions_latches_and_masks_and_leaves_the_timer() {
    let mut chip = busy();
    chip.write(0, 15, true);
    assert_eq!(chip, busy());
    chip.write(0, 15, false);
    assert_eq!((chip.directions, chip.latches, chip.interrupt(99 * STEP)), (0, 0, None));
    assert_eq!((chip.read(0, 0), chip.timer.due()), (true, Some(10 * STEP)));
}

#[test]
fn rst1_also_clears_the_timer_and_the_mode_but_not_what_the_board_drives() {
    let mut chip = busy();
    chip.reset(15 * STEP);
    assert_eq!((chip.directions, chip.latches, chip.enabled, chip.timer.due()), (0, 0, 0, None));
    assert_eq!(read_bits(&chip, 15 * STEP, 0..32), !3);
    assert_eq!(count(&mut chip, 16 * STEP), 0x3FFF);
    set_period(&mut chip, 16 * STEP, 4);
    assert_eq!(chip.timer.due(), Some(20 * STEP));
}

#[test]
fn the_worked_out_timer_equals_a_ticked_one() {
    let (mut random, mut chip) = (Rng::with_seed(1), with_all_enabled());
    let (mut period, mut counter, mut latched, mut expired, mut clock_mode) = (0, 0_u16, 0, false, false);
    for cycle in (16..4_000_000).step_by(16) {
        if cycle % STEP == 0 {
            counter = counter.wrapping_sub(1) & 0x3FFF;
            if counter == 0 {
                (counter, expired) = (period, expired || period != 0);
            }
            latched = if clock_mode { latched } else { counter };
        }
        if random.u8(..40) == 0 {
            let (bit, value) = (random.u32(..5), random.bool());
            match bit {
                0 => clock_mode = value,
                _ if clock_mode => [period, counter] = [with_bit(period, bit - 1, value); 2],
                3 => expired = false,
                _ => {}
            }
            chip.write(cycle, bit, value || bit == 3 && !clock_mode);
        }
        assert_eq!(chip.interrupt(cycle).is_some(), expired && period != 0);
        assert!(!clock_mode || chip.timer.read_register() == latched);
    }
}

#[test]
fn a_state_with_any_values_runs_and_survives_a_round_trip() {
    let mut random = Rng::with_seed(2);
    for _ in 0..500 {
        let mut word = || random.u16(..) >> random.u8(..16);
        let timer = (word(), word(), word(), word() == 0, u64::MAX >> (word() % 64));
        let fields = (u32::from(word()), word(), word(), word(), word() == 0, timer);
        let mut chip: Tms9901 = decode(&encode(&fields)).unwrap();
        for _ in 0..50 {
            let cycle = u64::MAX >> random.u8(..64);
            chip.write(cycle, random.u32(..), chip.read(cycle, random.u32(..)));
            assert!(chip.next_interrupt(cycle).is_none_or(|due| due > cycle));
            assert!(chip.interrupt(cycle).is_none_or(|level| (1..16).contains(&level)));
        }
        assert_eq!(decode::<Tms9901>(&encode(&chip)).unwrap(), chip);
    }
}
