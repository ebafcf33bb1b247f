//! To ask MAME again: `cargo test -p flyback-audio k007232 -- --ignored --nocapture`.

use fastrand::Rng;
use flyback_core::state::StateError;

use super::*;
use crate::rack::tests::sets::{FASTLANE, FLKATCK, HCASTLE, Set};
use crate::rack::tests::{Player, Racked, Score, Take, Wiring, checks, mame};

const CLOCK: Clock = Clock::new(3_579_545);
const RATE: u32 = 27_965;

/// A latch, and the banks that each value of it chooses.
type Banking = (u32, fn(u8) -> [u8; 2]);

/// A chip in one of MAME's sets.
struct Socket {
    base: u32,
    /// Is applied to a register's number.
    flip: u32,
    routes: [Route; 2],
    rom: (&'static str, usize),
    banking: Option<Banking>,
}

fn sockets(set: &Set) -> Vec<Socket> {
    let socket = |base, flip, routes, rom, banking: Option<Banking>| Socket { base, flip, routes, rom, banking };
    let (even, uneven) = ([Route::mono(0.5); 2], [Route::mono(0.44), Route::mono(0.5)]);
    match set.name {
        // Its banks are fixed, and a write to its program stands for the wires.
        "flkatck" => vec![socket(0xB000, 0, even, ("gx669f04.11a", 256 << 10), Some((0, |_| [0, 1])))],
        "hcastle" => {
            vec![socket(0xB000, 0, uneven, ("768c07.e17", 512 << 10), Some((0xC000, |bits| [bits & 3, bits >> 2 & 3])))]
        }
        _ => vec![
            socket(0x0D00, 1, even, ("752e06.4c", 128 << 10), None),
            socket(
                0x0E00,
                1,
                even,
                ("752e05.12b", 512 << 10),
                Some((0x0C00, |bits| [bits >> 4 & 1, bits >> 4 & 1 | 2])),
            ),
        ],
    }
}

struct Board(Vec<(Socket, K007232)>);
type Rig = Racked<Board>;

impl Wiring for Board {
    type State = ();

    fn new(score: &Score, rack: &mut RackBuilder) -> Self {
        let fill = |socket: Socket| {
            let chip = K007232::new(rack, CLOCK, socket.routes, score.rom(socket.rom.0));
            (socket, chip)
        };
        Self(sockets(score.set).into_iter().map(fill).collect())
    }

    fn read(&mut self, rack: &mut Rack, now: Time, address: u32) -> u8 {
        let (socket, chip) = self.0.iter_mut().find(|(socket, _)| socket.base == address & !0xF).unwrap();
        chip.read(rack, now, address ^ socket.flip)
    }

    fn write(&mut self, rack: &mut Rack, now: Time, address: u32, value: u8) {
        for (socket, chip) in &mut self.0 {
            match socket.banking {
                Some((latch, banks)) if latch == address => chip.set_banks(rack, now, banks(value)),
                _ if address ^ socket.flip == socket.base + K007232::EXTERNAL_PORT => {
                    chip.set_volumes(rack, now, [[0x11 * (value >> 4), 0], [0, 0x11 * (value & 0xF)]]);
                }
                _ if address & !0xF == socket.base => chip.write(rack, now, address ^ socket.flip, value),
                _ => {}
            }
        }
    }

    fn state(&self) {}

