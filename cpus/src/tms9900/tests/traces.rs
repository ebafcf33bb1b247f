//! Random programs give MAME 0.251's trace on a TI-99/4A: every access to memory and the CRU, with its value and its
//! cycle. The status is stored after each instruction, so it shows too.

use std::fs;
use std::path::Path;
use std::process::Command;

use flyback_core::bus::Width;
use flyback_core::memory::{self, Layout, Memory};
use xxhash_rust::xxh3::xxh3_64;

use super::wanderer::{Access, WORDS, Wanderer, console_cpu};
use crate::tms9900::disassemble;

const SEEDS: u64 = 20;
const LENGTH: usize = 1500;
const RECORDED: &str = include_str!("traces.txt");

/// A line for each access. MAME shows a read when the data is taken, which is after the wait states.
fn trace(program: &Wanderer) -> Vec<String> {
    let taken = |access: &Access| {
        let waits = || program.memory.wait_states(program.cpu.space(), access.address);
        access.cycle + u64::from(if access.kind == 'r' { 1 + waits() } else { 0 })
    };
    let line = |it: &Access| format!("{} {} {:04X} {:04X}", taken(it), it.kind, it.address, it.value);
    program.pins.log.iter().map(line).collect()
}

fn summary(seed: u64, lines: &[String]) -> String {
    format!("{seed} {} {:016x}", lines.len(), xxh3_64(lines.join("\n").as_bytes()))
}

#[test]
fn random_programs_give_mames_traces() {
    for seed in 0..SEEDS {
        let ours = summary(seed, &trace(&Wanderer::run(seed, LENGTH)));
        assert!(RECORDED.lines().any(|line| line == ours), "MAME did not give {ours}");
    }
}

#[test]
fn they_end_the_same_in_mapped_memory_as_behind_the_bus() {
    for seed in 0..4 {
        let mut program = Wanderer::run(seed, LENGTH);
        let mut memory = Memory::new(1 << 16);
        let (mut cpu, ram) = (console_cpu(&mut memory), memory.add_ram("ram", 1 << 16, Layout::Big));
        memory.map(cpu.space(), 0, ram, memory::Access::RAM);
        (0..).zip(&program.image).for_each(|(index, &word)| memory.write(ram, 2 * index, Width::Word, word.into()));
        while cpu.now() < program.cpu.now() {
            cpu.run(&mut memory, &mut program.pins, program.cpu.now());
        }
        assert_eq!(cpu.state(), program.cpu.state());
        assert!((0..WORDS as u32).map(|index| memory.read(ram, 2 * index, Width::Word) as u16).eq(program.pins.ram));
    }
}

/// Lays RAM over the whole space. A request comes from the TMS9901's timer, which is set to run out at once.
const SCRIPT: &str = r#"
local image = io.open("image", "rb"):read("a")
local ram, lines = {}, {}
for at = 0, 0xFFFE, 2 do ram[at] = string.unpack(">I2", image, at + 1) end
local spaces = manager.machine.devices[":maincpu"].spaces
if REQUESTS then
    for _, write in ipairs({{0, 1}, {1, 1}, {0, 0}, {3, 1}}) do spaces.cru:write_u8(2 * write[1], write[2]) end
end
local function note(kind, at, value)
    if #lines == COUNT then return 0 end
    local cycle = math.floor(manager.machine.time:as_double() * 3000000 + 0.5)
    lines[#lines + 1] = string.format("%d %s %04X %04X", cycle, kind, at, value)
    if #lines == COUNT then
        local file = io.open("trace", "w")
        file:write(table.concat(lines, "\n"))
        file:close()
        manager.machine:exit()
    end
    return value
end
local function parity(bits) return bits == 0 and 0 or (bits ~ parity(bits >> 1)) & 1 end
taps = {
    spaces.program:install_read_tap(0, 0xFFFF, "r", function(at) return note("r", at, ram[at]) end),
    spaces.program:install_write_tap(0, 0xFFFF, "w", function(at, word) ram[at] = note("w", at, word) end),
    spaces.cru:install_read_tap(0, 0x1FFF, "i", function(at) return note("i", at // 2, parity(at)) end),
    spaces.cru:install_write_tap(0, 0x1FFF, "o", function(at, bit) note("o", at // 2, bit) end),
}"#;

fn mame(folder: &Path, arguments: &str) -> String {
    let mut command = Command::new("mame");
    command.env("PATH", format!("{}:/usr/games", std::env::var("PATH").unwrap_or_default()));
    command.envs([("SDL_VIDEODRIVER", "dummy"), ("SDL_AUDIODRIVER", "dummy")]).current_dir(folder);
    let output = command.args(["-noreadconfig", "ti99_4a"]).args(arguments.split(' ')).output().unwrap();
    String::from_utf8_lossy(&[output.stdout, output.stderr].concat()).into()
}

fn ask_mame(folder: &Path, program: &Wanderer) -> Vec<String> {
    let script = SCRIPT.replace("COUNT", &program.pins.log.len().to_string());
    fs::write(folder.join("ask.lua"), script.replace("REQUESTS", &program.pins.requests.to_string())).unwrap();
    fs::write(folder.join("image"), Vec::from_iter(program.image.iter().flat_map(|word| word.to_be_bytes()))).unwrap();
    let mut said = String::new();
    // This build often crashes as it starts.
    for _ in 0..40 {
        said = mame(
            folder,
            "-rompath . -skip_gameinfo -nothrottle -video none -sound none -str 1 -autoboot_delay 0 \
             -autoboot_script ask.lua",
        );
        if let Ok(text) = fs::read_to_string(folder.join("trace")) {
            fs::remove_file(folder.join("trace")).unwrap();
            return text.lines().map(String::from).collect();
        }
    }
    panic!("MAME gave no trace: {said}");
}

fn print_first_difference(program: &Wanderer, theirs: &[String]) {
    let ours = trace(program);
    let Some(at) = (0..ours.len()).find(|&at| theirs[at] != ours[at]) else { return };
    let &(pc, first) = program.starts.iter().rfind(|&&(_, first)| first < at).unwrap_or(&(0, 0));
    let text = disassemble::instruction(pc, &|address| Some(program.image[address as usize / 2].into()));
    println!("{pc:04X} {}", text.unwrap_or_default());
    (first..ours.len().min(at + 2)).for_each(|at| println!("  MAME {:20} ours {}", theirs[at], ours[at]));
}

#[test]
#[ignore = "needs MAME 0.251, and rewrites traces.txt"]
fn record_mames_traces() {
    let folder = tempfile::tempdir().unwrap();
    let set = folder.path().join("ti99_4a");
    fs::create_dir(&set).unwrap();
    for words in mame(folder.path(), "-listroms").lines().skip(2).map(|line| Vec::from_iter(line.split_whitespace())) {
        if let [name, size, ..] = words[..] {
            fs::write(set.join(name), vec![0; size.parse().unwrap()]).unwrap();
        }
    }
    let one = |seed| {
        let program = Wanderer::run(seed, LENGTH);
        let theirs = ask_mame(folder.path(), &program);
        print_first_difference(&program, &theirs);
        summary(seed, &theirs) + "\n"
    };
    let text: String = (0..SEEDS).map(one).collect();
    fs::write(concat!(env!("CARGO_MANIFEST_DIR"), "/src/tms9900/tests/traces.txt"), text).unwrap();
}
