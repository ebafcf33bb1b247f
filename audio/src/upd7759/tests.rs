//! To ask MAME again: `cargo test -p flyback-audio upd7759 -- --ignored --nocapture`.

use fastrand::Rng;
use flyback_core::state::StateError;

use super::*;
use crate::rack::tests::sets::COMBATSC;
use crate::rack::tests::{Player, Racked, Score, Take, Wiring, checks, mame};

const CLOCK: Clock = Clock::new(640_000);
const RATE: u32 = 160_000;
const ROM_FILE: &str = "611g04.rom";
const ROM_BYTES: usize = 1 << 17;
const PHRASES: u8 = 200;

const START: u32 = 0x9000;
const PORT: u32 = 0xA000;
const BUSY: u32 = 0xB000;
const RESET: u32 = 0xC000;

type Rig = Racked<Upd7759>;

impl Wiring for Upd7759 {
    type State = Upd7759State;

    fn new(score: &Score, rack: &mut RackBuilder) -> Self {
        Self::new(rack, CLOCK, Route::mono(0.7), score.rom(ROM_FILE))
    }

    fn read(&mut self, _: &mut Rack, now: Time, _: u32) -> u8 {
        u8::from(!self.is_busy(now))
    }

    fn write(&mut self, rack: &mut Rack, now: Time, address: u32, value: u8) {
        match address {
            START => self.set_start_pin(rack, now, value & 2 != 0),
            RESET => self.set_reset_pin(rack, now, value & 1 != 0),
            _ => self.write_port(value),
        }
    }

    fn state(&self) -> Upd7759State {
        self.state()
    }

    fn restore(&mut self, _: Time, state: Upd7759State) -> Result<(), StateError> {
        self.restore(state);
        Ok(())
    }
}

/// Nibbles in pairs of opposite signs, so that the level stays mostly in range.
fn nibbles(random: &mut Rng, count: usize) -> Vec<u8> {
    let loudest = random.u8(2..=8);
    let mut pair = |_| match random.u8(..16) {
        0 => random.u8(..),
        _ => (0x11 * random.u8(..loudest)) | [0x80, 0x08][random.usize(..2)],
    };
    (0..count.div_ceil(2)).map(&mut pair).collect()
}

fn phrase(random: &mut Rng) -> Vec<u8> {
    let mut bytes = vec![random.u8(..)];
    bytes.extend((random.u8(..8) == 0).then_some(0));
    for _ in 0..random.u8(1..5) {
        let longest = 1 << random.u8(..7);
        let period = random.u8(..longest);
        match random.u8(..8) {
            0 => bytes.push(period.max(1)),
            1 => bytes.push(0xC0 | random.u8(..)),
            2 => bytes.extend([vec![0x40 | period], nibbles(random, 256)].concat()),
            _ => {
                let count = random.u8(..) >> random.u8(..8);
                bytes.extend([vec![0x80 | period, count], nibbles(random, usize::from(count) + 1)].concat());
            }
        }
    }
    bytes.push(0);
    bytes
}

/// The last phrase runs off the end of the ROM, and takes the table for blocks.
fn rom(random: &mut Rng) -> Vec<u8> {
    let mut rom = vec![0; ROM_BYTES];
    rom[0] = PHRASES;
    for number in 0..=usize::from(PHRASES) {
        let (mut address, mut bytes) = (1024 + 640 * number, phrase(random));
        if number == usize::from(PHRASES) {
            (address, bytes) = (ROM_BYTES - 4, vec![0, 0x88, 0x20, 0x34]);
        }
        rom[address..][..bytes.len()].copy_from_slice(&bytes);
        rom[5 + 2 * number..][..2].copy_from_slice(&((address / 2) as u16).to_be_bytes());
    }
    rom
}

fn empty(rom: Vec<u8>, seconds: u64) -> Score {
    let mut score = Score::new(&COMBATSC, CLOCK, RATE, Time::from_seconds(seconds));
    score.roms.push((ROM_FILE, SharedRom::new(rom)));
    score.wait(4000);
    score
}

/// Takes a tick.
fn start(score: &mut Score, number: u8) {
    score.write(PORT, number);
    score.write(START, 2);
    score.write(START, 0);
    score.wait(1);
    score.read(BUSY);
}

/// After a phrase ends, MAME saves up the clocks until its next update and skips them in the next phrase. So a reset
/// comes between phrases, unless reads have forced an update at each tick.
fn random(seed: u64) -> Score {
    let mut random = Rng::with_seed(seed);
    let rom = rom(&mut random);
    let mut score = empty(rom.clone(), 8);
    while !score.is_full() {
        score.write(RESET, random.u8(..) & !1);
        if random.u8(..8) == 0 {
            start(&mut score, 0);
        }
        score.write(RESET, random.u8(..) | 1);
        for _ in 0..2 {
            let number = if random.u8(..30) == 0 { PHRASES } else { random.u8(..PHRASES + 10) };
            start(&mut score, number);
            let length = Reader::open(&rom, number).map_or(REFUSAL_TICKS, |reader| reader.length(&rom));
            let (first, second) = (random.u64(..length.min(20_000) - 10), length - 10);
            score.wait(first);
            // None of this disturbs a phrase.
            score.write(PORT, random.u8(..));
            (0..3).for_each(|_| score.write(START, random.u8(..)));
            score.write(RESET, 1);
            if length > 20_000 || random.u8(..8) == 0 {
                break;
            }
            score.wait(second - first);
            for _ in 0..9 {
                score.wait(1);
                score.read(BUSY);
            }
            if Reader::open(&rom, number).is_some_and(|reader| ends_in_a_repeat(reader, &rom)) {
                break;
            }
        }
        score.wait(random.u64(1..100));
        score.read(BUSY);
        score.wait(1);
    }
    score
}

