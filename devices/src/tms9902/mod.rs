//! The TMS9902 asynchronous communications controller, with the serial line that it drives.
//!
//! The CPU sees 32 CRU bits, which `bit` names. Nothing is ticked: the shift registers move from edge to edge, and the
//! timer is worked out when it is read. Not modelled: the clock or two that the chip takes to see a change of a pin.

mod bit;
mod registers;
#[cfg(test)]
mod tests;
mod timer;

use flyback_core::serial::{Receiver, SerialLine, Transmitter, Word};
use flyback_core::time::{Clock, Time};
use serde::{Deserialize, Serialize};

use self::registers::{Loaded, Registers};
use self::timer::Timer;

/// The chip. Each method's `clock` is the one at its φ input, and `now` never goes back.
#[derive(Clone, Debug, Default, Serialize, Deserialize)]
pub struct Tms9902 {
    line: SerialLine,
    registers: Registers,
    timer: Timer,
    enabled: Enables,
    test_mode: bool,
    transmitter: Transmitter,
    transmit_buffer_full: bool,
    rts_on: bool,
    break_on: bool,
    rts: bool,
    receiver: Receiver,
    received: Received,
    cts: bool,
    dsr: bool,
    data_set_changed: bool,
}

#[derive(Clone, Copy, Debug, Default, Serialize, Deserialize)]
struct Enables {
    receiver: bool,
    transmitter: bool,
    timer: bool,
    data_set: bool,
}

/// The receive buffer and its flags. The errors are those of the last word.
#[derive(Clone, Copy, Debug, Default, Serialize, Deserialize)]
struct Received {
    data: u8,
    loaded: bool,
    parity_error: bool,
    overrun: bool,
    framing_error: bool,
}

impl Tms9902 {
    /// What bit 31 does. The registers keep their contents, and wait to be loaded again.
    pub fn reset(&mut self, clock: Clock, now: Time) {
        self.write(clock, now, bit::RESET, true);
    }

    /// The line at its pins.
    pub fn line(&mut self) -> &mut SerialLine {
        &mut self.line
    }

    /// Whether it asserts /INT.
    pub fn interrupt(&self) -> bool {
        [bit::RBINT, bit::XBINT, bit::TIMINT, bit::DSCINT].into_iter().any(|source| self.status(source))
    }

    /// When to call [`advance`](Self::advance) next. The interrupt does not change before then.
    pub fn next_event(&self, clock: Clock) -> Time {
        let timer = if self.enabled.timer { self.timer.next_change(clock) } else { Time::NEVER };
        self.next_edge().min(timer)
    }

    fn next_edge(&self) -> Time {
        self.transmitter.next_event().min(self.receiver.next_event()).min(self.line.next_event())
    }

    /// Passes every event up to `now`.
    pub fn advance(&mut self, clock: Clock, now: Time) {
        while let at = self.next_edge()
            && at <= now
            && at != Time::NEVER
        {
            self.settle(clock, at);
        }
        self.timer.advance(clock.cycles_at(now), self.timer_period());
    }

    /// Reads a CRU bit. Only the low five bits of `number` count.
    pub fn read(&mut self, clock: Clock, now: Time, number: u8) -> bool {
        self.advance(clock, now);
        let number = number & 31;
        if let bit::RSBD | bit::RFBD = number {
            self.settle(clock, now);
        }
        self.status(number)
    }

    fn status(&self, number: u8) -> bool {
        let Self { received, enabled, .. } = self;
        match number {
            0..=7 => received.data >> number & 1 != 0,
            bit::RCVERR => received.parity_error || received.overrun || received.framing_error,
            bit::RPER => received.parity_error,
            bit::ROVER => received.overrun,
            bit::RFER => received.framing_error,
            bit::RFBD => self.receiver.bits_sampled() > 1,
            bit::RSBD => self.receiver.bits_sampled() > 0,
            bit::RIN => self.receiver.level(),
            bit::RBINT => received.loaded && enabled.receiver,
            bit::XBINT => !self.transmit_buffer_full && enabled.transmitter,
            bit::TIMINT => self.timer.elapsed && enabled.timer,
            bit::DSCINT => self.data_set_changed && enabled.data_set,
            bit::RBRL => received.loaded,
            bit::XBRE => !self.transmit_buffer_full,
            bit::XSRE => self.transmitter.is_empty(),
            bit::TIMERR => self.timer.overrun,
            bit::TIMELP => self.timer.elapsed,
            bit::RTS => self.rts,
            bit::DSR => self.dsr,
            bit::CTS => self.cts,
            bit::DSCH => self.data_set_changed,
            bit::FLAG => self.registers.loading.any() || self.break_on,
            bit::INT => self.interrupt(),
            _ => false,
        }
    }

