//! NVRAM and settings files, and what becomes of them when a run ends badly. `tests/board` holds their layout to MAME's.

use crate::generated::arguments;
use crate::sandbox::{FLYBACK, Running, Sandbox};

const EEPROM: &str = "nvram/redearthn/eeprom";
const CFG: &str = "cfg/redearthn.cfg";

#[test]
fn files_are_found_in_any_letter_case_and_written_back_there() {
    let (lower, upper) = (Sandbox::new(), Sandbox::new());
    let cfg = "<mameconfig version='10'><system name='redearthn'><counters><coins index='1' number='900000'/>\
               </counters><video><target index='0'/></video></system></mameconfig>";
    for (sandbox, [eeprom, settings]) in [(&lower, [EEPROM, CFG]), (&upper, ["n/REDEARTHN/EEPROM", "c/REDEARTHN.CFG"])]
    {
        sandbox.put(eeprom, [7; 128]);
        sandbox.put(settings, cfg);
    }
    assert_eq!(upper.hashes("-str 1 -nvram_directory n -cfg_directory c"), lower.hashes("-str 1"));
    assert_eq!(
        [upper.read("n/REDEARTHN/EEPROM"), upper.read("c/REDEARTHN.CFG")],
        [EEPROM, CFG].map(|it| lower.read(it))
    );
    let cfg = String::from_utf8(lower.read(CFG)).unwrap();
    assert!(cfg.contains("index=\"1\" number=\"90") && !cfg.contains("900000") && cfg.contains("<target "), "{cfg}");
    assert_ne!(lower.read(EEPROM), [7; 128]);
}

#[test]
fn nonvram_save_only_reads() {
    let sandbox = Sandbox::new();
    sandbox.put(EEPROM, [7; 128]);
    sandbox.play("-str 1 -nonvram_save -verbose").exits(0).says("Loaded nvram/redearthn/eeprom");
    assert_eq!(sandbox.read(EEPROM), [7; 128]);
}

#[test]
fn a_file_that_does_not_fit_is_a_warning_and_is_kept() {
    let sandbox = Sandbox::new();
    sandbox.put(EEPROM, [7; 100]);
    sandbox.put("nvram/redearthn/simm3.0", vec![0; 3 << 20]);
    sandbox.put(CFG, "<mameconfig version=\"10\">\n<system>\n</mameconfig>");
    let ended = sandbox.play("-str 1");
    ended.exits(0).says("cannot load nvram/redearthn/eeprom: it has 100 bytes, and the chip has 128");
    ended.says("simm3.0: it has 3145728 bytes, and the limit is 2097152").says("cannot load cfg/redearthn.cfg: line 3");
    assert_eq!(sandbox.names("nvram/redearthn"), ["eeprom", "eeprom.old1", "simm3.0"]);
    assert_eq!((sandbox.read("nvram/redearthn/eeprom.old1"), sandbox.read(CFG).len()), (vec![7; 100], 48));
}

#[test]
fn a_folder_that_cannot_be_written_is_told_at_the_start_and_stops_no_other_file() {
    let sandbox = Sandbox::new();
    sandbox.put("nvram", "a file");
    let ended = sandbox.play("-str 1 -autosave");
    ended.exits(3).says("so NVRAM cannot be saved").says("Error: cannot write nvram/redearthn/eeprom");
    assert_eq!([sandbox.names("cfg"), sandbox.names("sta/redearthn")], [["redearthn.cfg"], ["auto.sta"]]);
}

#[cfg(target_os = "linux")]
mod interrupted {
    use super::*;

    const SAVING_ALL: &str = "-autosave -record game.inp";
    const FILES: [&str; 4] = [EEPROM, CFG, "sta/redearthn/auto.sta", "inp/game.inp"];

    /// A sandbox in which a run has left one of each, and their contents.
    fn lived_in() -> (Sandbox, [Vec<u8>; 4]) {
        let sandbox = Sandbox::new();
        sandbox.play(&format!("{SAVING_ALL} -str 1")).exits(0);
        let old = FILES.map(|name| sandbox.read(name));
        (sandbox, old)
    }

    /// An endless run that has made some sound, and so has run some frames.
    fn under_way(sandbox: &Sandbox) -> Running {
        let options = format!("{SAVING_ALL} -throttle -wavwrite sound.wav");
        let mut running = Running::start(sandbox.command("").args(arguments(&options)));
        let has_grown = |name: &String| sandbox.path(name).metadata().is_ok_and(|file| file.len() > 20_000);
        running.until("sound", |_| sandbox.names(".").into_iter().find(has_grown));
        running
    }

    #[test]
    fn ctrl_c_and_sigterm_save_everything() {
        for signal in ["INT", "TERM"] {
            let (sandbox, old) = lived_in();
            let mut running = under_way(&sandbox);
            running.signal(signal);
            running.wait().exits(0);
            assert!(FILES.iter().zip(old).all(|(name, old)| sandbox.read(name) != old), "{signal}");
            sandbox.play("-playback game.inp -exit_after_playback").exits(0);
        }
    }

    #[test]
    fn a_kill_leaves_the_old_files_whole() {
        let (sandbox, old) = lived_in();
        drop(under_way(&sandbox));
        assert!(FILES.map(|name| sandbox.read(name)) == old);
    }

    #[test]
    fn a_full_disk_is_an_error_for_each_file_and_leaves_the_old_ones_whole() {
        let (sandbox, old) = lived_in();
        // A limit of 0 on each file stands in for it. Pipes have none.
        let mut shell = sandbox.program("sh");
        shell.args(["-c", "trap '' XFSZ; ulimit -f 0; exec \"$0\" \"$@\"", FLYBACK]);
        let output = shell.args(arguments(&format!("{SAVING_ALL} -str 2"))).output().unwrap();
        let said = String::from_utf8_lossy(&output.stderr);
        assert_eq!(output.status.code(), Some(3), "{said}");
        for (name, old) in FILES.into_iter().zip(old) {
            assert!(said.contains(&format!("Error: cannot write {name}: File too large")), "{said}");
            assert!(sandbox.read(name) == old && sandbox.names(name.rsplit_once('/').unwrap().0).len() == 1, "{name}");
        }
    }
}

#[test]
fn a_switch_that_a_state_brings_is_reported_and_kept_out_of_the_settings() {
    const FILE: &str = "cfg/retracecv.cfg";
    let cfg = r#"<mameconfig version="10"><system name="retracecv"><input>
        <port tag=":BLITRATE" type="CONFIG" mask="255" defvalue="100" value="120" />
        </input></system></mameconfig>"#;
    let sandbox = Sandbox::new();
    let usual = sandbox.report("retracecv -bench 1 -autosave");
    sandbox.put(FILE, cfg);
    assert_ne!(sandbox.report("retracecv -bench 1")["hashes"]["state"], usual["hashes"]["state"]);
    sandbox.run("retracecv -bench 2 -autosave").exits(0).says("auto.sta brings its own setting of Blitter Delay");
    assert_eq!(sandbox.read(FILE), cfg.as_bytes());
}
