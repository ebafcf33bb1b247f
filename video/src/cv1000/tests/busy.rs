//! Busy times, against sums worked from the published model.

use super::*;

/// A list's busy time in nanoseconds, with the clip window at (64, 64).
fn time_of(list: &[u16]) -> u64 {
    let mut rig = Rig::new();
    rig.place(CLIP, 64, 64);
    rig.run(list)
}

#[test]
fn a_draw_pays_for_its_pixels_and_for_the_rows_that_it_opens() {
    assert_eq!(time_of(&copy([0, 512], [64, 64], [8, 8])), (16 + 32 + 6 + 31 + 12) * 13);
    assert_eq!(time_of(&copy([0, 512], [64, 64], [64, 32])), (512 + 1024 + 2 * 6 + 2 * 31 + 12) * 13);
    // Each of the two pieces touches four rows, and the lines widen to 68 pixels.
    assert_eq!(time_of(&copy([0, 512], [74, 74], [64, 32])), (512 + 1088 + 2 * 6 + 8 * 31 + 12) * 13);
    assert_eq!(time_of(&copy([25, 512], [88, 64], [8, 1])), (2 + 4 + 2 * 6 + 31 + 12) * 13);
}

#[test]
fn only_what_is_inside_the_clip_window_is_paid_for() {
    assert_eq!(time_of(&copy([0, 512], [-216, -216], [256, 256])), time_of(&copy([0, 512], [32, 32], [8, 8])));
    let (hidden, shown) = (copy([0, 512], [900, 900], [8, 8]), copy([0, 512], [64, 64], [8, 8]));
    assert_eq!([3, 4, 16].map(|count| time_of(&hidden.repeat(count))), [0, 700, 3500]);
    assert_eq!(time_of([hidden, hidden, shown, hidden, hidden].as_flattened()), time_of(&shown));
    assert_eq!(time_of(&UNCLIPPED.repeat(32)), 700);
}

#[test]
fn an_upload_takes_a_bus_clock_for_four_bytes_and_the_screen_takes_its_share() {
    assert_eq!(time_of(&upload(0, 0, 8, &[0; 64])), (4 + 32) * 20);
    assert_eq!(time_of(&upload(0, 0, 256, &[0; 0x1_0000])), (4 + 0x8000) * 20 + 10 * 2160);
}

#[test]
fn the_flag_drops_at_the_scaled_time_or_at_a_reset() {
    let mut rig = Rig::new();
    let list = upload(0, 0, 8, &[0; 64]);
    let times = [0, 50, 100, 250, u32::MAX].map(|percent| {
        rig.video.set_busy_percent(percent);
        rig.run(&list)
    });
    assert_eq!(times, [0, 360, 720, 1800, 7200]);
    let status = |rig: &Rig, picos| rig.video.read(Time::from_picos(picos), STATUS, Width::Long, 0);
    assert_eq!([0, 7_199_999, 7_200_000].map(|picos| status(&rig, picos)), [0, 0, 0x10]);
    rig.video.reset();
    assert_eq!(status(&rig, 0), 0x10);
}
