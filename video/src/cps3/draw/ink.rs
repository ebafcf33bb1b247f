//! What a cell does to the colour numbers under it.

use crate::cps3::list::Cell;
use crate::pixels::Ink;

/// Bit 16 of a colour number, as a [strip](super::strip::Strip)'s upper plane holds it.
const UPPER_BIT: u16 = 0x8000;

/// The inks for the two planes of a strip.
///
/// Blending mixes no light. It sets high bits of the colour number below, and the game keeps darker or tinted copies
/// of its palettes there.
///
/// | Colours | Plain | Blended |
/// | --- | --- | --- |
/// | 64 | Colour × 64, or the pen | Pen bits 3-0 go to bits 16-13 |
/// | 256 | Colour × 256, or the pen | Pen bit 0 goes to bit 15, and colour bit 0 to bit 16 |
#[derive(Clone, Copy)]
pub struct Inks(pub Cell);

impl Inks {
    #[inline(always)]
    pub fn lower(self) -> Ink {
        let Self(cell) = self;
        match (cell.blends(), cell.has_64_colours()) {
            (false, few) => Ink::Cover { base: cell.colour() << if few { 6 } else { 8 } },
            (true, true) => Ink::Merge { mask: 7, shift: 13 },
            (true, false) => Ink::Merge { mask: 1, shift: 15 },
        }
    }

    /// The ink for the upper plane, if it can set a bit there.
    #[inline(always)]
    pub fn raising(self) -> Option<Ink> {
        let Self(cell) = self;
        let raise_if = |bit: u16| (cell.colour() & bit != 0).then_some(Ink::Flat(UPPER_BIT));
        match (cell.blends(), cell.has_64_colours()) {
            (false, true) => None,
            (false, false) => raise_if(0x100),
            (true, true) => Some(Ink::Merge { mask: 8, shift: 12 }),
            (true, false) => raise_if(1),
        }
    }

    /// The ink for the upper plane otherwise, if it can clear a bit there.
    #[inline(always)]
    pub fn lowering(self) -> Option<Ink> {
        (!self.0.blends()).then_some(Ink::Flat(0))
    }
}
