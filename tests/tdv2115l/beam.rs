//! What a byte does to the frame that the beam is in, to the scanline.

use flyback_core::time::{Clock, Time};

use crate::attributes::change;
use crate::rig::*;

const DOTS: Clock = Clock::new(20_275_200);
const DOTS_PER_BIT: u64 = 2112;

/// Makes `byte` arrive `dots` after the beam begins `line` of the next frame, and finishes that frame.
fn arrives(rig: &mut Rig, byte: u8, line: u64, dots: i64) {
    let frame = rig.machine.board().frame_number();
    let moment = (frame * 402 + 52 + line) * 999;
    // The UART has a word in the middle of its first stop bit.
    let start: Time = DOTS.time_of(moment.strict_add_signed(dots) - 17 * DOTS_PER_BIT / 2);
    rig.machine.run_until(start);
    rig.post([byte]).frames(1);
}

#[test]
fn a_row_shows_what_it_held_when_the_last_line_of_the_row_above_began() {
    for row in [0, 1, 10, 24] {
        for (dots, is_seen) in [(-1000, true), (-998, false)] {
            let mut rig = Rig::new();
            arrives(rig.send(at(row, 0)), b'a', 14 * u64::from(row), dots);
            assert_eq!(rig.cell(row.into(), 0), if is_seen { glyph(b'a') } else { BLANK }, "row {row}");
            assert_eq!(rig.frames(1).cell(row.into(), 0), glyph(b'a'));
        }
    }
}

#[test]
fn an_erasure_in_the_middle_of_a_row_leaves_that_row_whole() {
    let mut rig = Rig::new();
    arrives(rig.send("a\r\nb\r\nc\r\nd"), 0x19, 14 + 5, 0);
    assert_eq!((rig.text(), rig.cell(1, 0)), ("a|b".into(), glyph(b'b')));
}

#[test]
fn a_roll_in_mid_frame_moves_only_the_rows_that_are_not_yet_buffered() {
    let mut rig = Rig::new();
    arrives(rig.send("a\r\nb\r\nc\r\nd\r\ne"), 0x0c, 14 + 13, 10);
    assert_eq!([rig.text(), rig.frames(1).text()], ["a|b|c|e", "b|c|d|e"]);
}

#[test]
fn an_attribute_that_the_beam_has_passed_holds_to_the_end_of_the_frame() {
    let mut rig = Rig::new();
    arrives(rig.send(change('@') + "\r"), b' ', 100, 0);
    assert_eq!([rig.cell(24, 0), rig.frames(1).cell(24, 0)], [[FULL; 14], BLANK]);
    arrives(rig.send("\r\x0e"), b'@', 100, 0);
    assert_eq!([rig.cell(24, 0), rig.frames(1).cell(24, 0)], [BLANK, [FULL; 14]]);
}

#[test]
fn the_video_and_the_cursor_change_from_the_next_line() {
    for (dots, lines) in [(-1, 6), (1, 7)] {
        let upper = |cell: Cell| -> Cell { std::array::from_fn(|line| if line < lines { cell[line] } else { 0 }) };
        let mut rig = Rig::with(&[("Cursor shape", "Block")]);
        arrives(rig.send(at(3, 0) + "a"), 0x02, 3 * 14 + 6, dots);
        assert_eq!(rig.cell(3, 0), upper(glyph(b'a')));
        arrives(&mut rig, 0x1d, 3 * 14 + 6, dots);
        assert_eq!(rig.cell(3, 1), upper([FULL; 14]));
    }
}
