//! MAME's answers to the same command lines. `mame.txt` has them, cut down to the systems and chips that we share.

use std::fs;
use std::path::Path;

use xxhash_rust::xxh3::xxh3_64;

use crate::sandbox::{Ended, Running, Sandbox};

const TRANSCRIPT: &str = include_str!("mame.txt");
const PROMPT: &str = "$ ";

pub const DEFAULTS: &str = "-showconfig -inipath ini";
const KONAMI: &str = "-listxml -nodtd akumajou* bootcamp* combatsc combatscj combatsct contra* fastlane flkatck* gryzor* \
                      hcastle* labyrunr* mx5000 tricktrp";
const CASES: &[&str] = &[
    "-listfull sfiii3n* JOJONR?",
    "-ll sfiii3n nosuch",
    "-ll nosuch",
    "-listsource sfiiin sfiii2n ddpdfk tgm2",
    "-ls nosuch",
    "-listclones sfiii3",
    "-lc jojoban*",
    "-lc pinkswts",
    "-lc nosuch",
    "-listbrothers jojon",
    "-lb tgm2",
    "-lb nosuch",
    "-listdevices jojonr?",
    "-ld ibara",
    "-ld tgm2",
    "-ld contra",
    "-ld combatsc",
    "-ld mx5000",
    "-ld hcastle",
    "-ld tricktrp",
    "-ld fastlane",
    "-ld nosuch",
    "-ld zzz*",
    "-listslots sfiii3n*",
    "-lslot nosuch",
    "-listmedia sfiii3n*",
    "-lm nosuch",
    "-lm zzz?",
    "-listxml -nodtd redearthn* sfiiin* sfiii2n sfiii3n* jojon* jojoban*",
    "-listxml -nodtd ibarao mmmbanc gunbird2a mjgtaste s1945iiibl tgm2p",
    KONAMI,
    "-lx nosuch",
    "-validate sfiii3n",
    "-validate bootcamp",
    "-valid nosuch",
    "nosuch",
    "sfiii3n extra",
    "sfiii3n -nosuch",
    "sfiii3n -rompath",
    "-listfull -listxml",
    DEFAULTS,
];

/// Parts of MAME that are not chips, the CD that we cannot be given, and an option that we write only when it is set.
const MAMES_OWN: &[&str] =
    &["  Timer", " gfxdecode", " palette", " Sprite RAM", "CD-ROM Image", "<device_ref ", "dtd  "];

/// The CV1000's ports for MAME's model of the blitter's delay, and for pins that are no one's to set.
const MAMES_PORTS: &[&str] = &["\":BLITCFG\"", "<adjuster ", "\":EEPROMOUT\""];

/// The output that was recorded for one of the cases.
pub fn recorded(case: &str) -> String {
    let from_case = TRANSCRIPT.lines().skip_while(|line| !line.starts_with(&format!("{PROMPT}{case} "))).skip(1);
    from_case.take_while(|line| !line.starts_with(PROMPT)).map(|line| format!("{line}\n")).collect()
}

/// Leaves out the CV1000's blitter delay, and its and the Konami boards' frame rates and dot clocks. They follow later
/// measurements than MAME 0.251's.
fn without_timings(output: &str) -> Vec<&str> {
    let (mut lines, mut is_in_delay, mut is_konamis) = (Vec::new(), false, false);
    for line in output.lines() {
        is_in_delay |= line.contains("<configuration ") && line.contains("Blitter Delay");
        if line.contains("<machine ") {
            is_konamis = line.contains(" sourcefile=\"konami/");
        }
        if !is_in_delay {
            let clocks = [" @ 6.40 MHz", " @ 6.00 MHz", " @ 8.00 MHz"];
            let line = clocks.iter().find_map(|clock| line.strip_suffix(clock)).unwrap_or(line);
            lines.extend(line.split(if is_konamis { " refresh=" } else { " height=\"240\" refresh=\"60.0" }).next());
        }
        is_in_delay &= !line.ends_with("</configuration>");
    }
    lines
}

/// What the two need not agree on goes, and the long lists of ROM files, flash chips and switches become hashes.
fn entry(case: &str, code: Option<i32>, output: &str) -> String {
    let mut lines = without_timings(output);
    lines.retain(|line| !line.starts_with("<mame build=\"0.251 ("));
    if case == DEFAULTS {
        lines.retain(|line| !line.is_empty() && !line.starts_with('#'));
        lines.sort();
    }
    let is_bulk =
        |line: &str| line.contains("<rom ") || line.contains(" simm") || case == KONAMI && !line.contains("<machine ");
    let mut entry = format!("{PROMPT}{case} => {}\n", code.unwrap());
    for run in lines.chunk_by(|one, next| is_bulk(one) && is_bulk(next)) {
        entry += &match run {
            [line] => format!("{line}\n"),
            _ => format!("({} lines with the hash {:016x})\n", run.len(), xxh3_64(run.join("\n").as_bytes())),
        };
    }
    entry
}

#[test]
fn formats_and_exit_codes_are_mames() {
    let sandbox = Sandbox::new();
    for case in CASES {
        let Ended { code, stdout, .. } = sandbox.run(case);
        let shared = String::from_iter(stdout.split_inclusive('\n').filter(|line| !line.contains(" retrace")));
        let header = TRANSCRIPT.lines().find(|line| line.starts_with(&format!("{PROMPT}{case} => "))).unwrap();
        let (ours, mames) = (entry(case, code, &shared), format!("{header}\n{}", recorded(case)));
        assert!(ours == mames, "Flyback:\n{ours}\nMAME:\n{mames}");
    }
}

