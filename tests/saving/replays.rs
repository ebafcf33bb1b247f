//! `-record`, `-playback` and `-exit_after_playback`.

use std::fs;

use crate::fixtures::fixture;
use crate::sandbox::Sandbox;
use crate::wrapping;

const PLAY: &str = "-playback game.inp -exit_after_playback";

#[test]
fn a_replay_plays_the_same_anywhere_and_leaves_the_players_files_alone() {
    let (home, away) = (Sandbox::new(), Sandbox::new());
    let blank = home.hashes("-str 1");
    let recorded = home.hashes("-str 1 -record game.inp");
    assert_ne!(recorded["picture"], blank["picture"], "the first run's EEPROM should count");

    away.put("inp/GAME.INP", home.read("inp/game.inp"));
    away.put("nvram/redearthn/eeprom", [7; 128]);
    assert_eq!(away.hashes(&format!("{PLAY} -nodrc -autosave -record copy.inp")), recorded);
    assert_eq!(away.read("nvram/redearthn/eeprom"), [7; 128]);
    assert_eq!(away.names("."), ["inp", "nvram", "report.json"]);
    assert_eq!(away.read("inp/copy.inp"), home.read("inp/game.inp"));
}

#[test]
fn a_replay_carries_the_state_that_it_began_with_and_the_machine_runs_on_after_it() {
    let sandbox = Sandbox::new();
    sandbox.play("-str 1 -autosave").exits(0);
    let longer = sandbox.hashes("-state auto -str 3");
    sandbox.play("-state auto -str 2 -record game.inp").exits(0);
    // With no frame to record, the old replay stays.
    sandbox.play("-state auto -str 1 -record game.inp").exits(0).says("inp/game.inp is not written");
    fs::remove_dir_all(sandbox.path("sta")).unwrap();
    assert_eq!(sandbox.hashes("-playback inp/game.inp -str 3"), longer);
}

#[test]
fn a_desync_is_reported_at_its_frame() {
    let sandbox = Sandbox::new();
    sandbox.play("-str 1 -record game.inp").exits(0);
    let file = sandbox.read("inp/game.inp");
    let mut body = wrapping::body(&file);
    // After 40 frames, a push of the stick that was never made.
    let push = rmpv::Value::Map(vec![("Port".into(), vec![rmpv::Value::from(0), (!1_u32).into()].into())]);
    *wrapping::field(&mut body, "events") = vec![rmpv::Value::Array(vec![40.into(), push])].into();
    sandbox.put("inp/game.inp", wrapping::with_body(&file, &wrapping::encode(&body)));
    let ended = sandbox.play(PLAY);
    ended.exits(1).says("The replay inp/game.inp went out of sync at frame 41 of 60").says("Total playback frames: 60");
}

#[test]
fn both_engines_of_a_comparison_get_every_event() {
    let sandbox = Sandbox::new();
    sandbox.put("inp/game.inp", fs::read(fixture("format-1.inp")).unwrap());
    assert!(sandbox.play(&format!("{PLAY} -drc_compare")).exits(0).stdout.starts_with("No difference in "));
}

#[test]
fn mames_replay_is_neither_played_nor_overwritten() {
    let (sandbox, mames) = (Sandbox::new(), b"MAMEINP\0\xb9\xf0\x28\x6b\0\0\0\0\x03\0\0\0redearthn");
    sandbox.put("inp/game.inp", mames);
    sandbox.play(PLAY).exits(3).says("Error: cannot load inp/game.inp: it was made by MAME");
    sandbox.play("-record game.inp").exits(3).says("Error: cannot write inp/game.inp: it is a replay of MAME's");
    sandbox.play("-playback absent").exits(3).says("Error: cannot load inp/absent: No such file");
    assert_eq!(sandbox.read("inp/game.inp"), mames);
}
