//! Random programs for the HD6309 and the 052001 give MAME 0.251's trace: every register and the cycle count before
//! each instruction, and all memory at the end.

use std::fmt::Write;
use std::fs;
use std::process::Command;

use flyback_core::host::Engine;
use flyback_core::processor::Processor;
use xxhash_rust::xxh3::xxh3_64;

use super::flat::{Flat, SPACE};
use super::wanderer::{self, Program, Trial};
use crate::m6809::opcodes::{Binary, Hitachi as Own, Op};
use crate::m6809::registers::Register::{self, *};
use crate::m6809::{Dialect, Hitachi, Konami052001, Model};

const SEEDS: u64 = 20;
const LENGTH: usize = 2500;
const RECORDED: &str = include_str!("traces.txt");

/// The cases that `docs/m6809.md` lists as differing from MAME, which the programs leave out.
fn is_same_in_mame(&Trial { instruction, text, d, w, has_trapped, reads }: &Trial) -> bool {
    let is_same_op = match instruction.op {
        Op::Hitachi(Own::StoreBit) => false,
        Op::Hitachi(Own::Move(..)) => !has_trapped,
        Op::Hitachi(Own::Between(_)) => {
            let [from, to] = Register::pair(Dialect::Hitachi, reads[2]);
            !matches!(from, Cc | Dp | Zero) && to != Zero && !(matches!(to, Cc | Dp) && from.is_wide())
        }
        Op::Hitachi(Own::Divide) if !has_trapped => {
            let &[.., high, low] = reads else { unreachable!() };
            if instruction.register.is_wide() {
                let quotient = i64::from((d << 16 | w) as i32) / i64::from(i16::from_be_bytes([high, low]));
                ![1 << 15, 1 << 16, 1 << 31].contains(&quotient)
            } else {
                ![1 << 7, 1 << 8].contains(&(i32::from(d as i16) / i32::from(low as i8)))
            }
        }
        Op::Binary(Binary::Add | Binary::AddWithCarry) => !text.ends_with(" -16,y") && !text.ends_with(" -15,y"),
        _ => true,
    };
    let is_indirect_by_w = text.ends_with("w]") || text.ends_with("w++]");
    is_same_op && !is_indirect_by_w && !(has_trapped && text.ends_with("[?]"))
}

fn registers(dialect: Dialect) -> &'static [Register] {
    &[Pc, Cc, D, X, Y, U, S, Dp, W, V, Md][..if dialect == Dialect::Hitachi { 11 } else { 8 }]
}

/// A line for each instruction, and then one for each 32 bytes of memory.
fn trace<M: Model>(program: &Program, engine: Engine) -> Vec<String> {
    let mut rig = Flat::<M>::new(engine);
    rig.memory.contents_mut(rig.ram).copy_from_slice(&program.image);
    let (start, mut lines) = (rig.cpu.cycles(), Vec::new());
    let mut last_pc = None;
    while last_pc != Some(program.end) {
        // A block move is one instruction of many steps.
        if last_pc.replace(rig.cpu.pc()) != last_pc {
            let mut line = String::new();
            registers(M::DIALECT).iter().for_each(|&it| write!(line, "{}={:X} ", it.name(), rig.get(it)).unwrap());
            lines.push(format!("{line}{}", rig.cpu.cycles() - start));
        }
        rig.step();
    }
    lines.extend(dump(rig.memory.contents(rig.ram)));
    lines
}

fn dump(memory: &[u8]) -> impl Iterator<Item = String> {
    memory.chunks(32).enumerate().map(|(row, bytes)| format!("{:04X} {bytes:02X?}", 32 * row))
}

fn summary(dialect: Dialect, seed: u64, lines: &[String]) -> String {
    format!("{dialect:?} {seed} {} {:016x}", lines.len(), xxh3_64(lines.join("\n").as_bytes()))
}

fn matches_the_record<M: Model>() {
    for seed in 0..SEEDS {
        let program = wanderer::program::<M>(seed, LENGTH, is_same_in_mame);
        let ours = summary(M::DIALECT, seed, &trace::<M>(&program, Engine::Interpreter));
        assert!(RECORDED.lines().any(|line| line == ours), "MAME did not give {ours}");
    }
}

#[test]
fn hd6309_programs_give_mames_traces() {
    matches_the_record::<Hitachi>();
}

#[test]
fn konami_programs_give_mames_traces() {
    matches_the_record::<Konami052001>();
}

