use std::f64::consts::TAU;
use std::num::NonZeroUsize;
use std::sync::mpsc::{Receiver, channel};

use flyback_core::state::{Digest, decode, encode};

use super::*;

const FRAME: Time = Time::from_micros(16_779);
const AMPLITUDE: f64 = 30_000.0;
/// An FM chip and an ADPCM chip, one above the output rate and one below.
const RATES: [u32; 2] = [55_930, 7_575];

/// Chips whose left side is a function of the sample's number, and whose right side is the last level sent.
#[derive(Clone)]
struct Waves {
    wave: Arc<dyn Fn(u64) -> i16 + Send + Sync>,
    made: [u64; 2],
    level: i16,
}

impl Synth for Waves {
    type Command = i16;

    fn apply(&mut self, level: i16) {
        self.level = level;
    }

    fn render(&mut self, chip: usize, output: &mut [Sample]) {
        for sample in output {
            *sample = [(self.wave)(self.made[chip]), self.level];
            self.made[chip] += 1;
        }
    }
}

struct Rig {
    mixer: Mixer<Waves>,
    output: Receiver<Vec<Sample>>,
}

impl Rig {
    fn new(rates: &[u32], sample_rate: u32, threads: usize, wave: impl Fn(u64) -> i16 + Send + Sync + 'static) -> Self {
        let mut config = Config::default();
        (config.sample_rate, config.processors) = (sample_rate, NonZeroUsize::new(threads).unwrap());
        let (sink, output) = channel();
        let waves = Waves { wave: Arc::new(wave), made: [0; 2], level: 0 };
        Self {
            mixer: Mixer::new(&config, waves, rates, Box::new(move |sound| drop(sink.send(sound.to_vec())))),
            output,
        }
    }

    /// The sound since the last call.
    fn hear(&mut self, until: Time) -> Vec<Sample> {
        self.mixer.advance(until);
        self.mixer.flush();
        self.output.try_iter().flatten().collect()
    }
}

fn noise(sample: u64) -> i16 {
    Digest::of(&sample.to_le_bytes()) as i16 / 4
}

/// Resamples a tone of whole hertz, and gives its gain and the level of all else, in decibels.
fn response(rate: u32, output_rate: u32, hertz: u32) -> (f64, f64) {
    let angle = move |sample: u64, rate: u32| TAU * f64::from(hertz) * sample as f64 / f64::from(rate);
    let mut rig =
        Rig::new(&[rate], output_rate, 1, move |sample| (AMPLITUDE * angle(sample, rate).sin()).round() as i16);
    rig.hear(FRAME);
    // In exactly one second, the tone is orthogonal to every other.
    let sound = rig.hear(FRAME + Time::from_seconds(1));
    let mean = |weight: &dyn Fn(f64, f64) -> f64| {
        let terms = sound.iter().zip(0..).map(|(sample, at)| weight(f64::from(sample[0]), angle(at, output_rate)));
        terms.sum::<f64>() / f64::from(output_rate)
    };
    let (sine, cosine) = (mean(&|level, angle| level * angle.sin()), mean(&|level, angle| level * angle.cos()));
    let tone = if hertz < output_rate / 2 { 2.0 * (sine * sine + cosine * cosine) } else { 0.0 };
    let decibels = |power: f64| 10.0 * (power / (AMPLITUDE * AMPLITUDE / 2.0)).log10();
    (decibels(tone), decibels(mean(&|level, _| level * level) - tone))
}

#[test]
fn tones_in_the_pass_band_keep_their_level_and_gain_no_others() {
    for (rate, output_rate) in
        [(37_286, 48_000), (37_286, 22_050), (55_930, 48_000), (7_575, 44_100), (223_721, 48_000)]
    {
        for percent in [1, 10, 20, 30, 36] {
            let (gain, rest) = response(rate, output_rate, rate.min(output_rate) * percent / 100);
            assert!(gain.abs() < 0.1 && rest < -60.0, "{rate} to {output_rate} at {percent}%: {gain} and {rest} dB");
        }
    }
}

#[test]
fn tones_that_the_output_cannot_carry_do_not_alias() {
    for (rate, output_rate, hertz) in [(37_286, 22_050, 14_200), (37_286, 8_000, 5_200), (223_721, 48_000, 100_000)] {
        let (_, rest) = response(rate, output_rate, hertz);
        assert!(rest < -60.0, "{hertz} Hz from {rate} to {output_rate}: {rest} dB");
    }
}

#[test]
fn steady_levels_add_exactly_and_then_clip() {
    for (level, sum) in [(1, 2), (-12_345, -24_690), (20_000, i16::MAX), (i16::MIN, i16::MIN)] {
        let mut rig = Rig::new(&RATES, 48_000, 1, move |_| level);
        rig.hear(FRAME);
        assert_eq!(rig.hear(FRAME + Time::from_micros(100_000)), [[sum, 0]; 4_800]);
    }
}

