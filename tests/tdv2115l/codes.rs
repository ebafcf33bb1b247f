//! Each control code, and the switches that bear on them.

use flyback_core::keyboard::HostKey;

use crate::rig::{Rig, at};

fn after(bytes: impl AsRef<[u8]>) -> (String, Option<(usize, usize)>) {
    let mut rig = Rig::new();
    (rig.send(bytes).text(), rig.cursor())
}

#[track_caller]
fn shows(bytes: impl AsRef<[u8]>, text: &str, cursor: (usize, usize)) {
    assert_eq!(after(bytes), (text.into(), Some(cursor)));
}

#[test]
fn it_comes_up_on_line_and_shows_every_character_that_arrives() {
    let (mut rig, all) = (Rig::new(), String::from_iter(' '..='~'));
    assert_eq!((rig.frames(1).cursor(), rig.lamps()), (Some((0, 0)), "ON LINE, CARRIER".into()));
    assert_eq!(rig.send(&all).text(), format!("{}|{}", &all[..80], &all[80..]));
    assert_eq!((rig.picture().width, rig.picture().height), (783, 350));
}

#[test]
fn return_and_line_feed_each_move_one_way() {
    shows("abc\rX\ny", "Xbc| y", (1, 2));
}

#[test]
fn the_cursor_steps_four_ways_and_goes_home() {
    shows("\x0b\x0b\x18\x18\x18a\x1cb\x08\x08\x08c", "|  c b|   a", (1, 3));
    shows("\nab\x1dc", "c|ab", (0, 1));
}

#[test]
fn the_cursor_stops_at_the_top_the_left_and_the_bottom() {
    shows("\n\x08\x1c\x1c", "", (0, 0));
    shows(format!("a{}\x0b", at(24, 5)), "a", (24, 5));
}

#[test]
fn dle_takes_any_two_bytes_as_a_row_and_a_column() {
    shows(at(7, 13), "", (7, 13));
    shows(at(0x62, 72) + "x", &format!("||{:>73}", "x"), (2, 73));
}

#[test]
fn a_cursor_off_the_page_is_unseen_until_something_brings_it_back() {
    assert_eq!([at(27, 0), at(3, 100)].map(|codes| after(codes).1), [None; 2]);
    shows(at(27, 0) + "\x1c\x1c\x1c", "", (24, 0));
    shows(at(3, 100) + "\r", "", (3, 0));
    // The gate for column 80 also answers to 112.
    shows(at(3, 112), "", (4, 0));
}

#[test]
fn erasing_takes_a_row_or_the_page_and_the_cursor_to_its_start() {
    shows("one\r\ntwo\r\nsix\x1c\x04", "one||six", (1, 0));
    shows(format!("one{}two\x19", at(24, 70)), "", (0, 0));
}

#[test]
fn rolling_moves_the_text_erases_the_row_that_comes_in_and_leaves_the_cursor() {
    let text = format!("a\r\nb{}z{}", at(24, 0), at(5, 5));
    shows(format!("{text}\x0c"), &format!("b{}z", "|".repeat(23)), (5, 5));
    shows(format!("{text}\x17"), "|a|b", (5, 5));
}

#[test]
fn the_page_rolls_right_round_its_memory() {
    let rows = Vec::from_iter((0..60).map(|row| row.to_string()));
    shows(rows.join("\r\n"), &rows[35..].join("|"), (24, 2));
}

#[test]
fn a_switch_keeps_a_line_feed_from_rolling() {
    let mut rig = Rig::with(&[("Automatic page-roll", "Off")]);
    assert_eq!((rig.send(format!("a{}\n", at(24, 3))).text(), rig.cursor()), ("a".into(), Some((24, 3))));
}

#[test]
fn a_switch_keeps_the_cursor_in_the_last_column() {
    shows(at(0, 78) + "abc", &format!("{:>80}|c", "ab"), (1, 1));
    let mut rig = Rig::with(&[("Automatic CR+LF", "Off")]);
    assert_eq!((rig.send(at(0, 78) + "abc\x18").text(), rig.cursor()), (format!("{:>80}", "ac"), Some((0, 79))));
}

#[test]
fn stx_hides_the_text_but_not_the_cursor_until_etx() {
    shows("a\x02b", "", (0, 2));
    shows("a\x02b\x03", "ab", (0, 2));
}

#[test]
fn the_other_codes_do_nothing() {
    shows("a\x00\x01\x09\x11\x12\x13\x14\x1a\x1b\x1e\x1f\x7fb", "ab", (0, 2));
}

#[test]
fn enq_ack_and_nak_light_lamps_which_clear_or_syn_puts_out() {
    for (setting, after_clear, after_syn) in [("Reset with CLEAR", 2, 5), ("Reset with SYN", 5, 2)] {
        let mut rig = Rig::with(&[("ACK/NACK", setting)]);
        let lit = ["\x05", "\x06", "\x15"].map(|code| rig.send(code).lamps().replace("ON LINE, CARRIER, ", ""));
        assert_eq!(lit, ["ENQUIRY", "ENQUIRY, ACK", "ENQUIRY, ACK, NAK"]);
        assert_eq!(rig.tap(&[HostKey::Escape]).machine.board().lamps().len(), after_clear);
        assert_eq!(rig.send("\x05\x06\x15\x16").machine.board().lamps().len(), after_syn);
    }
}

/// The periods of the tone, and the samples from its start to its end.
fn rung(rig: &mut Rig) -> (usize, usize) {
    let sound = rig.frames(6).sound();
    let is_high = |level: &i16| *level > 4000;
    let periods = sound.windows(2).filter(|pair| !is_high(&pair[0]) && is_high(&pair[1])).count();
    (periods, sound.iter().filter(|level| level.abs() > 4000).count())
}

#[test]
fn bel_sounds_two_kilohertz_for_seventy_milliseconds() {
    assert_eq!(rung(Rig::new().send("\x07")), (140, 3360));
}

#[test]
fn the_bell_warns_of_column_72_only_at_the_speed_of_a_hand() {
    let mut rig = Rig::new();
    assert_eq!(rung(rig.send(at(0, 68) + "abcdefg")), (0, 0));
    assert_eq!(rung(rig.send(at(1, 70) + "a")), (0, 0));
    assert_eq!(rung(rig.send("b")).0, 140);
    assert_eq!(rung(rig.send("c")), (0, 0));
}

#[test]
fn a_reset_erases_the_page_and_puts_out_the_lamps() {
    let mut rig = Rig::new();
    rig.send("a\x05\x02\x0e\x10").machine.soft_reset();
    assert_eq!((rig.send("b").text(), rig.lamps()), ("b".into(), "ON LINE, CARRIER".into()));
}
