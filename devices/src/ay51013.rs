//! General Instrument's AY-5-1013 UART, whose word format is set by pins.
//!
//! Bits are timed from the edge that begins a word, not from the next tick of the 16× clock. Each word is handed over
//! as it completes, so there is no overrun.

use flyback_core::serial::{Format, Receiver, Transmitter, Word};
use flyback_core::time::Time;
use serde::{Deserialize, Serialize};

/// The chip, which is all state.
#[derive(Clone, Debug, Default, Serialize, Deserialize)]
pub struct Ay51013 {
    holding: Option<u8>,
    transmitter: Transmitter,
    receiver: Receiver,
}

impl Ay51013 {
    /// Pulses XR, which drops whatever is under way.
    pub fn reset(&mut self) {
        (self.holding, self.transmitter) = (None, Transmitter::default());
        self.receiver.reset();
    }

    /// TBMT: whether the holding register is free.
    pub fn can_take(&self) -> bool {
        self.holding.is_none()
    }

    /// Loads the holding register. The word begins as soon as the one before it has ended.
    pub fn load(&mut self, now: Time, format: Format, data: u8) {
        self.holding = Some(data);
        self.transmit(now, format);
    }

    /// Runs the transmitter up to `now`. Call it at each event.
    pub fn transmit(&mut self, now: Time, format: Format) {
        self.transmitter.advance(now);
        if let Some(data) = self.holding.take_if(|_| self.transmitter.is_empty()) {
            self.transmitter.send(now, format, data);
        }
    }

    /// The level of SO.
    pub fn output(&self) -> bool {
        self.transmitter.level()
    }

    /// Runs the receiver up to `now`, from when SI is at `level`. Call it at each event and each change of SI.
    pub fn receive(&mut self, now: Time, format: Format, level: bool) -> Option<Word> {
        self.receiver.advance(now, level, Some(format))
    }

    /// When SO next changes, or a word ends in either direction.
    pub fn next_event(&self) -> Time {
        self.transmitter.next_event().min(self.receiver.next_event())
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_second_word_waits_in_the_holding_register_and_follows_with_no_gap() {
        let (mut uart, format) = (Ay51013::default(), Format::plain(10_000));
        uart.load(Time::ZERO, format, b'a');
        assert!(uart.can_take());
        uart.load(Time::ZERO, format, b'b');
        assert!(!uart.can_take());
        let (mut now, mut heard) = (Time::ZERO, Vec::new());
        while now < Time::NEVER {
            uart.transmit(now, format);
            heard.extend(uart.receive(now, format, uart.output()).map(|word| (now, word.data)));
            now = uart.next_event();
        }
        assert_eq!(heard, [(Time::from_micros(950), b'a'), (Time::from_micros(1950), b'b')]);
    }
}
