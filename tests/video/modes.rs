//! Equal pictures prove nothing about a mode that no scene uses, or that is always covered. So each mode is taken out
//! of the scenes in turn, and the pictures must change.

use crate::chip::{Chip, hash};
use crate::flash;
use crate::generator::Field::*;
use crate::generator::{Omission, SCENES, scene_without};
use crate::scenes::mames_hashes;

/// How many scenes must show each mode. The search stops there, to save time.
const ENOUGH: usize = 4;

fn replace(value: u32, mask: u32, old: u32, new: u32) -> u32 {
    if value & mask == old { value & !mask | new } else { value }
}

/// Gives a sprite its natural size along one axis, if its drawn size is on the given side of that.
fn unscale(shape: u32, size_at: u32, tiles_at: u32, enlarged: bool) -> u32 {
    let (drawn, natural) = (shape >> size_at & 0x7F, (8 << (shape >> tiles_at & 3)) - 1);
    if (drawn > natural) == enlarged { shape ^ (drawn ^ natural) << size_at } else { shape }
}

const MODES: &[(&str, Omission)] = &[
    ("sprites flipped in X", (SpriteCell, |cell| cell & !0x1000)),
    ("sprites flipped in Y", (SpriteCell, |cell| cell & !0x800)),
    ("sprites of 64 colours", (SpriteCell, |cell| replace(cell, 0x600, 0x200, 0))),
    ("sprites of 256 colours", (SpriteCell, |cell| replace(cell, 0x600, 0, 0x200))),
    ("sprites that blend at 64 colours", (SpriteCell, |cell| replace(cell, 0x600, 0x600, 0x200))),
    ("sprites that blend at 256 colours", (SpriteCell, |cell| replace(cell, 0x600, 0x400, 0))),
    ("the colour bit in blending", (SpriteCell, |cell| replace(cell, 0x601, 0x401, 0x400))),
    ("narrowed sprites", (SpriteShape, |shape| unscale(shape, 16, 0, false))),
    ("widened sprites", (SpriteShape, |shape| unscale(shape, 16, 0, true))),
    ("shortened sprites", (SpriteShape, |shape| unscale(shape, 24, 2, false))),
    ("heightened sprites", (SpriteShape, |shape| unscale(shape, 24, 2, true))),
    ("skipped entries", (SpriteShape, |shape| replace(shape, 0xC, 0, 4))),
    ("global scrolls", (GroupHeader, |header| header & !0x7000_0000)),
    ("unaligned groups", (GroupHeader, |header| header & !0xF)),
    ("a group's depth", (GroupStyle, |style| style & !(1 << 30))),
    ("a group's colour", (GroupStyle, |style| style & !(1 << 29))),
    ("groups flipped in X", (GroupStyle, |style| style & !(1 << 28))),
    ("groups flipped in Y", (GroupStyle, |style| style & !(1 << 27))),
    ("groups that blend", (GroupStyle, |style| style & !(1 << 26))),
    ("map cells flipped in X", (MapCell, |cell| cell & !0x1000)),
    ("map cells flipped in Y", (MapCell, |cell| cell & !0x800)),
    ("map cells of 64 colours", (MapCell, |cell| replace(cell, 0x600, 0x200, 0))),
    ("map cells that blend at 64 colours", (MapCell, |cell| replace(cell, 0x600, 0x600, 0x200))),
    ("map cells that blend at 256 colours", (MapCell, |cell| replace(cell, 0x600, 0x400, 0))),
    ("disabled maps", (MapControl, |control| control | 0x8000)),
    ("line scroll", (MapControl, |control| control & !0x4000)),
    ("line scroll in a flipped map", (MapControl, |control| replace(control, 0x4400, 0x4400, 0x400))),
    ("maps flipped in X", (MapControl, |control| control & !0x800)),
    ("maps flipped in Y", (MapControl, |control| control & !0x400)),
    ("text flipped in X", (TextCell, |cell| cell & !0x8000)),
    ("text flipped in Y", (TextCell, |cell| cell & !0x4000)),
    ("text line scroll", (TextLineScroll, |_| 0)),
    ("the text's second page", (TextScroll, |_| 0)),
    ("zooming in", (Zoom, |zoom| zoom.max(0x40))),
    ("zooming out", (Zoom, |zoom| zoom.min(0x40))),
    ("the wide mode", (ScreenSize, |size| if size == 495 { 384 } else { size })),
    ("red fading to black", (Fade, |fade| replace(fade, 0x60 << 24, 0x40 << 24, 0))),
    ("red fading to white", (Fade, |fade| replace(fade, 0x60 << 24, 0x60 << 24, 0))),
    ("green fading", (Fade, |fade| fade & !(0x40 << 16))),
    ("blue fading", (Fade, |fade| fade & !0x40)),
    ("copied tiles", (TileCommand, |command| replace(command, 7, 0, 1))),
    ("the 6-bit format", (TileCommand, |command| replace(command, 7, 2, 1))),
    ("the 8-bit format", (TileCommand, |command| replace(command, 7, 3, 1))),
    ("the 6-bit format's dictionary", (DictionaryFor, |command| replace(command, 7, 2, 1))),
    ("the 8-bit format's dictionary", (DictionaryFor, |command| replace(command, 7, 3, 1))),
];

#[test]
fn every_mode_shows_in_several_scenes() {
    let (graphics, mames) = (flash::contents(), mames_hashes());
    for &(mode, omission) in MODES {
        let mut chip = Chip::new(1, &graphics);
        let changed = (0..SCENES).filter(|&number| {
            chip.play(&scene_without(number, Some(omission)));
            hash(&chip.settled_frame()) != mames[number]
        });
        assert_eq!(changed.take(ENOUGH).count(), ENOUGH, "too few scenes show {mode}");
    }
}
