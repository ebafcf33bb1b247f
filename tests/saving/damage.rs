//! Seeded damage to states and replays: no panic, no hang and no large allocation.

use std::collections::{BTreeMap, BTreeSet};
use std::fs;

use fastrand::Rng;
use flyback_core::host::Engine;
use flyback_core::time::Time;
use flyback_frontend::{Error, Settings};
use rmpv::Value;

use crate::fixtures::fixture;
use crate::generated::small_set;
use crate::pilot::Pilot;
use crate::wrapping::{self, HEADER_SIZE};

/// The small set's state is 10 MB, and a buffer grows by doubling.
const ALLOWANCE: u64 = 64 << 20;
/// Far more than any board needs for two frames.
const MAX_SLICES: u32 = 1_000_000;

/// Does `work`, and fails if this thread ever holds more than `limit` bytes for it.
#[track_caller]
fn within<T>(limit: u64, work: impl FnOnce() -> T) -> T {
    let mut result = None;
    let peak = allocation_counter::measure(|| result = Some(work())).bytes_max;
    assert!(peak <= limit, "{peak} bytes were allocated");
    result.unwrap()
}

/// Flips, cuts, lengthens or overwrites.
fn scratch(good: &[u8], random: &mut Rng) -> Vec<u8> {
    let mut bytes = good.to_vec();
    let end = if random.bool() { bytes.len() } else { HEADER_SIZE };
    let at = random.usize(..end);
    match random.u8(..5) {
        0 => bytes.truncate(at),
        1 => bytes.insert(at, random.u8(..)),
        // In MessagePack, these begin bytes, a string, an array and a map of up to 4 GB.
        2 => drop(bytes.splice(at..at, [[0xC6, 0xDB, 0xDD, 0xDF][random.usize(..4)], 0xFF, 0xFF, 0xFF, 0xFF])),
        _ => bytes[at] ^= 1 << random.u8(..8),
    }
    bytes
}

#[test]
fn a_scratched_file_is_refused_by_name_and_leaves_the_machine_as_it_was() {
    let (folder, mut random) = (tempfile::tempdir().unwrap(), Rng::with_seed(1));
    let mut pilot = Pilot::new(small_set(), Engine::default(), 1);
    pilot.drive(2, |_| {}).unwrap();
    let before = pilot.machine.state_hash();
    for name in ["format-1.sta", "format-1.inp"] {
        let (good, path) = (fs::read(fixture(name)).unwrap(), folder.path().join(name));
        let choose = |settings: &mut Settings| {
            *if name.ends_with("sta") { &mut settings.state } else { &mut settings.playback } = Some(path.clone());
        };
        let mut files = Vec::from_iter((0..300).map(|_| scratch(&good, &mut random)));
        // Sizes that are false under a true checksum.
        for (at, size) in [(48, 500 << 20), (48, 7), (52, 500 << 20), (48, u32::MAX), (52, u32::MAX)] {
            let mut file = good.clone();
            file[at..][..4].copy_from_slice(&size.to_le_bytes());
            wrapping::seal(&mut file);
            files.push(file);
        }
        for file in files {
            fs::write(&path, file).unwrap();
            let result = within(ALLOWANCE, || pilot.drive(1, choose));
            assert!(matches!(&result, Err(Error::Load(named, _)) if *named == path), "{result:?}");
        }
    }
    assert_eq!(pilot.machine.state_hash(), before);
}

/// The way to one value for each distinct field. Of an array's many items, any one will do.
fn routes(value: &mut Value, random: &mut Rng) -> BTreeMap<String, Vec<usize>> {
    let mut parts = Vec::from_iter(wrapping::parts(value).into_iter().enumerate());
    random.shuffle(&mut parts);
    let mut all = BTreeMap::from([(String::new(), Vec::new())]);
    for (index, (name, part)) in parts {
        for (rest, route) in routes(part, random) {
            all.insert(format!("/{}{rest}", name.unwrap_or("n")), [vec![index], route].concat());
        }
    }
    all
}

