//! MAME playing a score. A script makes the accesses, so their times do not depend on any CPU.

use std::fmt::Write as _;
use std::fs;
use std::path::Path;
use std::process::{Command, Output};

use flyback_core::time::Clock;

use super::score::{Access, Score, Take};

/// MAME mixes this often. If that is no whole number of samples, its file has one of silence before our first.
const MIXES_A_SECOND: u32 = 50;
const ATTEMPTS: u32 = 20;

const SCRIPT: &str = "
local reads = io.open('reads', 'wb')
reads:setvbuf('no')
coroutine.wrap(function()
    local last = 0
    for line in io.lines('score') do
        local picos, address, value = line:match('(%d+) (%d+) ?(%d*)')
        if picos + 0 > last then emu.wait((picos - last) / 1e12) end
        last = picos + 0
        if value == '' then reads:write(string.char(space:read_u8(base + address)))
        else space:write_u8(base + address, value + 0) end
    end
end)()
";

fn run(folder: &Path, score: &Score, arguments: &str) -> Output {
    Command::new("mame")
        .env("PATH", format!("{}:/usr/games", std::env::var("PATH").unwrap_or_default()))
        .envs([("SDL_VIDEODRIVER", "dummy"), ("SDL_AUDIODRIVER", "dummy")])
        .current_dir(folder)
        .args([score.set.name, "-noreadconfig"].into_iter().chain(arguments.split_whitespace()))
        .output()
        .expect("mame should be on PATH or in /usr/games")
}

fn write_set(folder: &Path, score: &Score) {
    let set = folder.join(score.set.name);
    fs::create_dir(&set).unwrap();
    let listing = run(folder, score, "-listroms").stdout;
    for line in String::from_utf8_lossy(&listing).lines().filter(|line| line.contains("CRC(")) {
        let words = Vec::from_iter(line.split_whitespace());
        let (name, size) = (words[0], words[1].parse().unwrap());
        let program = score.set.programs.iter().find(|(file, _)| *file == name);
        let mut bytes = program.map_or_else(|| score.rom(name).to_vec(), |(_, idle)| idle.bytes(size));
        bytes.resize(size, 0);
        fs::write(set.join(name), bytes).unwrap();
    }
}

fn write_script(folder: &Path, score: &Score) {
    let mut lines = String::new();
    for &(time, access) in score.accesses.iter().filter(|&&(time, _)| time < score.length) {
        match access {
            Access::Read(address) => writeln!(lines, "{} {address}", time.picos()).unwrap(),
            Access::Write(address, value) => writeln!(lines, "{} {address} {value}", time.picos()).unwrap(),
        }
    }
    fs::write(folder.join("score"), lines).unwrap();
    let (base, cpu) = (score.set.base, score.set.cpu);
    let bus = format!("local base, space = {base}, manager.machine.devices[':{cpu}'].spaces['program']\n");
    fs::write(folder.join("play.lua"), bus + &score.prelude + SCRIPT).unwrap();
}

pub fn play(score: &Score) -> Take {
    let scratch = tempfile::tempdir().unwrap();
    let folder = scratch.path();
    write_set(folder, score);
    write_script(folder, score);
    // The compressor turns the volume down after a clip. It is an effect of MAME's, not of the chip.
    let options = "-rompath . -skip_gameinfo -nonvram_save -nothrottle -video none -sound none -nocompressor \
                   -wavwrite sound.wav -autoboot_delay 0 -autoboot_script play.lua";
    let seconds = score.length.seconds().ceil() + 1.0;
    let attempt = || run(folder, score, &format!("{options} -samplerate {} -str {seconds}", score.rate));
    // `ti99_4a` often crashes before it has made a file.
    let output =
        (1..ATTEMPTS).fold(attempt(), |last, _| if folder.join("sound.wav").exists() { last } else { attempt() });

    // After a script, MAME 0.251 often crashes as it exits. Its files are whole by then, so they are the judge.
    let complaints = String::from_utf8_lossy(&output.stderr);
    let wav = hound::WavReader::open(folder.join("sound.wav"));
    let levels = Vec::from_iter(wav.expect(&complaints).samples().map(Result::unwrap));
    let count = Clock::new(score.rate.into()).cycles_at(score.length) as usize;
    let delay = usize::from(!score.rate.is_multiple_of(MIXES_A_SECOND));
    let sound = levels.as_chunks().0[delay..][..count].to_vec();
    Take { sound, reads: fs::read(folder.join("reads")).expect(&complaints) }
}
