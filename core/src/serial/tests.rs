use super::*;
use crate::state;
use crate::time::Time;

const BIT: u64 = 100;

fn at(micros: u64) -> Time {
    Time::from_micros(micros)
}

fn format(data_bits: u8, parity: Parity, stop_bits: StopBits) -> Format {
    Format { bit: at(BIT), data_bits, parity, stop_bits }
}

fn plain() -> Format {
    format(8, Parity::None, StopBits::One)
}

fn good(data: u8) -> Word {
    Word { data, parity_error: false, framing_error: false }
}

/// Runs a receiver on a line up to `end`.
fn listen(line: &mut SerialLine, receiver: &mut Receiver, format: Format, end: Time) -> Vec<Word> {
    let mut words = Vec::new();
    while let now = line.next_event().min(receiver.next_event())
        && now <= end
    {
        line.advance(now);
        words.extend(receiver.advance(now, line.rxd(), Some(format)));
    }
    words
}

fn sending(format: Format, bytes: &[u8]) -> SerialLine {
    let mut line = SerialLine::default();
    line.set_formats(Time::ZERO, Some(format), Some(format));
    line.arrive(Time::ZERO, &Arrival::Bytes(bytes.to_vec()));
    line
}

fn cross(sent_in: Format, heard_in: Format, bytes: &[u8]) -> Vec<Word> {
    listen(&mut sending(sent_in, bytes), &mut Receiver::default(), heard_in, Time::from_seconds(1))
}

#[test]
fn a_word_is_a_start_bit_the_data_from_its_lowest_bit_parity_and_the_stop_bits() {
    let mut transmitter = Transmitter::default();
    transmitter.send(Time::ZERO, format(7, Parity::Even, StopBits::OneAndAHalf), b'C');
    let levels = String::from_iter((0..10).map(|position| {
        transmitter.advance(at(position * BIT));
        if transmitter.level() { '1' } else { '0' }
    }));
    assert_eq!(levels, "0110000111");
    assert_eq!(transmitter.next_event(), at(1050));
    transmitter.advance(at(1050));
    assert!(transmitter.is_empty());
}

#[test]
fn every_byte_crosses_in_every_format() {
    let bytes = Vec::from_iter(0..=255);
    for data_bits in 5..=8 {
        for parity in [Parity::None, Parity::Even, Parity::Odd] {
            for stop_bits in [StopBits::One, StopBits::OneAndAHalf, StopBits::Two] {
                let format = format(data_bits, parity, stop_bits);
                let expected = Vec::from_iter(bytes.iter().map(|byte| good(byte & 0xff >> (8 - data_bits))));
                assert_eq!(cross(format, format, &bytes), expected, "{format:?}");
            }
        }
    }
}

#[test]
fn another_format_or_rate_gives_the_errors_that_a_wire_would() {
    let [even, odd] = [Parity::Even, Parity::Odd].map(|parity| format(7, parity, StopBits::One));
    assert_eq!(cross(even, odd, b"A"), [Word { parity_error: true, ..good(b'A') }]);
    assert_eq!(cross(odd, plain(), b"A"), [good(0xc1)]);
    let seven = format(7, Parity::None, StopBits::One);
    assert_eq!(cross(plain(), seven, b"A"), [Word { framing_error: true, ..good(b'A') }]);
    // At twice the rate, each bit is seen twice.
    let fast = Format { bit: at(BIT / 2), ..plain() };
    assert_eq!(cross(plain(), fast, &[0xf1]), [Word { framing_error: true, ..good(0x06) }]);
    assert_eq!(cross(plain(), Format { bit: at(BIT + 4), ..plain() }, b"near"), b"near".map(good));
}

#[test]
fn a_glitch_is_no_start_bit_and_a_break_is_one_word() {
    let (mut line, mut receiver) = (sending(plain(), b""), Receiver::default());
    let mut words = Vec::new();
    for (now, breaking) in [(0, true), (BIT / 4, false), (2000, true), (9000, false)] {
        words.extend(listen(&mut line, &mut receiver, plain(), at(now)));
        line.arrive(at(now), &Arrival::Break(breaking));
    }
    words.extend(listen(&mut line, &mut receiver, plain(), at(20_000)));
    assert_eq!(words, [Word { framing_error: true, ..good(0) }]);
}

#[test]
fn the_far_end_keeps_its_bytes_until_the_machine_has_a_format_and_is_ready() {
    let (mut line, mut receiver) = (SerialLine::default(), Receiver::default());
    line.arrive(Time::ZERO, &Arrival::Bytes(b"ab".to_vec()));
    assert_eq!((line.room(), listen(&mut line, &mut receiver, plain(), at(5000))), (0, vec![]));
    line.set_formats(at(5000), Some(plain()), None);
    assert_eq!(listen(&mut line, &mut receiver, plain(), at(5100)), []);
    line.set_ready(at(5100), false);
    assert_eq!((line.room(), listen(&mut line, &mut receiver, plain(), at(9000))), (0, vec![good(b'a')]));
    line.set_ready(at(9000), true);
    assert_eq!(listen(&mut line, &mut receiver, plain(), at(9949)), []);
    assert_eq!((line.room(), listen(&mut line, &mut receiver, plain(), at(9950))), (51, vec![good(b'b')]));
}

#[test]
fn a_state_in_the_middle_of_a_word_goes_on_the_same() {
    let (mut line, mut receiver) = (sending(plain(), b"state"), Receiver::default());
    assert_eq!(listen(&mut line, &mut receiver, plain(), at(1430)), [good(b's')]);
    let (mut line, mut receiver) = state::decode(&state::encode(&(line, receiver))).unwrap();
    assert_eq!(listen(&mut line, &mut receiver, plain(), at(9000)), b"tate".map(good));
}
