use flyback_core::serial::{Arrival, Format, Handshake, Parity};

use super::bit::*;
use super::*;

/// The internal clock is then 1 MHz.
const CLOCK: Clock = Clock::new(3_000_000);
/// Eight data bits, no parity and one stop bit.
const PLAIN: u16 = 0x83;
/// 100 µs a bit.
const RATE: u16 = 50;

#[derive(Clone, Default)]
struct Rig {
    chip: Tms9902,
    now: Time,
}

impl Rig {
    fn new(control: u16, interval: u16, receive_rate: u16, transmit_rate: u16) -> Self {
        let mut rig = Self::default();
        rig.set(RESET, true).load(control, 8).load(interval, 8).load(receive_rate, 11).load(transmit_rate, 12);
        rig
    }

    fn plain() -> Self {
        Self::new(PLAIN, 0, RATE, RATE)
    }

    fn set(&mut self, number: u8, value: bool) -> &mut Self {
        self.chip.write(CLOCK, self.now, number, value);
        self
    }

    fn load(&mut self, value: u16, bits: u8) -> &mut Self {
        (0..bits).fold(self, |rig, number| rig.set(number, value >> number & 1 != 0))
    }

    fn wait(&mut self, micros: u64) -> &mut Self {
        self.now = self.now + Time::from_micros(micros);
        self.chip.advance(CLOCK, self.now);
        self
    }

    fn get<const N: usize>(&mut self, numbers: [u8; N]) -> [u8; N] {
        numbers.map(|number| self.chip.read(CLOCK, self.now, number).into())
    }

    fn data(&mut self) -> u8 {
        self.get([7, 6, 5, 4, 3, 2, 1, 0]).into_iter().fold(0, |byte, bit| byte << 1 | bit)
    }

    fn arrive(&mut self, arrival: Arrival) -> &mut Self {
        self.chip.line().arrive(self.now, &arrival);
        self
    }

    fn bytes(&mut self, bytes: &[u8]) -> &mut Self {
        self.arrive(Arrival::Bytes(bytes.into()))
    }

    fn lines(&mut self, cts: bool, dsr: bool) -> &mut Self {
        self.arrive(Arrival::Handshake(Handshake { cts, dsr, dcd: true }))
    }

    fn sent(&mut self) -> Vec<u8> {
        self.chip.line().take_sent()
    }
}

#[test]
fn a_reset_with_either_value_leaves_only_these_bits_set() {
    for value in [false, true] {
        let mut rig = Rig::new(PLAIN, 1, RATE, RATE);
        (TSTMD..=DSCENB).fold(rig.load(0x55, 8), |rig, number| rig.set(number, true)).wait(300).set(RESET, value);
        let set = Vec::from_iter((8..32).filter(|&number| rig.wait(500).get([number]) == [1]));
        assert_eq!(set, [RIN, XBRE, XSRE, DSR, CTS, FLAG]);
    }
}

#[test]
fn the_registers_load_in_order_and_only_the_transmit_rate_keeps_its_flag() {
    let mut rig = Rig::default();
    assert_eq!(rig.set(RESET, true).load(PLAIN, 8).load(0, 8).load(RATE, 11).get([FLAG, XBRE]), [1, 1]);
    assert_eq!(rig.set(LXDR, false).get([FLAG]), [0]);
    for flag in [LXDR, LRDR, LDIR, LDCTRL, BRKON] {
        assert_eq!([true, false].map(|value| rig.set(flag, value).get([FLAG])), [[1], [0]]);
    }
    // Both rates were loaded at once.
    assert_eq!(rig.set(TSTMD, true).set(RTSON, true).load(0xa7, 8).wait(950).data(), 0xa7);
}

