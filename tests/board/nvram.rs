//! NVRAM files and coin counters pass between MAME and Flyback, in both directions.

use std::fs;
use std::path::Path;

use flyback_core::bus::Width::{Byte, Word};
use flyback_core::host::Engine;
use flyback_core::state::Digest;
use flyback_core::time::Time;
use flyback_frontend::{Run, Settings};
use tempfile::{TempDir, tempdir};

use crate::probes::SMALL_SET;
use crate::probes::flash::{BANK, GRAPHICS_CHIPS, PROGRAM_CHIPS};
use crate::set::Set;
use crate::{bench, mame};

const EEPROM_STORE: u32 = 0x2500_1080;
const EEPROM_FETCH: u32 = 0x2500_1100;
const EEPROM_LATCH: u32 = 0x2500_1202;
const COIN_OUTPUTS: u32 = 0x2500_0009;
const WORDS: [u32; 4] = [0, 1, 30, 63];
const CELLS: [u32; 2] = [0x1235, 0xF_FFFE];
/// One of SIMM 4's.
const GRAPHICS_BANK: u32 = 12;

fn writer() -> Set {
    Set::new(SMALL_SET, |script, _| {
        script.write(Word, BANK, GRAPHICS_BANK);
        for word in WORDS {
            script.write(Word, EEPROM_STORE + 2 * word, 0xA540 + word);
        }
        for cell in CELLS {
            PROGRAM_CHIPS.program(script, cell, 0x1234_5678 + cell);
            GRAPHICS_CHIPS.program(script, cell, 0xBEEF ^ cell);
        }
        for outputs in [0x30, 0, 0x10, 0] {
            script.write(Byte, COIN_OUTPUTS, outputs);
        }
    })
}

fn reader() -> Set {
    Set::new(SMALL_SET, |script, _| {
        script.write(Word, BANK, GRAPHICS_BANK).write(Byte, COIN_OUTPUTS, 0x20).line("EEPROM");
        for word in WORDS {
            script.read(Word, EEPROM_FETCH + 2 * word).read(Word, EEPROM_LATCH);
        }
        PROGRAM_CHIPS.read(script, "program", &CELLS);
        GRAPHICS_CHIPS.read(script, "graphics", &CELLS);
    })
}

/// Runs a script in a folder as the command would, and gives its text.
fn ours(folder: &Path, set: &Set) -> String {
    let mut settings = Settings::default();
    (settings.nvram_directory, settings.cfg_directory) = (Some(folder.join("nvram")), Some(folder.join("cfg")));
    (settings.seconds, settings.snapshot_directory) = (Some(1), folder.join("snap"));
    let (run, outputs) = Run::open(set.system, settings).unwrap();
    let mut machine = bench::build(set.system, set, Engine::default(), 1, outputs);
    run.drive(&mut machine).unwrap();
    bench::finish(&mut machine, set)
}

/// The hash of each NVRAM file that is not just the ROM set's, and the coin counters.
fn files(folder: &Path) -> String {
    let mut blank = bench::power_on(&reader(), Engine::default());
    let mut lines = Vec::new();
    for entry in fs::read_dir(folder.join("nvram").join(SMALL_SET)).unwrap().map(Result::unwrap) {
        let (name, contents) = (entry.file_name().into_string().unwrap(), fs::read(entry.path()).unwrap());
        if blank.board_mut().read_nvram(&name).unwrap() != contents {
            lines.push(format!("{name} {} {:016x}\n", contents.len(), Digest::of(&contents)));
        }
    }
    lines.sort();
    let cfg = fs::read_to_string(folder.join(format!("cfg/{SMALL_SET}.cfg"))).unwrap();
    lines.extend(cfg.lines().filter(|line| line.contains("<coins")).map(|line| format!("{line}\n")));
    lines.concat()
}

type Emulate = fn(&Path, &Set) -> String;

/// What one emulator leaves, what the next finds, and what that leaves.
fn hand_over(first: Emulate, second: Emulate) -> (String, TempDir) {
    let folder = tempdir().unwrap();
    first(folder.path(), &writer());
    let _ = fs::remove_dir_all(folder.path().join(SMALL_SET));
    ([files(folder.path()), second(folder.path(), &reader()), files(folder.path())].concat(), folder)
}

#[test]
fn the_files_are_mames_byte_for_byte_and_the_guest_finds_them_again() {
    let (text, folder) = hand_over(ours, ours);
    mame::assert_recorded("nvram", &text);
    // The EEPROM, four program chips and two graphics chips. The other 16 are still as in the ROM set.
    assert_eq!(fs::read_dir(folder.path().join("nvram").join(SMALL_SET)).unwrap().count(), 7);
}

#[test]
fn a_hard_reset_keeps_nvram_and_coin_counters_and_nothing_else() {
    let set = writer();
    let [mut used, mut fresh] = [(); 2].map(|()| bench::power_on(&set, Engine::default()));
    bench::finish(&mut used, &set);
    let nvram = used.nvram();
    used.hard_reset();
    assert!(used.nvram() == nvram && nvram.len() == 7);
    assert_eq!((used.now(), used.board().coin_counters()), (Time::ZERO, vec![2, 1]));

    nvram.iter().for_each(|(name, contents)| fresh.board_mut().write_nvram(name, contents).unwrap());
    fresh.board_mut().set_coin_counters(&[2, 1]);
    assert!(used.save_state() == fresh.save_state());
}

#[test]
#[ignore = "needs MAME 0.251"]
fn record_mames_nvram_and_trade_files_with_it() {
    mame::record("nvram", &hand_over(mame::run_in, mame::run_in).0);
    mame::assert_recorded("nvram", &hand_over(mame::run_in, ours).0);
    mame::assert_recorded("nvram", &hand_over(ours, mame::run_in).0);
}
