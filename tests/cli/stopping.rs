//! Ending a run from outside.

use std::fs;
use std::io::Write;
use std::process::Stdio;

use crate::sandbox::{FLYBACK, Running, Sandbox};

const ENDLESS: &str = "retrace -video none -sound none -wavwrite sound.wav -report report.json";

/// Starts an endless run, and waits until it has recorded some sound.
fn recording(sandbox: &Sandbox) -> Running {
    let mut running = Running::start(&mut sandbox.command(ENDLESS));
    let has_grown = |name: &String| fs::metadata(sandbox.path(name)).is_ok_and(|file| file.len() > 20_000);
    running.until("a recording", |_| sandbox.names(".").into_iter().find(has_grown));
    running
}

#[track_caller]
fn assert_files_are_whole(sandbox: &Sandbox) {
    assert_eq!(sandbox.names("."), ["nvram", "report.json", "sound.wav"]);
    let wav = hound::WavReader::open(sandbox.path("sound.wav")).unwrap();
    let recorded = wav.into_samples::<i16>().map(Result::unwrap).count() as f64 / (2.0 * 48_000.0);
    let emulated = sandbox.json("report.json")["emulated_seconds"].as_f64().unwrap();
    assert!(recorded > 0.0 && (recorded - emulated).abs() < 0.002, "{recorded} s of {emulated}");
}

#[test]
fn a_signal_ends_the_run_cleanly() {
    for signal in ["INT", "TERM", "HUP"] {
        let sandbox = Sandbox::new();
        let mut running = recording(&sandbox);
        running.signal(signal);
        assert!(running.wait().exits(0).stdout.starts_with("Average speed: "));
        assert_files_are_whole(&sandbox);
    }
}

#[test]
fn a_kill_leaves_the_old_files_as_they_were() {
    let (sandbox, names) = (Sandbox::new(), ["report.json", "sound.wav"]);
    names.iter().for_each(|name| sandbox.put(name, "old"));
    drop(recording(&sandbox));
    assert_eq!(names.map(|name| fs::read_to_string(sandbox.path(name)).unwrap()), ["old"; 2]);
}

#[test]
fn a_terminal_shows_progress_until_ctrl_c() {
    let sandbox = Sandbox::new();
    let mut terminal = sandbox.program("script");
    terminal.args(["--quiet", "--return", "--command", &format!("exec \"$FLYBACK\" {ENDLESS}"), "/dev/null"]);
    terminal.envs([("FLYBACK", FLYBACK), ("TERM", "xterm"), ("SHELL", "/bin/sh")]).stdin(Stdio::piped());
    let mut running = Running::start(&mut terminal);
    running.until("progress", |running| running.printed("stdout").find(" emulated seconds at "));
    running.child.stdin.as_mut().unwrap().write_all(b"\x03").unwrap();
    assert!(running.wait().exits(0).stdout.contains("Average speed: "));
    assert_files_are_whole(&sandbox);
}
