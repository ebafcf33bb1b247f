//! Runs scripts in MAME.

#[path = "../common/oracle.rs"]
mod oracle;

use std::path::Path;

pub use self::oracle::{LIMIT_SECONDS, LIST_FIELDS, assert_recorded, between, list_brothers_xml, record};
use crate::guest::{DONE, LOG};
use crate::set::Set;

/// MAME runs this again after each reset, but keeps its globals.
const READ_LOG: &str = r#"
if not started then
    started = true
    local memory, resets = manager.machine.devices[":maincpu"].spaces.program, RESETS
    emu.register_frame_done(function()
        if memory:read_u32(DONE) == 0 then return end
        memory:write_u32(DONE, 0)
        resets = resets - 1
        if resets >= 0 then return manager.machine:soft_reset() end
        local file = io.open("answer", "w")
        for index = 0, LENGTH - 1 do file:write(memory:read_u32(LOG + 4 * index), "\n") end
        file:close()
        manager.machine:exit()
    end)
end"#;

/// Runs a set with a Lua script, and gives the file `answer` that the script writes.
pub fn ask(set: &Set, lua: &str) -> String {
    oracle::ask(set.system.name, |rompath| set.write_folder(rompath), lua)
}

/// The script's text.
pub fn run(set: &Set) -> String {
    set.script.text(&log(&ask(set, &read_log(set))))
}

/// The same, in a folder whose `nvram` and `cfg` MAME loads and saves.
pub fn run_in(folder: &Path, set: &Set) -> String {
    set.write_folder(folder);
    set.script.text(&log(&oracle::ask_in(folder, set.system.name, &read_log(set), "-nvram_save")))
}

fn read_log(set: &Set) -> String {
    let values = [("RESETS", set.resets), ("DONE", DONE), ("LOG", LOG), ("LENGTH", set.script.log_length())];
    values.iter().fold(READ_LOG.to_owned(), |lua, (name, value)| lua.replace(name, &value.to_string()))
}

fn log(answer: &str) -> Vec<u32> {
    answer.lines().map(|line| line.parse().unwrap()).collect()
}
