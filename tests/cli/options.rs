//! Help, and command lines that are wrong.

use crate::sandbox::Sandbox;

#[test]
fn help_lists_the_options_and_every_system() {
    let sandbox = Sandbox::new();
    let ended = sandbox.run("-help");
    let listed: Vec<_> = ended.exits(0).stdout.lines().filter_map(|line| line.split([' ', ',']).nth(2)).collect();
    let systems = flyback_machines::systems().map(|system| system.name);
    for name in systems.chain(["-rompath", "-[no]drc_compare", "-bench"]) {
        assert!(listed.contains(&name), "{name}");
    }
    for line in ["-h", "-?", "--help", "retrace -help"] {
        assert_eq!(sandbox.run(line).exits(0).stdout, ended.stdout, "{line}");
    }
    assert!(sandbox.run("").exits(0).stdout.contains("flyback retrace"));
    assert_eq!(sandbox.run("-version").exits(0).stdout.trim(), env!("CARGO_PKG_VERSION"));
}

#[test]
fn a_wrong_command_line_is_named_and_leaves_nothing() {
    let sandbox = Sandbox::new();
    for (line, code, message) in [
        ("nosuch -bench 1", 5, "unknown system \"nosuch\""),
        (".. -bench 1", 5, "unknown system \"..\""),
        ("retrace extra", 3, "\"extra\" is not an option"),
        ("retrace -frobnicate", 6, "unknown option: -frobnicate"),
        ("retrace -bench", 6, "option -bench expected a parameter"),
        ("retrace -bench ten", 6, "-bench must be a whole number from 0 to 10000000, not \"ten\""),
        ("retrace -bench -1", 6, "not \"-1\""),
        ("retrace -str 1.5", 6, "-seconds_to_run must be a whole number"),
        ("retrace -bench 99999999999999999999999", 6, "-bench must be"),
        ("retrace -bench 1 -np 0", 6, "-numprocessors must be auto, or a whole number from 1 to 256"),
        ("retrace -bench 1 -np 257", 6, "-numprocessors must be"),
        ("retrace -bench 1 -samplerate 0", 6, "-samplerate must be"),
        ("retrace -video vga", 6, "-video must be one of auto, "),
        ("retrace -bench 1 -nodrc -drc_compare", 6, "nothing to compare"),
    ] {
        let ended = sandbox.run(line);
        assert_eq!((&*ended.exits(code).says(message).stdout, ended.stderr.lines().count()), ("", 1), "{line}");
    }
    assert_eq!(sandbox.names("."), [""; 0]);
}

#[test]
fn a_slip_gets_suggestions() {
    let sandbox = Sandbox::new();
    for (line, code, guess) in [
        ("retarce", 5, "retrace"),
        ("roms/RETRAC.zip", 5, "retrace"),
        ("sfiii3", 5, "sfiii3n or sfiii3nr1"),
        ("impact", 5, "sfiii2n"),
        ("-listfull retrac", 5, "retrace"),
        ("-listdevices retrac", 6, "retrace"),
        ("retrace -rompth x", 6, "-rompath"),
        ("retrace --nothrotle", 6, "-nothrottle"),
        ("-ListXML", 6, "-listxml"),
    ] {
        sandbox.run(line).exits(code).says(&format!("Did you mean {guess}?"));
    }
}

#[test]
fn an_option_with_no_effect_says_so_in_one_line() {
    let sandbox = Sandbox::new();
    for (line, notice) in [
        ("-bgfx_backend vulkan -version", "-bgfx_backend does not apply: Flyback does not draw with bgfx.\n"),
        ("--nogl_vbo -gl_vbo -version", "-gl_vbo does not apply: Flyback does not have MAME's OpenGL renderer.\n"),
        ("-mlist", "-listmidi does not apply: no system has a MIDI port.\n"),
        ("-burnin -version", "-burnin is not available yet, and has no effect.\n"),
    ] {
        assert_eq!(sandbox.run(line).exits(0).stderr, notice);
    }
}
