//! To ask MAME again: `cargo test -p flyback-audio k051649 -- --ignored --nocapture`.

use fastrand::Rng;

use super::*;
use crate::rack::tests::sets::HCASTLE;
use crate::rack::tests::{Access, Player, Racked, Score, Take, Wiring, checks, mame};

/// MAME cannot record at more than 1 MHz, so the chip is slowed to a whole number of our samples below that.
const HZ: u32 = 999_936;
const BASE: u32 = 0x9800;
const ROUTE_GAIN: f32 = 0.45;

/// A device takes up a new clock when a state is loaded.
const SLOW_DOWN: &str = "
emu.item(manager.machine.devices[':k051649'].items['0/m_unscaled_clock']):write(0, 999936)
manager.machine:buffer_load(manager.machine:buffer_save())
";

type Rig = Racked<K051649>;

/// The chip makes its samples at the score's rate.
impl Wiring for K051649 {
    type State = K051649State;

    fn new(score: &Score, rack: &mut RackBuilder) -> Self {
        Self::averaging(rack, score.clock, Route::mono(ROUTE_GAIN), (HZ / score.rate) as u8)
    }

    fn read(&mut self, rack: &mut Rack, now: Time, address: u32) -> u8 {
        self.read(rack, now, address)
    }

    fn write(&mut self, rack: &mut Rack, now: Time, address: u32, value: u8) {
        self.write(rack, now, address, value);
    }

    fn state(&self) -> K051649State {
        self.state()
    }

    fn restore(&mut self, _: Time, state: K051649State) -> Result<(), StateError> {
        state.check().map(|()| self.restore(state))
    }
}

/// A score with a sample at every clock.
fn empty(micros: u64) -> Score {
    let score = Score::new(&HCASTLE, Clock::new(HZ.into()), HZ, Time::from_micros(micros));
    Score { prelude: SLOW_DOWN.into(), ..score }
}

/// Reads the register, or a neighbour if it is one that later releases of MAME read differently.
fn read(score: &mut Score, register: u32) {
    let test = score.accesses.iter().rev().find_map(|&(_, access)| match access {
        Access::Read(address) => (address as u8 >= TEST).then_some(u8::MAX),
        Access::Write(address, value) => (address as u8 >= TEST).then_some(value),
    });
    let register = match (test.unwrap_or(0) >> 6, register) {
        (1 | 3, ..0x60) => register & !0x1F,
        (3, ..0x80) => 0,
        _ => register,
    };
    score.read(BASE + register);
}

fn random(seed: u64) -> Score {
    let (mut score, mut random) = (empty(1_000_000), Rng::with_seed(seed));
    score.wait(30_000);
    (0..0x80).for_each(|register| score.write(BASE + register, random.u8(..)));
    while !score.is_full() {
        let control = BASE + 0x80 + 0x10 * random.u32(..2);
        let period = control + 2 * random.u32(..5);
        match random.u8(..40) {
            0 => score.write(BASE + random.u32(0xE0..0x100), random.u8(..)),
            1 => score.write(BASE + 0xE0, random.u8(..0x40)),
            2..8 => score.write(BASE + random.u32(..0x100), random.u8(..)),
            8..12 => score.write(control + random.u32(..0x10), random.u8(..)),
            12..15 => score.write(period + 1, random.u8(..) & 0xF0),
            // About the shortest period that runs.
            15..17 => score.write(period, random.u8(..16)),
            17..20 => score.write(period, random.u8(..)),
            20 => score.write(control + 0xF, random.u8(..) | random.u8(..)),
            21 => read(&mut score, random.u32(..0x100)),
            22..30 => read(&mut score, random.u32(..0x80)),
            _ => {}
        }
        let longest = 1 << random.u8(..11);
        score.cycle += random.u64(..longest);
    }
    score
}

fn averaged(score: Score) -> Score {
    Score { rate: HZ / u32::from(CLOCKS_PER_SAMPLE), ..score }
}

/// A seed, and the hash of what MAME 0.251 gave for it.
const MAME_HASHES: [(u64, u64); 3] =
    [(1, 0xA041_F7AE_2C4F_6393), (2, 0x62D1_5B4E_D44A_620E), (3, 0xC8CF_C43F_DB44_11D8)];

fn cases() -> impl Iterator<Item = (Score, u64)> {
    MAME_HASHES.into_iter().map(|(seed, hash)| (random(seed), hash))
}

