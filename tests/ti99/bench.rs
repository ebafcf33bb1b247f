//! Runs a program on our console.

use std::sync::{Arc, Mutex};

use flyback_core::device::DeviceError;
use flyback_core::host::{Config, Engine, Outputs};
use flyback_core::machine::Machine;
use flyback_core::rom::Roms;
use flyback_core::slots::{Fittings, Image};
use flyback_core::state::Digest;
use flyback_core::system::System;
use flyback_cpus::assembler;
use flyback_cpus::tms9900::Syntax;
use flyback_tools::ti99_set::{Images, SET_NAME};

/// The slot options for the 32 KiB expansion.
pub const MEMORY_CARD: &[(&str, &str)] = &[("ioport", "peb"), ("ioport:peb:slot2", "32kmem")];

/// A console, and all that is plugged into it.
#[derive(Clone, Default)]
pub struct Console {
    pub images: Images,
    /// Each slot with its option.
    pub slots: &'static [(&'static str, &'static str)],
    pub cartridge: Option<Image>,
    /// The ports whose switch of one bit is not at its default.
    pub flipped: &'static [&'static str],
}

pub fn system() -> &'static System {
    flyback_machines::find(SET_NAME).unwrap()
}

pub fn config(engine: Engine, threads: usize) -> Config {
    let mut config = Config::default();
    (config.engine, config.processors) = (engine, threads.try_into().unwrap());
    config
}

pub fn noise(seed: u64, size: usize) -> Vec<u8> {
    let mut bytes = vec![0; size];
    fastrand::Rng::with_seed(seed).fill(&mut bytes);
    bytes
}

impl Console {
    /// A bare console with `source` in its ROM. That begins with the reset's workspace and address.
    pub fn running(source: &str) -> Self {
        let program = assembler::assemble(&Syntax, source).unwrap_or_else(|error| panic!("{error}"));
        assert!(program.bytes.keys().all(|&address| address < 0x2000), "the program should fit the ROM");
        Self { images: Images { rom: program.image(0..0x2000), grom: Vec::new() }, ..Self::default() }
    }

    pub fn with_cartridge(self, name: &str, bytes: Vec<u8>) -> Self {
        Self { cartridge: Some(Image { name: name.into(), bytes }), ..self }
    }

    pub fn try_power_on(&self, config: &Config, outputs: Outputs) -> Result<Machine, DeviceError> {
        let mut fittings = Fittings::new(system());
        self.slots.iter().try_for_each(|(slot, option)| fittings.choose(slot, option))?;
        self.cartridge.clone().map(|image| fittings.insert("cart", image)).transpose()?;
        let roms = Roms::load(system().regions(), &self.images).unwrap();
        let mut machine = Machine::fitted(system(), roms, &fittings, config, outputs)?;
        for (index, port) in system().ports.iter().enumerate().filter(|(_, port)| self.flipped.contains(&port.tag)) {
            machine.set_switches(index, !port.idle);
        }
        Ok(machine)
    }

    pub fn power_on(&self, config: &Config, outputs: Outputs) -> Machine {
        self.try_power_on(config, outputs).unwrap()
    }
}

/// A program that uses every chip, with the 32 KiB expansion and a cartridge of four banks.
pub fn tour() -> Console {
    let mut console = Console::running(include_str!("tour.asm")).with_cartridge("tour.bin", noise(2, 0x8000));
    (console.images.grom, console.slots) = (noise(1, 0x6000), MEMORY_CARD);
    console
}

/// The hashes of the pictures and the sound of a run, and of the state after it.
pub fn hashes(console: &Console, config: &Config, run: impl FnOnce(&mut Machine)) -> [u64; 3] {
    let digests = Arc::new(Mutex::new(<[Digest; 2]>::default()));
    let (picture, sound) = (Arc::clone(&digests), Arc::clone(&digests));
    let outputs = Outputs {
        frames: Box::new(move |frame| picture.lock().unwrap()[0].update(bytemuck::cast_slice(&frame.pixels))),
        sound: Box::new(move |pairs| sound.lock().unwrap()[1].update(bytemuck::cast_slice(pairs))),
    };
    let mut machine = console.power_on(config, outputs);
    run(&mut machine);
    machine.board_mut().flush();
    let [picture, sound] = digests.lock().unwrap().each_ref().map(Digest::value);
    [picture, sound, machine.state_hash()]
}
