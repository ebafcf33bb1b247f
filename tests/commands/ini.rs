//! Which ini files are read and written.

use std::fs;

use crate::mame;
use crate::sandbox::{Ended, Sandbox};

/// An option's value in the output of `-showconfig`, which must have had nothing to warn of.
#[track_caller]
fn shown(ended: &Ended, name: &str) -> String {
    assert_eq!(ended.exits(0).stderr, "");
    ended.stdout.lines().find_map(|line| line.strip_prefix(&format!("{name} "))).unwrap().trim().into()
}

#[test]
fn each_file_wins_over_those_before_it_and_the_command_line_over_all() {
    let sandbox = Sandbox::new();
    sandbox.put("vertical.ini", "bios vertical");
    for name in ["mame", "debug", "horizont", "arcade", "raster", "source/cps3", "sfiii3", "sfiii3n"] {
        sandbox.put(&format!("ini/{name}.ini"), format!("debug 1\nbios {name}"));
        assert_eq!(shown(&sandbox.run("-showconfig sfiii3n"), "bios"), name);
    }
    for (line, bios) in [("sfiii3n -bios mine", "mine"), ("sfiii3nr1", "sfiii3"), ("", "debug"), ("sfiii3n -norc", "")]
    {
        assert_eq!(shown(&sandbox.run(&format!("-showconfig {line}")), "bios"), bios, "{line}");
    }
    sandbox.put("ini/mame.ini", "bios mame");
    assert_eq!(shown(&sandbox.run("-showconfig"), "bios"), "mame");
    sandbox.put("ini/mame.ini", "bios mame\nreadconfig 0");
    assert_eq!(shown(&sandbox.run("-showconfig sfiii3n"), "bios"), "mame");
}

#[test]
fn flyback_ini_stands_in_for_mame_ini() {
    let sandbox = Sandbox::new();
    sandbox.put("home/.mame/mame.ini", "bios home\nwindow 1");
    sandbox.put("mame.ini", "bios here");
    assert_eq!(shown(&sandbox.run("-showconfig"), "bios"), "home");

    sandbox.put("ini/FLYBACK.INI", "bios ours\ninipath ~/.mame");
    let ended = sandbox.run("-showconfig");
    assert_eq!([shown(&ended, "bios"), shown(&ended, "window")], ["ours", "0"]);
}

#[test]
fn a_main_file_can_lead_to_another() {
    let sandbox = Sandbox::new();
    sandbox.put("etc/mame.ini", "inipath $HOME/mine;etc\nbios etc\nwindow 1");
    sandbox.put("home/mine/mame.ini", "bios mine");
    let ended = sandbox.run("-showconfig -inipath etc");
    assert_eq!([shown(&ended, "bios"), shown(&ended, "window")], ["etc", "1"]);

    fs::rename(sandbox.path("etc/mame.ini"), sandbox.path("mame.ini")).unwrap();
    let ended = sandbox.run("-showconfig");
    assert_eq!([shown(&ended, "bios"), shown(&ended, "window")], ["mine", "1"]);
    sandbox.run("-showconfig -verbose").says("Parsing ./mame.ini\nParsing ");
}

#[test]
fn mames_own_file_loads_without_noise() {
    let sandbox = Sandbox::new();
    let defaults = sandbox.run(mame::DEFAULTS).stdout;
    let file = format!("\u{FEFF}#\n# OPTIONS\n#\n{}hlsl_enable 0\n", mame::recorded(mame::DEFAULTS));
    assert!(file.lines().count() > 200);
    sandbox.put("mame.ini", file);
    let ended = sandbox.run("-showconfig");
    assert_eq!((&ended.exits(0).stdout, &*ended.stderr), (&defaults, ""));
    sandbox.run("-showconfig -verbose").says("Unknown options in ./mame.ini: hlsl_enable");
}

#[test]
fn a_run_uses_the_folders_that_a_file_from_windows_names() {
    let sandbox = Sandbox::new();
    let text = "\u{FEFF}bench 1\r\nsnapshot_directory \"~/mes écrans\"\r\nnvram_directory ${HOME}/mémoire # scores\r\n";
    sandbox.put("Retrace.ini", Vec::from_iter(text.encode_utf16().flat_map(u16::to_le_bytes)));
    sandbox.run("retrace").exits(0);
    assert_eq!(sandbox.names("home/mes écrans/retrace"), ["0000.png"]);
    assert!(sandbox.path("home/mémoire/retrace").is_dir());
}

#[test]
fn createconfig_writes_what_is_in_force_and_leaves_mames_file() {
    let sandbox = Sandbox::new();
    sandbox.put("mame.ini", "rompath \"~/my roms\"");
    sandbox.run("-createconfig -window").exits(0);
    assert_eq!(sandbox.read("mame.ini"), b"rompath \"~/my roms\"");

    let ended = sandbox.run("-showconfig");
    assert_eq!([shown(&ended, "rompath"), shown(&ended, "window")], ["\"~/my roms\"", "1"]);
    let written = format!("\u{FEFF}{}", ended.stdout);
    assert_eq!(fs::read_to_string(sandbox.path("flyback.ini")).unwrap(), written);

    let output = sandbox.command("-createconfig -rompath").arg("roms\nwindow 0").output().unwrap();
    assert_eq!(output.status.code(), Some(6));
    assert_eq!(fs::read_to_string(sandbox.path("flyback.ini")).unwrap(), written);
}

#[test]
fn writeconfig_adds_nothing_that_mame_does_not_know_and_loses_nothing_that_we_do_not() {
    let sandbox = Sandbox::new();
    sandbox.put("home/.mame/retrace.ini", "shadow_mask_texture \"my mask.png\"\ngamma 1.2");
    sandbox.run("retrace -bench 1 -writeconfig -report report.json").exits(0);

    let written = fs::read_to_string(sandbox.path("home/.mame/retrace.ini")).unwrap();
    let known = mame::recorded(mame::DEFAULTS);
    let is_known = |line: &str| known.lines().any(|known| known.split(' ').next() == line.split(' ').next());
    let others = written.lines().filter(|line| line.starts_with(char::is_alphabetic) && !is_known(line));
    assert_eq!(Vec::from_iter(others), ["shadow_mask_texture       \"my mask.png\""]);
    let ended = sandbox.run("-showconfig retrace");
    assert_eq!([shown(&ended, "gamma"), shown(&ended, "bench")], ["1.2", "1"]);
}

#[test]
fn a_file_that_cannot_be_read_is_refused_by_name_and_kept() {
    let sandbox = Sandbox::new();
    for (file, cause) in [
        (b"#\n".repeat((128 << 10) + 1), "it is larger than 256 KiB"),
        ([b"\nrompath ".into(), b"a".repeat(5000)].concat(), "line 2 is longer than 4094 bytes"),
        (b"PK\x03\x04\0\0".into(), "it is not text"),
        (b"\xFF\xFEw\0 ".into(), "it is UTF-16 that is cut short"),
    ] {
        sandbox.put("flyback.ini", &file);
        for line in ["retrace", "-listfull", "-createconfig -noreadconfig"] {
            sandbox.run(line).exits(6).says(&format!("cannot read the ini file ./flyback.ini: {cause}"));
        }
        sandbox.run("-help").exits(0);
        assert_eq!(sandbox.read("flyback.ini"), file);
    }
    fs::create_dir_all(sandbox.path("ini/mame.ini")).unwrap();
    sandbox.run("-listfull -inipath ini").exits(6).says("ini/mame.ini: it is not a plain file");
}
