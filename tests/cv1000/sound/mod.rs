//! The whole board plays seeded random scores, and what our encoder makes, as MAME 0.251 does.

mod phrases;
mod score;

use std::f32::consts::TAU;
use std::num::NonZeroUsize;
use std::sync::mpsc::channel;

use flyback_core::host::{Config, Engine, Outputs};
use flyback_core::state::Digest;
use flyback_core::time::Time;
use flyback_tools::amm::{Ending, Mode, Phrase, RATE, encode};
use flyback_tools::cv1000_set::{Images, SET_NAME};

use crate::{bench, oracle};
use phrases::Form;

const SECONDS: u32 = 6;
/// The emulators stop differently, so the last tenth of a second is left out.
const COMPARED: usize = (SECONDS * RATE - RATE / 10) as usize;

/// A seed, and the modes of its frames.
const SCORES: [(u64, &[Mode]); 6] = [
    (1, &[Mode::Mono]),
    (2, &[Mode::Mono]),
    (3, &[Mode::Mono]),
    (4, &[Mode::Stereo, Mode::Dual]),
    (5, &[Mode::Joint(0), Mode::Joint(1), Mode::Joint(2), Mode::Joint(3)]),
    (6, &[Mode::Mono, Mode::Mono, Mode::Stereo, Mode::Joint(1)]),
];

fn ours(images: &Images, engine: Engine, threads: usize) -> Vec<[i16; 2]> {
    let mut config = Config::default();
    (config.engine, config.processors, config.sample_rate) = (engine, NonZeroUsize::new(threads).unwrap(), RATE);
    let (sink, heard) = channel();
    let outputs = Outputs { sound: Box::new(move |sound| drop(sink.send(sound.to_vec()))), ..Outputs::default() };
    let mut machine = bench::build_with(SET_NAME, images, &config, outputs);
    machine.run_until(Time::from_seconds(SECONDS.into()));
    machine.board_mut().flush();
    heard.try_iter().flatten().take(COMPARED).collect()
}

fn mames(images: &Images) -> Vec<[i16; 2]> {
    let scratch = tempfile::tempdir().unwrap();
    images.write_folder(scratch.path()).unwrap();
    let options = format!(
        "{SET_NAME} -rompath . -skip_gameinfo -nonvram_save -nothrottle -video none -sound none -nocompressor \
         -samplerate {RATE} -str {SECONDS} -wavwrite sound.wav"
    );
    let output = oracle::command(scratch.path(), &Vec::from_iter(options.split(' ')));
    assert!(output.status.success(), "{}", String::from_utf8_lossy(&output.stderr));
    let mut wav = hound::WavReader::open(scratch.path().join("sound.wav")).unwrap();
    Vec::from_iter(wav.samples().map(Result::unwrap)).as_chunks().0[..COMPARED].to_vec()
}

/// A line for each score, with the hash of what `play` gives, and enough to show that there was sound.
fn summaries(play: impl Fn(usize, u64, &[Mode]) -> Vec<[i16; 2]>) -> String {
    let line = |(index, (seed, modes))| {
        let sound = play(index, seed, modes);
        let hash = Digest::of(&Vec::from_iter(sound.as_flattened().iter().flat_map(|level| level.to_le_bytes())));
        let count = |levels: &[i16]| sound.iter().filter(|sample| levels.contains(&sample[0].abs())).count();
        format!("seed {seed}: {hash:016X}, {} silent, {} clipped\n", count(&[0]), count(&[i16::MAX]))
    };
    SCORES.into_iter().enumerate().map(line).collect()
}

#[test]
fn every_sample_is_mames_on_any_engine_and_thread_count() {
    let play = |index: usize, seed, modes: &[Mode]| {
        ours(&score::random(seed, Form { modes, for_mame: false }), Engine::ALL[index % 3], 1 + index % 2)
    };
    oracle::assert_recorded("sound", &summaries(play));
}

#[test]
#[ignore = "needs MAME 0.251"]
fn record_mames_sound() {
    let compare = |_, seed, modes: &[Mode]| {
        let images = |for_mame| score::random(seed, Form { modes, for_mame });
        let (ours, mames) = (ours(&images(false), Engine::Interpreter, 1), mames(&images(true)));
        let differences = || ours.iter().zip(&mames).enumerate().filter(|(_, (ours, mames))| ours != mames);
        println!("seed {seed}: {} differ, first {:?}", differences().count(), Vec::from_iter(differences().take(4)));
        mames
    };
    oracle::record("sound", &summaries(compare));
}

#[test]
fn an_encoded_loop_comes_back_with_no_seam_and_no_more_noise_than_was_asked_for() {
    /// The chip starts the phrase in the sample after the first blank, and the filters delay it.
    const START: usize = 267 + 256;
    let tones = |at: usize| [110.0, 1330.0, 5210.0].map(|hertz| (TAU * hertz * at as f32 / RATE as f32).sin() / 4.0);
    let sound = Vec::from_iter((0..RATE as usize / 5).map(|at| tones(at).iter().sum::<f32>()));
    let mut sizes = Vec::new();
    for noise in [1e-2, 1e-4, 1e-6] {
        let phrase = Phrase { bytes: encode(&sound, Ending::Loops, noise), table: 0 };
        sizes.push(phrase.bytes.len());
        let writes = vec![[0x01, 128], [0x41, 128], [0x42, 16], [0x43, 3]];
        let heard = ours(&score::images(&[writes], &[phrase], &[]), Engine::default(), 1);

        let pairs = || heard[START + sound.len()..].iter().zip(sound.iter().cycle());
        let error: f32 = pairs().map(|(heard, meant)| (f32::from(heard[0]) / 32_768.0 - meant).powi(2)).sum();
        let share = f64::from(error / pairs().map(|(_, meant)| meant * meant).sum::<f32>());
        assert!(share < 1.5 * noise, "{share} for {noise}");
    }
    assert!(sizes.is_sorted() && sizes[0] < sound.len() / 4, "{sizes:?}");
}
