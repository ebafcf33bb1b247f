//! The commands print what MAME does, and exit as it does.

use std::fmt::Write;
use std::fs;
use std::process::Command;

use flyback_core::state::Digest;

use crate::sandbox::{FLYBACK, Running, Sandbox};
use crate::{forged, tiny};

const RECORD: &str = concat!(env!("CARGO_MANIFEST_DIR"), "/tests/roms/mame.txt");

/// Output of more lines than this is recorded as a hash.
const SHOWN_LINES: usize = 20;

/// The patterns match only sets that both have.
const LINES: &[&str] = &[
    "-listroms sfiii3n* sfiii2n sfiiin* jojon* jojoban* redearthn*",
    "-listcrc sfiii3n* sfiii2n sfiiin* jojon* jojoban* redearthn*",
    "-listroms ddpdfk10 pinkswtssc s1945iiibl tgm2p",
    "-listcrc ddpdfk10 pinkswtssc s1945iiibl tgm2p",
    "-listroms contra* gryzor* combatsc bootcamp* mx5000 flkatck* hcastle* akumajou* tricktrp labyrunr* fastlane",
    "-listcrc contra* gryzor* combatsc bootcamp* mx5000 flkatck* hcastle* akumajou* tricktrp labyrunr* fastlane",
    "-verifyroms contra* combatsc bootcamp tricktrp labyrunr -rompath konami",
    "-lr SFIIIN absent",
    "-listcrc absent",
    "-listsamples sfiiin",
    "-listsamples absent",
    "-verifysamples sfiiin*",
    "-verifysamples absent",
    "-verifyroms sfiiin",
    "-verifyroms sfiii3n*",
    "-verifyroms sfiiin jojon",
    "-verifyroms absent",
    "-verifyroms sfiiin* -rompath good",
    "-verifyroms sfiiin absent -rompath good",
    "-verifyroms sfiiin* -rompath nowhere;merged",
    "-verifyroms sfiiin* -rompath faulty",
    "-verifyroms sfiiin* jojon redearthn -rompath good;faulty",
    "-romident good/sfiiin/sfiii-simm1.0",
    "-romident stray.zip",
    "-romident stray",
    "-romident empty",
];

fn collection() -> Sandbox {
    let sandbox = Sandbox::new();
    for folder in ["good/sfiiin", "faulty/sfiiina", "konami/contra", "konami/combatsc", "konami/tricktrp"] {
        forged::write_folder(folder.rsplit('/').next().unwrap(), &sandbox.path(folder));
    }
    fs::remove_file(sandbox.path("faulty/sfiiina/sfiii-simm1.0")).unwrap();
    fs::create_dir(sandbox.path("empty")).unwrap();

    let mut merged = Vec::from_iter(forged::files("sfiiin").map(|file| (file.name, forged::contents(file))));
    merged.push(("sfiiina/an older name", forged::contents(forged::files("sfiiina").next().unwrap())));
    let merged = tiny::zip(&Vec::from_iter(merged.iter().map(|(name, contents)| (*name, &contents[..]))));
    let stray = tiny::zip(&[("in/a_name_that_is_wider_than_the_column", b"1"), ("empty", b""), ("b.txt", b"2")]);
    let files: tiny::Layout = &[
        ("merged/sfiii.zip", &merged),
        ("faulty/sfiiina/sfiii-simm1.1", b"short"),
        ("faulty/sfiiina/sfiii-simm1.2", b""),
        ("faulty/sfiiina/sfiii-simm1.3", &vec![1; 2 << 20]),
        ("faulty/sfiiina/sfiii-simm3.0", &vec![1; 3 << 20]),
        ("faulty/jojo/jojo-simm5.1", b"the parent's folder is searched"),
        ("stray.zip", &stray),
        ("stray/inside.zip", &stray),
        ("stray/deeper/unseen", b"3"),
    ];
    tiny::write(&sandbox.path("."), files);
    sandbox
}

fn transcript(sandbox: &Sandbox, program: fn(&Sandbox) -> Command, lines: &[&str]) -> String {
    let mut text = String::new();
    for line in lines {
        let ended = Running::start(program(sandbox).arg("-noreadconfig").args(line.split(' '))).wait();
        writeln!(text, "$ {line}").unwrap();
        match ended.stdout.lines().count() {
            0..=SHOWN_LINES => text += &ended.stdout,
            count => writeln!(text, "({count} lines, hash {:016X})", Digest::of(ended.stdout.as_bytes())).unwrap(),
        }
        ended.stderr.lines().for_each(|line| writeln!(text, "stderr: {line}").unwrap());
        writeln!(text, "exit {}\n", ended.code.unwrap()).unwrap();
    }
    text
}

fn flyback(sandbox: &Sandbox) -> Command {
    sandbox.program(FLYBACK)
}

fn mame(sandbox: &Sandbox) -> Command {
    let mut command = sandbox.program("mame");
    command.env("PATH", format!("{}:/usr/games", std::env::var("PATH").unwrap_or_default()));
    command.env("HOME", sandbox.path("."));
    command
}

#[track_caller]
fn assert_same(ours: &str, mames: &str) {
    for (ours, mames) in ours.split("\n\n").zip(mames.split("\n\n")) {
        assert!(ours == mames, "ours:\n{ours}\n\nMAME's:\n{mames}");
    }
    assert_eq!(ours.len(), mames.len());
}

#[test]
fn the_commands_have_mames_output_and_exit_codes() {
    assert_same(&transcript(&collection(), flyback, LINES), &fs::read_to_string(RECORD).unwrap());
}

#[test]
#[ignore = "needs MAME 0.251"]
fn record_mames_answers() {
    fs::write(RECORD, transcript(&collection(), mame, LINES)).unwrap();
}

#[test]
#[ignore = "needs MAME 0.251"]
fn mame_lists_the_same_files_for_every_system() {
    // The terminal came after MAME 0.251.
    let systems = flyback_machines::systems().filter(|system| system.built_in.is_none() && system.name != "tdv2115l");
    let lines = Vec::from_iter(systems.map(|system| format!("-listroms {}", system.name)));
    let (sandbox, lines) = (Sandbox::new(), Vec::from_iter(lines.iter().map(String::as_str)));
    assert_same(&transcript(&sandbox, flyback, &lines), &transcript(&sandbox, mame, &lines));
}
