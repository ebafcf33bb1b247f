//! What a CV1000 cannot show, and garbage. tests/ymz770 compares the rest with MAME.

use std::num::NonZeroUsize;
use std::ops::Range;
use std::sync::mpsc::{Receiver, channel};

use fastrand::Rng;
use flyback_core::state::{decode, encode};

use super::*;
use crate::mixer::Sample;

const RATE: Clock = Clock::new(16_000);
/// A mono frame of one granule, with table 2. Band 0 has 3 levels, scale factor 3, and three times its top level.
const BLIP: [u8; 9] = [0xFF, 0xF4, 0x18, 0xC4, 0x10, 0x00, 0x00, 0x20, 0xF4];
const BLIP_SAMPLES: usize = 96;

struct Bench {
    chip: Ymz770,
    heard: Receiver<Vec<Sample>>,
}

impl Bench {
    fn new(rom: &[u8], threads: usize) -> Self {
        let mut config = Config::default();
        config.sample_rate = 16_000;
        config.processors = NonZeroUsize::new(threads).unwrap();
        let (sender, heard) = channel();
        let sink = Box::new(move |sound: &[Sample]| sender.send(sound.to_vec()).unwrap());
        let rom = SharedRom::new(rom.to_vec());
        Self { chip: Ymz770::new(&config, Clock::new(16_384_000), rom, Wiring::Stereo, sink), heard }
    }

    fn set(&mut self, sample: u64, pairs: &[[u8; 2]]) {
        for (offset, &byte) in (0..).zip(pairs.as_flattened()) {
            self.chip.write(RATE.time_of(sample), offset, byte);
        }
    }

    fn hear_to(&mut self, sample: u64) -> Vec<Sample> {
        self.chip.advance(RATE.time_of(sample));
        self.chip.flush();
        self.heard.try_iter().flatten().collect()
    }

    /// Writes any value to any register, now and then.
    fn scribble(&mut self, samples: Range<u64>, singly: bool) {
        for sample in samples {
            let mut random = Rng::with_seed(sample);
            if random.u8(..8) == 0 {
                self.set(sample, &[[random.u8(..), random.u8(..)], [0, 0]]);
            }
            if singly {
                self.chip.advance(RATE.time_of(sample + 1));
            }
        }
    }
}

/// Phrase 0 is [`BLIP`], `gap` bytes after its address. Simple access 1 is `list`.
fn blip_rom(gap: usize, list: &[[u8; 2]]) -> Vec<u8> {
    let mut rom = vec![0; 0x1000 + gap];
    (rom[2], rom[0x806]) = (0x10, 0x0C);
    rom[0xC00..][..2 * list.len()].copy_from_slice(list.as_flattened());
    rom.extend(BLIP);
    rom
}

/// The writes that play phrase 0 on a loop.
fn looping(pan: u8) -> [[u8; 2]; 4] {
    [[0x01, 128], [0x41, 128], [0x42, pan], [0x43, 3]]
}

fn loop_of(rom: &[u8], pan: u8) -> Vec<Sample> {
    let mut bench = Bench::new(rom, 1);
    bench.set(0, &looping(pan));
    bench.hear_to(8 * BLIP_SAMPLES as u64)
}

fn is_silent(sound: &[Sample]) -> bool {
    sound.iter().all(|&sample| sample == [0; 2])
}

/// Random bytes, with frequent sync words and a directory that points into them.
fn garbage(seed: u64, size: usize) -> Vec<u8> {
    let mut random = Rng::with_seed(seed);
    let byte = |address: usize| match (address, address % 4) {
        (..0xC00, 1) => 0,
        (0xC00.., _) if random.u8(..16) == 0 => 0xFF,
        _ => random.u8(..),
    };
    (0..size).map(byte).collect()
}

#[test]
fn a_steady_lowest_band_is_a_steady_level_shared_out_by_the_pan() {
    // Two thirds of full scale is 21,845.
    for (pan, expected) in [(0, [21_845, 0]), (4, [16_384, 5_461]), (16, [0, 21_845]), (20, [-5_461, 27_306])] {
        let sound = loop_of(&blip_rom(0, &[]), pan);
        for sample in &sound[layer2::TAPS..] {
            assert!((0..2).all(|side| sample[side].abs_diff(expected[side]) <= 3), "{sample:?} at pan {pan}");
        }
    }
}

