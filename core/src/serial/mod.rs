//! Asynchronous serial lines, timed by the bit.
//!
//! A UART is a [`Transmitter`] and a [`Receiver`], and its cable is a [`SerialLine`], whose far end is another pair.
//! Only levels pass between them, so a wrong rate or word format does what it would on a wire. A level is `true` for
//! mark, at which a line idles. A break is the line held at space.
//!
//! Nothing is ticked. Each part gives its next event, and its owner visits each event at its exact time:
//!
//! ```
//! use flyback_core::serial::{Arrival, Format, Receiver, SerialLine, Transmitter};
//! use flyback_core::time::Time;
//!
//! let format = Format::plain(9600);
//! let (mut transmitter, mut receiver, mut line) = (Transmitter::default(), Receiver::default(), SerialLine::default());
//! line.set_formats(Time::ZERO, Some(format), Some(format));
//! line.arrive(Time::ZERO, &Arrival::Bytes(b"?".to_vec()));
//!
//! let now = Time::from_seconds(1);
//! while let at = transmitter.next_event().min(receiver.next_event()).min(line.next_event())
//!     && at <= now
//! {
//!     transmitter.advance(at);
//!     line.advance(at);
//!     if let Some(word) = receiver.advance(at, line.rxd(), Some(format)) {
//!         transmitter.send(at, format, word.data);
//!     }
//!     line.set_txd(at, transmitter.level());
//! }
//! assert_eq!(line.take_sent(), b"?");
//! ```
//!
//! Each part is safe to use with any state that decodes.

mod format;
mod line;
mod receiver;
#[cfg(test)]
mod tests;
mod transmitter;

pub use self::format::{Format, Parity, StopBits};
pub use self::line::{Arrival, Handshake, SerialLine};
pub use self::receiver::{Receiver, Word};
pub use self::transmitter::Transmitter;
