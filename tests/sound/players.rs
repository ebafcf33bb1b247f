//! Plays a set on our machine, or on MAME.

use std::fs;
use std::num::NonZeroUsize;
use std::path::PathBuf;
use std::process::Command;
use std::sync::mpsc::{Receiver, channel};

use flyback_core::host::{Config, Engine, Outputs};
use flyback_core::machine::Machine;
use flyback_core::rom::{RomFault, RomFile, RomSource, Roms};
use flyback_core::time::Time;
use flyback_tools::cps3_set::{Images, SET_NAME};

pub type Sample = [i16; 2];

struct Folder(PathBuf);

impl RomSource for Folder {
    fn read(&self, file: &RomFile) -> Result<Vec<u8>, RomFault> {
        fs::read(self.0.join(file.name)).map_err(|error| RomFault::Unreadable(error.to_string()))
    }
}

pub struct Player {
    pub machine: Machine,
    output: Receiver<Vec<Sample>>,
}

impl Player {
    pub fn new(images: &Images, sample_rate: u32, engine: Engine, threads: usize) -> Self {
        let scratch = tempfile::tempdir().unwrap();
        images.write_folder(scratch.path()).unwrap();
        let system = flyback_machines::find(SET_NAME).unwrap();
        let roms = Roms::load(system.regions(), &Folder(scratch.path().join(SET_NAME))).unwrap();

        let mut config = Config::default();
        (config.sample_rate, config.engine) = (sample_rate, engine);
        config.processors = NonZeroUsize::new(threads).unwrap();
        let (sink, output) = channel();
        let outputs = Outputs { sound: Box::new(move |sound| drop(sink.send(sound.to_vec()))), ..Outputs::default() };
        Self { machine: Machine::new(system, roms, &config, outputs).unwrap(), output }
    }

    /// Runs to a time since power-on, and gives the sound since the last call.
    pub fn play_to(&mut self, seconds: u32) -> Vec<Sample> {
        self.machine.run_until(Time::from_seconds(seconds.into()));
        self.machine.board_mut().flush();
        self.output.try_iter().flatten().collect()
    }
}

/// What MAME's `-wavwrite` gives.
pub fn mame(images: &Images, sample_rate: u32, seconds: u32) -> Vec<Sample> {
    let scratch = tempfile::tempdir().unwrap();
    images.write_folder(scratch.path()).unwrap();
    let output = Command::new("mame")
        .env("PATH", format!("{}:/usr/games", std::env::var("PATH").unwrap_or_default()))
        .envs([("SDL_VIDEODRIVER", "dummy"), ("SDL_AUDIODRIVER", "dummy")])
        .current_dir(&scratch)
        .args([SET_NAME, "-rompath", ".", "-noreadconfig", "-skip_gameinfo", "-nonvram_save", "-nothrottle"])
        // The compressor turns the volume down after a clip. It is an effect of MAME's, not of the board.
        .args(["-video", "none", "-sound", "none", "-nocompressor", "-wavwrite", "sound.wav"])
        .args(["-samplerate", &sample_rate.to_string(), "-str", &seconds.to_string()])
        .output()
        .expect("mame should be on PATH or in /usr/games");
    assert!(output.status.success(), "MAME ended with {}: {}", output.status, String::from_utf8_lossy(&output.stderr));
    let mut wav = hound::WavReader::open(scratch.path().join("sound.wav")).unwrap();
    wav.samples().map(Result::unwrap).collect::<Vec<i16>>().as_chunks().0.to_vec()
}