#[test]
fn every_clock_and_every_read_is_mames_on_any_thread_count() {
    checks::equals_recorded::<Rig>(cases(), Take::hash);
}

#[test]
#[ignore = "needs MAME 0.251"]
fn mame_still_gives_the_recorded_hashes() {
    checks::mame_gives_recorded::<Rig>(cases(), Take::hash);
}

#[test]
fn each_sample_is_the_mean_of_its_clocks() {
    let width = usize::from(CLOCKS_PER_SAMPLE);
    for (score, _) in cases() {
        let [clocks, means] = [score.clone(), averaged(score)].map(|score| Player::<Rig>::play(&score));
        assert!(clocks.reads == means.reads && !means.is_silent());
        // The levels are so far apart that the chip's own can be had back from them.
        let level = |sample: &[i16; 2]| (f32::from(sample[0]) / (GAIN * ROUTE_GAIN)).round();
        for (clocks, mean) in clocks.sound[1..].chunks(width).zip(&means.sound[1..]) {
            let exact = clocks.iter().map(level).sum::<f32>() * (GAIN / width as f32 * ROUTE_GAIN);
            assert!((f64::from(exact) * 32_767.0 / 32_768.0 - f64::from(mean[0])).abs() < 1.001);
        }
    }
}

#[test]
fn runs_and_states_change_nothing() {
    let score = averaged(random(4));
    checks::runs_change_nothing::<Rig>(&score, score.length);
    checks::a_state_goes_on::<Rig>(&score);
    checks::a_damaged_state_is_refused_or_plays::<Rig>(&score);
}

/// Each byte of the waves holds its own address. From clock 30,001, voice `n` steps at every 100 × (n + 1) clocks.
fn ramps() -> Score {
    let mut score = empty(40_000);
    score.wait(30_000);
    (0..0x80).for_each(|register| score.write(BASE + register, register as u8));
    let periods = (1..=5).flat_map(|voice: u16| (100 * voice - 1).to_le_bytes());
    (0x80..).zip(periods).for_each(|(register, value)| score.write(BASE + register, value));
    score
}

/// The reads are made when the first, fourth and fifth voices are at steps 13, 4 and 3.
fn reads_of_turned_waves() -> Score {
    let mut score = ramps();
    score.wait(1_250);
    for (test, register) in [(0x40, 0x1F), (0xC0, 0x60)] {
        score.write(BASE + 0xE0, test);
        score.read(BASE + register);
    }
    score
}

#[test]
fn a_turned_wave_wraps_round_and_both_test_bits_choose_the_fourth_voice() {
    assert_eq!(Player::<Rig>::play(&reads_of_turned_waves()).reads, [0x0C, 0x64]);
}

#[test]
#[ignore = "needs MAME 0.251"]
fn the_old_mame_reads_on_into_the_next_wave_and_chooses_the_fifth_voice() {
    assert_eq!(mame::play(&reads_of_turned_waves()).reads, [0x2C, 0x63]);
}

/// Later releases of MAME hold each level until the next step, and start that step afresh at a write to the period.
/// They would give only 30,101, 30,251 and 30,351.
#[test]
fn keys_act_at_once_and_a_write_to_a_period_leaves_the_step_running() {
    let mut score = ramps();
    score.wait(50);
    score.write(BASE + 0x8F, 1);
    (0..0x20).for_each(|step| score.write(BASE + step, 4 * step as u8));
    score.wait(100);
    score.write(BASE + 0x80, 99);
    let sound = Player::<Rig>::play(&score).sound;
    let changes = Vec::from_iter((30_000..30_400).filter(|&clock| sound[clock] != sound[clock - 1]));
    assert_eq!(changes, [30_051, 30_101, 30_201, 30_301]);
}

#[test]
fn a_reset_stops_the_sound_and_keeps_the_waves() {
    let (mut score, now) = (ramps(), Time::from_micros(35_000));
    score.write(BASE + 0x8F, 0x1F);
    score.write(BASE + 0xE0, 0x40);
    let mut player = Player::<Rig>::new(&score, 1);
    assert!(!player.play_to(&score, now).is_silent());
    player.rig.chips.reset(&mut player.rig.rack, now);
    // The first sample had started.
    assert!(player.play_to(&score, score.length).sound[1..].iter().all(|&sample| sample == [0; 2]));
    assert_eq!(player.rig.chips.read(&mut player.rig.rack, score.length, 0x25), 0x25);
}
