//! Runs MAME, and keeps what it gave in the folder `mame` of the test that includes this file.

use std::fs;
use std::path::{Path, PathBuf};
use std::process::{Command, Output};

/// No guest takes this long.
pub const LIMIT_SECONDS: u64 = 30;

/// A script that gives the port, mask and name of each input field.
pub const LIST_FIELDS: &str = r#"
local file = io.open("answer", "w")
for tag, port in pairs(manager.machine.ioport.ports) do
    for name, field in pairs(port.fields) do file:write(string.format("%s %08X %s\n", tag:sub(2), field.mask, name)) end
end
file:close()
manager.machine:exit()"#;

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

/// The XML of every set on the same board as `system`.
pub fn list_brothers_xml(system: &str) -> String {
    let list = |arguments: &[&str]| String::from_utf8(command(&std::env::temp_dir(), arguments).stdout).unwrap();
    let brothers = list(&["-listbrothers", system]);
    let names = brothers.lines().skip(1).filter_map(|line| line.split_whitespace().nth(1));
    list(&Vec::from_iter(["-listxml"].into_iter().chain(names)))
}

/// The text between the first `open` and the next `close`.
pub fn between<'a>(text: &'a str, open: &str, close: char) -> &'a str {
    text.split_once(open).unwrap().1.split_once(close).unwrap().0
}

/// Runs the set that `write_set` puts in a ROM path with a Lua script, and gives the file `answer` that it writes.
pub fn ask(system: &str, write_set: impl FnOnce(&Path), lua: &str) -> String {
    let scratch = tempfile::tempdir().unwrap();
    write_set(scratch.path());
    ask_in(scratch.path(), system, lua, "-nonvram_save")
}

/// The same, in a folder that has the set, and whose `nvram` and `cfg` MAME loads.
pub fn ask_in(folder: &Path, system: &str, lua: &str, nvram_option: &str) -> String {
    fs::write(folder.join("ask.lua"), lua).unwrap();
    let options = format!(
        "{system} -rompath . -skip_gameinfo {nvram_option} -nothrottle -video none -sound none -nodrc \
         -str {LIMIT_SECONDS} -autoboot_delay 0 -autoboot_script ask.lua"
    );
    // The exit status means nothing: MAME often crashes as it shuts Lua down.
    let output = command(folder, &Vec::from_iter(options.split(' ')));
    let answer = fs::read_to_string(folder.join("answer"));
    answer.unwrap_or_else(|_| panic!("MAME gave no answer: {}", String::from_utf8_lossy(&output.stderr)))
}

pub fn path(name: &str) -> PathBuf {
    Path::new(env!("CARGO_MANIFEST_DIR")).join(format!("tests/{}/mame/{name}.txt", env!("CARGO_CRATE_NAME")))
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
