//! The whole path from the mixer to the device, in simulated time.

use std::f64::consts::TAU;

use super::BLOCK;
use super::queue::{self, Drain, Feed};

const MACHINE_RATE: u32 = 48_000;
const DEVICE_RATE: u32 = 44_100;
const FRAME_PAIRS: u32 = 800;
const TONE_HZ: f64 = 220.0;
/// The steepest step of the tone at half of full scale, and a tenth more. Anything steeper is a click.
const MAX_STEP: f32 = (1.1 * 0.5 * TAU * TONE_HZ / DEVICE_RATE as f64) as f32;

/// A machine that plays a tone, and a device that records it.
struct Rig {
    feed: Feed,
    drain: Drain,
    made: u32,
    /// The pairs that the device is due to take.
    due: f64,
    heard: Vec<f32>,
}

impl Rig {
    fn new() -> Self {
        let (feed, drain) = queue::new(MACHINE_RATE, DEVICE_RATE, f64::from(BLOCK) / f64::from(DEVICE_RATE)).unwrap();
        Self { feed, drain, made: 0, due: 0.0, heard: Vec::new() }
    }

    /// Runs for `frames` sixtieths of a second, making `speed` frames of sound in each.
    fn run(&mut self, frames: u32, speed: u32, device_speed: f64) {
        let tone = |index| [(16_384.0 * (TAU * TONE_HZ * f64::from(index) / f64::from(MACHINE_RATE)).sin()) as i16; 2];
        for _ in 0..frames {
            for _ in 0..speed {
                self.feed.push(&(self.made..self.made + FRAME_PAIRS).map(tone).collect::<Vec<_>>());
                self.made += FRAME_PAIRS;
            }
            self.due += device_speed * f64::from(DEVICE_RATE) / 60.0;
            while self.due >= f64::from(BLOCK) {
                self.due -= f64::from(BLOCK);
                self.heard.extend((0..BLOCK).map(|_| self.drain.pull()[0]));
            }
        }
    }

    fn clicks(&self) -> usize {
        self.heard.windows(2).filter(|pair| (pair[1] - pair[0]).abs() > MAX_STEP).count()
    }

    /// The tone's frequency over all that was heard, by the device's own clock.
    fn pitch(&self) -> f64 {
        let cycles = self.heard.windows(2).filter(|pair| pair[0] < 0.0 && pair[1] >= 0.0).count();
        cycles as f64 * f64::from(DEVICE_RATE) / self.heard.len() as f64
    }
}

#[test]
fn a_tone_comes_through_whole_on_a_device_whose_clock_is_off() {
    for device_speed in [0.995, 1.005] {
        let mut rig = Rig::new();
        rig.run(60, 1, device_speed);
        rig.heard.clear();
        rig.run(60 * 60, 1, device_speed);
        assert_eq!(rig.clicks(), 0);
        assert!((rig.pitch() * device_speed - TONE_HZ).abs() < 0.1, "{} Hz", rig.pitch());
        assert!((0.035..0.06).contains(&rig.feed.queued()), "{} s of delay", rig.feed.queued());
    }
}

#[test]
fn a_pause_fades_to_silence() {
    let mut rig = Rig::new();
    rig.run(10, 1, 1.0);
    rig.heard.clear();
    rig.run(10, 1, 1.0);
    rig.run(30, 0, 1.0);
    assert_eq!((rig.clicks(), rig.heard.last()), (0, Some(&0.0)));
}

#[test]
fn running_unthrottled_leaves_no_delay_behind() {
    let mut rig = Rig::new();
    rig.run(60, 20, 1.0);
    rig.run(30, 1, 1.0);
    rig.heard.clear();
    rig.run(120, 1, 1.0);
    assert_eq!(rig.clicks(), 0);
    assert!(rig.feed.queued() < 0.06, "{} s of delay", rig.feed.queued());
}
