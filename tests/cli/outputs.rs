//! Outputs that are missing, closed or cannot be written.

use std::ffi::OsStr;
use std::os::unix::ffi::OsStrExt;
use std::{fs, io};

use crate::sandbox::{FLYBACK, Running, Sandbox};

/// Were a refusal to come after the run, the test would never see it.
const FOR_DAYS: &str = "retrace -str 20000 -video none -sound none";

#[test]
fn no_display_is_an_error_that_names_video_none() {
    let sandbox = Sandbox::new();
    for video in ["auto", "accel", "soft"] {
        let ended = sandbox.run(&format!("retrace -video {video} -wavwrite sound.wav -report report.json"));
        assert_eq!(ended.exits(3).says("cannot open a window").says("-video none").stderr.lines().count(), 1);
    }
    assert_eq!(sandbox.names("."), [""; 0]);
}

#[test]
fn no_sound_device_is_one_warning() {
    let ended = Sandbox::new().run("retrace -str 1 -video none -nothrottle");
    assert_eq!(ended.exits(0).says("Warning: no sound, because ").says("Snapshot: ").stderr.lines().count(), 2);
}

#[test]
fn a_path_that_cannot_be_written_is_refused_before_the_run() {
    let sandbox = Sandbox::new();
    fs::create_dir(sandbox.path("drcuml_sh2.asm")).unwrap();
    sandbox.put("old", "old");
    for (options, message) in [
        ("-report absent/report.json", "absent/report.json: No such file"),
        ("-report .", ".: Is a directory"),
        ("-report old -wavwrite old/sound.wav", "old/sound.wav: Not a directory"),
        ("-wavwrite old -snapshot_directory old", "old/retrace: Not a directory"),
        ("-wavwrite old -str 30000", "old: a WAV file holds at most 22368 seconds"),
        ("-report old -drc_log_uml", "drcuml_sh2.asm: Is a directory"),
    ] {
        sandbox.run(&format!("{FOR_DAYS} {options}")).exits(3).says(&format!("Error: cannot write {message}"));
    }
    assert_eq!(sandbox.names("."), ["drcuml_sh2.asm", "old"]);
    assert_eq!(sandbox.read("old"), b"old");
}

#[test]
fn a_write_that_fails_midway_is_an_error_and_keeps_the_old_file() {
    let sandbox = Sandbox::new();
    sandbox.put("sound.wav", "old");
    // A limit of 512 KiB on each file stands in for a full disk.
    let script = "trap '' XFSZ; ulimit -f 1024; exec \"$0\" retrace -bench 1 -sr 400000 -wavwrite sound.wav";
    let ended = Running::start(sandbox.program("sh").args(["-c", script, FLYBACK])).wait();
    ended.exits(3).says("cannot write sound.wav: File too large");
    assert_eq!(sandbox.read("sound.wav"), b"old");
    assert_eq!(sandbox.names("."), ["nvram", "snap", "sound.wav"]);
}

#[test]
fn a_closed_pipe_changes_no_exit_code_and_loses_no_file() {
    let sandbox = Sandbox::new();
    for (line, code) in [("-help", 0), ("retrace -bench 1 -report report.json", 0), ("sfiii3n", 2)] {
        let (reader, pipe) = io::pipe().unwrap();
        drop(reader);
        let status = sandbox.command(line).stdout(pipe.try_clone().unwrap()).stderr(pipe).status().unwrap();
        assert_eq!(status.code(), Some(code), "{line}");
    }
    assert_eq!(sandbox.json("report.json")["frames"], 60);
}

#[test]
fn a_report_can_share_a_redirected_standard_output_but_a_wav_cannot() {
    let sandbox = Sandbox::new();
    let ended = sandbox.run("retrace -bench 1 -report /dev/stdout");
    let (report, _) = ended.exits(0).stdout.split_once("Average speed: ").unwrap();
    assert_eq!(serde_json::from_str::<serde_json::Value>(report).unwrap()["frames"], 60);
    sandbox.run("retrace -bench 1 -wavwrite /dev/stdout").exits(3).says("cannot write /dev/stdout");
}

#[test]
fn a_file_name_may_be_any_bytes() {
    let (sandbox, name) = (Sandbox::new(), OsStr::from_bytes(b"-r\xE9sum\xE9 \"1\";.json"));
    Running::start(sandbox.command("retrace -bench 1 -report").arg(name)).wait().exits(0);
    assert_eq!(sandbox.json(name)["system"], "retrace");
}
