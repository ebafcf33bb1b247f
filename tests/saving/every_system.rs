//! What must hold for every system in the list, whatever its board.

use flyback_core::host::Engine;
use flyback_core::state::Digest;
use flyback_core::system::System;

use crate::pilot::Pilot;

/// Each system, with its own dice and two machines that differ in engine and thread count.
fn each_system() -> impl Iterator<Item = (&'static System, fastrand::Rng, [Pilot; 2])> {
    flyback_machines::systems().map(|system| {
        let mut random = fastrand::Rng::with_seed(Digest::of(system.name.as_bytes()));
        let (mut engines, mut threads) = (Engine::ALL, [1, 3]);
        random.shuffle(&mut engines);
        random.shuffle(&mut threads);
        (system, random, [0, 1].map(|index| Pilot::new(system, engines[index], threads[index])))
    })
}

/// A built-in game takes a while to get going. The other guests do all that they can within a few frames.
fn some_frames(system: &System, random: &mut fastrand::Rng) -> u32 {
    random.u32(if system.built_in.is_some() { 100..200 } else { 4..20 })
}

#[test]
fn a_state_saved_at_a_random_frame_goes_on_alike_under_another_engine() {
    for (system, mut random, [mut unbroken, mut resumed]) in each_system() {
        let folder = tempfile::tempdir().unwrap();
        (unbroken.plays, resumed.plays) = (true, true);
        let saving = unbroken.drive(some_frames(system, &mut random), |settings| {
            (settings.state_directory, settings.autosave) = (folder.path().into(), true);
        });
        saving.unwrap();
        let at_the_save = unbroken.hashes();
        unbroken.drive(12, |_| {}).unwrap();
        let expected = unbroken.hashes();
        assert_ne!(expected[2], at_the_save[2], "{}", system.name);
        let pixels = unbroken.machine.board_mut().screenshot().pixels;
        assert!(pixels.iter().any(|pixel| *pixel != pixels[0]), "{} should draw", system.name);

        // The load has something to undo.
        resumed.drive(random.u32(1..5), |_| {}).unwrap();
        resumed.hashes();
        let loading = resumed.drive(12, |settings| {
            (settings.state_directory, settings.state) = (folder.path().into(), Some("auto".into()));
        });
        loading.unwrap();
        assert_eq!(resumed.hashes(), expected, "{}", system.name);
    }
}

#[test]
fn a_replay_plays_alike_on_a_machine_without_its_nvram_switches_or_date() {
    for (system, mut random, [mut recording, mut playing]) in each_system() {
        let folder = tempfile::tempdir().unwrap();
        let (replay, frames) = (folder.path().join("replay.inp"), some_frames(system, &mut random));
        // An earlier life leaves NVRAM and coins behind.
        recording.plays = true;
        recording.drive(4, |_| {}).unwrap();
        (0..system.ports.len()).for_each(|port| recording.machine.set_switches(port, random.u32(..)));
        recording.machine.hard_reset();
        recording.hashes();
        let date = random.i64(0..1 << 31);
        recording
            .drive(frames, |settings| (settings.record, settings.date) = (Some(replay.clone()), Some(date)))
            .unwrap();

        let outcome = playing.drive(1000, |settings| {
            (settings.playback, settings.exit_after_playback, settings.date) = (Some(replay), true, Some(0));
        });
        let outcome = outcome.unwrap();
        assert_eq!((outcome.frames, outcome.desync), (frames.into(), None), "{}", system.name);
        assert_eq!(playing.hashes(), recording.hashes(), "{}", system.name);
        assert_eq!((playing.machine.switches(), playing.machine.date()), (recording.machine.switches(), date));
    }
}
