//! To ask MAME again: `cargo test -p flyback-audio sn94624 -- --ignored --nocapture`.

use fastrand::Rng;
use flyback_core::state::StateError;

use super::*;
use crate::rack::tests::sets::TI99_4A;
use crate::rack::tests::{Player, Racked, Score, Take, Wiring, checks};

const CLOCK: Clock = Clock::new(447_443);
const RATE: u32 = 223_721;

/// The console's bus takes its address from a space of its own, and hands on the even byte a few cycles later.
const THROUGH_THE_MULTIPLEXER: &str = "
local program, announce = space, manager.machine.devices[':maincpu'].spaces['setaddress']
space = { write_u8 = function(_, address, value)
    announce:write_u16(address, 0)
    program:write_u16(address, value << 8)
end }
";

type Rig = Racked<Sn94624>;

impl Wiring for Sn94624 {
    type State = ();

    fn new(score: &Score, rack: &mut RackBuilder) -> Self {
        Self::new(rack, score.clock, Route::mono(0.75))
    }

    fn read(&mut self, _: &mut Rack, _: Time, _: u32) -> u8 {
        unreachable!("the chip cannot be read")
    }

    fn write(&mut self, rack: &mut Rack, now: Time, _: u32, value: u8) {
        Sn94624::write(self, rack, now, value);
    }

    fn state(&self) {}

    fn restore(&mut self, _: Time, (): ()) -> Result<(), StateError> {
        Ok(())
    }
}

/// Its cycles are quarters of a sample, and writes fall in the second.
fn random(seed: u64) -> Score {
    let mut score = Score::new(&TI99_4A, Clock::new(4 * u64::from(RATE)), RATE, Time::from_seconds(2));
    let mut random = Rng::with_seed(seed);
    (score.prelude, score.cycle) = (THROUGH_THE_MULTIPLEXER.into(), 40_001);
    while !score.is_full() {
        let (voice, any) = (0x80 | random.u8(..4) << 5, random.u8(..));
        // The first byte goes to whichever register is chosen at power-on.
        let bytes: &[u8] = match if score.accesses.is_empty() { 0 } else { random.u8(..30) } {
            0..4 => &[any & 0x7F],
            4 | 5 => &[voice | any & 3, 0],
            6 => &[voice | 0x1F],
            7 => &[0x9F, 0xBF, 0xDF, 0xFF],
            8 | 9 => &[0xC0 | any & 0x0F, any >> 7, 0xE3 | any >> 4 & 4],
            _ => &[any | 0x80],
        };
        for &byte in bytes {
            score.write(0, byte);
            score.cycle += 4 * 3;
        }
        let longest = 1 << random.u8(..13);
        score.cycle += 4 * random.u64(..longest);
    }
    Score { clock: CLOCK, ..score }
}

/// A seed, and the hash of what MAME 0.251 gave for it.
const MAME_HASHES: [(u64, u64); 3] =
    [(1, 0x356E_203A_EAE0_85D4), (2, 0xEAE3_CC4C_BF33_AB37), (3, 0xE2FB_DEE1_5B8E_A22D)];

fn cases() -> impl Iterator<Item = (Score, u64)> {
    MAME_HASHES.into_iter().map(|(seed, hash)| (random(seed), hash))
}

#[test]
fn every_sample_is_mames_on_any_thread_count() {
    checks::equals_recorded::<Rig>(cases(), Take::hash);
}

#[test]
#[ignore = "needs MAME 0.251"]
fn mame_still_gives_the_recorded_hashes() {
    checks::mame_gives_recorded::<Rig>(cases(), Take::hash);
}

#[test]
fn runs_and_states_change_nothing() {
    let score = Score { length: Time::from_micros(500_000), ..random(4) };
    checks::runs_change_nothing::<Rig>(&score, score.length);
    checks::a_state_goes_on::<Rig>(&score);
    checks::a_damaged_state_is_refused_or_plays::<Rig>(&score);
}

#[test]
fn a_write_holds_ready_low_for_four_clocks() {
    let Racked { chips, mut rack } = Player::<Rig>::new(&random(1), 1).rig;
    let now = Time::from_micros(100);
    assert_eq!((chips.write(&mut rack, now, 0x9F) - now).picos() / 1000, 8939);
}