#[test]
fn a_word_takes_as_long_as_its_format_at_the_transmit_rate() {
    for (control, rate, micros, sent) in [
        (PLAIN, RATE, 1000, 0xff),
        (0xc3, RATE, 1000, 0xff),
        (0x00, RATE, 750, 0x1f),
        (0x41, RATE, 900, 0x3f),
        (0xa2, RATE, 1000, 0x7f),
        (0x73, RATE, 1200, 0xff),
        (0x97, RATE, 1000, 0xff),
        (0x8b, 75, 2000, 0xff),
        (PLAIN, 0x400 | RATE, 8000, 0xff),
        (PLAIN, 0x3ff, 20_460, 0xff),
    ] {
        let mut rig = Rig::new(control, 0, 7, rate);
        assert_eq!(rig.set(RTSON, true).load(0xff, 8).wait(micros - 1).get([XBRE, XSRE]), [1, 0], "{control:x}");
        assert_eq!((rig.wait(1).get([XSRE]), rig.sent()), ([1], vec![sent]), "{control:x}");
    }
}

#[test]
fn the_receiver_shows_its_progress_and_interrupts_until_it_is_acknowledged() {
    let mut rig = Rig::new(PLAIN, 0, RATE, 7);
    rig.set(RIENB, true).bytes(b"K");
    let bits = [RIN, RSBD, RFBD, RBRL, RBINT, INT];
    assert_eq!(rig.wait(49).get(bits), [0, 0, 0, 0, 0, 0]);
    assert_eq!(rig.wait(1).get(bits), [0, 1, 0, 0, 0, 0]);
    assert_eq!(rig.wait(100).get(bits), [1, 1, 1, 0, 0, 0]);
    assert_eq!(rig.wait(799).get(bits), [1, 1, 1, 0, 0, 0]);
    assert_eq!((rig.wait(1).get(bits), rig.data()), ([1, 0, 0, 1, 1, 1], b'K'));
    assert_eq!(rig.set(RIENB, false).get([RBRL, INT]), [0, 0]);
    assert_eq!(rig.bytes(b"L").wait(1000).get([RBRL, RBINT, INT]), [1, 0, 0]);
}

#[test]
fn each_receive_error_lasts_until_a_word_without_it() {
    let errors = [RCVERR, RPER, ROVER, RFER];
    let mut rig = Rig::plain();
    assert_eq!((rig.bytes(b"ab").wait(2000).get(errors), rig.data()), ([1, 0, 1, 0], b'b'));
    assert_eq!(rig.set(RIENB, false).arrive(Arrival::Break(true)).wait(3000).get(errors), [1, 0, 0, 1]);
    assert_eq!(rig.set(RIENB, false).arrive(Arrival::Break(false)).wait(9).bytes(b"c").wait(1000).get(errors), [0; 4]);

    for (control, parity, wrong) in [(0xa2, Parity::Even, 0), (0xa2, Parity::Odd, 1), (0xb2, Parity::Odd, 0)] {
        let mut rig = Rig::new(control, 0, RATE, RATE);
        rig.chip.line().set_formats(rig.now, Some(Format { data_bits: 7, parity, ..Format::plain(10_000) }), None);
        assert_eq!((rig.bytes(b"d").wait(1000).get(errors), rig.data()), ([wrong, wrong, 0, 0], b'd'));
    }
}

#[test]
fn the_transmitter_needs_rts_and_cts_and_rts_outlasts_its_flag() {
    let bits = [RTS, XBRE, XSRE, XBINT, INT];
    let mut rig = Rig::plain();
    assert_eq!(rig.get(bits), [0, 1, 1, 0, 0]);
    assert_eq!(rig.set(XBIENB, true).get(bits), [0, 1, 1, 1, 1]);
    assert_eq!(rig.load(1, 8).wait(2000).get(bits), [0, 0, 1, 0, 0]);
    assert_eq!(rig.lines(false, true).set(RTSON, true).wait(2000).get(bits), [1, 0, 1, 0, 0]);
    assert_eq!(rig.lines(true, true).get(bits), [1, 1, 0, 1, 1]);
    assert_eq!(rig.load(2, 8).set(RTSON, false).wait(999).get(bits), [1, 0, 0, 0, 0]);
    assert_eq!(rig.wait(1000).get(bits), [1, 1, 0, 1, 1]);
    assert_eq!((rig.wait(1).get(bits), rig.sent()), ([0, 1, 1, 1, 1], vec![1, 2]));
}

