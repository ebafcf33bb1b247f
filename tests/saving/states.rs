//! `-state`, `-autosave` and `-statename`.

use std::fs;

use crate::fixtures::fixture;
use crate::sandbox::Sandbox;
use crate::wrapping;

const AUTO: &str = "sta/redearthn/auto.sta";
/// How MAME 0.251 begins a state of this system.
const MAMES: &[u8] = b"MAMESAVE\x02\0redearthn\0\0\0\0\0\0\0\0\0\x3f\x6d\xc2\xb4\x78\x9c";

#[test]
fn a_run_saved_at_second_1_and_resumed_to_second_2_ends_as_an_unbroken_one() {
    let (unbroken, broken) = (Sandbox::new(), Sandbox::new());
    let expected = unbroken.report("retrace -bench 2");
    let first = broken.report("retrace -bench 1 -autosave -nodrc -statename arcade/%g");
    for (index, options) in ["-state auto -np 1", "-state AUTO.STA -drc_compare", "-autosave"].iter().enumerate() {
        let second = broken.report(&format!("retrace -bench 2 -statename arcade/%g {options}"));
        assert_eq!(second["hashes"]["state"], expected["hashes"]["state"], "{options}");
        assert_eq!(expected["frames"], first["frames"].as_u64().unwrap() + second["frames"].as_u64().unwrap());
        assert!(broken.png(&format!("snap/retrace/000{}.png", index + 1)) == unbroken.png("snap/retrace/0000.png"));
    }
    broken.run("retrace -bench 2 -state sta/arcade/retrace/auto.sta").exits(0).says("its time is up");
}

#[test]
fn a_state_that_cannot_be_used_is_refused_by_name_and_nothing_is_written() {
    let (sandbox, good) = (Sandbox::new(), fs::read(fixture("format-1.sta")).unwrap());
    let changed = |at: usize, byte: u8| [&good[..at], &[byte], &good[at + 1..]].concat();
    for (contents, cause) in [
        (good.clone(), "it was made for the system \"redearthn\""),
        (good[..good.len() / 2].to_vec(), "it is cut short"),
        (Vec::new(), "it is cut short"),
        (changed(100, !good[100]), "it is damaged"),
        (changed(8, 2), "it is in format 2, and this release of Flyback reads up to format 1"),
        (changed(51, 0x21), "it holds more than the limit of 512 MiB"),
        (MAMES.to_vec(), "it was made by MAME"),
        (fs::read(fixture("format-1.inp")).unwrap(), "it is not a Flyback state"),
    ] {
        sandbox.put("sta/retrace/1.sta", contents);
        let ended = sandbox.run("retrace -video none -sound none -state 1 -autosave");
        ended.exits(3).says(&format!("Error: cannot load sta/retrace/1.sta: {cause}"));
    }
    sandbox.run("retrace -video none -sound none -state 2").exits(3).says("sta/retrace/2.sta: No such file");
    assert_eq!([sandbox.names("."), sandbox.names("sta/retrace")], [["sta"], ["1.sta"]]);
}

#[test]
fn mames_automatic_state_is_never_overwritten_and_ours_goes_beside_it() {
    let sandbox = Sandbox::new();
    sandbox.put(AUTO, MAMES);
    sandbox.play("-autosave -str 1").exits(0).says("auto.sta: it was made by MAME").says("starts afresh");
    let ended = sandbox.play("-autosave -str 2 -verbose");
    ended.exits(0).says("Loaded sta/redearthn/auto.flyback.sta").says("Saved sta/redearthn/auto.flyback.sta");
    assert_eq!((sandbox.names("sta/redearthn").len(), sandbox.read(AUTO)), (2, MAMES.into()));
}

#[test]
fn an_automatic_state_that_cannot_be_loaded_is_kept() {
    let sandbox = Sandbox::new();
    sandbox.put(AUTO, "FLYSTATE");
    sandbox.put("sta/redearthn/auto.sta.old1", "older");
    sandbox.play("-autosave -str 1").exits(0).says("auto.sta: it is cut short").says("Kept the old");
    let kept = ["old1", "old2"].map(|name| sandbox.read(&format!("{AUTO}.{name}")));
    assert_eq!(kept, [&b"older"[..], b"FLYSTATE"]);
    assert_eq!(wrapping::body(&sandbox.read(AUTO))["set"].as_str(), Some("redearthn"));
}

#[test]
fn a_state_of_other_rom_files_loads_with_a_warning() {
    let (sandbox, mut file) = (Sandbox::new(), fs::read(fixture("format-1.sta")).unwrap());
    for is_other in [false, true] {
        file[12] ^= u8::from(is_other);
        wrapping::seal(&mut file);
        sandbox.put("a.sta", &file);
        let ended = sandbox.play("-state a.sta -str 2");
        assert_eq!(ended.exits(0).stderr.contains("a.sta was made with other ROM files"), is_other);
    }
}

#[test]
fn a_folder_that_cannot_take_the_automatic_state_is_refused_before_the_run() {
    let sandbox = Sandbox::new();
    sandbox.put("sta", "a file");
    sandbox.play("-autosave").exits(3).says("Error: cannot write sta/redearthn: Not a directory");
}