/// MAME carries such a repeat into the next phrase.
fn ends_in_a_repeat(mut reader: Reader, rom: &[u8]) -> bool {
    std::iter::from_fn(|| reader.next(rom)).last().is_some_and(|block| block.nibbles == 0 && !block.silences)
}

/// A seed, and the hash of what MAME 0.251 gave for it.
const MAME_HASHES: [(u64, u64); 3] =
    [(1, 0xD617_CC99_67E9_F782), (2, 0x3355_E759_86B4_669D), (3, 0xD5F4_73BD_FFE0_9A3D)];

fn cases() -> impl Iterator<Item = (Score, u64)> {
    MAME_HASHES.into_iter().map(|(seed, hash)| (random(seed), hash))
}

#[test]
fn every_sample_and_every_read_is_mames_on_any_thread_count() {
    checks::equals_recorded::<Rig>(cases(), Take::hash);
}

#[test]
#[ignore = "needs MAME 0.251"]
fn mame_still_gives_the_recorded_hashes() {
    checks::mame_gives_recorded::<Rig>(cases(), Take::hash);
}

#[test]
fn runs_and_states_change_nothing() {
    let score = random(4);
    checks::runs_change_nothing::<Rig>(&score, Time::from_micros(500_000));
    checks::a_state_goes_on::<Rig>(&score);
    checks::a_damaged_state_is_refused_or_plays::<Rig>(&score);
}

#[test]
fn a_phrase_with_no_end_keeps_the_chip_busy_until_a_reset() {
    for rom in [Vec::new(), vec![0; ROM_BYTES], vec![0xFF; ROM_BYTES], vec![0x47; ROM_BYTES]] {
        let mut score = empty(rom, 1);
        start(&mut score, 0);
        let mut player = Player::<Rig>::new(&score, 1);
        player.play_to(&score, score.length);
        let Racked { chips: chip, rack } = &mut player.rig;
        assert_eq!((chip.is_busy(score.length), chip.next_busy_change(score.length)), (true, Time::NEVER));
        chip.reset(rack, score.length);
        assert!(!chip.is_busy(score.length));
    }
}

/// A phrase of 256 nibbles of 10 ticks, started at ticks 4,001 and 7,001 with no reset or read after the first ends.
fn one_phrase_twice() -> Score {
    let mut score = empty([&[0, 0, 0, 0, 0, 0, 4, 0, 0, 0x49][..], &[0x3B; 128]].concat(), 1);
    start(&mut score, 0);
    score.wait(2_999);
    start(&mut score, 0);
    score
}

fn second_time_is_as_the_first(take: &Take) -> bool {
    assert!(!take.is_silent());
    take.sound[4_000..7_000] == take.sound[7_000..10_000]
}

#[test]
fn a_phrase_owes_nothing_to_the_one_before() {
    assert!(second_time_is_as_the_first(&Player::<Rig>::play(&one_phrase_twice())));
}

#[test]
#[ignore = "needs MAME 0.251"]
fn mame_skips_the_start_of_the_second() {
    assert!(!second_time_is_as_the_first(&mame::play(&one_phrase_twice())));
}

#[test]
fn the_busy_pin_changes_when_foretold() {
    let (score, now) = (one_phrase_twice(), Time::from_micros(30_000));
    let mut player = Player::<Rig>::new(&score, 1);
    player.play_to(&score, now);
    let chip = &player.rig.chips;
    let change = chip.next_busy_change(now);
    assert_eq!(Clock::new(RATE.into()).cycles_to_reach(change), 4_001 + 73 + 9 + 2_560 + 5);
    assert_eq!([change - Time::from_picos(1), change].map(|time| chip.is_busy(time)), [true, false]);
    assert_eq!(chip.next_busy_change(change), Time::NEVER);
}

#[test]
fn a_rom_of_noise_is_heard_only_while_the_chip_is_busy() {
    let mut random = Rng::with_seed(5);
    let mut ended = 0;
    for _ in 0..100 {
        let rom = (0..random.usize(..3_000)).map(|_| if random.u8(..4) == 0 { 0 } else { random.u8(..) });
        let mut score = empty(rom.collect(), 1);
        start(&mut score, random.u8(..4));
        let (mut player, end) = (Player::<Rig>::new(&score, 1), Time::from_micros(200_000));
        let sound = player.play_to(&score, end).sound;
        let idle = Clock::new(RATE.into()).cycles_to_reach(player.rig.chips.state.busy_until.min(end));
        assert!(sound[idle as usize..].iter().all(|&sample| sample == [0; 2]));
        ended += usize::from(!player.rig.chips.is_busy(end));
    }
    assert!(ended > 20);
}
