//! Attributes, the cursor, and the switches that change the picture.

use crate::rig::*;

/// The codes for a change to the attribute that `character` names.
pub fn change(character: char) -> String {
    format!("\x0e{character}\x0f")
}

#[test]
fn each_attribute_holds_from_its_own_blank_place_to_the_next_change() {
    let a = glyph(b'a');
    for (character, expected, ink) in
        [('!', a, DIM), ('A', inverted(a), BRIGHT), ('Q', with_line(a, 13), BRIGHT), ('a', BLANK, 0), ('q', a, BRIGHT)]
    {
        let mut rig = Rig::new();
        rig.send(format!("a{}a{}a", change(character), change('p')));
        assert_eq!([0, 1, 2, 3, 4].map(|column| rig.cell(0, column)), [a, BLANK, expected, BLANK, a], "{character}");
        assert_eq!([0, 2, 4].map(|column| rig.ink(0, column)), [BRIGHT, ink, BRIGHT], "{character}");
    }
}

#[test]
fn blinking_is_eight_frames_on_and_eight_off_but_not_under_the_block_cursor() {
    let mut rig = Rig::with(&[("Cursor shape", "Block")]);
    rig.send(change('0') + "ab\x08").frames(14);
    let seen = Vec::from_iter((0..16).map(|_| [rig.frames(1).cell(0, 1), rig.cell(0, 2)]));
    let under_cursor = inverted(glyph(b'b'));
    assert_eq!(seen, [[[glyph(b'a'), under_cursor]; 8], [[BLANK, under_cursor]; 8]].concat());
}

#[test]
fn an_attribute_runs_on_through_rows_and_only_vertical_sync_clears_it() {
    let mut rig = Rig::new();
    rig.send(format!("{}{}{}", at(2, 40), change('@'), at(0, 9))).frames(1);
    let places = [(0, 0), (2, 0), (2, 39), (2, 41), (3, 0), (24, 79)];
    let lit = [FULL; 14];
    assert_eq!(places.map(|(row, column)| rig.cell(row, column)), [BLANK, BLANK, BLANK, lit, lit, lit]);
    assert_eq!(rig.picture().pixels[783 * 100..][..36], [0; 36], "the margin has no attribute");
}

#[test]
fn every_line_of_a_row_starts_from_the_attribute_that_the_row_above_left() {
    let mut rig = Rig::new();
    rig.send(format!("{}{}{}", change('@'), at(1, 10), change('p')));
    assert_eq!([(1, 9), (1, 12), (2, 0)].map(|(row, column)| rig.cell(row, column)), [[FULL; 14], BLANK, BLANK]);
}

#[test]
fn with_eight_data_bits_the_top_one_marks_a_character_and_is_ignored_in_a_code() {
    let mut rig = Rig::with(&[("RS-232 data length", "8")]);
    rig.send(b"x\x8d\xc0a");
    assert_eq!([0, 1].map(|column| rig.cell(0, column)), [BLANK, inverted(glyph(b'a'))]);
    assert_eq!(Rig::new().send(b"\xc0a").text(), "@a");
}

#[test]
fn a_switch_shows_the_character_that_changes_the_attribute_plainly() {
    let mut rig = Rig::with(&[("Hide Attribute-changes", "Off")]);
    rig.send(change('A') + "a");
    assert_eq!([0, 1].map(|column| rig.cell(0, column)), [glyph(b'A'), inverted(glyph(b'a'))]);
}

#[test]
fn in_underline_mode_a_mark_is_a_line_that_no_blanking_removes() {
    let mut rig = Rig::with(&[("Display mode", "Underline"), ("Hide Attribute-changes", "Off")]);
    let cells = |rig: &mut Rig| [0, 1].map(|column| rig.cell(0, column));
    assert_eq!(cells(rig.send(change('A') + "a")), [with_line(glyph(b'A'), 13), glyph(b'a')]);
    rig.switch("Hide Attribute-changes", "On");
    assert_eq!(cells(rig.frames(1)), [with_line(BLANK, 13), glyph(b'a')]);
    assert_eq!(cells(rig.send("\x02")), [with_line(BLANK, 13), BLANK]);
}

#[test]
fn with_the_video_off_no_attribute_shows() {
    assert_eq!(Rig::new().send(change('A') + "a\x02").cell(0, 1), BLANK);
}

#[test]
fn inverse_video_inverts_the_margins_too() {
    let [plain, inverse] = ["Off", "On"].map(|setting| Rig::with(&[("INVERSE", setting)]).send("abc").picture());
    assert!(plain.pixels.iter().zip(&inverse.pixels).all(|(plain, inverse)| plain ^ inverse == BRIGHT));
}

#[test]
fn a_switch_leaves_the_ninth_dot_dark() {
    let expected = glyph(b'a').map(|dots| dots & !1);
    assert_ne!(expected, glyph(b'a'));
    assert_eq!(Rig::with(&[("Horizontal space", "Draw gap")]).send("a").cell(0, 0), expected);
}

#[test]
fn an_erased_place_that_is_not_hidden_shows_the_empty_font_socket() {
    let mut rig = Rig::with(&[("Hide ASCII control", "Off")]);
    rig.send(" ");
    assert_eq!([0, 2].map(|column| rig.cell(0, column)), [BLANK, [FULL; 14]]);
}

#[test]
fn the_block_cursor_inverts_its_character() {
    assert_eq!(Rig::with(&[("Cursor shape", "Block")]).send("a\x08").cell(0, 0), inverted(glyph(b'a')));
}

#[test]
fn the_blinking_cursor_is_dark_while_text_pours_in() {
    let mut rig = Rig::with(&[("Cursor blinking", "On")]);
    let seen = |rig: &mut Rig| Vec::from_iter((0..16).map(|_| rig.frames(1).cursor().is_some()));
    assert_eq!(seen(&mut rig), [[false; 8], [true; 8]].concat());
    assert_eq!(seen(rig.post([b' '; 400])), [false; 16]);
}
