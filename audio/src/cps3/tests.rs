use std::num::NonZeroUsize;
use std::sync::mpsc::{Receiver, channel};

use fastrand::Rng;
use flyback_core::state::{decode, encode};

use super::*;

const RATE: u32 = 37_286;
const FLASH_BASE: u32 = 0x40_0000;
/// The volume at which a sample byte comes out unchanged.
const UNITY: i16 = 257;

/// The chip, heard at its own rate.
struct Rig {
    chip: Cps3Sound,
    output: Receiver<Vec<[i16; 2]>>,
}

fn start_of(sample: u64) -> Time {
    Clock::new(RATE.into()).time_of(sample) - Time::from_picos(1)
}

impl Rig {
    fn new(flash: SharedRom, threads: usize) -> Self {
        let mut config = Config::default();
        (config.sample_rate, config.processors) = (RATE, NonZeroUsize::new(threads).unwrap());
        let (sink, output) = channel();
        let sink = Box::new(move |sound: &[_]| drop(sink.send(sound.to_vec())));
        Self { chip: Cps3Sound::new(&config, Clock::new(42_954_545).divided_by(3), flash, sink), output }
    }

    /// Each byte, as the chip addresses it, is its address plus 1.
    fn counting(threads: usize) -> Self {
        Self::new(SharedRom::new((0..100).map(|byte| (byte ^ 1) + 1).collect()), threads)
    }

    fn set_voice(&mut self, voice: u32, start: u32, end: u32, loop_to: Option<u32>, step: u32, volumes: [i16; 2]) {
        let [start, end, again] = [start, end, loop_to.unwrap_or(0)].map(|address| address + FLASH_BASE);
        let [left, right] = volumes.map(|volume| volume as u32);
        let loops = loop_to.is_some().into();
        let words =
            [0, 0, start, start >> 16, 0, loops, step, again, 0, again >> 16, end, end >> 16, 0, 0, left, right];
        for (word, value) in (0..).zip(words) {
            self.chip.write(Time::ZERO, 0x20 * voice + 2 * word, Width::Word, value);
        }
    }

    fn set_keys(&mut self, sample: u64, keys: u32) {
        self.chip.write(start_of(sample), KEYS, Width::Word, keys);
    }

    fn hear(&mut self, samples: u64) -> Vec<[i16; 2]> {
        self.chip.advance(Clock::new(RATE.into()).time_of(samples));
        self.chip.flush();
        self.output.try_iter().flatten().collect()
    }

    fn hear_left(&mut self, samples: u64) -> Vec<i16> {
        self.hear(samples).iter().map(|sample| sample[0]).collect()
    }
}

#[test]
fn registers_read_back_by_lane_and_the_rest_reads_zero() {
    let mut chip = Rig::counting(1).chip;
    for offset in [0x000, 0x1FC, KEYS, 0x210, u32::MAX - 3] {
        chip.write(Time::ZERO, offset, Width::Long, 0x1122_3344);
        chip.write(Time::ZERO, offset + 1, Width::Byte, 0xAA);
    }
    let longs = [0x000, 0x004, 0x1FC, KEYS, 0x210, u32::MAX].map(|offset| chip.read(offset, Width::Long));
    assert_eq!(longs, [0x11AA_3344, 0, 0x11AA_3344, 0x11AA_0000, 0, 0]);
    assert_eq!(chip.read(0x1FE, Width::Word), 0x3344);
}

#[test]
fn a_voice_ends_with_its_key_held_and_restarts_only_on_a_new_press() {
    let mut rig = Rig::counting(1);
    rig.set_voice(15, 10, 12, None, 0x800, [UNITY, -2 * UNITY]);
    for (sample, keys) in [(1, 0x8000), (3, 0x8000), (7, 0), (7, 0x8000), (8, 0)] {
        rig.set_keys(sample, keys);
    }
    assert_eq!(rig.hear(9), [0, 11, 11, 12, 12, 0, 0, 11, 0].map(|level| [level, -2 * level]));
}