    /// Writes a CRU bit. Only the low five bits of `number` count.
    pub fn write(&mut self, clock: Clock, now: Time, number: u8, value: bool) {
        self.advance(clock, now);
        let loading = &mut self.registers.loading;
        let mut restarts_timer = false;
        match number & 31 {
            number @ 0..=10 => match self.registers.load(number, value, self.break_on) {
                Some(Loaded::Interval) => restarts_timer = true,
                Some(Loaded::TransmitBuffer) => self.transmit_buffer_full = true,
                None => {}
            },
            bit::LXDR => loading.transmit_rate = value,
            bit::LRDR => loading.receive_rate = value,
            bit::LDIR => (loading.interval, restarts_timer) = (value, !value),
            bit::LDCTRL => loading.control = value,
            bit::TSTMD => self.test_mode = value,
            bit::RTSON => self.rts_on = value,
            bit::BRKON => self.break_on = value,
            bit::RIENB => (self.enabled.receiver, self.received.loaded) = (value, false),
            bit::XBIENB => self.enabled.transmitter = value,
            bit::TIMENB => (self.enabled.timer, self.timer.elapsed, self.timer.overrun) = (value, false, false),
            bit::DSCENB => (self.enabled.data_set, self.data_set_changed) = (value, false),
            bit::RESET => self.clear(),
            _ => {}
        }
        if restarts_timer {
            self.timer.restart(clock.cycles_at(now), self.timer_period());
        }
        // The far end must not talk to a chip that is half set up, or that listens to itself.
        let is_listening = !(self.registers.loading.control || self.registers.loading.receive_rate || self.test_mode);
        let receives = is_listening.then(|| self.registers.receive_format(clock));
        self.line.set_formats(now, receives, Some(self.registers.transmit_format(clock)));
        self.settle(clock, now);
    }

    fn clear(&mut self) {
        self.receiver.reset();
        self.registers.loading = Default::default();
        *self = Self {
            line: std::mem::take(&mut self.line),
            registers: self.registers,
            receiver: self.receiver,
            received: Received { data: self.received.data, ..Received::default() },
            ..Self::default()
        };
        (self.cts, self.dsr) = self.handshake();
    }

    /// In periods of φ.
    fn timer_period(&self) -> u64 {
        self.registers.timer_period(self.test_mode)
    }

    /// CTS and DSR. In test mode RTS is wired to the first, and the second is held asserted.
    fn handshake(&self) -> (bool, bool) {
        let far = self.line.handshake();
        if self.test_mode { (self.rts, true) } else { (far.cts, far.dsr) }
    }

    /// Does all that happens at the instant `at`, before which no edge is left.
    fn settle(&mut self, clock: Clock, at: Time) {
        self.line.advance(at);
        self.transmitter.advance(at);
        // RTS outlasts its flag until all has been sent.
        let has_more = self.transmit_buffer_full || !self.transmitter.is_empty() || self.break_on;
        self.rts = self.rts_on || self.rts && has_more;
        let handshake = self.handshake();
        self.data_set_changed |= handshake != (self.cts, self.dsr);
        (self.cts, self.dsr) = handshake;

        let is_free = self.rts && self.cts && self.transmitter.is_empty();
        if is_free && std::mem::take(&mut self.transmit_buffer_full) {
            self.transmitter.send(at, self.registers.transmit_format(clock), self.registers.transmit_buffer);
        }
        let xout = self.transmitter.level() && !(is_free && self.break_on);
        self.line.set_txd(at, xout);

        let rin = if self.test_mode { xout } else { self.line.rxd() };
        if let Some(word) = self.receiver.advance(at, rin, Some(self.registers.receive_format(clock))) {
            let Word { data, parity_error, framing_error } = word;
            self.received = Received { data, loaded: true, parity_error, overrun: self.received.loaded, framing_error };
        }
    }
}
