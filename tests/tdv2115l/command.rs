//! The command, on a system that has no CPU.

use flyback_tools::tdv2115l_set;

use crate::sandbox::Sandbox;

/// With local echo on, so that what is typed shows.
pub fn echoing() -> Sandbox {
    let sandbox = Sandbox::new();
    tdv2115l_set::write_folder(&sandbox.path("roms")).unwrap();
    let port = r#"<port tag=":terminal:sw_rs232_settings" type="CONFIG" mask="8" defvalue="8" value="0" />"#;
    let settings =
        format!(r#"<mameconfig version="10"><system name="tdv2115l"><input>{port}</input></system></mameconfig>"#);
    sandbox.put("cfg/tdv2115l.cfg", settings);
    sandbox
}

/// The text in a snapshot, with a line for each row down to the last that has any.
pub fn text(sandbox: &Sandbox, number: u32) -> String {
    let (size, rgb) = sandbox.png(&format!("snap/tdv2115l/{number:04}.png"));
    assert_eq!(size, (783, 350));
    tdv2115l_set::read_text(|pixel| rgb[3 * pixel + 1] != 0).join("\n").trim_end().into()
}

#[test]
fn an_autoboot_command_is_typed_after_its_delay_and_a_replay_has_it() {
    let sandbox = echoing();
    let options = r"-autoboot_command Hello,\x06€\nJ -autoboot_delay 1";
    sandbox.run(&format!("tdv2115l -bench 1 {options}")).exits(0);
    let ended = sandbox.run(&format!("tdv2115l -bench 2 {options} -record typed.inp -report typed.json"));
    ended.exits(0).says("Warning: no key types 1 of the characters, such as \"€\"");
    assert_eq!([0, 1].map(|number| text(&sandbox, number)), ["", "Jello,"]);

    let typed = sandbox.json("typed.json");
    assert_eq!(typed["lamps"], serde_json::json!(["ON LINE", "CARRIER", "ACK"]));
    assert_eq!(typed["cpus"], serde_json::json!([]));
    for options in ["-np 1 -nodrc", "-np 3 -drc_compare"] {
        let played = sandbox.report(&format!("tdv2115l -bench 2 -playback typed.inp {options}"));
        assert_eq!(played["hashes"], typed["hashes"], "{options}");
    }
}

#[test]
fn the_proms_are_found_in_the_sets_of_mames_two_devices() {
    let sandbox = Sandbox::new();
    for (name, contents) in tdv2115l_set::files() {
        let device = if name.contains(".z") { "keyboard" } else { "disp_logic" };
        sandbox.put(&format!("roms/tandberg_tdv2100_{device}/{name}"), contents);
    }
    assert_eq!(sandbox.report("tdv2115l -bench 1")["frames"], 51);
}

#[test]
fn the_listing_has_a_keyboard_and_no_cpu() {
    let xml = Sandbox::new().run("-listxml -nodtd tdv2115l").exits(0).stdout.clone();
    assert!(
        xml.contains(r#"<control type="keyboard" buttons="99"/>"#) && !xml.contains(r#"<chip type="cpu""#),
        "{xml}"
    );
}
