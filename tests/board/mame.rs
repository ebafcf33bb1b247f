//! Runs MAME, and keeps what it gave.

use std::fs;
use std::path::{Path, PathBuf};
use std::process::{Command, Output};

use crate::bench::LIMIT_SECONDS;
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

pub fn command(folder: &Path, arguments: &[&str]) -> Output {
    Command::new("mame")
        .env("PATH", format!("{}:/usr/games", std::env::var("PATH").unwrap_or_default()))
        .envs([("SDL_VIDEODRIVER", "dummy"), ("SDL_AUDIODRIVER", "dummy")])
        .current_dir(folder)
        .arg("-noreadconfig")
        .args(arguments)
        .output()
        .expect("mame should be on PATH or in /usr/games")
}

/// Runs a set with a Lua script, and gives the file `answer` that the script writes.
pub fn ask(set: &Set, lua: &str) -> String {
    ask_in(tempfile::tempdir().unwrap().path(), set, lua, "-nonvram_save")
}

fn ask_in(scratch: &Path, set: &Set, lua: &str, nvram_option: &str) -> String {
    set.write_folder(scratch);
    fs::write(scratch.join("ask.lua"), lua).unwrap();
    let options = format!(
        "{} -rompath . -skip_gameinfo {nvram_option} -nothrottle -video none -sound none -nodrc -str {LIMIT_SECONDS} \
         -autoboot_delay 0 -autoboot_script ask.lua",
        set.system.name
    );
    // The exit status means nothing: MAME often crashes as it shuts Lua down.
    let output = command(scratch, &Vec::from_iter(options.split(' ')));
    let answer = fs::read_to_string(scratch.join("answer"));
    answer.unwrap_or_else(|_| panic!("MAME gave no answer: {}", String::from_utf8_lossy(&output.stderr)))
}

/// The script's text.
pub fn run(set: &Set) -> String {
    set.script.text(&log(&ask(set, &read_log(set))))
}

/// The same, in a folder whose `nvram` and `cfg` MAME loads and saves.
pub fn run_in(folder: &Path, set: &Set) -> String {
    set.script.text(&log(&ask_in(folder, set, &read_log(set), "-nvram_save")))
}

fn read_log(set: &Set) -> String {
    let values = [("RESETS", set.resets), ("DONE", DONE), ("LOG", LOG), ("LENGTH", set.script.log_length())];
    values.iter().fold(READ_LOG.to_owned(), |lua, (name, value)| lua.replace(name, &value.to_string()))
}

fn log(answer: &str) -> Vec<u32> {
    answer.lines().map(|line| line.parse().unwrap()).collect()
}

fn path(name: &str) -> PathBuf {
    Path::new(env!("CARGO_MANIFEST_DIR")).join(format!("tests/board/mame/{name}.txt"))
}

pub fn record(name: &str, text: &str) {
    fs::write(path(name), text).unwrap();
}

/// Fails, with each line that differs, unless `ours` is what was recorded.
#[track_caller]
pub fn assert_recorded(name: &str, ours: &str) {
    let mames = fs::read_to_string(path(name)).unwrap();
    let differing = ours.lines().zip(mames.lines()).filter(|(ours, mames)| ours != mames);
    let differences: String = differing.map(|(ours, mames)| format!("ours  {ours}\nMAME  {mames}\n")).collect();
    assert!(differences.is_empty(), "{name} differs:\n{differences}");
    assert_eq!(ours.lines().count(), mames.lines().count(), "the lines of {name}");
}
