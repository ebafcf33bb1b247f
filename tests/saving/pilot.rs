//! Drives a machine through the frame loop for a number of frames, with a hand on the controls.

use std::num::NonZeroUsize;
use std::sync::atomic::{AtomicBool, Ordering};
use std::sync::{Arc, Mutex};

use flyback_core::host::{Config, Engine, Outputs};
use flyback_core::input::{Control, FieldKind};
use flyback_core::keyboard::Role;
use flyback_core::machine::Machine;
use flyback_core::state::Digest;
use flyback_core::system::System;
use flyback_frontend::{Emulator, Error, Outcome, Run, Settings};

use crate::generated;

pub struct Pilot {
    pub machine: Machine,
    /// Whether it presses things, by a rule that depends only on the frame's number.
    pub plays: bool,
    frames_left: u32,
    stop: Arc<AtomicBool>,
    digests: Arc<Mutex<[Digest; 2]>>,
}

impl Pilot {
    pub fn new(system: &'static System, engine: Engine, threads: usize) -> Self {
        let digests = Arc::new(Mutex::new(<[Digest; 2]>::default()));
        let (picture, sound) = (Arc::clone(&digests), Arc::clone(&digests));
        let outputs = Outputs {
            frames: Box::new(move |frame| picture.lock().unwrap()[0].update(bytemuck::cast_slice(&frame.pixels))),
            sound: Box::new(move |pairs| sound.lock().unwrap()[1].update(bytemuck::cast_slice(pairs))),
        };
        let mut config = Config::default();
        (config.engine, config.processors) = (engine, NonZeroUsize::new(threads).unwrap());
        let machine = generated::machine(system, &config, outputs);
        Self { machine, plays: false, frames_left: 0, stop: Arc::default(), digests }
    }

    /// One run, of at most `frames`.
    pub fn drive(&mut self, frames: u32, choose: impl FnOnce(&mut Settings)) -> Result<Outcome, Error> {
        let mut settings = Settings::default();
        choose(&mut settings);
        (self.frames_left, self.stop) = (frames, Arc::clone(&settings.stop));
        Run::open(self.machine.system(), settings)?.0.drive(self)
    }

    /// The hashes of the picture and sound since the last call, and of the state.
    pub fn hashes(&mut self) -> [u64; 3] {
        self.machine.board_mut().flush();
        let [picture, sound] = std::mem::take(&mut *self.digests.lock().unwrap());
        [picture.value(), sound.value(), self.machine.state_hash()]
    }

    /// Sets the controls for the next frame.
    fn press(&mut self) {
        let mut random = fastrand::Rng::with_seed(self.machine.board().frame_number() / 3);
        let fields = self.machine.system().ports.iter().flat_map(|port| port.fields);
        let held = fields.filter_map(|field| match field.kind {
            FieldKind::Control(control) if random.u8(..4) == 0 => Some(control),
            FieldKind::Relative(relative) => random.choice(relative.axis.keys()),
            // A key that latches is the player's, as a switch is, and no state has it.
            FieldKind::Key(key) if key.role == Role::Latch => None,
            FieldKind::Key(key) if random.u8(..40) == 0 => key.hosts.first().copied().map(Control::Key),
            _ => None,
        });
        self.machine.set_controls(&Vec::from_iter(held));
        self.machine.roll_by_keys();
    }
}

impl Emulator for Pilot {
    fn machine(&mut self) -> &mut Machine {
        &mut self.machine
    }

    /// The first frame of each run is played with nothing held.
    fn run_frame(&mut self) -> Result<(), String> {
        self.machine.run_frame();
        self.frames_left -= 1;
        self.stop.store(self.frames_left == 0, Ordering::Relaxed);
        match (self.plays, self.frames_left) {
            (true, 0) => self.machine.set_controls(&[]),
            (true, _) => self.press(),
            (false, _) => {}
        }
        Ok(())
    }
}
