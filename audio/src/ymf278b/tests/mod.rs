//! To ask MAME again: `cargo test -p flyback-audio ymf278b -- --ignored --nocapture`.

mod rig;
mod scores;

use fastrand::Rng;
use flyback_core::state::Digest;

use super::*;
use crate::rack::tests::{Score, Take, checks};
use rig::{CLOCK, Opl4Score};
use scores::{Kind, LENGTH};

type Player = crate::rack::tests::Player<Ymf278b>;

/// A score, and the hash of what MAME 0.251 gave for it.
const MAME_HASHES: [(Kind, u64, u64); 12] = [
    (Kind::Wave, 1, 0xD982_3B47_ADA1_3D4D),
    (Kind::Wave, 2, 0x6FFE_C7F0_4F60_6CDD),
    (Kind::Wave, 3, 0xBA3B_FC33_2380_6F60),
    (Kind::Fm, 4, 0x4140_944B_B071_6533),
    (Kind::Fm, 5, 0xB74E_CF7E_696B_04D9),
    (Kind::Fm, 6, 0x683A_939E_923A_93B8),
    (Kind::Fm, 7, 0xF7F1_07CE_A0D5_7C8E),
    (Kind::Mixed, 8, 0x0D07_1568_5E61_A3ED),
    (Kind::Mixed, 9, 0x953E_AAB6_9862_D274),
    (Kind::Ports, 10, 0xCB9A_505B_44CA_B271),
    (Kind::Ports, 11, 0xB539_8E39_410A_0BB3),
    (Kind::Ports, 12, 0x2AB6_95D6_D159_71FC),
];

/// Of what a score is about: the values read, or else the sound.
fn hash(take: &Take) -> u64 {
    let sound = Vec::from_iter(take.sound.iter().flat_map(|[left, _]| left.to_le_bytes()));
    Digest::of(if take.reads.is_empty() { &sound } else { &take.reads })
}

fn cases() -> impl Iterator<Item = (Score, u64)> {
    MAME_HASHES.into_iter().map(|(kind, seed, hash)| (scores::random(kind, seed), hash))
}

#[test]
fn every_sample_and_every_read_is_mames_on_any_thread_count() {
    checks::equals_recorded::<Ymf278b>(cases(), hash);
}

#[test]
#[ignore = "needs MAME 0.251"]
fn mame_still_gives_the_recorded_hashes() {
    checks::mame_gives_recorded::<Ymf278b>(cases(), hash);
}

fn garbage(seed: u64) -> Score {
    let mut random = Rng::with_seed(seed);
    let memory = (0..random.usize(..20_000)).map(|_| random.u8(..)).collect();
    let mut score = Score::with_memory(memory, Time::from_seconds(1));
    while !score.is_full() {
        match random.u8(..100) {
            0 => score.fm(0x105, 3),
            1..10 => score.read(random.u32(..)),
            10..20 => score.write(random.u32(..), random.u8(..)),
            20..60 => score.wave(random.u8(..), random.u8(..)),
            _ => score.fm(random.u16(..0x200), random.u8(..)),
        }
        score.cycle += random.u64(..4000);
    }
    score
}

#[test]
fn sleeping_and_runs_change_neither_sound_nor_state() {
    for score in [garbage(1), garbage(2), scores::random(Kind::Mixed, 1), scores::random(Kind::Fm, 2)] {
        checks::runs_change_nothing::<Ymf278b>(&score, Time::from_seconds(1));
    }
}

#[test]
fn a_loaded_state_goes_on_as_the_run_that_saved_it() {
    for score in [garbage(3), scores::random(Kind::Mixed, 3), scores::random(Kind::Ports, 4)] {
        checks::a_state_goes_on::<Ymf278b>(&score);
    }
}

#[test]
fn a_damaged_state_is_refused_or_plays() {
    checks::a_damaged_state_is_refused_or_plays::<Ymf278b>(&garbage(4));
}

#[test]
fn the_interrupt_follows_the_timer_until_it_is_cleared() {
    const PERIOD: u64 = 10 * 4 * CLOCKS_PER_TICK;
    let mut chip = Player::new(&Score::with_memory(Vec::new(), LENGTH), 1).rig;
    let write = |chip: &mut Ymf278b, cycle, register, value| {
        chip.write(CLOCK.time_of(cycle), 0, register);
        chip.write(CLOCK.time_of(cycle), 1, value);
    };
    write(&mut chip, 0, 2, 246);
    assert_eq!(chip.next_irq(), Time::NEVER);
    write(&mut chip, 100, 4, 0x01);
    assert_eq!([99, 100, 9 * PERIOD].map(|late| chip.irq(CLOCK.time_of(PERIOD + late))), [false, true, true]);
    write(&mut chip, 10 * PERIOD, 4, 0x80);
    assert_eq!(chip.next_irq(), CLOCK.time_of(10 * PERIOD + 100));
    write(&mut chip, 11 * PERIOD, 4, 0x41);
    assert_eq!(chip.next_irq(), Time::NEVER);
}

#[test]
fn a_reset_stops_the_sound_and_the_timers() {
    let mut score = scores::random(Kind::Mixed, 3);
    score.accesses.retain(|&(time, _)| time < Time::from_seconds(1));
    score.cycle = CLOCK.cycles_at(Time::from_seconds(1));
    score.fm(4, 0x03);
    let mut player = Player::new(&score, 2);
    let before = player.play_to(&score, Time::from_micros(1_200_000)).sound;
    assert!(player.rig.irq(player.now) && before.iter().rev().take(10).any(|&sample| sample != [0; 2]));

    player.rig.reset(player.now);
    // The first sample had started.
    assert!(player.play_to(&score, LENGTH).sound[1..].iter().all(|&sample| sample == [0; 2]));
    assert_eq!((player.rig.next_irq(), player.rig.read(LENGTH, 0)), (Time::NEVER, 0x06));
}
