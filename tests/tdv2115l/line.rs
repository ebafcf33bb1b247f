//! The UART, the handshake, break and echo.

use flyback_core::keyboard::HostKey::{A, Escape, LeftAlt as LINE, Pause as BREAK, RightAlt as TRANS};
use flyback_core::serial::{Format, Parity};
use flyback_core::time::Time;

use crate::rig::Rig;

const BY_KEYS: (&str, &str) = ("DTR/RTS signals", "Affected");
const ECHO: (&str, &str) = ("RS-232 Internal local echo", "On");

/// Makes the far end stop following the switches.
fn far_end_in(rig: &mut Rig, format: Format) {
    let now = rig.machine.now();
    rig.line().set_formats(now, Some(format), Some(format));
}

#[test]
fn each_speed_is_the_one_that_its_setting_names() {
    for (setting, baud) in [110, 300, 600, 1200, 2400, 4800, 9600, 19200].into_iter().enumerate() {
        let mut rig = Rig::with(&[("SPEED", &format!("{setting}: {baud}")), ("RS-232 data length", "8")]);
        far_end_in(&mut rig, Format::plain(baud));
        assert_eq!((rig.post("U").tap(&[A]).frames(6).text(), rig.sent()), ("U".into(), "a".into()), "{baud}");
    }
}

#[test]
fn the_word_is_as_long_as_its_switches_say() {
    let others = [("RS-232 data length", "8"), ("RS-232 Parity checking", "On"), ("RS-232 Number of stop", "One")];
    for (switches, bits) in [(&others[..0], 10), (&others[..1], 11), (&others[..2], 12), (&others[2..], 9)] {
        // ENQ is whole in the middle of its first stop bit, after ten other words.
        let mut rig = Rig::with(switches);
        let stop_bits = if bits == 9 { 1 } else { 2 };
        let whole = Time::from_micros((2 * (11 * bits - stop_bits) + 1) * 1_000_000 / 19_200);
        rig.post("0123456789\x05").machine.run_until(whole);
        assert!(!rig.lamps().contains("ENQUIRY"), "{bits}");
        rig.machine.run_until(whole + Time::from_micros(2));
        assert!(rig.lamps().contains("ENQUIRY"), "{bits}");
    }
}

#[test]
fn wrong_parity_lights_error_until_clear() {
    for (setting, is_wrong) in [("Even", false), ("Odd", true)] {
        let mut rig = Rig::with(&[("RS-232 Parity checking", "On"), ("RS-232 Parity type", setting)]);
        far_end_in(&mut rig, Format { data_bits: 7, parity: Parity::Even, ..Format::plain(9600) });
        assert_eq!((rig.send("ac\x16").text(), rig.lamps().contains("ERROR")), ("ac".into(), is_wrong));
        assert!(!rig.tap(&[Escape]).lamps().contains("ERROR"));
    }
}

#[test]
fn keys_show_on_line_only_with_local_echo() {
    for (switches, text) in [(&[][..], ""), (&[ECHO], "a")] {
        let mut rig = Rig::with(switches);
        assert_eq!((rig.tap(&[A]).text(), rig.sent()), (text.into(), "a".into()));
    }
}

#[test]
fn an_echo_and_a_word_that_arrives_with_it_are_anded() {
    let mut rig = Rig::with(&[("SPEED", "0: 110"), ECHO]);
    // The key is found within 2 ms, which is a fifth of a bit.
    assert_eq!(rig.post("C").tap(&[A]).frames(6).text(), "A");
}

#[test]
fn break_acts_at_once_both_ways_and_is_not_echoed() {
    let mut rig = Rig::with(&[ECHO]);
    assert_eq!(rig.hold(&[BREAK]).sent(), "\0");
    assert_eq!((rig.hold(&[BREAK, A]).hold(&[]).sent(), rig.text()), (String::new(), "a".into()));
    assert_eq!(rig.tap(&[BREAK]).tap(&[A]).sent(), "\0a");
}

#[test]
fn off_line_it_is_a_typewriter_and_the_far_end_waits() {
    let mut rig = Rig::with(&[BY_KEYS]);
    assert_eq!((rig.send("far").tap(&[A]).text(), rig.sent(), rig.lamps()), ("a".into(), "".into(), "CARRIER".into()));
    assert_eq!((rig.tap(&[LINE]).tap(&[A]).text(), rig.sent()), ("afar".into(), "a".into()));
    assert_eq!(rig.lamps(), "ON LINE, CARRIER");
    assert_eq!((rig.tap(&[LINE]).tap(&[A]).text(), rig.sent()), ("afara".into(), "".into()));
}

#[test]
fn line_and_trans_do_nothing_while_the_signals_are_permanent() {
    let mut rig = Rig::with(&[("Automatic RTS with DTR", "Off")]);
    assert_eq!(rig.tap(&[LINE]).tap(&[A]).tap(&[TRANS]).tap(&[A]).sent(), "aa");
}

#[test]
fn trans_toggles_the_transmitter_while_on_line_and_a_switch_makes_the_lamp_wait_for_it() {
    for (setting, is_lit) in [("Off", true), ("On", false)] {
        let mut rig = Rig::with(&[BY_KEYS, ("Automatic RTS with DTR", "Off"), ("Require RTS + CTS", setting)]);
        assert_eq!(rig.tap(&[TRANS]).tap(&[A]).tap(&[LINE]).tap(&[A]).tap(&[BREAK]).sent(), "");
        assert_eq!(rig.lamps().contains("ON LINE"), is_lit);
        assert_eq!((rig.tap(&[TRANS]).tap(&[A]).sent(), rig.lamps()), ("a".into(), "ON LINE, CARRIER".into()));
        assert_eq!(rig.tap(&[TRANS]).tap(&[A]).sent(), "");
    }
}

#[test]
fn the_receiver_waits_for_dsr_or_dcd_or_neither() {
    let (no_dsr, no_dcd) = ([true, false, true], [true, true, false]);
    for (switch, lines, lamps) in [
        (("Rx handshake", "DSR"), no_dsr, "CARRIER, WAIT"),
        (("Rx handshake", "DSR"), no_dcd, "ON LINE"),
        (("Rx handshake", "DCD"), no_dsr, "ON LINE, CARRIER"),
        (("Rx handshake", "DCD"), no_dcd, "WAIT"),
        (("RS-232 Automatic DSR", "Yes"), no_dsr, "ON LINE, CARRIER"),
    ] {
        let mut rig = Rig::with(&[switch]);
        let text = if lamps.contains("WAIT") { "" } else { "a" };
        assert_eq!((rig.handshake(lines).send("a").text(), rig.lamps()), (text.into(), lamps.into()), "{switch:?}");
        assert_eq!(rig.handshake([true; 3]).frames(1).text(), "a");
    }
}

#[test]
fn the_transmitter_waits_for_cts_unless_that_is_automatic() {
    for (setting, sent) in [("No", ""), ("Yes", "a")] {
        let mut rig = Rig::with(&[("RS-232 Automatic RTS", setting)]);
        assert_eq!(rig.handshake([false, true, true]).tap(&[A]).sent(), sent);
    }
}

#[test]
fn in_cpu_mode_nothing_passes() {
    let mut rig = Rig::with(&[("Operating mode", "CPU")]);
    assert_eq!((rig.send("a").tap(&[A]).text(), rig.sent()), (String::new(), String::new()));
}
