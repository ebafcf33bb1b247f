//! Trackballs, and the key of the service switch.

use std::fs;

use flyback_core::host::{Engine, Outputs};
use flyback_core::input::{Axis, Control};
use flyback_core::machine::Machine;
use flyback_frontend::{Run, Settings};
use flyback_tools::konami_set::Images;

use crate::bench;

fn power_on(name: &str) -> Machine {
    bench::power_on(&Images::default().lay_out(name).unwrap(), Engine::Interpreter, 1, Outputs::default())
}

fn port(machine: &Machine, tag: &str) -> u32 {
    machine.ports()[machine.system().ports.iter().position(|port| port.tag == tag).unwrap()]
}

fn counts(machine: &Machine) -> [u32; 4] {
    ["TRACK0_X", "TRACK0_Y", "TRACK1_X", "TRACK1_Y"].map(|tag| port(machine, tag))
}

#[test]
fn a_key_rolls_a_trackball_by_one_count_a_frame_and_it_stays_where_it_stops() {
    let mut machine = power_on("bootcamp");
    for held in [&[Control::Right(1), Control::Down(1), Control::Left(2)][..], &[Control::Up(2)], &[]] {
        machine.set_controls(held);
        (0..3).for_each(|_| machine.roll_by_keys());
    }
    assert_eq!(counts(&machine), [3, 0xFC, 0xFD, 2]);
}

#[test]
fn small_movements_add_up_and_a_huge_one_wraps() {
    let mut machine = power_on("bootcamp");
    (0..7).for_each(|_| machine.roll(Axis::TrackballX(1), 3));
    machine.roll(Axis::TrackballX(2), i32::MIN);
    assert_eq!(counts(&machine), [2, 0xFF, (i32::MIN / 10) as u32 & 0xFF, 0xFF]);
}

#[test]
fn a_state_brings_the_trackballs_back_and_a_reset_leaves_them() {
    let mut machine = power_on("combatsct");
    machine.roll(Axis::TrackballY(2), 50);
    let (state, saved) = (machine.save_state(), counts(&machine));
    machine.roll(Axis::TrackballY(2), 50);
    machine.load_state(&state).unwrap();
    assert_eq!((counts(&machine), machine.save_state()), (saved, state));
    machine.hard_reset();
    assert_eq!(counts(&machine), [0, 0xFF, 0, 0xFA]);
}

#[test]
fn each_press_of_the_service_key_flips_the_switch() {
    let mut machine = power_on("contra");
    let presses = [true, true, false, true, false].map(|is_held| {
        machine.set_controls(&[Control::ServiceMode][..usize::from(is_held)]);
        port(&machine, "DSW3")
    });
    assert_eq!(presses, [0x0B, 0x0B, 0x0B, 0x0F, 0x0F]);
}

#[test]
fn mames_settings_for_a_trackball_are_passed_over_and_kept() {
    const CFG: &str = r#"<mameconfig version="10"><system name="bootcamp"><input>
        <port tag=":TRACK0_X" type="P1_TRACKBALL_X" mask="255" defvalue="0" keydelta="30" sensitivity="50" reverse="yes" />
        <port tag=":DSW2" type="DIPSWITCH" mask="4" defvalue="0" value="4" />
    </input></system></mameconfig>"#;
    let (folder, mut machine) = (tempfile::tempdir().unwrap(), power_on("bootcamp"));
    let path = folder.path().join("bootcamp.cfg");
    fs::write(&path, CFG).unwrap();
    let mut settings = Settings::default();
    (settings.cfg_directory, settings.snapshot_directory) = (Some(folder.path().into()), folder.path().into());
    settings.seconds = Some(1);
    Run::open(machine.system(), settings).unwrap().0.drive(&mut machine).unwrap();
    assert_eq!((port(&machine, "DSW2"), port(&machine, "TRACK0_X")), (0x7F, 0));
    assert_eq!(fs::read_to_string(path).unwrap(), CFG);
}
