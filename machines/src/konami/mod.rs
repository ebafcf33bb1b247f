//! Konami's six boards with the 007121 (1987). They are one board here, which each describes with a [`Model`].
//!
//! | File | Job |
//! | --- | --- |
//! | `mod.rs` | Reset and the passing of time |
//! | `contra.rs`, `combat_school.rs`, `flak_attack.rs` | A board's maps, chips, switches and sets |
//! | `haunted_castle.rs`, `labyrinth_runner.rs`, `fast_lane.rs` | The same |
//! | `model.rs`, `inputs.rs` | The terms that those are written in |
//! | `pictures.rs` | How each wires its 007121s |
//! | `decoder.rs`, `bus.rs` | From an address to a chip, and the interrupt lines |
//! | `link.rs` | From the main CPU to the sound CPU |
//! | `cpus.rs`, `sound/` | The chips that differ between boards, behind one face |
//! | `state.rs` | Saving and loading |
//! | `dumps/` | The ROM sets' files |

mod bus;
pub(crate) mod combat_school;
pub(crate) mod contra;
mod cpus;
mod decoder;
mod dumps;
pub(crate) mod fast_lane;
pub(crate) mod flak_attack;
pub(crate) mod haunted_castle;
mod inputs;
pub(crate) mod labyrinth_runner;
mod link;
mod model;
mod pictures;
mod sound;
mod state;

use flyback_core::board::{Board, WorkerTimes};
use flyback_core::host::{Config, Frame, Outputs};
use flyback_core::input::FieldKind;
use flyback_core::memory::Memory;
use flyback_core::processor::Processor;
use flyback_core::rom::Roms;
use flyback_core::state::StateError;
use flyback_core::system::System;
use flyback_core::time::Time;
use flyback_core::watchdog::{Patience, Watchdog};
use flyback_video::k007121::K007121Video;

use self::bus::{Io, MAIN, SOUND, Side, Wiring};
use self::cpus::Cpu;
use self::decoder::Decoder;
use self::link::{LAG, Signal};
use self::model::{MAIN_TAG, Model, SOUND_TAG};
use self::sound::Sound;

/// The most ROM and RAM that a board's CPUs map.
const MEMORY_SIZE: u32 = 256 << 10;
/// Nobody has measured it, so this is MAME's.
const WATCHDOG_PATIENCE: Patience = Patience::Time(Time::from_seconds(3));

struct Konami {
    set: &'static str,
    main_cpu: Cpu,
    sound_cpu: Option<Cpu>,
    memory: Memory,
    wiring: Wiring,
    /// The port of each trackball counter.
    trackball_ports: Vec<usize>,
}

impl Konami {
    fn new(model: &'static Model, system: &System, mut roms: Roms, config: &Config, outputs: Outputs) -> Self {
        let mut memory = Memory::new(MEMORY_SIZE);
        let mut region = |tag| roms.take(tag).unwrap_or_default();
        let mut fit = |tag, (kind, map)| {
            let cpu = Cpu::new(kind, tag, &mut memory, config);
            let decoder = Decoder::new(map, &mut memory, cpu.space(), &region(tag), system.ports);
            (cpu, decoder)
        };
        let (main_cpu, main_decoder) = fit(MAIN_TAG, model.main);
        let (sound_cpu, sound_decoder) = model.sound.map(|sound| fit(SOUND_TAG, sound)).unzip();
        let graphics = model.graphics.iter().map(|tag| region(tag)).collect();
        let wiring = Wiring {
            model,
            decoders: [main_decoder, sound_decoder.unwrap_or_else(Decoder::empty)],
            video: K007121Video::new(config, model.pictures, graphics, &region("proms"), outputs.frames),
            sound: Sound::new(model.sound_chips, &mut roms, system.ports, config, outputs.sound),
            ports: vec![0; system.ports.len()],
            io: Io {
                latches: Default::default(),
                coin_counts: [0; 2],
                link: Default::default(),
                sound_nmi: false,
                watchdog: Watchdog::new(WATCHDOG_PATIENCE),
                k007452: Default::default(),
                k051733: Default::default(),
                trackballs: Default::default(),
            },
            log: config.log.clone(),
        };
        let rolls =
            |&index: &usize| system.ports[index].fields.iter().any(|it| matches!(it.kind, FieldKind::Relative(_)));
        let trackball_ports = (0..system.ports.len()).filter(rolls).collect();
        Self { set: system.name, main_cpu, sound_cpu, memory, wiring, trackball_ports }
    }

