//! A state and a replay of each format, as the release that introduced it wrote them. They are never made again.

use std::fs;
use std::path::{Path, PathBuf};

use flyback_core::host::Engine;
use flyback_core::system::System;
use rmpv::Value;

use crate::generated::small_set;
use crate::pilot::Pilot;
use crate::wrapping;

/// The picture and sound that came after each. A state's own hash may change with its encoding.
const AFTER_STATE_1: [u64; 2] = [0x4B59_3223_434B_8563, 0x5077_83DE_062F_C253];
/// The same for the other boards, whose sets hold the guests of `tours`. Those must stay as they are.
const AFTER_TOUR_STATES_1: [(&str, [u64; 2]); 10] = [
    ("deathsml", [0x586C_B121_2DBD_B870, 0xA54F_9155_5078_E0F0]),
    ("daraku", [0xC43C_FFF3_568F_B8FC, 0xA5BE_ED5A_F5C9_E602]),
    ("contra", [0x537E_2AF1_CF29_34C0, 0x01A6_0D46_60B8_28D1]),
    ("bootcamp", [0x9D01_331F_CD4C_E977, 0x7B99_7597_6958_CE72]),
    ("mx5000", [0x1D68_9D6F_D470_BDD6, 0x7031_7E4E_B771_F65A]),
    ("hcastle", [0x9A50_7727_8988_01F2, 0xF31B_1010_26F6_FA8B]),
    ("tricktrp", [0x05AF_8264_415F_261F, 0xDE95_0913_6AA7_8952]),
    ("fastlane", [0xFEB7_C3A5_F928_FFB3, 0xA4B4_7A96_09C6_8387]),
    ("ti99_4a", [0x75D0_03F5_72FB_FE77, 0xC509_51FE_975C_FE9A]),
    ("tdv2115l", [0xA182_4E13_121F_B107, 0xFC52_17FA_EC11_2F20]),
];
const OF_REPLAY_1: [u64; 2] = [0x1F3E_C55B_4818_6FE8, 0x4436_D862_DBF5_9AC9];

pub fn fixture(name: &str) -> PathBuf {
    Path::new(env!("CARGO_MANIFEST_DIR")).join("tests/saving/fixtures").join(name)
}

fn after_state(system: &'static System, path: PathBuf, engine: Engine) -> [u64; 2] {
    let mut pilot = Pilot::new(system, engine, 2);
    pilot.drive(30, |settings| settings.state = Some(path)).unwrap();
    let [picture, sound, _] = pilot.hashes();
    [picture, sound]
}

#[test]
fn the_state_of_format_1_goes_on_as_it_did() {
    let after = Engine::ALL.map(|engine| after_state(small_set(), fixture("format-1.sta"), engine));
    assert_eq!(after, [AFTER_STATE_1; 3]);
}

#[test]
fn so_do_those_of_the_other_boards() {
    for (name, expected) in AFTER_TOUR_STATES_1 {
        let (system, path) = (flyback_machines::find(name).unwrap(), fixture(&format!("format-1-{name}.sta")));
        assert_eq!(after_state(system, path, Engine::default()), expected, "{name}");
    }
}

#[test]
fn fields_are_found_by_name_and_unknown_ones_are_passed_over() {
    fn reverse(value: &mut Value) {
        if let Value::Map(fields) = value {
            fields.reverse();
        }
        wrapping::parts(value).into_iter().for_each(|(_, part)| reverse(part));
    }
    let (file, folder) = (fs::read(fixture("format-1.sta")).unwrap(), tempfile::tempdir().unwrap());
    let mut body = wrapping::body(&file);
    reverse(&mut body);
    let Value::Map(fields) = &mut body else { panic!("a state is a map") };
    fields.insert(1, ("still to be invented".into(), 1.into()));
    let path = folder.path().join("shuffled.sta");
    fs::write(&path, wrapping::with_body(&file, &wrapping::encode(&body))).unwrap();
    assert_eq!(after_state(small_set(), path, Engine::default()), AFTER_STATE_1);
}

/// It was played in the window, and has NVRAM, coins, controls, both resets and two loads.
#[test]
fn the_replay_of_format_1_plays_as_it_did() {
    let mut pilot = Pilot::new(small_set(), Engine::default(), 2);
    let outcome = pilot.drive(u32::MAX, |settings| {
        (settings.playback, settings.exit_after_playback) = (Some(fixture("format-1.inp")), true);
    });
    assert_eq!(outcome.unwrap().desync, None);
    assert_eq!(pilot.hashes()[..2], OF_REPLAY_1);
}
