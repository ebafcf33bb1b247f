//! Random scenes give MAME's pictures and status bytes. The 9901's timer says when the guest reads and writes.
//!
//! Asking MAME again leaves each of its pictures beside ours, in `target/tmp/ti99-scenes`.

#[allow(dead_code, reason = "MAME must be run more than once, and for more than pictures")]
#[path = "../../common/pictures.rs"]
mod pictures;
mod script;

use std::fs;
use std::ops::Range;

use flyback_core::bus::Width;
use flyback_core::host::{Engine, Frame, Outputs};
use flyback_core::machine::Machine;
use flyback_core::memory::PAGE_BITS;
use flyback_video::tms9918a::Tms9918a;

use self::script::{LOG, SCENES, SCENES_DONE, Script};
use crate::bench::{Console, config};
use crate::{mame, oracle};

/// Eight seeds in a row have every kind of scene.
const SEEDS: Range<u64> = 0..16;
const PAD_SIZE: usize = 0x100;
const LAST_FRAME: u64 = 200;

/// Leaves the scratch pad and then the pixels of each scene in a file. MAME's `pixels` are those of the frame before.
const COLLECT: &str = r#"
local machine, kept, pad = manager.machine, 0, nil
local ram = emu.item(machine.devices[":scratchpad"].items["0/m_pointer"])
emu.register_frame_done(function()
    if pad then
        local file = io.open(kept .. ".raw", "wb")
        file:write(pad, (machine.screens[":screen"]:pixels()))
        file:close()
        kept = kept + 1
    end
    pad = ram:read(SCENES_DONE + 1) > kept and ram:read_block(0, PAD_SIZE)
    if kept == SCENES then
        io.open("answer", "w"):close()
        machine:exit()
    end
end)"#;

/// What a scene leaves at the end of its frame.
struct Scene {
    picture: Frame,
    pad: Vec<u8>,
}

fn scratch_pad(machine: &Machine) -> Vec<u8> {
    let memory = machine.board().memory();
    let start = (0..).step_by(1 << PAGE_BITS).find(|&at| memory.describe(at) == Some(("scratch pad", 0))).unwrap();
    (start..).take(PAD_SIZE).step_by(4).flat_map(|at| memory.load(at, Width::Long).to_be_bytes()).collect()
}

fn ours(script: &Script, engine: Engine, threads: usize) -> Vec<Scene> {
    let mut machine = Console::running(&script.source).power_on(&config(engine, threads), Outputs::default());
    let mut scenes = Vec::new();
    while scenes.len() < SCENES && machine.board().frame_number() < LAST_FRAME {
        machine.run_frame();
        let pad = scratch_pad(&machine);
        if usize::from(pad[SCENES_DONE + 1]) > scenes.len() {
            scenes.push(Scene { picture: machine.board_mut().screenshot(), pad });
        }
    }
    scenes
}

fn mames(script: &Script) -> Vec<Scene> {
    let folder = tempfile::tempdir().unwrap();
    let lua = format!("local SCENES, SCENES_DONE, PAD_SIZE = {SCENES}, {SCENES_DONE}, {PAD_SIZE}{COLLECT}");
    mame::ask_in(folder.path(), &Console::running(&script.source), &lua);
    let [width, height] = Tms9918a::VISIBLE.map(|size| size as usize);
    let scene = |number| {
        let bytes = fs::read(folder.path().join(format!("{number}.raw"))).unwrap();
        let (pad, pixels) = bytes.split_at(PAD_SIZE);
        let pixels = pixels.as_chunks().0.iter().map(|&pixel| u32::from_ne_bytes(pixel) & 0xFF_FFFF).collect();
        Scene { picture: Frame { width, height, pixels }, pad: pad.to_vec() }
    };
    (0..SCENES).map(scene).collect()
}

/// Runs every seed. Gives a line for each scene, with its number, its picture's hash and its log, and the pictures.
fn run_all(run: impl Fn(&Script, u64) -> Vec<Scene>) -> (String, Vec<Frame>) {
    let (mut text, mut frames) = (String::new(), Vec::new());
    for seed in SEEDS {
        let script = Script::new(seed);
        for (Scene { picture, pad }, &length) in run(&script, seed).into_iter().zip(&script.log_lengths) {
            let log = String::from_iter(pad[LOG..][..length].iter().map(|byte| format!(" {byte:02X}")));
            text += &format!("{} {:016x}{log}\n", frames.len(), pictures::hash(&picture));
            frames.push(picture);
        }
    }
    (text, frames)
}

#[test]
fn pictures_and_status_are_mames_on_every_engine_and_thread_count() {
    let engines = [Engine::Interpreter, Engine::Portable, Engine::Cranelift];
    let (text, _) = run_all(|script, seed| ours(script, engines[seed as usize % 3], 1 + seed as usize % 2));
    oracle::assert_recorded("scenes", &text);
}

#[test]
#[ignore = "needs MAME 0.251"]
fn record_mames_scenes() {
    let (mames, ours) = (run_all(|script, _| mames(script)), run_all(|script, _| ours(script, Engine::Interpreter, 1)));
    oracle::record("scenes", &mames.0);
    pictures::assert_equal(&ours.1, &mames.1);
    oracle::assert_recorded("scenes", &ours.0);
}
