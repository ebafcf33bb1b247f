//! To ask MAME again: `cargo test -p flyback-audio ym3812 -- --ignored --nocapture`.

mod scores;

use flyback_core::state::StateError;

use super::*;
use crate::rack::tests::{Player, Racked, Score, Take, Wiring, checks};
use crate::yamaha::composer::changes_when_foreseen;
use scores::{Kind, random};

const CLOCK: Clock = Clock::new(3_579_545);
const RATE: u32 = 49_715;

/// A score, and the hash of what MAME 0.251 gave for it.
const MAME_HASHES: [(Kind, u64, u64); 7] = [
    (Kind::Notes(1), 1, 0x7978_1FBE_9FD1_7287),
    (Kind::Notes(3), 2, 0xFC35_5CB2_92C4_2F60),
    (Kind::Notes(9), 3, 0x10E7_3006_5BC5_27A0),
    (Kind::Notes(9), 4, 0xC592_F86F_6215_792A),
    (Kind::Timers, 5, 0x069A_E6E5_641B_6E75),
    (Kind::Timers, 6, 0x24C4_969F_1A9E_EF1D),
    (Kind::Csm, 7, 0xC08A_7DA8_3969_1CFA),
];

type Rig = Racked<Ym3812>;

impl Wiring for Ym3812 {
    type State = Ym3812State;

    fn new(_: &Score, rack: &mut RackBuilder) -> Self {
        Self::new(rack, CLOCK, Route::mono(0.7))
    }

    fn read(&mut self, _: &mut Rack, now: Time, address: u32) -> u8 {
        changes_when_foreseen(now, self.next_change(now), |time| Self::read(self, time, 0));
        assert_eq!(self.irq(now), Self::read(self, now, 0) & 0x80 != 0);
        Self::read(self, now, address)
    }

    fn write(&mut self, rack: &mut Rack, now: Time, address: u32, value: u8) {
        self.write(rack, now, address, value);
    }

    fn state(&self) -> Ym3812State {
        self.state()
    }

    fn restore(&mut self, _: Time, state: Ym3812State) -> Result<(), StateError> {
        self.restore(state);
        Ok(())
    }
}

fn recorded() -> impl Iterator<Item = (Score, u64)> {
    MAME_HASHES.into_iter().map(|(kind, seed, hash)| (random(kind, seed), hash))
}

#[test]
fn every_sample_and_every_read_is_mames_on_any_thread_count() {
    checks::equals_recorded::<Rig>(recorded(), Take::hash);
}

#[test]
#[ignore = "needs MAME 0.251"]
fn mame_still_gives_the_recorded_hashes() {
    checks::mame_gives_recorded::<Rig>(recorded(), Take::hash);
}

#[test]
fn sleeping_and_runs_change_neither_sound_nor_state() {
    for kind in [Kind::Garbage, Kind::Notes(3), Kind::Notes(9)] {
        checks::runs_change_nothing::<Rig>(&random(kind, 20), Time::from_micros(300_000));
    }
}

#[test]
fn a_loaded_state_goes_on_as_the_run_that_saved_it() {
    for kind in [Kind::Garbage, Kind::Notes(9), Kind::Timers, Kind::Csm] {
        checks::a_state_goes_on::<Rig>(&random(kind, 21));
    }
}

#[test]
fn a_damaged_state_is_refused_or_plays() {
    checks::a_damaged_state_is_refused_or_plays::<Rig>(&random(Kind::Garbage, 22));
}

#[test]
fn a_reset_stops_the_sound_and_the_timers() {
    let mut score = random(Kind::Notes(9), 23);
    score.accesses.retain(|&(time, _)| time < Time::from_seconds(1));
    let mut player = Player::<Rig>::new(&score, 2);
    let before = player.play_to(&score, Time::from_seconds(1));
    let (Racked { chips: chip, rack }, now) = (&mut player.rig, player.now);
    chip.write(rack, now, 0, TIMER_CONTROL);
    chip.write(rack, now, 1, 0x03);
    assert!(chip.next_irq() < Time::NEVER && before.sound.last() != Some(&[0; 2]));

    chip.reset(rack, now);
    assert_eq!((chip.next_change(now), Ym3812::read(chip, now, 0)), (Time::NEVER, SIGNATURE));
    assert!(player.play_to(&score, Time::from_seconds(2)).is_silent());
}

#[test]
fn in_csm_an_overflow_presses_the_keys_of_all_operators_for_one_tick() {
    let [by_timer, by_hand] = [true, false].map(|by_timer| Player::<Rig>::play(&scores::struck(by_timer)));
    assert!(by_timer == by_hand && !by_hand.is_silent());
}

#[test]
fn every_waveform_is_the_sine_until_they_are_enabled() {
    let [sine, disabled, enabled] =
        [(0x20, 0), (0xDF, 2), (0x20, 2)].map(|(test, waveform)| Player::<Rig>::play(&scores::note(test, waveform)));
    assert!(disabled == sine && enabled != sine);
}
