//! Writes and saved states in mid-frame.

use flyback_core::bus::Width;
use flyback_core::host::Frame;
use flyback_core::state::{decode, encode};
use flyback_video::cps3::Cps3VideoState;

use crate::chip::*;
use crate::flash;
use crate::generator::scene;

const PROCESSORS: [usize; 3] = [1, 2, 5];

/// The beam is in line 100, which is not on a boundary of tiles or strips.
const LINES_LEFT: u64 = 123;
const LINES_ABOVE: usize = 101;

const MAP: u32 = SPRITE_RAM + 0x1_0000;
const LINE_SCROLLS: u32 = SPRITE_RAM + 0x2_0000;
const ENTRIES: u32 = SPRITE_RAM + 0x4000;

fn write(address: u32, width: Width, value: u32) -> Step {
    Step::Write { address, width, value }
}

fn fill(address: u32, longs: impl IntoIterator<Item = u32>) -> Step {
    Step::Fill { address, longs: longs.into_iter().collect() }
}

/// Text over one sprite over a tilemap that repeats tile 1, with everything on both sides of the beam.
fn stage(processors: usize, graphics: &[u8]) -> Chip<'_> {
    let mut chip = Chip::new(processors, graphics);
    chip.play(&scene(0));
    let band = |top: u32| [0, 1005 - top, 0x7F00_0004, 0];
    let sprite = [1 << 17 | 3, 200 << 16 | (1006 - 100), 0x7F7F_0005, 0];
    chip.play(&[
        write(ZOOM_X, Width::Word, 0x40),
        write(ZOOM_Y, Width::Word, 0x40),
        fill(CHARACTER_WINDOW + 256, (0..64).map(|index| 0x0102_0304 + index * 0x0303_0303)),
        fill(MAP, [1 << 17; 64 * 64]),
        fill(TILEMAPS, [0, 0xC000, 0x2010_0000]),
        fill(ENTRIES, [band(0), band(128), sprite].concat()),
        fill(SPRITE_RAM, [0x0003_0400, 0, 0, 0, 1 << 31]),
    ]);
    chip.copy_list();
    chip
}

fn assert_split(frame: &Frame, above: &Frame, below: &Frame) {
    let cut = LINES_ABOVE * frame.width;
    assert!(above.pixels[..cut] != below.pixels[..cut], "the change must be one that would show above the beam");
    assert!(above.pixels[cut..] != below.pixels[cut..], "the change must show below the beam");
    assert!(frame.pixels[..cut] == above.pixels[..cut], "the lines above the beam have changed");
    assert!(frame.pixels[cut..] == below.pixels[cut..], "the lines below the beam lack the change");
}

fn assert_changes_only_below_the_beam(change: &[Step]) {
    let graphics = flash::contents();
    for processors in PROCESSORS {
        let mut chip = stage(processors, &graphics);
        let before = chip.end_frame();
        chip.move_beam(LINES_LEFT);
        chip.play(change);
        let during = chip.end_frame();
        assert_split(&during, &before, &chip.end_frame());
    }
}

#[test]
fn a_scroll_write_in_mid_frame_moves_only_the_lines_below_the_beam() {
    assert_changes_only_below_the_beam(&[write(TILEMAPS, Width::Word, 5)]);
    assert_changes_only_below_the_beam(&[fill(LINE_SCROLLS, [3 << 16; 256])]);
    assert_changes_only_below_the_beam(&[write(ZOOM_X + 1, Width::Byte, 0x55)]);
}

#[test]
fn a_palette_write_in_mid_frame_colours_only_the_lines_below_the_beam() {
    assert_changes_only_below_the_beam(&[write(COLOUR_RAM + 2, Width::Word, 0x7FFF)]);
    assert_changes_only_below_the_beam(&[fill(PALETTE_SOURCE, [0x20_1000, 0, 0, 0x0100_0002])]);
}

