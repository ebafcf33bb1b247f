//! One draw, which may be of any size and may read its own output.
//!
//! As in MAME, pixels are drawn from left to right and from top to bottom, and each reads its source at that moment.
//! Where source and target overlap, the draw is cut into parts that are small enough for that order not to matter.

use super::canvas::Canvas;
use super::ink::{Blend, Ink, OPAQUE};
use super::memory::Memory;
use super::sweep::sweep;
use crate::cv1000::area::Area;
use crate::cv1000::job::Draw;
use crate::lanes::{Plain, Unit};

/// The lines that are lifted at a time, so that even the widest stay in the host's cache.
const BAND_LINES: i32 = 32;

pub fn draw(unit: Unit, draw: &Draw, memory: &mut Memory, canvas: &mut Canvas) {
    let Draw { target, source_x, source_y, style } = *draw;
    let is_in_place = (source_x, source_y) == (target.left, target.top) && !style.flips_y();
    let overlaps = draw.source().overlap(target).is_some();
    for band in target.bands(if overlaps && !is_in_place { 1 } else { BAND_LINES }) {
        let part = draw.part(band);
        if (style.flips_x() || source_x < target.left) && part.source().overlap(band).is_some() {
            pixel_by_pixel(part, memory);
        } else {
            canvas.lift(memory, band);
            sweep(unit, &[part], memory, canvas);
            canvas.put_back(memory);
        }
    }
}

/// For lines that read pixels which they have just written.
fn pixel_by_pixel(draw: Draw, memory: &mut Memory) {
    let ink = Blend::of(draw.style);
    for y in draw.target.lines() {
        for x in draw.target.left..draw.target.right {
            let Draw { source_x, source_y, .. } = draw.part(Area::new(x, y, 1, 1));
            let source = memory.pixel(source_x, source_y);
            if source & OPAQUE != 0 || !draw.style.is_transparent() {
                let target = &mut memory.run_mut(x, y)[0];
                Plain([*target]) = ink.mix(Plain([source]), Plain([*target]));
            }
        }
    }
}
