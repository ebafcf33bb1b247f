//! To ask MAME again: `cargo test -p flyback-audio ym2151 -- --ignored --nocapture`.

mod scores;

use flyback_core::state::StateError;

use super::*;
use crate::rack::tests::sets::Set;
use crate::rack::tests::{Player, Racked, Score, Take, Wiring, checks};
use crate::yamaha::composer::changes_when_foreseen;
use scores::{Kind, random};

const CLOCK: Clock = Clock::new(3_579_545);
const RATE: u32 = 55_930;

/// A score, and the hash of what MAME 0.251 gave for it.
const MAME_HASHES: [(Kind, u64, u64); 11] = [
    (Kind::Notes(1), 9, 0x2E88_B364_4CA5_73A2),
    (Kind::Notes(2), 4, 0x3AAF_A538_0815_8608),
    (Kind::Notes(4), 6, 0xEE9D_114B_0695_1AC4),
    (Kind::Notes(8), 1, 0x71CA_CEA1_2E08_9EEE),
    (Kind::Notes(8), 3, 0xA73B_F681_DE7C_9FFE),
    (Kind::Notes(8), 8, 0xDCC6_E8E4_E1A4_4845),
    (Kind::Drums, 10, 0xF036_516D_E6AC_8091),
    (Kind::Loud, 14, 0x68BB_3AF2_58BB_18C9),
    (Kind::Timers, 5, 0x020F_5F6D_60AB_A299),
    (Kind::Timers, 12, 0x7A40_CB68_DCFA_06BD),
    (Kind::Csm, 7, 0x0F9A_0CE9_00DA_AC46),
];

fn base(set: &Set) -> u32 {
    if set.name == "contra" { 0x2000 } else { 0xC000 }
}

type Rig = Racked<Ym2151>;

impl Wiring for Ym2151 {
    type State = Ym2151State;

    fn new(score: &Score, rack: &mut RackBuilder) -> Self {
        let routes = if score.set.name == "contra" {
            [Route::left(0.6), Route::right(0.6)]
        } else {
            [Route::mono(1.0), Route::mono(0.0)]
        };
        Self::new(rack, CLOCK, routes)
    }

    fn read(&mut self, _: &mut Rack, now: Time, address: u32) -> u8 {
        changes_when_foreseen(now, self.next_change(now), |time| Self::read(self, time, 1));
        assert_eq!(self.irq(now), Self::read(self, now, 1) & 3 != 0);
        Self::read(self, now, address)
    }

    fn write(&mut self, rack: &mut Rack, now: Time, address: u32, value: u8) {
        self.write(rack, now, address, value);
    }

    fn state(&self) -> Ym2151State {
        self.state()
    }

    fn restore(&mut self, _: Time, state: Ym2151State) -> Result<(), StateError> {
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
    for kind in [Kind::Garbage, Kind::Notes(3), Kind::Notes(8), Kind::Drums] {
        checks::runs_change_nothing::<Rig>(&random(kind, 20), Time::from_micros(400_000));
    }
}

#[test]
fn a_loaded_state_goes_on_as_the_run_that_saved_it() {
    for kind in [Kind::Garbage, Kind::Notes(8), Kind::Timers, Kind::Csm] {
        checks::a_state_goes_on::<Rig>(&random(kind, 21));
    }
}

#[test]
fn a_damaged_state_is_refused_or_plays() {
    checks::a_damaged_state_is_refused_or_plays::<Rig>(&random(Kind::Garbage, 22));
}

#[test]
fn a_reset_stops_the_sound_and_the_timers_and_lowers_the_pins() {
    let mut score = random(Kind::Notes(8), 23);
    score.accesses.retain(|&(time, _)| time < Time::from_micros(500_000));
    let mut player = Player::<Rig>::new(&score, 2);
    let before = player.play_to(&score, Time::from_micros(500_000));
    let (Racked { chips: chip, rack }, now) = (&mut player.rig, player.now);
    for (port, value) in [(0, TIMER_CONTROL), (1, 0x0F), (0, PINS), (1, 0x80)] {
        chip.write(rack, now, port, value);
    }
    assert!(chip.next_irq() < Time::NEVER && chip.pins() == 2 && before.sound.last() != Some(&[0; 2]));

    chip.reset(rack, now);
    assert_eq!((chip.next_change(now), Ym2151::read(chip, now, 1), chip.pins()), (Time::NEVER, 0, 0));
    assert!(player.play_to(&score, Time::from_seconds(1)).is_silent());
}

#[test]
fn in_csm_an_overflow_presses_the_keys_of_all_operators_for_one_tick() {
    let [by_timer, by_hand] = [true, false].map(|by_timer| Player::<Rig>::play(&scores::struck(by_timer)));
    assert!(by_timer == by_hand && !by_hand.is_silent());
}
