//! What a scene is, and the two ways to play one: on the chip alone, and from a guest program.

use std::path::Path;

use flyback_core::bus::Width;
use flyback_core::host::{Config, Frame};
use flyback_tools::cv1000_set::Images;
use flyback_tools::sh_cc::Program;
use flyback_video::cv1000::Cv1000Video;

pub const RAM_BYTES: u32 = 16 << 20;

/// The guest and the blitter need up to two frames for a scene.
pub const FRAMES_PER_SCENE: u64 = 5;

/// How many of a scene's frames have ended when its picture is taken.
pub const PICTURE_FRAME: u64 = 4;

const SCRIPT_AT: u32 = 0x1_0000;
const WAIT: u32 = 0;
const WRITE: u32 = 1;
const STORE: u32 = 2;

/// One action of a guest program.
#[derive(Clone)]
pub enum Step {
    /// Writes a register, and waits until the blitter is ready.
    Write { offset: u32, value: u32 },
    /// Puts operations in work RAM, where they wrap around the end.
    Store { address: u32, operations: Vec<Vec<u16>> },
}

pub type Scene = Vec<Step>;

pub fn pictures_from_chip(scenes: &[Scene], processors: usize) -> Vec<Frame> {
    let mut config = Config::default();
    config.processors = processors.try_into().unwrap();
    let (mut video, mut ram) = (Cv1000Video::new(&config, Box::new(|_| {})), vec![0; RAM_BYTES as usize]);
    let picture = |scene: &Scene| {
        for step in scene {
            match step {
                &Step::Write { offset, value } => _ = video.write(video.ready_at(), offset, Width::Long, value, &ram),
                Step::Store { address, operations } => {
                    for (address, word) in (*address..).step_by(2).zip(operations.concat()) {
                        ram[(address % RAM_BYTES) as usize ^ 2..][..2].copy_from_slice(&word.to_le_bytes());
                    }
                }
            }
        }
        video.vblank();
        video.screenshot()
    };
    scenes.iter().map(picture).collect()
}

pub fn guest(scenes: &[Scene]) -> Images {
    let mut script = Vec::new();
    for (frame, scene) in (0..).step_by(FRAMES_PER_SCENE as usize).zip(scenes) {
        script.extend([WAIT, 0, frame]);
        for step in scene {
            match step {
                &Step::Write { offset, value } => script.extend([WRITE, offset, value]),
                Step::Store { address, operations } => {
                    let words = operations.concat();
                    script.extend([STORE, *address, words.len() as u32]);
                    script.extend(words.into_iter().map(u32::from));
                }
            }
        }
    }
    script.extend([WAIT, 0, u32::MAX]);

    let numbers = [("SCRIPT_AT", SCRIPT_AT), ("RAM_BYTES", RAM_BYTES), ("WAIT", WAIT), ("WRITE", WRITE)];
    let player = Program::new().file(Path::new(env!("CARGO_MANIFEST_DIR")).join("tests/cv1000/scenes/player.c"));
    let player = numbers.iter().fold(player, |player, (name, value)| player.flag(format!("-D{name}={value}")));
    let mut images = Images::compile(&player).unwrap();
    images.program.resize(SCRIPT_AT as usize, 0);
    images.program.extend(script.into_iter().flat_map(u32::to_be_bytes));
    images
}
