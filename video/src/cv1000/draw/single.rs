//! One draw, straight into video memory.
//!
//! As in MAME, pixels are drawn from left to right and from top to bottom, and each reads its source at that moment.
//! Where source and target overlap, the draw is cut into parts that are small enough for that order not to matter.

use super::ink::{Blend, Ink, OPAQUE};
use super::memory::{Layout, Memory};
use super::sweep::Sweep;
use crate::cv1000::area::Area;
use crate::cv1000::job::Draw;
use crate::lanes::{Plain, Unit};

/// The lines of a large draw that are done at a time, so that the columns of each stay in the host's cache.
const BAND_LINES: i32 = 64;

pub fn draw(unit: Unit, draw: &Draw, memory: &mut Memory, scratch: &mut Vec<u16>) {
    let overlaps = draw.source().overlap(draw.target).is_some();
    for band in draw.target.bands(if overlaps { 1 } else { BAND_LINES }) {
        let part = draw.part(band);
        let source = part.source();
        let reads_behind = part.style.flips_x() || source.left < band.left;
        if source.bottom <= band.top || band.bottom <= source.top {
            between_lines(unit, part, memory);
        } else if reads_behind && source.overlap(band).is_some() {
            pixel_by_pixel(part, memory);
        } else {
            let layout = Layout::of(source);
            let copy = layout.lines_in(scratch, source.height());
            memory.copy_out(source, copy, layout);
            let target = (memory.change(band), Layout::MEMORY);
            Sweep { draws: &[part], within: band, source: (copy, layout), target }.run_on(unit);
        }
    }
}

/// A draw whose source and target have no line in common.
fn between_lines(unit: Unit, draw: Draw, memory: &mut Memory) {
    let seam = draw.source_y.max(draw.target.top);
    let (upper, lower) = memory.change(draw.target).split_at_mut(seam as usize * Layout::MEMORY.pitch);
    let (upper, lower) = ((upper, Layout::MEMORY), (lower, Layout::MEMORY.without_lines(seam)));
    let ((source, layout), target) = if draw.source_y < seam { (upper, lower) } else { (lower, upper) };
    Sweep { draws: &[draw], within: draw.target, source: (source, layout), target }.run_on(unit);
}

/// A draw of one line that reads pixels which it has just written.
fn pixel_by_pixel(draw: Draw, memory: &mut Memory) {
    let (ink, pixels) = (Blend::of(draw.style), memory.change(draw.target));
    for x in draw.target.left..draw.target.right {
        let Draw { source_x, source_y, .. } = draw.part(Area::new(x, draw.target.top, 1, 1));
        let source = pixels[Layout::MEMORY.at(source_x, source_y)];
        if source & OPAQUE != 0 || !draw.style.is_transparent() {
            let target = &mut pixels[Layout::MEMORY.at(x, draw.target.top)];
            Plain([*target]) = ink.mix(Plain([source]), Plain([*target]));
        }
    }
}
