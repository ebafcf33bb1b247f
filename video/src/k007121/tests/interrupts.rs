//! When the three lines rise, and what lowers them.

use flyback_core::time::Time;

use super::{Bench, FRAME_MICROS, LINE_MICROS, NARROW};
use crate::k007121::Interrupts;

/// The frame and the line, as the chip counts them, of each rise in the first frames. Each is acknowledged at once.
fn rises(control: u8, frames: u64, line_of: fn(Interrupts) -> bool) -> Vec<(u64, u64)> {
    let (mut bench, mut rises) = (Bench::new(&NARROW), Vec::new());
    bench.set(7, control);
    while bench.video.frame_number() < frames {
        let frame = bench.video.frame_number();
        bench.run_to(bench.video.next_event());
        if line_of(bench.video.interrupts()) {
            let lines = bench.now.picos() / Time::from_micros(LINE_MICROS).picos();
            assert_eq!(bench.now, Time::from_micros(lines * LINE_MICROS));
            rises.push((frame, (lines + 240) % 264));
            bench.set(7, 0);
            bench.set(7, control);
        }
    }
    rises
}

#[test]
fn the_irq_comes_at_line_240_and_the_firq_with_every_other() {
    assert_eq!(rises(0x02, 3, |lines| lines.irq), [(0, 240), (1, 240), (2, 240)]);
    assert_eq!(rises(0x04, 5, |lines| lines.firq), [(0, 240), (2, 240), (4, 240)]);
    assert_eq!(rises(0x10, 2, |lines| lines != Interrupts::default()), []);
}

#[test]
fn bit_4_of_register_7_sets_the_rate_of_the_nmi() {
    let twice = |lines: &[u64]| Vec::from_iter((0..2).flat_map(|frame| lines.iter().map(move |&line| (frame, line))));
    assert_eq!(rises(0x01, 2, |lines| lines.nmi), twice(&[16, 48, 80, 112, 144, 176, 208, 240]));
    assert_eq!(rises(0x11, 2, |lines| lines.nmi), twice(&[32, 96, 160, 224]));
}

#[test]
fn a_line_stays_raised_until_its_enable_bit_is_cleared() {
    for bit in 0..3 {
        let mut bench = Bench::new(&NARROW);
        bench.set(7, 7);
        bench.run_to(Time::from_micros(4 * FRAME_MICROS));
        let raised_but = |bit| Interrupts { nmi: bit != 0, irq: bit != 1, firq: bit != 2 };
        assert_eq!(bench.video.interrupts(), raised_but(3));
        assert!(bench.set(7, 7 ^ 1 << bit));
        assert_eq!(bench.video.interrupts(), raised_but(bit));
        // Only the NMI has an event of its own to announce.
        assert_eq!(bench.set(7, 7), bit == 0);
        assert_eq!(bench.video.interrupts(), raised_but(bit));
    }
}

#[test]
fn an_nmi_that_is_due_outlasts_a_late_write() {
    let mut bench = Bench::new(&NARROW);
    bench.set(7, 0x01);
    let due = bench.video.next_event();
    bench.now = due + Time::from_micros(1);
    bench.set(7, 0x03);
    assert_eq!(bench.video.next_event(), due);
}

#[test]
fn a_reset_lowers_every_line_and_the_second_chip_raises_none() {
    let mut bench = Bench::new(&NARROW);
    bench.set(7, 7);
    bench.finish_frame();
    bench.video.reset(bench.now);
    bench.video.write_register(|| bench.now, 1, 7, 7);
    bench.picture();
    assert_eq!(bench.video.interrupts(), Interrupts::default());
}