/// A value that is likely to be of the right type, and unlikely to be sensible.
fn extreme(value: &Value, random: &mut Rng) -> Value {
    let halved = |length: usize| length / 2;
    match value {
        Value::Integer(_) => match random.u8(..8) {
            0 => 0.into(),
            1 => (i64::MIN >> [0, 32, 48, 56][random.usize(..4)]).into(),
            2 => (random.u64(..) >> random.u8(..64)).into(),
            _ => (u64::MAX >> [0, 0, 1, 32, 32, 33, 48, 56][random.usize(..8)]).into(),
        },
        Value::Boolean(flag) => (!flag).into(),
        Value::Binary(bytes) => bytes[..halved(bytes.len())].into(),
        Value::Array(items) if random.bool() => Value::Array([&items[..], items].concat()),
        Value::Array(items) => Value::Array(items[..halved(items.len())].to_vec()),
        Value::Map(fields) => Value::Map(fields[..halved(fields.len())].to_vec()),
        _ => u32::MAX.into(),
    }
}

/// Gives `check` the encoding of `body` with each of its fields in turn made extreme, and that field's name.
fn spoil_each_field(body: &mut Value, random: &mut Rng, mut check: impl FnMut(&str, &[u8])) {
    fn follow<'a>(value: &'a mut Value, route: &[usize]) -> &'a mut Value {
        route.iter().fold(value, |value, &index| wrapping::parts(value).swap_remove(index).1)
    }
    let mut spoilt = Vec::new();
    for (name, route) in routes(body, random) {
        let bad = extreme(follow(body, &route), random);
        let good = std::mem::replace(follow(body, &route), bad);
        spoilt.clear();
        rmpv::encode::write_value(&mut spoilt, body).unwrap();
        check(&name, &spoilt);
        *follow(body, &route) = good;
    }
}

fn spoil_a_state_of_every_board(rounds: u64) {
    let mut boards = BTreeSet::new();
    for system in flyback_machines::systems().filter(|system| boards.insert(system.source)) {
        let mut pilot = Pilot::new(system, Engine::default(), 1);
        pilot.drive(5, |_| {}).unwrap();
        let mut machine = pilot.machine;
        // In mid-frame there is more to spoil.
        machine.run_until(machine.now() + Time::from_micros(9_000));
        let (state, mut accepted) = (machine.save_state(), 0);
        let allowance = ALLOWANCE.max(4 * state.len() as u64);
        let mut check = |field: &str, spoilt: &[u8]| {
            println!("{}: {field}", system.name);
            let before = (machine.now(), machine.frame_check());
            if within(allowance, || machine.load_state(spoilt)).is_err() {
                return assert_eq!((machine.now(), machine.frame_check()), before);
            }
            accepted += 1;
            let frame = machine.board().frame_number();
            let has_run = |_| machine.run_slice(Time::NEVER) && machine.board().frame_number() >= frame + 2;
            assert!(within(allowance, || (0..MAX_SLICES).any(has_run)), "no frame ends");
        };
        let mut body = rmpv::decode::read_value(&mut &state[..]).unwrap();
        (0..rounds).for_each(|seed| spoil_each_field(&mut body, &mut Rng::with_seed(seed), &mut check));
        assert!(accepted > 10, "{accepted}");
    }
}

#[test]
fn on_every_board_a_state_with_an_absurd_field_is_refused_or_runs() {
    spoil_a_state_of_every_board(1);
}

#[test]
#[ignore = "takes minutes"]
fn so_are_many_more() {
    spoil_a_state_of_every_board(20);
}

#[test]
fn a_replay_that_is_damaged_under_a_true_checksum_is_refused_or_plays() {
    let (folder, mut random) = (tempfile::tempdir().unwrap(), Rng::with_seed(2));
    let (good, path) = (fs::read(fixture("format-1.inp")).unwrap(), folder.path().join("replay"));
    let mut pilot = Pilot::new(small_set(), Engine::default(), 1);
    let mut outcomes = [0; 2];
    let mut play = |body: &[u8]| {
        fs::write(&path, wrapping::with_body(&good, body)).unwrap();
        let result = within(ALLOWANCE, || pilot.drive(1, |settings| settings.playback = Some(path.clone())));
        assert!(matches!(result, Ok(_) | Err(Error::Load(..))), "{result:?}");
        outcomes[usize::from(result.is_ok())] += 1;
    };
    let mut body = wrapping::body(&good);
    (0..3).for_each(|_| spoil_each_field(&mut body, &mut random, |_, spoilt| play(spoilt)));
    (0..100).for_each(|_| play(&scratch(&wrapping::encode(&body), &mut random)));
    assert!(outcomes.iter().all(|&count| count > 10), "{outcomes:?}");
}