    /// Brings the sound CPU to its place behind the main CPU.
    fn follow(&mut self) {
        let (Some(cpu), wiring) = (&mut self.sound_cpu, &mut self.wiring) else { return };
        let place = self.main_cpu.now() - LAG;
        loop {
            let now = cpu.now();
            while let Some(signal) = wiring.io.link.receive(now) {
                if matches!(signal, Signal::Reset) {
                    cpu.reset();
                    wiring.reset_side(SOUND, now);
                }
            }
            wiring.io.sound_nmi = wiring.sound.nmi_from() <= now;
            if now >= place {
                return;
            }
            let until = place.min(wiring.io.link.next_arrival()).min(wiring.next_sound_nmi());
            cpu.run(&mut self.memory, &mut Side::<SOUND>(wiring), until);
        }
    }
}

impl Board for Konami {
    /// The sound CPU and its chips feel it when they get to this instant. As in MAME, the watchdog sleeps until it is
    /// first fed.
    fn reset(&mut self) {
        let (now, wiring) = (self.now(), &mut self.wiring);
        self.main_cpu.reset();
        wiring.video.reset(now);
        wiring.reset_side(MAIN, now);
        wiring.drive_latches(&mut self.memory, wiring.model.at_reset);
        if self.sound_cpu.is_some() {
            wiring.io.link.send(now, Signal::Reset);
        }
    }

    fn now(&self) -> Time {
        self.main_cpu.now()
    }

    fn frame_number(&self) -> u64 {
        self.wiring.video.frame_number()
    }

    fn run_slice(&mut self, limit: Time) {
        let until = limit.min(self.wiring.video.next_event());
        self.main_cpu.run(&mut self.memory, &mut Side::<MAIN>(&mut self.wiring), until);
        self.follow();

        let (now, Wiring { video, sound, .. }) = (self.now(), &mut self.wiring);
        while video.next_event() <= now {
            let time = video.next_event();
            if video.handle_event() {
                sound.rack.advance(time - LAG);
            }
        }
    }

    fn set_port(&mut self, index: usize, value: u32) {
        self.wiring.ports[index] = value as u8;
        self.wiring.sound.note_inputs();
        if let Some(axis) = self.trackball_ports.iter().position(|&port| port == index) {
            self.wiring.io.trackballs.set_count(axis, value as u8);
        }
    }

    fn saved_switches(&self) -> Vec<(usize, u32)> {
        self.trackball_ports.iter().copied().zip(self.wiring.io.trackballs.counts().map(u32::from)).collect()
    }

    fn flush(&mut self) -> WorkerTimes {
        WorkerTimes { audio: self.wiring.sound.rack.flush(), video: self.wiring.video.flush() }
    }

    fn screenshot(&mut self) -> Frame {
        self.wiring.video.screenshot()
    }

    fn memory(&self) -> &Memory {
        &self.memory
    }

    fn processor(&self, index: usize) -> Option<&dyn Processor> {
        [&self.main_cpu].into_iter().chain(&self.sound_cpu).nth(index).map(Cpu::processor)
    }

    fn processor_mut(&mut self, index: usize) -> Option<&mut dyn Processor> {
        [&mut self.main_cpu].into_iter().chain(&mut self.sound_cpu).nth(index).map(Cpu::processor_mut)
    }

    fn coin_counters(&self) -> Vec<u32> {
        self.wiring.io.coin_counts.into()
    }

    fn set_coin_counters(&mut self, counts: &[u32]) {
        self.wiring.io.coin_counts.iter_mut().zip(counts).for_each(|(ours, &count)| *ours = count);
    }

    /// On a board without one, nothing ever wakes it.
    fn watchdog(&mut self) -> Option<&mut Watchdog> {
        Some(&mut self.wiring.io.watchdog)
    }

    fn save(&mut self, state: &mut Vec<u8>) {
        state::save(self, state);
    }

    fn load(&mut self, state: &[u8]) -> Result<(), StateError> {
        state::load(self, state)
    }
}
