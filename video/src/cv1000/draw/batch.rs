//! Draws that do not read each other's output.
//!
//! Each pixel of their targets depends only on its own past and on memory that none of them has changed. So the
//! area around the targets is lifted out of video memory, and any thread can draw any band of it. That pays on one
//! thread too: the lines then lie close together, where in video memory each is on a page of its own.

use super::memory::{Layout, Memory};
use super::sweep::Sweep;
use crate::cv1000::area::Area;
use crate::cv1000::job::Draw;
use crate::lanes::Unit;
use crate::renderer::Crew;

/// Twice the clip window. The lifted area should stay in the host's second-level cache.
const MAX_PIXELS: usize = 1 << 18;

/// The lines that a thread takes at a time. Fewer would cut most sprites in two.
const BAND_LINES: i32 = 48;

/// With fewer pixels to draw, a batch is done before a helper has woken.
const MIN_SHARED_EFFORT: usize = 400_000;

pub struct Batch<'a> {
    /// At least one. Only the first may read its own output, and then it is alone.
    pub draws: &'a [Draw],
    /// Holds all the targets.
    area: Area,
    /// The pixels to draw, or 0 if the draw reads its own output.
    effort: usize,
}

impl<'a> Batch<'a> {
    /// The longest batch that begins with `first`, which is the first of `draws`.
    pub fn at_start_of(first: &Draw, draws: &'a [Draw]) -> Self {
        let (mut area, mut effort, mut count) = (first.target, 0, 0);
        for draw in draws {
            let wider = area.around(draw.target);
            if wider.pixels() > MAX_PIXELS || wider.overlap(draw.source()).is_some() {
                break;
            }
            (area, effort, count) = (wider, effort + draw.target.pixels(), count + 1);
        }
        Self { draws: &draws[..count.max(1)], area, effort }
    }

    /// Whether there is enough to draw to pay for lifting the area out and putting it back.
    pub fn is_dense(&self) -> bool {
        self.effort >= 2 * self.area.pixels()
    }

    /// Draws a dense batch.
    pub fn draw(&self, unit: Unit, crew: &mut Crew<()>, memory: &mut Memory, scratch: &mut Vec<u16>) {
        let layout = Layout::of(self.area);
        let lifted = layout.lines_in(scratch, self.area.height());
        let draw_band = |_: &mut (), (band, pixels): (Area, &mut [u16])| {
            memory.copy_out(band, pixels, Layout::of(band));
            let (source, target) = ((memory.pixels(), Layout::MEMORY), (pixels, Layout::of(band)));
            Sweep { draws: self.draws, within: band, source, target }.run_on(unit);
        };
        if crew.has_helpers() && self.effort >= MIN_SHARED_EFFORT {
            crew.share(
                self.area.bands(BAND_LINES).zip(lifted.chunks_mut(BAND_LINES as usize * layout.pitch)),
                draw_band,
            );
        } else {
            draw_band(&mut (), (self.area, lifted));
        }
        memory.copy_in(self.area, lifted, layout);
    }
}