    fn restore(&mut self, _: Time, (): ()) -> Result<(), StateError> {
        Ok(())
    }
}

/// Noise, in which each 4 KiB has its own share of end marks, from none to half.
fn rom(random: &mut Rng, size: usize) -> SharedRom {
    let mut bytes = vec![0; size];
    random.fill(&mut bytes);
    for page in bytes.chunks_mut(4096) {
        page.iter_mut().for_each(|byte| *byte &= 0x7F);
        for _ in 0..[0, 0, 1, 4, 30, 2000][random.usize(..6)] {
            page[random.usize(..page.len())] |= 0x80;
        }
    }
    SharedRom::new(bytes)
}

fn random(set: &'static Set, seed: u64) -> Score {
    let (mut random, sockets) = (Rng::with_seed(seed), sockets(set));
    let mut score = Score::new(set, CLOCK, RATE, Time::from_seconds(8));
    score.roms = sockets.iter().map(|socket| (socket.rom.0, rom(&mut random, socket.rom.1))).collect();
    score.wait(800);
    sockets.iter().flat_map(|socket| socket.banking).for_each(|(latch, _)| score.write(latch, 0));
    while !score.is_full() {
        let socket = &sockets[random.usize(..sockets.len())];
        let (at, voice) = (|register: u32| socket.base + (register ^ socket.flip), 6 * random.u32(..2));
        // MAME 0.251 catches up with the sound at a write to the chip, but not at a read or a change of bank.
        score.write(at(random.u32(..14)), random.u8(..));
        match random.u8(..10) {
            0 => score.read(at(random.u32(..14))),
            1 => score.read(at(voice + 5)),
            2 => score.write(at(voice + 5), random.u8(..)),
            3 => socket.banking.iter().for_each(|&(latch, _)| score.write(latch, random.u8(..))),
            4 | 5 => score.write(at(voice + 1), random.u8(..) | 0x0F),
            6 => score.write(at(voice), random.u8(0xD0..)),
            // Near the end of the bank.
            7 if random.u8(..4) == 0 => (3..6).for_each(|register| score.write(at(voice + register), 0xFF)),
            _ => {}
        }
        let longest = 1 << random.u8(..10);
        score.wait(random.u64(1..=longest));
    }
    score
}

/// A score, and the hash of what MAME 0.251 gave for it.
const MAME_HASHES: [(&Set, u64, u64); 6] = [
    (&FLKATCK, 1, 0x25FB_E234_9DD0_91D8),
    (&FLKATCK, 2, 0x67BE_E170_07B6_3258),
    (&HCASTLE, 3, 0xE30D_6439_8FC3_AA12),
    (&HCASTLE, 4, 0xF434_9CA2_4CCC_EADB),
    (&FASTLANE, 5, 0xA5FF_CA31_0931_2485),
    (&FASTLANE, 6, 0x1DE7_B4CE_0970_DCCE),
];

fn cases() -> impl Iterator<Item = (Score, u64)> {
    MAME_HASHES.into_iter().map(|(set, seed, hash)| (random(set, seed), hash))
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
    let score = random(&FASTLANE, 7);
    checks::runs_change_nothing::<Rig>(&score, Time::from_seconds(1));
    checks::a_state_goes_on::<Rig>(&score);
    checks::a_damaged_state_is_refused_or_plays::<Rig>(&score);
}

#[test]
fn a_rom_of_any_size_plays_up_to_its_end() {
    for size in [0, 70_001, 200_000] {
        let mut score = random(&HCASTLE, 8);
        score.roms[0].1 = SharedRom::new(vec![0; size]);
        assert_eq!(Player::<Rig>::play(&score).is_silent(), size == 0, "{size} bytes");
    }
}

/// Voice A is started by a read at sample 1,001, and moves from a bank of one level to a bank of another at 1,101.
fn a_read_and_a_change_of_bank() -> Score {
    let mut score = Score::new(&HCASTLE, CLOCK, RATE, Time::from_micros(50_000));
    score.roms.push((sockets(&HCASTLE)[0].rom.0, SharedRom::new([[0x50; 1 << 17], [0x30; 1 << 17]].concat())));
    score.wait(900);
    score.write(0xB000, 0);
    score.wait(100);
    score.read(0xB005);
    score.wait(100);
    score.write(0xC000, 1);
    score
}

/// The samples that differ from the one before.
fn changes(take: &Take) -> Vec<usize> {
    (1..take.sound.len()).filter(|&sample| take.sound[sample] != take.sound[sample - 1]).collect()
}

#[test]
fn a_read_and_a_change_of_bank_take_effect_at_their_own_times() {
    assert_eq!(changes(&Player::<Rig>::play(&a_read_and_a_change_of_bank())), [1001, 1101]);
}

#[test]
#[ignore = "needs MAME 0.251"]
fn the_old_mame_dates_both_from_the_last_write() {
    assert_eq!(changes(&mame::play(&a_read_and_a_change_of_bank())), [901]);
}

#[test]
fn a_reset_stops_the_voices() {
    let (score, now) = (a_read_and_a_change_of_bank(), Time::from_micros(45_000));
    let mut player = Player::<Rig>::new(&score, 1);
    player.play_to(&score, now);
    player.rig.chips.0[0].1.reset(&mut player.rig.rack, now);
    let take = player.play_to(&score, score.length);
    // The first sample had started.
    assert_eq!((changes(&take), take.sound[1]), (vec![1], [0; 2]));
}
