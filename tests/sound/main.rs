//! The whole CPS-3 plays seeded random scores as MAME 0.251 does.
//!
//! To get MAME's figures again, and compare the waveforms: `cargo test --test sound -- --ignored --nocapture`.

mod guest;
mod players;
mod score;

use flyback_core::host::Engine;
use flyback_core::state::Digest;

use players::{Player, Sample, mame};
use score::{CHIP_RATE, Score, Timbre};

const HOST_RATE: u32 = 48_000;
/// The length of each run. The comparisons leave out the last tenth of a second, as emulators stop differently.
const SECONDS: u32 = 5;
const COMPARED_TENTHS: usize = 10 * SECONDS as usize - 1;
/// At the chip's own rate, MAME's file has this many samples of silence before our first.
const MAME_DELAY: usize = 1;

/// A seed, and the hash of what MAME wrote for it at the chip's own rate.
const MAME_HASHES: [(u64, u64); 6] = [
    (1, 0xACC9_B5F5_B26D_5A5C),
    (2, 0xCC80_6D12_0868_EA24),
    (3, 0x0116_0B04_CA12_E7F6),
    (4, 0x1184_3068_7044_B9A0),
    (5, 0x45C5_0281_41A1_03F8),
    (6, 0x13A8_0320_FF16_73B1),
];

const SMOOTH_SEED: u64 = 7;
/// The root mean square of each side of each half second that MAME wrote for that seed at 48 kHz.
const MAME_LEVELS: [[u32; 2]; 9] = [
    [4337, 3582],
    [5560, 5292],
    [4842, 6083],
    [5862, 5723],
    [5873, 6859],
    [5273, 5865],
    [5375, 4097],
    [5496, 4933],
    [4790, 5422],
];

fn compared(sound: &[Sample], rate: u32) -> &[Sample] {
    &sound[..rate as usize * COMPARED_TENTHS / 10]
}

fn hash(sound: &[Sample]) -> u64 {
    Digest::of(&Vec::from_iter(compared(sound, CHIP_RATE).as_flattened().iter().flat_map(|level| level.to_le_bytes())))
}

fn levels(sound: &[Sample]) -> Vec<[u32; 2]> {
    let level = |part: &[Sample], side: usize| {
        (part.iter().map(|sample| i64::from(sample[side]).pow(2)).sum::<i64>() / part.len() as i64).isqrt() as u32
    };
    let parts = compared(sound, HOST_RATE).chunks_exact(HOST_RATE as usize / 2);
    parts.map(|part| [level(part, 0), level(part, 1)]).collect()
}

#[test]
fn at_the_chips_rate_every_sample_is_mames_on_any_engine_and_thread_count() {
    for (index, (seed, expected)) in MAME_HASHES.into_iter().enumerate() {
        let (engine, threads) = (Engine::ALL[index % Engine::ALL.len()], 1 + index % 2);
        let sound = Player::new(&Score::random(seed, Timbre::Noise), CHIP_RATE, engine, threads).play_to(SECONDS);
        assert_eq!(hash(&sound), expected, "seed {seed} on {engine:?} with {threads} threads");
    }
}

#[test]
fn at_48_khz_the_levels_are_within_a_hundredth_of_mames() {
    let score = Score::random(SMOOTH_SEED, Timbre::Smooth);
    let levels = levels(&Player::new(&score, HOST_RATE, Engine::default(), 2).play_to(SECONDS));
    assert_eq!(levels.len(), MAME_LEVELS.len());
    for (&ours, &mames) in levels.as_flattened().iter().zip(MAME_LEVELS.as_flattened()) {
        assert!(ours.abs_diff(mames) <= mames / 100, "{levels:?}");
    }
}

#[test]
fn a_loaded_state_sounds_as_the_run_that_saved_it() {
    let score = Score::random(1, Timbre::Noise);
    let mut first = Player::new(&score, HOST_RATE, Engine::default(), 2);
    first.play_to(1);
    let state = first.machine.save_state();

    // This one has gone further, so it has other voices playing and has programmed more of its flash.
    let mut second = Player::new(&score, HOST_RATE, Engine::default(), 2);
    second.play_to(3);
    second.machine.load_state(&state).unwrap();
    let expected = first.play_to(3);
    assert!(expected.iter().any(|&sample| sample != [0; 2]));
    assert!(second.play_to(3) == expected);
}

#[test]
#[ignore = "needs MAME 0.251"]
fn mame_still_gives_the_recorded_hashes() {
    let hashes = MAME_HASHES.map(|(seed, _)| {
        let score = Score::random(seed, Timbre::Noise);
        let mames = mame(&score, CHIP_RATE, SECONDS).split_off(MAME_DELAY);
        let ours = Player::new(&score, CHIP_RATE, Engine::Interpreter, 1).play_to(SECONDS);
        let pairs = || compared(&ours, CHIP_RATE).iter().zip(&mames).enumerate();
        let differences = || pairs().filter(|(_, (ours, mames))| ours != mames);
        let clipped = pairs().filter(|(_, (_, mames))| mames.contains(&i16::MAX) || mames.contains(&-i16::MAX)).count();
        let (count, first) = (differences().count(), differences().next());
        println!("({seed}, {:#018X}): {clipped} samples clip, {count} differ, first {first:?}", hash(&mames));
        (seed, hash(&mames))
    });
    assert_eq!(hashes, MAME_HASHES);
}

#[test]
#[ignore = "needs MAME 0.251"]
fn mame_still_gives_the_recorded_levels_and_nearly_our_waveform() {
    /// The two resamplers delay the sound by different fractions of a millisecond.
    const MAX_LAG: usize = 24;
    let score = Score::random(SMOOTH_SEED, Timbre::Smooth);
    let mames = mame(&score, HOST_RATE, SECONDS);
    let ours = Player::new(&score, HOST_RATE, Engine::Interpreter, 1).play_to(SECONDS);

    let mames_levels = compared(&mames, HOST_RATE).as_flattened();
    let power: f64 = mames_levels.iter().map(|&level| f64::from(level).powi(2)).sum();
    let error = |lag: usize| {
        let pairs = ours[lag..].as_flattened().iter().zip(mames_levels);
        pairs.map(|(&ours, &mames)| (f64::from(ours) - f64::from(mames)).powi(2)).sum::<f64>()
    };
    let decibels = 10.0 * ((0..MAX_LAG).map(error).fold(f64::INFINITY, f64::min) / power).log10();
    println!("{:?}: the difference is at {decibels:.1} dB", levels(&mames));
    assert_eq!(levels(&mames), MAME_LEVELS);
    assert!(decibels < -38.0);
}