#[test]
fn a_frame_is_found_at_any_distance_up_to_four_kilobytes() {
    let expected = loop_of(&blip_rom(0, &[]), 8);
    for gap in (1..50).chain([4095]) {
        assert!(loop_of(&blip_rom(gap, &[]), 8) == expected, "{gap}");
    }
    assert!(is_silent(&loop_of(&blip_rom(4200, &[]), 8)));
}

#[test]
fn a_frame_that_the_rom_cuts_short_or_that_names_no_table_is_not_played() {
    let mut rom = blip_rom(0, &[]);
    assert!(is_silent(&loop_of(&rom[..rom.len() - 1], 8)));
    rom[0x1003] = 0xCA;
    assert!(is_silent(&loop_of(&rom, 8)));
}

#[test]
fn a_frame_of_the_older_form_is_whole_and_takes_its_table_from_the_directory() {
    let play = |entry: u8, header: [u8; 4]| {
        let mut rom = blip_rom(0, &[]);
        rom[0] = entry;
        rom[0x1000..][..4].copy_from_slice(&header);
        rom.extend([0x55; 8]);
        loop_of(&rom, 8)
    };
    let newer = play(0x00, [0xFF, 0xF4, 0xC8, 0xC4]);
    assert!(!is_silent(&newer));
    assert!(play(0x20, [0xFF, 0xF5, 0x18, 0xCE]) == newer);
}

#[test]
fn a_simple_access_makes_its_writes_one_a_sample() {
    let list = [&looping(8)[..], &[[0x0F, 0], [0x00, 1]]].concat();
    let mut bench = Bench::new(&blip_rom(0, &list), 1);
    bench.chip.simple_access(Time::ZERO, 1);
    assert!(bench.hear_to(3 + 8 * BLIP_SAMPLES as u64)[3..] == loop_of(&blip_rom(0, &[]), 8));
}

#[test]
fn a_reset_silences_the_chip_at_once_and_keeps_the_total_volume() {
    let rom = blip_rom(0, &[]);
    let mut bench = Bench::new(&rom, 1);
    bench.set(0, &looping(0));
    bench.chip.reset(RATE.time_of(500));
    bench.set(600, &[[0x41, 128], [0x43, 3]]);
    let sound = bench.hear_to(600 + 8 * BLIP_SAMPLES as u64);
    assert!(sound[499] != [0; 2] && is_silent(&sound[500..600]));
    assert!(sound[600..] == loop_of(&rom, 8));
}

#[test]
fn garbage_sounds_the_same_in_long_runs_as_sample_by_sample() {
    const SAMPLES: u64 = 12_000;
    let roms = [Vec::new(), vec![0xFF; 3], vec![0; 0x2_0000], vec![0xFF; 0x2_0000], garbage(1, 0x7FF)];
    for (index, rom) in roms.into_iter().chain((2..8).map(|seed| garbage(seed, 0x1_0000))).enumerate() {
        let [in_runs, singly] = [(2, false), (1, true)].map(|(threads, singly)| {
            let mut bench = Bench::new(&rom, threads);
            bench.scribble(0..SAMPLES, singly);
            (bench.hear_to(SAMPLES), encode(&bench.chip.state()))
        });
        assert!(in_runs == singly, "ROM {index}");
        assert!(rom.len() != 0x1_0000 || !is_silent(&in_runs.0), "ROM {index}");
    }
}

#[test]
fn a_restored_chip_goes_on_as_an_unbroken_one() {
    let rom = garbage(9, 0x1_0000);
    let mut unbroken = Bench::new(&rom, 1);
    unbroken.scribble(0..8_000, false);
    unbroken.hear_to(7_700);
    let saved = encode(&unbroken.chip.state());
    let state: Ymz770State = decode(&saved).unwrap();
    state.check(RATE.time_of(8_000)).unwrap();

    let mut restored = Bench::new(&rom, 2);
    restored.chip.restore(state);
    let [expected, sound] = [unbroken, restored].map(|mut bench| {
        bench.scribble(8_000..12_000, false);
        bench.hear_to(12_000)
    });
    assert!(!is_silent(&expected) && sound == expected);
}

#[test]
fn a_state_that_has_played_more_than_its_frame_is_refused() {
    let mut saved = encode(&Bench::new(&[], 1).chip.state());
    let field = saved.windows(6).position(|name| name == b"played").unwrap();
    saved[field + 6] = 1;
    let refusal = decode::<Ymz770State>(&saved).unwrap().check(Time::ZERO).unwrap_err();
    assert_eq!(refusal.to_string(), "the state's YMZ770 does not fit this system");
}
