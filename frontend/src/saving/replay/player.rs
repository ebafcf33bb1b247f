//! Playing a replay.

use std::collections::VecDeque;
use std::path::{Path, PathBuf};

use flyback_core::machine::Machine;
use flyback_core::state::{self, StateError};

use super::{Event, Replay};
use crate::saving::change_each;
use crate::saving::container::REPLAY;
use crate::{Emulator, Error, tell};

/// Resets and loads are slow, and nothing can stop a run between two frames. No player makes this many.
const MAX_JOLTS_A_FRAME: usize = 64;

pub struct Player {
    path: PathBuf,
    /// Those to come, with the system's own numbers for ports.
    events: VecDeque<(u32, Event)>,
    checks: Vec<u32>,
    /// How many have been played.
    frames: usize,
    /// The first frame that differed, from 1.
    desync: Option<usize>,
}

impl Player {
    /// Reads a replay, and gives a machine that has not run all that the replay began with.
    pub fn start(path: PathBuf, emulator: &mut dyn Emulator) -> Result<Self, Error> {
        let unpacked = REPLAY.read(&path, emulator.machine().system().name)?;
        let replay = state::decode(&unpacked.body).map_err(|error| match error {
            StateError::Damaged(cause) => format!("it is damaged: {cause}"),
            other => other.to_string(),
        });
        let replay = replay.and_then(|replay| begin(replay, emulator)).map_err(Error::loading(&path))?;
        unpacked.warn_of_other_roms(&path, emulator.machine());
        Ok(Self { path, events: replay.events.into(), checks: replay.checks, frames: 0, desync: None })
    }

    pub fn path(&self) -> &Path {
        &self.path
    }

    /// The frames that have been played.
    pub fn frames(&self) -> usize {
        self.frames
    }

    pub fn is_over(&self) -> bool {
        self.frames >= self.checks.len()
    }

    /// The next event that comes before the next frame.
    pub fn next_event(&mut self) -> Option<Event> {
        self.events.pop_front_if(|(frame, _)| *frame as usize <= self.frames).map(|(_, event)| event)
    }

    /// Compares the frame that has just run with the recorded one. What follows a difference may still be worth
    /// watching, so the replay goes on.
    pub fn check_frame(&mut self, machine: &Machine) {
        let expected = self.checks[self.frames];
        self.frames += 1;
        if self.desync.is_none() && machine.frame_check() != expected {
            self.desync = Some(self.frames);
            tell(format_args!("Warning: frame {} differs from the recording, which plays on", self.frames));
        }
    }

    /// A report of the first frame that differed, if one has.
    pub fn desync(&self) -> Option<String> {
        let (path, length) = (self.path.display(), self.checks.len());
        self.desync.map(|frame| format!("The replay {path} went out of sync at frame {frame} of {length}"))
    }
}

fn begin(mut replay: Replay, emulator: &mut dyn Emulator) -> Result<Replay, String> {
    emulator.machine().fittings().admit(&replay.fittings)?;
    let ours = emulator.machine().system().ports;
    let find = |tag: &str| ours.iter().position(|port| port.tag == tag).ok_or_else(|| format!("no port is {tag:?}"));
    let ports = replay.ports.iter().map(|(tag, _)| find(tag)).collect::<Result<Vec<_>, _>>()?;
    for (_, event) in &mut replay.events {
        if let Event::Port(index, _) = event {
            *index = *ports.get(*index).ok_or("it is damaged: an event has no port")?;
        }
    }
    let jolts = |events: &[(u32, Event)]| {
        events.iter().filter(|(_, event)| !matches!(event, Event::Port(..) | Event::Serial(..))).count()
    };
    if !replay.events.is_sorted_by_key(|(frame, _)| frame) {
        return Err("it is damaged: its events are out of order".into());
    }
    if replay.events.chunk_by(|one, next| one.0 == next.0).any(|events| jolts(events) > MAX_JOLTS_A_FRAME) {
        return Err(format!("it has more than {MAX_JOLTS_A_FRAME} resets and loads between two frames"));
    }

    change_each(emulator, |machine| {
        machine.set_date(replay.date);
        ports.iter().zip(&replay.ports).for_each(|(&index, &(_, value))| machine.set_switches(index, value));
        machine.board_mut().set_coin_counters(&replay.coins);
        replay.nvram.iter().try_for_each(|(name, contents)| {
            let written = machine.board_mut().write_nvram(name, contents);
            written.map_err(|error| format!("its NVRAM {name:?} does not fit: {error}"))
        })
    })?;
    Ok(replay)
}