#[test]
fn a_tile_write_in_mid_frame_changes_only_the_lines_below_the_beam() {
    assert_changes_only_below_the_beam(&[write(CHARACTER_WINDOW + 256, Width::Byte, 0x77)]);
    assert_changes_only_below_the_beam(&[fill(MAP, [1 << 17 | 1; 64 * 16])]);
    let copy_to_tile_1 = fill(CHARACTER_WINDOW + 0x1000, [31, 32, 0x20_0000, 1 << 24]);
    let start = [write(CHARACTER_LIST, Width::Word, 0x400), write(CHARACTER_CONTROL, Width::Word, 0x40)];
    assert_changes_only_below_the_beam(&[&[copy_to_tile_1], &start[..]].concat());
}

#[test]
fn a_list_copy_in_mid_frame_moves_only_the_lines_below_the_beam() {
    let copy = [9, 8].map(|value| write(LIST_CONTROL, Width::Word, value));
    assert_changes_only_below_the_beam(&[&[write(ENTRIES + 36, Width::Word, 90)], &copy[..]].concat());
    assert_changes_only_below_the_beam(&[&[write(REGISTERS, Width::Word, 9)], &copy[..]].concat());
}

#[test]
fn a_text_write_in_mid_frame_changes_only_the_lines_below_the_beam() {
    assert_changes_only_below_the_beam(&[fill(TEXT_RAM, [0x0001_0000; 64 * 64])]);
    assert_changes_only_below_the_beam(&[write(TEXT_REGISTERS + 0x24, Width::Word, 1)]);
}

/// A closed band is part of the state, so a write that closes none leaves the state as it would in the blank.
#[test]
fn a_write_that_cannot_show_closes_no_band() {
    let graphics = flash::contents();
    let state_after = |steps: &[Step], in_mid_frame| {
        let mut chip = stage(1, &graphics);
        if in_mid_frame {
            chip.move_beam(LINES_LEFT);
        }
        chip.play(steps);
        encode(chip.video.state())
    };
    let harmless = [
        write(MAP, Width::Long, 1 << 17),
        Step::Copy { from: COLOUR_RAM, to: COLOUR_RAM, width: Width::Long },
        write(LIST_CONTROL, Width::Word, 9),
        write(LIST_CONTROL, Width::Word, 8),
        write(ENTRIES, Width::Long, 5),
        write(MAP + 0x4000, Width::Long, 5),
        write(REGISTERS, Width::Long, 5),
        write(TILEMAPS + 4, Width::Word, 5),
        write(TILEMAPS + 16, Width::Word, 5),
        write(CHARACTER_BANK, Width::Word, 5),
        write(text_byte(0x3000), Width::Byte, 5),
    ];
    assert!(state_after(&harmless, true) == state_after(&harmless, false));
    let shown = [write(MAP, Width::Long, 5)];
    assert!(state_after(&shown, true) != state_after(&shown, false));
}

#[test]
fn a_state_saved_in_mid_frame_finishes_that_frame_on_any_number_of_threads() {
    let graphics = flash::contents();
    let mut saved = Vec::new();
    let mut frames = Vec::new();
    for processors in PROCESSORS {
        let mut chip = stage(processors, &graphics);
        let before = chip.end_frame();
        chip.move_beam(LINES_LEFT);
        chip.play(&[scene(1), scene(2)].concat());
        saved.push(encode(chip.video.state()));
        assert!(chip.video.screenshot() == before, "a screenshot is of a whole frame");
        frames = vec![chip.end_frame(), chip.end_frame()];
        assert_split(&frames[0], &before, &frames[1]);
    }
    assert!(saved.iter().all(|state| *state == saved[0]));

    for processors in PROCESSORS {
        // This one is in the middle of another frame, of another size.
        let mut chip = stage(processors, &graphics);
        chip.play(&scene(3));
        chip.settled_frame();
        chip.move_beam(10);
        chip.play(&scene(4));

        let state: Cps3VideoState = decode(&saved[0]).unwrap();
        state.check().unwrap();
        chip.video.restore(state);
        assert_eq!(chip.video.frame_number(), 1);
        assert!(encode(chip.video.state()) == saved[0]);
        assert!([chip.end_frame(), chip.end_frame()] == *frames);
    }
}