fn ask_mame(sandbox: &Sandbox, line: &str) -> Ended {
    let debians = "/usr/games/mame";
    let mut mame = sandbox.program(if Path::new(debians).exists() { debians } else { "mame" });
    mame.envs([("SDL_VIDEODRIVER", "dummy"), ("SDL_AUDIODRIVER", "dummy")]).args(line.split_whitespace());
    Running::start(&mut mame).wait()
}

/// MAME's output without what Flyback has no counterpart of, and with its empty XML elements spelled as ours are.
fn shared_part(output: &str) -> String {
    let output = output.replace("\" />", "\"/>").replace("\">\n\t\t</port>", "\"/>");
    let output = output.replace(" cocktail=\"preliminary\"", "").replace("\"unsupported\"", "\"supported\"");
    let (mut shared, mut skipping_to) = (String::new(), None);
    for line in output.lines() {
        let words = Vec::from_iter(line.split_whitespace());
        let is_foreign = |name: &str| flyback_machines::find(name).is_none();
        match words[..] {
            _ if skipping_to.is_some() => skipping_to.take_if(|end| line.ends_with(*end)).map_or((), drop),
            ["<machine", .., "runnable=\"no\">"] => skipping_to = Some("</machine>"),
            ["<device", ..] => skipping_to = Some("</device>"),
            [name, "cdrom", ..] => shared += &format!("{name:16} (none)\n"),
            ["capcom/cps3.cpp", name, ..] | [name, "sfiii3"] if is_foreign(name) => {}
            _ if MAMES_OWN.iter().chain(MAMES_PORTS).any(|part| line.contains(part)) => {}
            _ => shared += &format!("{line}\n"),
        }
    }
    shared
}

#[test]
#[ignore = "needs MAME"]
fn record_mames_answers() {
    let sandbox = Sandbox::new();
    let entries = CASES.iter().map(|case| {
        let Ended { code, stdout, .. } = ask_mame(&sandbox, case);
        entry(case, code, &shared_part(&stdout))
    });
    let path = Path::new(env!("CARGO_MANIFEST_DIR")).join("tests/commands/mame.txt");
    fs::write(path, String::from_iter(entries)).unwrap();
}

#[test]
#[ignore = "needs MAME"]
fn mame_describes_every_system_alike() {
    let sandbox = Sandbox::new();
    // The terminal came after MAME 0.251. The TI-99/4A has more devices there, and `tests/ti99` allows for that.
    let is_alike = |name| !["tdv2115l", "ti99_4a"].contains(&name);
    let systems = flyback_machines::systems().filter(|system| system.built_in.is_none() && is_alike(system.name));
    let names = Vec::from_iter(systems.map(|system| system.name)).join(" ");
    for command in ["-listfull", "-listsource", "-listcrc", "-listxml -nodtd"] {
        let line = format!("{command} {names}");
        let outputs = [sandbox.run(&line).stdout, shared_part(&ask_mame(&sandbox, &line).stdout)];
        let [ours, mames] = outputs.map(|output| entry(command, Some(0), &output));
        ours.lines().zip(mames.lines()).for_each(|(ours, mames)| assert_eq!(ours, mames, "{command}"));
        assert_eq!(ours.len(), mames.len(), "{command}");
    }
}

#[test]
#[ignore = "needs MAME and xmllint"]
fn the_whole_listing_is_valid_against_our_dtd_and_mames() {
    let sandbox = Sandbox::new();
    let mames = ask_mame(&sandbox, "-listxml sfiii3n").stdout;
    let under_mames_dtd = mames.split_once("<mame ").unwrap().0.to_owned() + &sandbox.run("-listxml -nodtd").stdout;
    for listing in [sandbox.run("-listxml").stdout, under_mames_dtd] {
        sandbox.put("listing.xml", listing);
        Running::start(sandbox.program("xmllint").args(["--noout", "--valid", "listing.xml"])).wait().exits(0);
    }
}

#[test]
#[ignore = "needs MAME"]
fn each_reads_the_others_ini_files() {
    let sandbox = Sandbox::new();
    let rompath = |ended: &Ended| {
        assert_eq!(ended.exits(0).stderr, "");
        ended.stdout.lines().find(|line| line.starts_with("rompath")).unwrap().to_owned()
    };
    let expected = format!("{:25} jeux_vidéo", "rompath");
    ask_mame(&sandbox, "-createconfig -inipath . -rompath jeux_vidéo").exits(0);
    assert_eq!(rompath(&sandbox.run("-showconfig")), expected);

    // Only in a system's file does MAME warn of an option that it does not know.
    sandbox.run("retrace -inipath . -bench 1 -writeconfig -drc_compare -rompath #1").exits(0);
    fs::rename(sandbox.path("retrace.ini"), sandbox.path("sfiii3n.ini")).unwrap();
    let ended = ask_mame(&sandbox, "sfiii3n -inipath . -verbose -nowriteconfig");
    assert!((ended.stdout.clone() + &ended.stderr).contains("Parsing sfiii3n.ini"), "{ended:?}");
    assert!(!ended.exits(2).stderr.contains("While parsing"), "{ended:?}");
    fs::rename(sandbox.path("sfiii3n.ini"), sandbox.path("mame.ini")).unwrap();
    assert_eq!(rompath(&ask_mame(&sandbox, "-showconfig -inipath .")), format!("{:25} #1", "rompath"));
}
