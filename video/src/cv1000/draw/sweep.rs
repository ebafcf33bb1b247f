//! The loop over the pixels of draws whose sources are in one buffer and whose targets are in another.

use super::ink::{Blend, Ink, OPAQUE, Verbatim};
use super::memory::Layout;
use crate::cv1000::area::Area;
use crate::cv1000::job::Draw;
use crate::lanes::{Lanes, Unit, Work};

pub struct Sweep<'a> {
    pub draws: &'a [Draw],
    /// What the draws are clipped to.
    pub within: Area,
    pub source: (&'a [u16], Layout),
    pub target: (&'a mut [u16], Layout),
}

impl Work for Sweep<'_> {
    #[inline(always)]
    fn run<L: Lanes>(mut self) {
        for draw in self.draws {
            let Some(target) = draw.target.overlap(self.within) else { continue };
            let (draw, blend) = (draw.part(target), Blend::of(draw.style));
            if blend.is_verbatim() {
                self.sweep::<L>(draw, Verbatim);
            } else if !blend.has_fixed_factors() {
                self.sweep::<L>(draw, blend);
            } else if blend.is_tinted() {
                self.sweep::<L>(draw, blend.fixed::<true>());
            } else {
                self.sweep::<L>(draw, blend.fixed::<false>());
            }
        }
    }
}

impl Sweep<'_> {
    /// Not inlined, so that there is one copy of the loops for all callers.
    #[inline(never)]
    pub fn run_on(self, unit: Unit) {
        unit.run(self);
    }

    /// Goes down one column of vectors at a time. Most sprites are one or two wide, and so each costs few
    /// mispredicted branches. The loop itself has none: flips and transparency are only numbers to it.
    #[inline(always)]
    fn sweep<L: Lanes>(&mut self, draw: Draw, ink: impl Ink) {
        let ((sources, source_layout), (targets, target_layout)) = (self.source, (&mut *self.target.0, self.target.1));
        let (Draw { target, style, .. }, source, count) = (draw, draw.source(), L::COUNT as i32);
        let (first_x, x_step) = if style.flips_x() { (source.right - count, -count) } else { (source.left, count) };
        let (first_y, y_step) = if style.flips_y() { (source.bottom - 1, -1) } else { (source.top, 1) };
        let source_step = source_layout.pitch.wrapping_mul(y_step as usize);
        let always_drawn = L::splat(if style.is_transparent() { 0 } else { OPAQUE });

        let (mut source_x, mut x) = (first_x, target.left);
        while x < target.right {
            let inside = L::first((target.right - x) as usize);
            let (mut from, mut to) = (source_layout.at(source_x, first_y), target_layout.at(x, target.top));
            for _ in target.lines() {
                let (source, target) = (L::load(&sources[from..]).reversed_if(style.flips_x()), &mut targets[to..]);
                ink.mix(source, L::load(target)).store_where(source.or(always_drawn).and(inside), target);
                (from, to) = (from.wrapping_add(source_step), to.wrapping_add(target_layout.pitch));
            }
            (source_x, x) = (source_x + x_step, x + count);
        }
    }
}