#[test]
fn a_break_follows_the_last_word_and_locks_the_buffer() {
    let mut rig = Rig::plain();
    rig.set(RTSON, true).load(0xff, 8).set(BRKON, true).load(0x33, 8).set(RTSON, false);
    assert_eq!((rig.wait(5000).get([RTS, XBRE]), rig.sent()), ([1, 1], vec![0xff, 0]));
    assert_eq!(rig.set(BRKON, false).get([RTS]), [0]);
}

#[test]
fn a_change_of_cts_or_dsr_interrupts() {
    let bits = [CTS, DSR, DSCH, DSCINT, INT];
    let mut rig = Rig::plain();
    assert_eq!(rig.lines(false, true).get(bits), [0, 1, 1, 0, 0]);
    assert_eq!(rig.set(DSCENB, true).lines(false, true).get(bits), [0, 1, 0, 0, 0]);
    assert_eq!(rig.lines(false, false).get(bits), [0, 0, 1, 1, 1]);
}

#[test]
fn the_timer_sets_timelp_interrupts_and_then_overruns() {
    let bits = [TIMELP, TIMERR, TIMINT, INT];
    let mut rig = Rig::new(PLAIN, 10, RATE, RATE);
    assert_eq!(rig.chip.next_event(CLOCK), Time::NEVER);
    assert_eq!(rig.set(TIMENB, true).chip.next_event(CLOCK), Time::from_micros(640));
    assert_eq!(rig.wait(639).get(bits), [0; 4]);
    assert_eq!(rig.clone().wait(641).get(bits), [1; 4]);
    assert_eq!(rig.wait(1).get(bits), [1, 0, 1, 1]);
    assert_eq!(rig.wait(640).get(bits), [1; 4]);
    assert_eq!(rig.wait(300).set(TIMENB, false).set(LDIR, false).wait(639).get(bits), [0; 4]);
    assert_eq!(rig.wait(1).get(bits), [1, 0, 0, 0]);
    assert_eq!(Rig::plain().wait(100_000).get(bits), [0; 4]);
}

#[test]
fn test_mode_loops_the_pins_back_and_speeds_the_timer_up() {
    let mut rig = Rig::new(PLAIN, 10, RATE, RATE);
    assert_eq!(rig.lines(true, false).set(TSTMD, true).get([CTS, DSR]), [0, 1]);
    assert_eq!(rig.set(LDIR, false).set(TIMENB, true).chip.next_event(CLOCK), Time::from_micros(20));
    assert_eq!((rig.set(RTSON, true).load(0x5a, 8).wait(950).get([CTS, RBRL, RCVERR]), rig.data()), ([1, 1, 0], 0x5a));
    // The receiver at twice the transmitter's rate.
    let mut rig = Rig::new(PLAIN, 0, RATE / 2, RATE);
    assert_eq!((rig.set(TSTMD, true).set(RTSON, true).load(0xf1, 8).wait(1000).get([RFER]), rig.data()), ([1], 0x06));
}

#[test]
fn random_use_ends_the_same_however_time_is_cut() {
    let mut random = fastrand::Rng::with_seed(9902);
    let [mut whole, mut cut] = [(); 2].map(|()| Rig::new(PLAIN, 3, 9, 11));
    for _ in 0..3000 {
        let (number, value, micros, byte) = (random.u8(..22), random.u8(..3) == 0, random.u64(..300), random.u8(..));
        whole.set(number, value).bytes(&[byte]).wait(micros);
        cut.set(number, value).bytes(&[byte]).wait(micros / 3).wait(micros - micros / 3);
        assert_eq!(flyback_core::state::encode(&whole.chip), flyback_core::state::encode(&cut.chip));
    }
}
