//! A system's save states: where they are, and the thread that packs, writes and reads them.
//!
//! Emulation waits only while the state is copied out of the board, or into it.

use std::ffi::OsStr;
use std::path::{Path, PathBuf};

use crossbeam::channel::{self, Receiver, Sender};
use flyback_core::machine::Machine;
use flyback_core::worker::{Task, Worker};

use super::container::{Origin, STATE, Unpacked};
use super::disk;
use crate::Error;

const EXTENSION: &str = "sta";
/// The extension of our state in a slot that MAME has one in.
const BESIDE_MAMES: &str = "flyback.sta";
/// No one saves so often that this many wait.
const QUEUE_DEPTH: usize = 4;

/// The folder of one system's states.
#[derive(Clone)]
pub struct Folder(PathBuf);

impl Folder {
    /// `template` is `-statename`. MAME's `%d_` names a system's media, and with none stands for the default.
    pub fn new(directory: &Path, template: &str, system: &str) -> Self {
        let template = if template.is_empty() || template.contains("%d_") { "%g" } else { template };
        Self(disk::locate(directory, template.replace("%g", system)))
    }

    pub fn path(&self) -> &Path {
        &self.0
    }

    /// The file to load a slot from. The name of a file will do for a slot.
    pub fn source(&self, slot: &Path) -> PathBuf {
        let has_extension = slot.extension().is_some_and(|extension| extension.eq_ignore_ascii_case(EXTENSION));
        if slot.is_file() && (has_extension || slot.is_absolute()) {
            return slot.to_owned();
        }
        let slot = if has_extension { slot.with_extension("") } else { slot.to_owned() };
        Some(self.file(&slot, BESIDE_MAMES)).filter(|ours| ours.exists()).unwrap_or_else(|| self.file(&slot, EXTENSION))
    }

    /// The file to save a slot in, which is never MAME's.
    pub fn target(&self, slot: &Path) -> PathBuf {
        Some(self.source(slot)).filter(|path| !STATE.is_mames(path)).unwrap_or_else(|| self.file(slot, BESIDE_MAMES))
    }

    fn file(&self, slot: &Path, extension: impl AsRef<OsStr>) -> PathBuf {
        disk::locate(&self.0, slot.with_added_extension(extension))
    }
}

/// What has come of a request.
pub enum Done {
    Saved(PathBuf),
    /// The state has been read, and is ready for the machine.
    Read(PathBuf, Unpacked),
}

enum Job {
    Save(PathBuf, Origin, Vec<u8>),
    Read(PathBuf),
}

struct Clerk {
    folder: Folder,
    system: &'static str,
    done: Sender<Result<Done, Error>>,
    spare_buffer: Sender<Vec<u8>>,
}

impl Task for Clerk {
    type Job = Job;

    fn run(&mut self, job: Job) {
        let done = match job {
            Job::Save(slot, origin, state) => {
                let path = self.folder.target(&slot);
                let file = STATE.pack(origin, &state).map_err(Error::writing(&path));
                let _ = self.spare_buffer.try_send(state);
                file.and_then(|file| disk::replace(&path, &file)).map(|()| Done::Saved(path))
            }
            Job::Read(slot) => {
                let path = self.folder.source(&slot);
                STATE.read(&path, self.system).map(|state| Done::Read(path, state))
            }
        };
        let _ = self.done.send(done);
    }
}

/// Requests are served in order, so a load finds what was saved just before it.
pub struct Slots {
    clerk: Worker<Clerk>,
    done: Receiver<Result<Done, Error>>,
    /// The last state's buffer, whose pages the host need not clear again.
    spare_buffer: Receiver<Vec<u8>>,
}

impl Slots {
    pub fn new(folder: Folder, system: &'static str) -> Self {
        let ((report, done), (recycle, spare_buffer)) = (channel::unbounded(), channel::bounded(1));
        let clerk = Clerk { folder, system, done: report, spare_buffer: recycle };
        Self { clerk: Worker::spawn("states", clerk, QUEUE_DEPTH), done, spare_buffer }
    }

    /// Fills a buffer once, since the host takes longer to give fresh pages than a state takes to copy.
    pub fn prepare(&mut self, machine: &mut Machine) {
        let mut state = Vec::new();
        machine.board_mut().save(&mut state);
        self.clerk.with(|clerk| drop(clerk.spare_buffer.try_send(state)));
    }

    pub fn save(&mut self, slot: &str, machine: &mut Machine) {
        let mut state = self.spare_buffer.try_recv().unwrap_or_default();
        machine.save_state_into(&mut state);
        self.clerk.send(Job::Save(slot.into(), Origin::of(machine), state));
    }

    pub fn read(&mut self, slot: &str) {
        self.clerk.send(Job::Read(slot.into()));
    }

    /// The next result, if one has come.
    pub fn poll(&self) -> Option<Result<Done, Error>> {
        self.done.try_recv().ok()
    }

    /// Waits for every request, and gives the results that are left.
    pub fn finish(self) -> impl Iterator<Item = Result<Done, Error>> {
        drop(self.clerk);
        self.done.into_iter()
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_slot_is_named_as_in_mame() {
        for (template, slot, expected) in [
            ("%g", "1", "absent/game/1.sta"),
            ("", "boss.2", "absent/game/boss.2.sta"),
            ("arcade/%g-%g", "a.STA", "absent/arcade/game-game/a.sta"),
            ("%g/%d_cart", "auto", "absent/game/auto.sta"),
        ] {
            assert_eq!(Folder::new("absent".as_ref(), template, "game").target(slot.as_ref()), Path::new(expected));
        }
    }
}
