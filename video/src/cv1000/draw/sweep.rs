//! The loop over the pixels of draws.

use super::canvas::Canvas;
use super::ink::{Blend, Ink, OPAQUE, Verbatim};
use super::memory::{Memory, STRIP_WIDTH};
use crate::cv1000::job::Draw;
use crate::lanes::{Lanes, Unit, Work};

/// Draws from video memory whatever falls on the canvas.
pub fn sweep(unit: Unit, draws: &[Draw], memory: &Memory, canvas: &mut Canvas) {
    unit.run(Sweep { draws, memory, canvas });
}

struct Sweep<'a> {
    draws: &'a [Draw],
    memory: &'a Memory,
    canvas: &'a mut Canvas,
}

impl Work for Sweep<'_> {
    #[inline(always)]
    fn run<L: Lanes>(self) {
        let Self { draws, memory, canvas } = self;
        let (area, origin, pitch) = (canvas.area, canvas.origin(), canvas.pitch());
        let mut pen = Pen { memory, pixels: canvas.pixels(), origin, pitch, next_source: [0; 2] };
        for (index, draw) in draws.iter().enumerate() {
            let Some(target) = draw.target.overlap(area) else { continue };
            let next = draws.get(index + 1).unwrap_or(draw);
            pen.next_source = [next.source_x, next.source_y];
            let draw = draw.part(target);
            if Verbatim::suits(draw.style) {
                pen.draw::<L>(draw, Verbatim);
                continue;
            }
            let blend = Blend::of(draw.style);
            if !blend.has_fixed_factors() {
                pen.draw::<L>(draw, blend);
            } else if draw.style.is_tinted() {
                pen.draw::<L>(draw, blend.fixed::<true>());
            } else {
                pen.draw::<L>(draw, blend.fixed::<false>());
            }
        }
    }
}

struct Pen<'a> {
    memory: &'a Memory,
    /// The canvas.
    pixels: &'a mut [u16],
    origin: i32,
    pitch: i32,
    /// The corner of the next draw's source.
    next_source: [i32; 2],
}

impl Pen<'_> {
    /// Goes down one aligned column of the source at a time. Most sprites are one or two wide, and so each costs few
    /// mispredicted branches. The loop itself has none: flips and transparency are only numbers to it.
    #[inline(always)]
    fn draw<L: Lanes>(&mut self, draw: Draw, ink: impl Ink) {
        let (Draw { target, style, .. }, source, count) = (draw, draw.source(), L::COUNT as i32);
        let (first_y, step) = if style.flips_y() { (target.bottom - 1, -self.pitch) } else { (target.top, self.pitch) };
        let corner = self.origin + first_y * self.pitch + target.left;
        let always_drawn = L::splat(if style.is_transparent() { 0 } else { OPAQUE });

        let mut x = source.left & -count;
        while x < source.right {
            let inside = L::first(source.right - x).xor(L::first(source.left - x)).reversed_if(style.flips_x());
            let mut at = (corner + if style.flips_x() { source.right - x - count } else { x - source.left }) as usize;
            let column = x as usize % STRIP_WIDTH as usize / L::COUNT * L::COUNT;
            // Sources are seldom in the host's cache, so each column fetches the one after it.
            let [next_x, next_y] = if x + count < source.right { [x + count, source.top] } else { self.next_source };
            let mut ahead = self.memory.lines(next_x / STRIP_WIDTH, next_y..next_y).as_ptr();
            for line in self.memory.lines(x / STRIP_WIDTH, source.lines()) {
                let (source, target) = (L::load(&line[column..]).reversed_if(style.flips_x()), &mut self.pixels[at..]);
                ink.mix(source, L::load(target)).store_where(source.or(always_drawn).and(inside), target);
                L::prefetch(ahead.cast());
                (at, ahead) = (at.wrapping_add_signed(step as isize), ahead.wrapping_add(1));
            }
            x += count;
        }
    }
}
