//! A cable, and the UART at its far end that stands between the machine and the host.

use std::collections::VecDeque;

use serde::de::Error;
use serde::{Deserialize, Deserializer, Serialize};

use super::{Format, Receiver, Transmitter};
use crate::time::Time;

/// The most bytes that wait in either direction.
const QUEUE_LIMIT: usize = 1 << 16;
/// The host comes between frames, so the far end asks for enough to stay busy for a few of them.
const LOOKAHEAD: Time = Time::from_micros(50_000);

/// The far end's handshake lines, each `true` when asserted.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub struct Handshake {
    /// Clear to send.
    pub cts: bool,
    /// Data set ready.
    pub dsr: bool,
    /// Data carrier detect.
    pub dcd: bool,
}

impl Default for Handshake {
    /// All asserted, whether or not anything is attached.
    fn default() -> Self {
        Self { cts: true, dsr: true, dcd: true }
    }
}

/// Something that the host gives the far end, between frames. Replays hold these names.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[non_exhaustive]
pub enum Arrival {
    /// Bytes to send to the machine, after those that wait. Any past 64 KiB are dropped.
    Bytes(#[serde(with = "serde_bytes")] Vec<u8>),
    /// New levels of the handshake lines.
    Handshake(Handshake),
    /// A break begins or ends.
    Break(bool),
}

/// One serial connector, with all that is beyond it. It is part of its board's state.
///
/// The host changes it between slices, so a board asks for [`next_event`](Self::next_event) before each slice, and
/// reads [`rxd`](Self::rxd) and [`handshake`](Self::handshake) after each [`advance`](Self::advance).
#[derive(Clone, Debug, Default, Serialize, Deserialize)]
pub struct SerialLine {
    to_machine: Option<Format>,
    from_machine: Option<Format>,
    transmitter: Transmitter,
    receiver: Receiver,
    #[serde(deserialize_with = "bounded")]
    waiting: VecDeque<u8>,
    held: bool,
    breaking: bool,
    handshake: Handshake,
    /// When an output changed other than in `advance`, if the board has yet to look.
    unseen: Option<Time>,
    /// These have left the machine, so they are no part of its state.
    #[serde(skip)]
    sent: Vec<u8>,
}

fn bounded<'de, D: Deserializer<'de>>(from: D) -> Result<VecDeque<u8>, D::Error> {
    let bytes = VecDeque::deserialize(from)?;
    if bytes.len() <= QUEUE_LIMIT { Ok(bytes) } else { Err(D::Error::custom("too much waits on a serial line")) }
}

/// The machine's side.
impl SerialLine {
    /// Tells the far end the formats in which the machine receives and transmits, which it follows from its next
    /// word. While the machine receives in none, the far end keeps its bytes.
    pub fn set_formats(&mut self, now: Time, receives: Option<Format>, transmits: Option<Format>) {
        self.catch_up(now);
        (self.to_machine, self.from_machine) = (receives, transmits);
        self.wake(now);
    }

    /// Sets the handshake line, DTR or RTS, by which the machine lets the far end begin words. It starts asserted.
    pub fn set_ready(&mut self, now: Time, ready: bool) {
        self.catch_up(now);
        self.held = !ready;
        self.wake(now);
    }

    /// Sets the level that the machine transmits.
    pub fn set_txd(&mut self, now: Time, level: bool) {
        if let Some(word) = self.receiver.advance(now, level, self.from_machine)
            && self.sent.len() < QUEUE_LIMIT
        {
            self.sent.push(word.data);
        }
    }

    /// The level that the machine receives.
    pub fn rxd(&self) -> bool {
        self.transmitter.level() && !self.breaking
    }

    /// The handshake lines that the machine receives.
    pub fn handshake(&self) -> Handshake {
        self.handshake
    }

    /// When to call [`advance`](Self::advance) next.
    pub fn next_event(&self) -> Time {
        self.transmitter.next_event().min(self.receiver.next_event()).min(self.unseen.unwrap_or(Time::NEVER))
    }

    /// Passes every event up to `now`.
    pub fn advance(&mut self, now: Time) {
        self.catch_up(now);
        self.unseen.take_if(|at| *at <= now);
    }

    fn catch_up(&mut self, now: Time) {
        while let at = self.transmitter.next_event()
            && at <= now
            && !self.transmitter.is_empty()
        {
            self.transmitter.advance(at);
            self.send_next(at);
            self.unseen.get_or_insert(at);
        }
        self.set_txd(now, self.receiver.level());
    }

    fn wake(&mut self, now: Time) {
        if self.send_next(now) {
            self.unseen.get_or_insert(now);
        }
    }

    /// Says whether a word has begun.
    fn send_next(&mut self, now: Time) -> bool {
        let format = self.sending_format().filter(|_| self.transmitter.is_empty());
        let word = format.and_then(|format| Some((format, self.waiting.pop_front()?)));
        word.map(|(format, data)| self.transmitter.send(now, format, data)).is_some()
    }

    fn sending_format(&self) -> Option<Format> {
        self.to_machine.filter(|_| !self.held && !self.breaking)
    }
}

/// The host's side.
impl SerialLine {
    /// How many more bytes the far end wants, to keep the wire busy. The rest of a flood should wait in the host.
    pub fn room(&self) -> usize {
        let wanted =
            self.sending_format().map_or(0, |format| 1 + LOOKAHEAD.picos() / format.word_time().picos().max(1));
        (wanted.min(QUEUE_LIMIT as u64) as usize).saturating_sub(self.waiting.len())
    }

    /// Gives the far end something at the board's time `now`.
    pub fn arrive(&mut self, now: Time, arrival: &Arrival) {
        self.catch_up(now);
        match arrival {
            Arrival::Bytes(bytes) => self.waiting.extend(bytes.iter().take(QUEUE_LIMIT - self.waiting.len())),
            Arrival::Handshake(handshake) => self.handshake = *handshake,
            Arrival::Break(breaking) => self.breaking = *breaking,
        }
        self.send_next(now);
        self.unseen.get_or_insert(now);
    }

    /// The data of each word that the far end has received since the last call, up to 64 KiB.
    pub fn take_sent(&mut self) -> Vec<u8> {
        std::mem::take(&mut self.sent)
    }
}