#[test]
fn at_the_chips_own_rate_a_command_takes_effect_at_the_next_sample_to_start() {
    let mut rig = Rig::new(&[1_000], 1_000, 1, |sample| sample as i16);
    rig.mixer.send(Time::from_micros(1_000), 7);
    rig.mixer.send(Time::from_micros(2_001), 9);
    assert_eq!(rig.hear(Time::from_micros(4_999)), [[0, 0], [1, 7], [2, 7], [3, 9]]);
}

#[test]
fn the_count_of_samples_follows_time_without_drift() {
    for output_rate in [1, 1_000, 37_286, 44_100, 192_000] {
        let mut rig = Rig::new(&[37_286], output_rate, 1, |_| 0);
        let mut count = 0;
        for frame in 1..=600 {
            count += rig.hear(Time::from_picos(FRAME.picos() * frame)).len() as u64;
            assert_eq!(count, 16_779 * frame * u64::from(output_rate) / 1_000_000);
        }
    }
}

/// Sends the same commands whatever the `seed`, which chooses where to advance.
fn play(rig: &mut Rig, micros: std::ops::Range<u64>, seed: u64, mean_micros_between_advances: u32) -> Vec<Sample> {
    let mut random = fastrand::Rng::with_seed(seed);
    for micro in micros.clone() {
        if micro % 7 == 0 {
            rig.mixer.send(Time::from_micros(micro), noise(micro));
        }
        if random.u32(..mean_micros_between_advances) == 0 {
            rig.mixer.advance(Time::from_micros(micro));
        }
    }
    rig.hear(Time::from_micros(micros.end))
}

#[test]
fn the_sound_is_the_same_for_any_threads_slices_and_host() {
    for (threads, slice) in [(1, u32::MAX), (1, 10), (2, u32::MAX), (2, 100), (8, 16_000)] {
        let sound = play(&mut Rig::new(&RATES, 48_000, threads, noise), 0..100_000, 1, slice);
        // The tests above show that the filter is right. This shows that no host rounds it differently.
        assert_eq!(Digest::of(&encode(&sound)), 0x73BE_0EE9_1E41_ACB0, "{threads} threads, slices of {slice}");
    }
}

#[test]
fn a_restored_mixer_goes_on_as_an_unbroken_one_even_at_another_rate() {
    let save = |output_rate, threads| {
        let mut rig = Rig::new(&RATES, output_rate, threads, noise);
        play(&mut rig, 0..20_011, 1, 5_000);
        rig.mixer.send(Time::from_micros(25_000), 99);
        let (state, waves) = rig.mixer.save(Waves::clone);
        (rig, encode(&state), waves)
    };
    let (mut unbroken, expected, _) = save(48_000, 1);
    let (_, state, waves) = save(8_000, 2);
    assert_eq!(state, expected);

    let mut restored = Rig::new(&RATES, 48_000, 2, noise);
    play(&mut restored, 0..70_000, 2, 5_000);
    restored.mixer.send(Time::from_micros(70_001), 1);
    restored.mixer.restore(decode(&state).unwrap(), |synth| *synth = waves);
    assert_eq!(play(&mut restored, 26_000..50_000, 3, 5_000), play(&mut unbroken, 26_000..50_000, 4, 5_000));
}

#[test]
fn saving_gives_the_sink_nothing() {
    let mut rig = Rig::new(&RATES, 48_000, 1, noise);
    rig.mixer.send(FRAME, 1);
    rig.mixer.save(|_| ());
    assert!(rig.output.try_recv().is_err());
}

#[test]
fn a_state_of_another_time_or_other_chips_is_refused() {
    let mut rig = Rig::new(&RATES, 48_000, 1, noise);
    rig.hear(FRAME);
    let (state, ()) = rig.mixer.save(|_| ());
    assert!(state.check(2, FRAME + FRAME).is_ok());
    assert!(state.check(1, FRAME).is_err());
    assert!(state.check(2, Time::ZERO).is_err());
    assert!(state.check(2, Time::from_seconds(3_600)).is_err());

    let streams = |left: usize, right: usize| {
        #[derive(Serialize)]
        struct Damaged {
            sides: [Vec<i16>; 2],
        }
        vec![decode(&encode(&Damaged { sides: [vec![0; left], vec![0; right]] })).unwrap()]
    };
    for (left, right, valid) in [(300, 300, true), (300, 301, false), (3, 3, false)] {
        assert_eq!(MixerState { mixed_until: FRAME, streams: streams(left, right) }.check(1, FRAME).is_ok(), valid);
    }
}
