//! Noise on the line, slices, threads and states.

use fastrand::Rng;
use flyback_core::keyboard::HostKey;
use flyback_core::time::Time;

use crate::rig::{Rig, system};

fn noise(random: &mut Rng, length: usize) -> Vec<u8> {
    // A third are control codes.
    Vec::from_iter((0..length).map(|_| if random.u8(..3) == 0 { random.u8(..0x20) } else { random.u8(..) }))
}

#[test]
fn random_bytes_keys_and_switches_never_panic() {
    for seed in 0..8 {
        let (mut rig, mut random) = (Rig::new(), Rng::with_seed(seed));
        for _ in 0..60 {
            rig.machine.set_port(random.usize(..system().ports.len()), random.u32(..));
            rig.machine.set_switches(random.usize(..system().ports.len()), random.u32(..));
            rig.post(noise(&mut random, 30)).frames(1);
        }
        system().ports.iter().enumerate().for_each(|(index, port)| rig.machine.set_port(index, port.idle));
        rig.frames(110).machine.soft_reset();
        assert_eq!(rig.frames(1).send("well").text(), "well", "seed {seed}");
    }
}

#[test]
fn slices_threads_and_a_state_from_mid_frame_change_nothing() {
    let mut random = Rng::with_seed(1);
    let (mut whole, mut cut, mut resumed) = (Rig::new(), Rig::threaded(), Rig::threaded());
    let bytes = noise(&mut random, 500);
    for rig in [&mut whole, &mut cut, &mut resumed] {
        rig.switch("Cursor blinking", "On");
        rig.post(&bytes).hold(&[HostKey::A]).sound();
    }
    for _ in 0..30 {
        let end = whole.frames(1).machine.now();
        let middle = end - Time::from_micros(random.u64(1..19_000));
        while cut.machine.now() < middle {
            cut.machine.run_until(middle.min(cut.machine.now() + Time::from_micros(random.u64(..300))));
        }
        resumed.machine.load_state(&cut.machine.save_state()).unwrap();
        for rig in [&mut cut, &mut resumed] {
            assert!(rig.frames(1).picture() == whole.picture());
            assert_eq!(rig.machine.state_hash(), whole.machine.state_hash());
        }
    }
    assert!(whole.sound() == cut.sound());
}

#[test]
fn a_state_obeys_the_switches_of_the_machine_that_loads_it() {
    let state = Rig::with(&[("INVERSE", "On"), ("SPEED", "0: 110")]).post("a").frames(7).machine.save_state();
    let mut rig = Rig::new();
    rig.machine.load_state(&state).unwrap();
    assert_eq!(rig.send("bcd").text(), "abcd");
}

#[test]
fn a_damaged_state_is_refused_or_runs() {
    let (mut rig, mut random) = (Rig::new(), Rng::with_seed(2));
    // In the vertical blank, so that the state holds no pixels.
    let end = rig.post(noise(&mut random, 99)).hold(&[HostKey::A]).machine.now();
    rig.machine.run_until(end + Time::from_micros(700));
    let state = rig.machine.save_state();
    let loaded = (0..1500).filter(|_| {
        let mut damaged = state.clone();
        damaged[random.usize(..state.len())] = random.u8(..);
        let is_loaded = rig.machine.load_state(&damaged).is_ok();
        let frames = usize::from(is_loaded && random.u8(..4) == 0);
        rig.frames(frames).machine.run_until(end + Time::from_micros(2500));
        is_loaded
    });
    assert!((100..1500).contains(&loaded.count()));
}

#[test]
fn a_replays_check_covers_the_page() {
    let [a, b] = ["a", "b"].map(|text| Rig::new().send(text).machine.frame_check());
    assert_ne!(a, b);
}
