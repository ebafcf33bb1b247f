//! The far ends of serial lines: sockets, pseudo-terminals and files.
//!
//! They are served between frames, on the emulation thread, and never wait. Only as much is read as the line has room
//! for, so a flood stays in the peer and the kernel.

mod file;
mod pty;
mod socket;
#[cfg(test)]
mod tests;

use std::collections::VecDeque;
use std::io;
use std::path::{Path, PathBuf};

use flyback_core::machine::Machine;
use flyback_core::serial::{Arrival, Handshake, SerialLine};

use crate::{Error, tell};

/// With this much unsent to a peer that is there, CTS asks the machine to wait.
const HIGH_WATER: usize = 256 << 10;
/// Past this, the oldest bytes are lost.
const MAX_UNSENT: usize = 1 << 20;

/// Something of the host's that gives and takes bytes without waiting. Each count may be 0.
trait Peer: Send {
    fn receive(&mut self, buffer: &mut [u8]) -> usize;

    fn send(&mut self, bytes: &[u8]) -> usize;

    /// Whether someone is known to be there, and so is worth waiting for.
    fn is_present(&self) -> bool {
        false
    }
}

/// Whether an error only means "not now".
fn is_passing(error: &io::Error) -> bool {
    matches!(error.kind(), io::ErrorKind::WouldBlock | io::ErrorKind::Interrupted)
}

struct FarEnd {
    name: PathBuf,
    peer: Box<dyn Peer>,
    unsent: VecDeque<u8>,
    has_lost: bool,
}

impl FarEnd {
    fn open(name: &Path) -> Result<Self, Error> {
        let text = name.to_string_lossy();
        let peer = match text.strip_prefix("socket.") {
            Some(address) => socket::open(address),
            None if text == "pty" => pty::open(),
            None => file::open(name),
        };
        let peer = peer.map_err(|cause| Error::FarEnd(name.to_owned(), cause))?;
        Ok(Self { name: name.to_owned(), peer, unsent: VecDeque::new(), has_lost: false })
    }

    fn receive(&mut self, room: usize) -> Vec<u8> {
        let mut bytes = vec![0; room];
        let count = self.peer.receive(&mut bytes);
        bytes.truncate(count);
        bytes
    }

    fn send(&mut self, bytes: &[u8]) {
        self.unsent.extend(bytes);
        while !self.unsent.is_empty()
            && let count @ 1.. = self.peer.send(self.unsent.as_slices().0)
        {
            self.unsent.drain(..count);
        }
        if let excess @ 1.. = self.unsent.len().saturating_sub(MAX_UNSENT) {
            self.unsent.drain(..excess);
            if !std::mem::replace(&mut self.has_lost, true) {
                tell(format_args!("Warning: nothing reads {}, so its oldest output is lost", self.name.display()));
            }
        }
    }

    fn is_backed_up(&self) -> bool {
        self.unsent.len() >= HIGH_WATER && self.peer.is_present()
    }
}

/// What is attached to each of a machine's lines.
pub struct FarEnds(Vec<Option<FarEnd>>);

impl FarEnds {
    /// `names` has the index of a line with each.
    pub fn open(names: &[(usize, PathBuf)], machine: &mut Machine) -> Result<Self, Error> {
        let lines = (0..).take_while(|&index| machine.board_mut().serial_line(index).is_some());
        let name_of = |line| names.iter().find(|(index, _)| *index == line);
        let ends = lines.map(|line| name_of(line).map(|(_, name)| FarEnd::open(name)).transpose());
        ends.collect::<Result<_, _>>().map(Self)
    }

    /// What is to enter the machine before its next frame, with the index of its line.
    pub fn arrivals(&mut self, machine: &mut Machine) -> Vec<(usize, Arrival)> {
        let mut found = Vec::new();
        for (index, end) in self.0.iter_mut().enumerate() {
            if let Some(line) = machine.board_mut().serial_line(index) {
                found.extend(arrivals(end.as_mut(), line).map(|arrival| (index, arrival)));
            }
        }
        found
    }

    /// Passes on what the machine has sent.
    pub fn send(&mut self, machine: &mut Machine) {
        for (index, end) in self.0.iter_mut().enumerate() {
            if let Some((end, line)) = end.as_mut().zip(machine.board_mut().serial_line(index)) {
                end.send(&line.take_sent());
            }
        }
    }
}

/// A state brings its own handshake, so even a line with nothing attached may need one.
fn arrivals(end: Option<&mut FarEnd>, line: &SerialLine) -> impl Iterator<Item = Arrival> + use<> {
    let handshake = Handshake { cts: !end.as_deref().is_some_and(FarEnd::is_backed_up), ..Handshake::default() };
    let bytes = end.map(|end| end.receive(line.room())).filter(|bytes| !bytes.is_empty());
    (handshake != line.handshake())
        .then_some(Arrival::Handshake(handshake))
        .into_iter()
        .chain(bytes.map(Arrival::Bytes))
}
