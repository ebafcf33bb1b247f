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
