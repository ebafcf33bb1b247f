//! Making a replay.

use std::io;
use std::path::PathBuf;

use flyback_core::machine::Machine;
use flyback_core::serial::Arrival;
use flyback_core::state;

use super::{Event, Replay};
use crate::saving::container::{MAX_SIZE, Origin, REPLAY};
use crate::saving::{Narrator, disk};
use crate::{Error, PendingFile, tell};

/// No check or event takes more when encoded, but for the state in a load and the bytes that arrive.
const CHECK_SIZE: usize = 5;
const EVENT_SIZE: usize = 48;
/// Bytes that do not deflate grow a little.
const ROOM: usize = MAX_SIZE - MAX_SIZE / 64;

/// A replay in the making. It is in memory until the end, at a few bytes a frame.
pub struct Recorder {
    path: PathBuf,
    file: PendingFile,
    origin: Origin,
    replay: Replay,
    ports: Vec<u32>,
    /// The bytes that still fit. `None` once something has not.
    room: Option<usize>,
}

impl Recorder {
    /// Begins with a machine that has its NVRAM and settings, and has not run.
    pub fn start(path: PathBuf, machine: &mut Machine) -> Result<Self, Error> {
        if REPLAY.is_mames(&path) {
            return Err(Error::Write(path, io::Error::other("it is a replay of MAME's. Choose another name")));
        }
        let tags = machine.system().ports.iter().map(|port| port.tag.to_owned());
        let replay = Replay {
            date: machine.date(),
            ports: tags.zip(machine.switches().iter().copied()).collect(),
            coins: machine.board().coin_counters(),
            nvram: machine.nvram(),
            fittings: machine.fittings().clone(),
            events: Vec::new(),
            checks: Vec::new(),
        };
        let room = ROOM.checked_sub(state::encode(&replay).len());
        let (origin, ports) = (Origin::of(machine), machine.switches().to_vec());
        Ok(Self { file: disk::create(&path)?, path, origin, replay, ports, room })
    }

    /// Notes each port that has changed, whoever changed it.
    pub fn note_ports(&mut self, machine: &Machine) {
        for (index, &value) in machine.ports().iter().enumerate() {
            if std::mem::replace(&mut self.ports[index], value) != value {
                self.note(Event::Port(index, value));
            }
        }
    }

    pub fn note(&mut self, event: Event) {
        let load = match &event {
            Event::Load(file) => file.len(),
            Event::Serial(_, Arrival::Bytes(bytes)) => bytes.len(),
            _ => 0,
        };
        if self.fits(EVENT_SIZE + load) {
            self.replay.events.push((self.replay.checks.len() as u32, event));
        }
    }

    pub fn note_frame(&mut self, machine: &Machine) {
        if self.fits(CHECK_SIZE) {
            self.replay.checks.push(machine.frame_check());
        }
    }

    fn fits(&mut self, size: usize) -> bool {
        let Some(room) = self.room else { return false };
        self.room = room.checked_sub(size);
        if self.room.is_none() {
            tell(format_args!("Warning: {} is as large as a replay can be, and ends here", self.path.display()));
        }
        self.room.is_some()
    }

    /// Writes the file. A run that never began, as when its window fails, must not cost the old one.
    pub fn finish(self, narrator: Narrator) -> Result<(), Error> {
        if self.replay.checks.is_empty() {
            tell(format_args!("Warning: {} is not written, since no frame was recorded", self.path.display()));
            return Ok(());
        }
        let contents = REPLAY.pack(self.origin, &state::encode(&self.replay)).map_err(Error::writing(&self.path))?;
        disk::finish(self.file, &contents).map(|()| narrator.saved(&self.path))
    }
}
