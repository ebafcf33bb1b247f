//! MAME playing a score. A script makes the accesses, so their times do not depend on any CPU.

use std::fmt::Write as _;
use std::fs::{self, File};
use std::path::Path;
use std::process::{Command, Output};

use flyback_core::time::Time;

use super::player::{Access, RATE, Score, Take};

const SET: &str = "daraku";
/// The two halves of a program that does nothing: the reset vector is 8, where a branch leads to itself.
const PROGRAM: [(&str, &[u8]); 2] =
    [("3_prog_h.u17", &[0, 0, 0, 0, 0xFE, 0xAF]), ("4_prog_l.u18", &[8, 0, 0, 0, 0x09, 0x00])];
const MEMORY_FILE: &str = "sound.u32";
/// MAME's file has this many samples of silence before our first.
const DELAY: usize = 1;

const SCRIPT: &str = "
local ports, space = 0x05000000, manager.machine.devices[':maincpu'].spaces['program']
local reads = io.open('reads', 'wb')
reads:setvbuf('no')
coroutine.wrap(function()
    local last = 0
    for line in io.lines('score') do
        local picos, port, value = line:match('(%d+) (%d) ?(%d*)')
        if picos + 0 > last then emu.wait((picos - last) / 1e12) end
        last = picos + 0
        if value == '' then reads:write(string.char(space:read_u8(ports + port)))
        else space:write_u8(ports + port, value + 0) end
    end
end)()
";

fn run(folder: &Path, arguments: &str) -> Output {
    Command::new("mame")
        .env("PATH", format!("{}:/usr/games", std::env::var("PATH").unwrap_or_default()))
        .envs([("SDL_VIDEODRIVER", "dummy"), ("SDL_AUDIODRIVER", "dummy")])
        .current_dir(folder)
        .args([SET, "-noreadconfig"].into_iter().chain(arguments.split_whitespace()))
        .output()
        .expect("mame should be on PATH or in /usr/games")
}

fn write_set(folder: &Path, score: &Score) {
    let set = folder.join(SET);
    fs::create_dir(&set).unwrap();
    for (name, bytes) in PROGRAM.into_iter().chain([(MEMORY_FILE, &*score.memory)]) {
        fs::write(set.join(name), bytes).unwrap();
    }
    for line in String::from_utf8_lossy(&run(folder, "-listroms").stdout).lines().filter(|line| line.contains("CRC(")) {
        let words = Vec::from_iter(line.split_whitespace());
        let file = File::options().create(true).append(true).open(set.join(words[0])).unwrap();
        file.set_len(words[1].parse().unwrap()).unwrap();
    }
}

pub fn play_to(score: &Score, end: Time) -> Take {
    let scratch = tempfile::tempdir().unwrap();
    let folder = scratch.path();
    write_set(folder, score);
    let mut lines = String::new();
    for &(time, access) in score.accesses.iter().filter(|&&(time, _)| time < end) {
        match access {
            Access::Read(port) => writeln!(lines, "{} {port}", time.picos()).unwrap(),
            Access::Write(port, value) => writeln!(lines, "{} {port} {value}", time.picos()).unwrap(),
        }
    }
    fs::write(folder.join("score"), lines).unwrap();
    fs::write(folder.join("play.lua"), SCRIPT).unwrap();
    // The compressor turns the volume down after a clip. It is an effect of MAME's, not of the chip.
    let options = "-rompath . -skip_gameinfo -nonvram_save -nothrottle -video none -sound none -nocompressor \
                   -wavwrite sound.wav -autoboot_delay 0 -autoboot_script play.lua";
    let output = run(folder, &format!("{options} -samplerate {RATE} -str {}", end.seconds() + 1.0));

    // After a script, MAME 0.251 often crashes as it exits. Its files are whole by then, so they are the judge.
    let wav = hound::WavReader::open(folder.join("sound.wav"));
    let mut wav = wav.unwrap_or_else(|error| panic!("{error}: {}", String::from_utf8_lossy(&output.stderr)));
    let left = wav.samples().map(Result::unwrap).step_by(2).skip(DELAY);
    let sound = left.take((end.seconds() * f64::from(RATE)) as usize).collect();
    Take { sound, reads: fs::read(folder.join("reads")).unwrap() }
}