#[test]
fn a_loop_keeps_its_overshoot_and_may_lead_to_before_the_start() {
    let mut rig = Rig::counting(1);
    rig.set_voice(0, 10, 15, Some(4), 0x3000, [UNITY, 0]);
    rig.set_keys(0, 1);
    assert_eq!(rig.hear_left(7), [11, 14, 6, 9, 12, 15, 7]);
}

#[test]
fn voices_are_summed_before_they_are_clipped() {
    let mut rig = Rig::counting(1);
    for voice in 0..16 {
        rig.set_voice(voice, 63, 64, None, 0, [if voice < 9 { 0x7F00 } else { -0x7F00 }, i16::MIN]);
    }
    rig.set_keys(0, 0xFFFF);
    assert_eq!(rig.hear(1), [[2 * 64 * 0x7F - 1, -i16::MAX]]);
}

#[test]
fn a_change_to_the_flash_is_heard_from_its_time_on() {
    for threads in [1, 2] {
        let mut flash = SharedRom::new(vec![0, 5]);
        let mut rig = Rig::new(flash.clone(), threads);
        rig.set_voice(0, 0, 1, None, 0, [UNITY, 0]);
        rig.set_keys(0, 1);
        for (sample, level) in [(2, 6), (3, 7)] {
            flash.make_mut()[1] = level;
            rig.chip.samples_changed(start_of(sample), 0, &flash);
        }
        rig.chip.samples_changed(start_of(4), 2, &[9]);
        assert_eq!(rig.hear_left(5), [5, 5, 6, 7, 7]);
    }
}

/// Writes values that are often small addresses and often extremes, so that voices both play and run wild.
fn scribble(rig: &mut Rig, samples: std::ops::Range<u64>, mut after_each_sample: impl FnMut(&mut Rig, u64)) {
    for sample in samples {
        let mut random = Rng::with_seed(sample);
        if random.u8(..4) == 0 {
            let offset = if random.u8(..16) == 0 { KEYS } else { random.u32(..KEYS) };
            let value = match (offset & 0x1E, random.u8(..8)) {
                (_, 0) => random.choice([0, 0x3F, 0x8000, 0xFFFF]).unwrap(),
                (0x06 | 0x12 | 0x16, _) => FLASH_BASE >> 16,
                (0x04 | 0x0E | 0x14, _) => random.u32(..120),
                _ => random.u32(..0x10000),
            };
            rig.chip.write(start_of(sample), offset, Width::Word, value);
        }
        after_each_sample(rig, sample);
    }
}

#[test]
fn any_register_values_sound_the_same_in_long_runs_as_sample_by_sample() {
    const SAMPLES: u64 = 20_000;
    let (mut in_runs, mut singly) = (Rig::counting(2), Rig::counting(1));
    scribble(&mut in_runs, 0..SAMPLES, |_, _| {});
    scribble(&mut singly, 0..SAMPLES, |rig, sample| rig.chip.advance(start_of(sample + 1)));
    let sound = in_runs.hear(SAMPLES);
    assert!(sound.iter().filter(|sample| sample[0] != 0).count() > sound.len() / 2);
    assert!(sound == singly.hear(SAMPLES));
    assert_eq!(encode(&in_runs.chip.state()), encode(&singly.chip.state()));
}

#[test]
fn a_restored_chip_goes_on_as_an_unbroken_one() {
    let mut unbroken = Rig::counting(1);
    scribble(&mut unbroken, 0..8_000, |_, _| {});
    unbroken.hear(7_700);
    let state: Cps3SoundState = decode(&encode(&unbroken.chip.state())).unwrap();
    state.check(start_of(8_000)).unwrap();

    let mut restored = Rig::new(SharedRom::default(), 2);
    restored.chip.restore(state, SharedRom::new((0..100).map(|byte| (byte ^ 1) + 1).collect()));
    let [expected, sound] = [&mut unbroken, &mut restored].map(|rig| {
        let registers: Vec<_> = (0..=KEYS).map(|offset| rig.chip.read(offset, Width::Byte)).collect();
        scribble(rig, 8_000..9_000, |_, _| {});
        (registers, rig.hear(9_000))
    });
    assert!(expected.1.iter().any(|sample| sample[0] != 0));
    assert_eq!(sound, expected);
}