/// Lays RAM over the whole space of a board's main CPU. The board's chips are sent zeros, so they stay quiet.
const SCRIPT: &str = r#"
local image = io.open("image", "rb"):read("a")
local ram = {}
for at = 0, 0xFFFF do ram[at] = image:byte(at + 1) end
local space = manager.machine.devices[":maincpu"].spaces.program
reads = space:install_read_tap(0, 0xFFFF, "r", function(at) return ram[at] end)
writes = space:install_write_tap(0, 0xFFFF, "w", function(at, byte) ram[at] = byte; return 0 end)
manager.machine.debugger:command('trace trace,maincpu,noloop,{tracelog "FORMAT%d\n",NAMES,totalcycles}')
emu.register_frame_done(function()
    if manager.machine.time:as_double() < 0.01 then return end
    local file = io.open("memory", "wb")
    for at = 0, 0xFFFF do file:write(string.char(ram[at])) end
    file:close()
    manager.machine.debugger:command("trace off,maincpu")
    manager.machine:exit()
end)"#;

/// MAME's lines, as [`trace`] has them, each with its disassembly.
fn ask_mame(dialect: Dialect, program: &Program) -> Vec<(String, String)> {
    let set = if dialect == Dialect::Hitachi { "contra" } else { "hcastle" };
    let folder = tempfile::tempdir().unwrap();
    let path = |name: &str| folder.path().join(name);
    let mame = |arguments: &str| {
        let mut command = Command::new("mame");
        command.env("PATH", format!("{}:/usr/games", std::env::var("PATH").unwrap_or_default()));
        command.envs([("SDL_VIDEODRIVER", "dummy"), ("SDL_AUDIODRIVER", "dummy")]).current_dir(&folder);
        String::from_utf8(command.args(["-noreadconfig", set]).args(arguments.split(' ')).output().unwrap().stdout)
            .unwrap()
    };
    fs::create_dir(path(set)).unwrap();
    for words in mame("-listroms").lines().skip(2).map(|line| Vec::from_iter(line.split_whitespace())) {
        if let [name, size, ..] = words[..] {
            fs::write(path(set).join(name), vec![0; size.parse().unwrap()]).unwrap();
        }
    }
    let names = Vec::from_iter(registers(dialect).iter().map(|it| it.name()));
    let format: String = names.iter().map(|name| format!("{name}=%X ")).collect();
    fs::write(path("ask.lua"), SCRIPT.replace("FORMAT", &format).replace("NAMES", &names.join(","))).unwrap();
    fs::write(path("image"), &program.image).unwrap();
    mame(
        "-rompath . -skip_gameinfo -nothrottle -video none -sound none -str 5 -debug -debugger none \
         -autoboot_delay 0 -autoboot_script ask.lua",
    );

    let text = fs::read_to_string(path("trace")).unwrap();
    let (mut lines, mut start) = (Vec::new(), None);
    for [registers, instruction] in Vec::from_iter(text.lines()).as_chunks().0 {
        let Some((registers, Ok(cycles))) = registers.rsplit_once(' ').map(|(a, b)| (a, b.parse::<u64>())) else {
            break;
        };
        lines.push((format!("{registers} {}", cycles - *start.get_or_insert(cycles)), instruction.to_string()));
        if registers.starts_with(&format!("pc={:X} ", program.end)) {
            break;
        }
    }
    let memory = fs::read(path("memory")).unwrap_or(vec![0; SPACE as usize]);
    lines.into_iter().chain(dump(&memory).map(|line| (line, String::new()))).collect()
}

/// Gives MAME's summaries, and prints the first difference in each program.
fn record<M: Model>() -> String {
    let one = |seed| {
        let program = wanderer::program::<M>(seed, LENGTH, is_same_in_mame);
        let (theirs, texts): (Vec<_>, Vec<_>) = ask_mame(M::DIALECT, &program).into_iter().unzip();
        let ours = trace::<M>(&program, Engine::Interpreter);
        if let Some(at) = (0..ours.len()).find(|&at| theirs.get(at) != Some(&ours[at])) {
            let before = at.saturating_sub(1);
            println!("seed {seed}, line {at}\n      {}  {}", theirs[before], texts[before]);
            println!("MAME  {}\nours  {}", theirs.get(at).map_or("", String::as_str), ours[at]);
        }
        summary(M::DIALECT, seed, &theirs) + "\n"
    };
    (0..SEEDS).map(one).collect()
}

#[test]
#[ignore = "needs MAME 0.251, and rewrites traces.txt"]
fn record_mames_traces() {
    let text = record::<Hitachi>() + &record::<Konami052001>();
    fs::write(concat!(env!("CARGO_MANIFEST_DIR"), "/src/m6809/tests/traces.txt"), text).unwrap();
}
