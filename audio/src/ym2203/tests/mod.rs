//! To ask MAME again: `cargo test -p flyback-audio ym2203 -- --ignored --nocapture`.

mod scores;

use flyback_core::state::StateError;

use super::*;
use crate::rack::tests::sets::Set;
use crate::rack::tests::{Player, Racked, Score, Take, Wiring, checks};
use crate::yamaha::composer::changes_when_foreseen;
use scores::{Kind, random};

const CLOCK: Clock = Clock::new(3_000_000);
const RATE: u32 = 250_000;

/// A score, and the hash of what MAME 0.251 gave for it.
const MAME_HASHES: [(Kind, u64, u64); 10] = [
    (Kind::Fm, 1, 0x69FC_9379_5C4C_9907),
    (Kind::Fm, 2, 0x3AB8_2DB3_A44A_13E6),
    (Kind::SsgEnvelopes, 4, 0xEFC9_8061_797F_9DE9),
    (Kind::Ssg, 3, 0xE41D_EF14_0802_4B7B),
    (Kind::Ssg, 6, 0x7578_3061_F2D3_1062),
    (Kind::Mixed, 5, 0xE2BA_5C73_F701_D099),
    (Kind::Mixed, 8, 0xA85F_4D88_29EC_2A90),
    (Kind::Ports, 7, 0xB1E6_E7D3_72F4_3B00),
    (Kind::Ports, 10, 0xDA1C_9A7F_81A4_B7BC),
    (Kind::Csm, 12, 0xC8F7_ADE8_17CD_5EDD),
];

/// A chip in one of MAME's sets.
struct Socket {
    ports: [u32; 2],
    /// Of the SSG, and of FM.
    gains: [f32; 2],
    /// The switches as they are at first, and 0 where there are none.
    inputs: [u8; 2],
}

fn sockets(set: &Set) -> Vec<Socket> {
    if set.name == "combatsc" {
        return vec![Socket { ports: [0xE000, 0xE001], gains: [0.2; 2], inputs: [0; 2] }];
    }
    vec![
        Socket { ports: [0x0801, 0x0800], gains: [0.4, 0.8], inputs: [0xFF, 0x5A] },
        Socket { ports: [0x0901, 0x0900], gains: [0.4, 0.8], inputs: [0x00, 0xF7] },
    ]
}

struct Board(Vec<(Socket, Ym2203)>);
type Rig = Racked<Board>;

impl Board {
    fn at(&mut self, address: u32) -> (&Socket, &mut Ym2203, u32) {
        let (socket, chip) = self.0.iter_mut().find(|(socket, _)| socket.ports.contains(&address)).unwrap();
        (socket, chip, address ^ socket.ports[0])
    }
}

impl Wiring for Board {
    type State = Vec<Ym2203State>;

    fn new(score: &Score, rack: &mut RackBuilder) -> Self {
        let fill = |socket: Socket| {
            let [ssg, fm] = socket.gains.map(Route::mono);
            (socket, Ym2203::new(rack, CLOCK, [ssg, ssg, ssg, fm]))
        };
        Self(sockets(score.set).into_iter().map(fill).collect())
    }

    fn read(&mut self, _: &mut Rack, now: Time, address: u32) -> u8 {
        let (socket, chip, port) = self.at(address);
        changes_when_foreseen(now, chip.next_change(now), |time| chip.read(time, 0, socket.inputs));
        assert_eq!(chip.irq(now), chip.read(now, 0, socket.inputs) & 3 != 0);
        chip.read(now, port, socket.inputs)
    }

    fn write(&mut self, rack: &mut Rack, now: Time, address: u32, value: u8) {
        let (_, chip, port) = self.at(address);
        chip.write(rack, now, port, value);
    }

    fn state(&self) -> Self::State {
        self.0.iter().map(|(_, chip)| chip.state()).collect()
    }

    fn restore(&mut self, _: Time, states: Self::State) -> Result<(), StateError> {
        self.0.iter_mut().zip(states).for_each(|((_, chip), state)| chip.restore(state));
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
    for kind in [Kind::Garbage, Kind::Mixed, Kind::SsgEnvelopes] {
        checks::runs_change_nothing::<Rig>(&random(kind, 21), Time::from_micros(300_000));
    }
}

#[test]
fn a_loaded_state_goes_on_as_the_run_that_saved_it() {
    for kind in [Kind::Garbage, Kind::Mixed, Kind::Ports, Kind::Csm] {
        checks::a_state_goes_on::<Rig>(&random(kind, 23));
    }
}

#[test]
fn a_damaged_state_is_refused_or_plays() {
    checks::a_damaged_state_is_refused_or_plays::<Rig>(&random(Kind::Garbage, 25));
}

#[test]
fn a_reset_stops_the_sound_and_the_timers_and_makes_the_ports_inputs() {
    let mut score = random(Kind::Mixed, 27);
    score.accesses.retain(|&(time, _)| time < Time::from_micros(500_000));
    let mut player = Player::<Rig>::new(&score, 2);
    let before = player.play_to(&score, Time::from_micros(500_000));
    let (Racked { chips: Board(chips), rack }, now) = (&mut player.rig, player.now);
    let chip = &mut chips[0].1;
    for (register, value) in [(TIMER_CONTROL, 0x0F), (0x0E, 0x12), (0x0F, 0x34), (0x07, 0x80)] {
        chip.write(rack, now, 0, register);
        chip.write(rack, now, 1, value);
    }
    assert_eq!(chip.outputs(), [None, Some(0x34)]);
    assert!(chip.next_irq() < Time::NEVER && before.sound.last() != Some(&[0; 2]));

    chip.reset(rack, now);
    assert_eq!((chip.next_change(now), chip.read(now, 0, [0; 2]), chip.outputs()), (Time::NEVER, 0, [None; 2]));
    assert!(player.play_to(&score, Time::from_seconds(1)).is_silent());
}

#[test]
fn in_csm_an_overflow_presses_the_keys_of_all_operators_for_one_tick() {
    let [by_timer, by_hand] = [true, false].map(|by_timer| Player::<Rig>::play(&scores::struck(by_timer)));
    assert!(by_timer == by_hand && !by_hand.is_silent());
}

#[test]
fn the_latched_top_of_a_pitch_serves_every_later_low_byte() {
    let play = |writes: &[(u8, u8)]| {
        let mut composer = scores::with_voices(2);
        writes.iter().chain(&[(0x28, 0xF0), (0x28, 0xF1)]).for_each(|&(register, value)| composer.set(register, value));
        Player::<Rig>::play(&composer.score)
    };
    let in_pairs = play(&[(0xA4, 0x22), (0xA0, 0x69), (0xA5, 0x22), (0xA1, 0x0A)]);
    assert!(in_pairs == play(&[(0xA4, 0x22), (0xAC, 0x11), (0xA0, 0x69), (0xA1, 0x0A)]));
    assert!(in_pairs != play(&[(0xA4, 0x22), (0xA0, 0x69), (0xA5, 0x22)]));
}
