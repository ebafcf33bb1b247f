//! Where the commands do more than MAME's.

use std::fs;

use crate::sandbox::Sandbox;
use crate::{forged, tiny};

#[test]
fn a_loose_set_under_other_names_verifies_and_runs_with_no_warning() {
    let sandbox = Sandbox::new();
    let folder = sandbox.path("roms/SFIII");
    forged::write_folder("sfiiin", &folder);
    for (number, file) in forged::files("sfiiin").enumerate() {
        fs::rename(folder.join(file.name), folder.join(number.to_string())).unwrap();
    }
    for threads in [1, 3] {
        let ended = sandbox.run(&format!("-verifyroms sfiiin -numprocessors {threads}"));
        assert_eq!(ended.exits(0).stdout, "romset sfiiin [sfiii] is good\n1 romsets found, 1 were OK.\n");
    }
    let ended = sandbox.run("sfiiin -bench 1");
    assert!(!ended.exits(0).stderr.contains("WRONG"), "{ended:?}");
}

#[test]
fn a_set_given_by_its_path_outranks_good_dumps() {
    let sandbox = Sandbox::new();
    forged::write_folder("sfiiin", &sandbox.path("roms/sfiiin"));
    tiny::write(&sandbox.path("sfiiin"), &[("sfiii-simm5.1", &vec![1; 2 << 20])]);
    for (set, warnings) in [("sfiiin/", 1), ("sfiiin -rompath .;roms", 0)] {
        let ended = sandbox.run(&format!("{set} -bench 1"));
        assert_eq!(ended.exits(0).stderr.matches("WRONG CHECKSUMS").count(), warnings, "{ended:?}");
    }
}

#[test]
fn a_damaged_7z_stops_a_run_with_its_name_and_the_places_searched() {
    let sandbox = Sandbox::new();
    tiny::write(&sandbox.path("b"), &[("sfiii.7z", &crate::formats::archive("solid.7z")[..100])]);
    let ended = sandbox.run("sfiiin -rompath a;b");
    ended.exits(2).says("sfiii-simm1.0 CANNOT BE READ (b").says("sfiii.7z: damaged").says("\"a\", \"b\"");
}

#[test]
fn verifying_finds_damage_that_the_directory_hides() {
    let sandbox = Sandbox::new();
    forged::write_folder("sfiiin", &sandbox.path("roms/sfiii"));
    let boot = forged::files("sfiiina").next().unwrap();
    let mut zip = tiny::zip(&[(boot.name, &forged::contents(boot))]);
    zip[200] ^= 0xFF;
    tiny::write(&sandbox.path("roms"), &[("sfiiina.zip", &zip), ("jojon.7z", b"7z")]);

    let ended = sandbox.run("-verifyroms");
    ended.exits(2).says("romsets found, ");
    for line in [
        "sfiiina     : sfiii_asia_nocd.29f400.u2 (524288 bytes) - CANNOT BE READ (roms/sfiiina.zip: ",
        "- CANNOT BE READ (roms/jojon.7z: damaged: it ends too soon)\nromset jojon [jojo] is bad\n",
        "romset sfiiin [sfiii] is good\n",
    ] {
        assert!(ended.stdout.replace('\\', "/").contains(line), "{line}: {ended:#?}");
    }
}

#[test]
fn the_built_in_game_is_like_a_system_with_no_roms() {
    let printed = |line| Sandbox::new().run(line).exits(0).stdout.clone();
    assert_eq!(printed("-listroms retrace"), "No ROMs required for driver \"retrace\".\n");
    assert_eq!(printed("-listcrc retrace"), "");
    assert_eq!(printed("-verifyroms retrace"), "romset retrace is best available\n1 romsets found, 1 were OK.\n");
}

#[test]
fn what_cannot_be_searched_or_identified_is_named() {
    let sandbox = Sandbox::new();
    let sly = tiny::zip(&[("a\n\x1B[2Jb", b"1")]);
    tiny::write(&sandbox.path("."), &[("bad.zip", b"junk"), ("sly.zip", &sly)]);
    for line in ["-verifyroms sfiiin", "sfiiin"] {
        sandbox.run(&format!("{line} -rompath bad.zip")).exits(2).says("-rompath cannot search bad.zip: ");
    }
    sandbox.run("-romident bad.zip").exits(2).says("bad.zip: damaged").says("No files found.\n");
    sandbox.run("-romident absent").exits(2).says("absent: ").says("No files found.\n");
    sandbox.run("-romident").exits(6);
    assert!(sandbox.run("-romident sly.zip").exits(9).stdout.contains("\na\u{FFFD}\u{FFFD}[2Jb "));
}

#[test]
fn an_unknown_bios_is_a_warning() {
    Sandbox::new().run("retrace -bench 1 -bios euro").exits(0).says("invalid BIOS \"euro\", reverting to default");
}

#[test]
#[cfg(target_os = "linux")]
fn a_terminal_shows_a_progress_bar() {
    use crate::sandbox::{FLYBACK, Running};

    let sandbox = Sandbox::new();
    forged::write_folder("sfiiin", &sandbox.path("roms/sfiiin"));
    let mut terminal = sandbox.program("script");
    terminal.args(["--quiet", "--return", "--command", "exec \"$FLYBACK\" -verifyroms sfiiin", "/dev/null"]);
    terminal.envs([("FLYBACK", FLYBACK), ("TERM", "xterm"), ("SHELL", "/bin/sh")]);
    let shown = Running::start(&mut terminal).wait().exits(0).stdout.clone();
    assert!(shown.contains("Verifying ") && shown.contains("/44.50 MiB") && shown.contains("is good"), "{shown}");
}

#[test]
fn a_check_that_is_stopped_gives_no_verdict() {
    let root = tempfile::tempdir().unwrap();
    tiny::write(root.path(), &[("clone/boot.u2", tiny::BOOT)]);
    let run = |stop: bool| {
        let threads = std::num::NonZeroUsize::MIN;
        flyback_frontend::Audit::run(&[&tiny::system()], &[root.path().into()], threads, &stop.into())
    };
    assert!(run(false).unwrap().sets[0][0].1.is_ok() && run(true).is_none());
}
