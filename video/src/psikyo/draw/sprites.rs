//! The sprites, decoded once for each list.
//!
//! A sprite's priority places it among the layers, but among sprites the later in the list always wins. So one of a
//! high priority is not drawn where a later one of a low priority has been, which the ranks of a strip keep track of.

use std::ops::Range;

use super::strip::{STRIP_LINES, Strip};
use super::{Art, Look, weight_of};
use crate::memory::bytes_at;
use crate::pixels::TILE_SIZE;
use crate::pixels::columns::{Brush, Column, FRACTION_BITS, SOLID, UNIT_STEP, cut};
use crate::psikyo::WIDTH;
use crate::psikyo::graphics::{Graphics, row_size, tile_size};
use crate::psikyo::layout::ZOOM_RAM;
use crate::psikyo::list::{self, Axis, Entry};
use crate::psikyo::registers::{PRIORITIES, Registers};

pub const MAX_HEIGHT: usize = 240;

/// What is on the screen of a sprite, in one direction.
struct Extent {
    pixels: Range<i32>,
    /// The position in the sprite of the first of them.
    position: i32,
    step: i32,
}

impl Extent {
    fn of(memory: &[u8], Axis { edge, flipped, tiles, zoom }: Axis, limit: usize) -> Option<Self> {
        let step = i32::from(u16::from_be_bytes(bytes_at(memory, ZOOM_RAM.start + 2 * zoom)));
        let span = (tiles * TILE_SIZE as u32).cast_signed() * UNIT_STEP;
        let size = ((span * UNIT_STEP).checked_div(step)? + UNIT_STEP / 2) >> FRACTION_BITS;
        let pixels = edge.max(0)..(edge + size).min(limit as i32);
        let cut_off = pixels.start - edge;
        let (first, signed_step) = if flipped { (size - 1 - cut_off, -step) } else { (cut_off, step) };
        (!pixels.is_empty()).then(|| Self { pixels, position: first * step, step: signed_step })
    }
}

struct Sprite {
    priority: u8,
    /// Whether later sprites can hide it from below. As in MAME, they cannot hide the first in the list.
    yields: bool,
    brush: Brush,
    /// Which of all the sprites' columns are its own.
    columns: Range<usize>,
    down: Extent,
    /// The bytes in one row of its tiles.
    tile_row_size: u32,
}

/// A sprite that reaches into a strip.
#[derive(Clone, Copy)]
struct Visit {
    /// Its place among the sprites, which is also its rank.
    index: u16,
    /// Whether the order of drawing gets it wrong against any other sprite of the strip.
    ranked: bool,
}

#[derive(Default)]
pub struct Sprites {
    sprites: Vec<Sprite>,
    columns: Vec<Column>,
    /// For each strip, its sprites in the order of drawing.
    visits: [Vec<Visit>; MAX_HEIGHT.div_ceil(STRIP_LINES)],
    area: usize,
}

impl Sprites {
    pub fn decode(&mut self, memory: &[u8], graphics: &Graphics) {
        let registers = Registers::of(memory);
        self.sprites.clear();
        self.columns.clear();
        self.area = 0;
        for (place, entry) in list::entries(memory).enumerate() {
            self.add(memory, graphics, &registers, entry, place > 0);
        }

        self.visits.iter_mut().for_each(Vec::clear);
        let used = self.sprites.iter().fold(0u8, |used, sprite| used | 1 << sprite.priority);
        for priority in (0..PRIORITIES).filter(|priority| used >> priority & 1 != 0) {
            for (index, sprite) in (0..).zip(&self.sprites).filter(|(_, sprite)| sprite.priority == priority) {
                let Range { start, end } = sprite.down.pixels;
                for visits in &mut self.visits[start as usize / STRIP_LINES..(end as usize).div_ceil(STRIP_LINES)] {
                    visits.push(Visit { index, ranked: false });
                }
            }
        }
        self.visits.iter_mut().for_each(|visits| mark_disorder(visits));
    }

    fn add(
        &mut self,
        memory: &[u8],
        graphics: &Graphics,
        registers: &Registers,
        entry: Entry,
        yields: bool,
    ) -> Option<()> {
        let priority =
            Some(registers.sprite_priority(entry.priority_choice())).filter(|&priority| priority < PRIORITIES)?;
        let across = Extent::of(memory, entry.across(), WIDTH)?;
        let down = Extent::of(memory, entry.down(), MAX_HEIGHT)?;
        self.area += across.pixels.len() * down.pixels.len();

        let (look, deep, first_column) = (Look(entry.look()), entry.is_deep(), self.columns.len());
        let first_tile = graphics.offset_of(look.tile(), deep);
        self.columns.extend(cut(across.pixels, across.position, across.step).map(|(number, column)| Column {
            palette: look.palette(),
            tile: first_tile + number as u32 * tile_size(deep),
            ..column
        }));
        let weight = weight_of(registers.sprite_alpha(entry.alpha_choice()), SOLID);
        self.sprites.push(Sprite {
            priority,
            yields,
            brush: Brush { deep, step: across.step, weight, rank: None },
            columns: first_column..self.columns.len(),
            down,
            tile_row_size: entry.across().tiles * tile_size(deep),
        });
        Some(())
    }

    /// The pixels that they cover, counted once for each sprite.
    pub fn area(&self) -> usize {
        self.area
    }

    /// Readies a strip for its sprites.
    pub fn enter(&self, strip: &mut Strip) -> Waiting<'_> {
        let visits = &self.visits[strip.lines.start / STRIP_LINES];
        if visits.iter().any(|visit| visit.ranked) {
            strip.clear_ranks();
        }
        Waiting { all: self, visits }
    }
}

/// Marks each sprite that is drawn after a later one of the list, or before an earlier one.
fn mark_disorder(visits: &mut [Visit]) {
    let (mut latest, mut earliest) = (0, u16::MAX);
    for visit in visits.iter_mut() {
        latest = latest.max(visit.index);
        visit.ranked = visit.index < latest;
    }
    for visit in visits.iter_mut().rev() {
        earliest = earliest.min(visit.index);
        visit.ranked |= visit.index > earliest;
    }
}

/// The sprites of a strip that are still to be drawn.
pub struct Waiting<'a> {
    all: &'a Sprites,
    visits: &'a [Visit],
}

impl Waiting<'_> {
    /// Draws those of the next priority.
    pub fn draw(&mut self, priority: u8, art: &Art, strip: &mut Strip) {
        let mut rows = [0; STRIP_LINES];
        while let Some((visit, rest)) = self.visits.split_first() {
            let sprite = &self.all.sprites[usize::from(visit.index)];
            if sprite.priority != priority {
                break;
            }
            self.visits = rest;
            let Extent { ref pixels, position, step } = sprite.down;
            let lines = strip.lines.start.max(pixels.start as usize)..strip.lines.end.min(pixels.end as usize);
            if lines.is_empty() {
                continue;
            }
            let rows = &mut rows[..lines.len()];
            let mut position = position + (lines.start as i32 - pixels.start) * step;
            for row in rows.iter_mut() {
                let (y, height) = ((position >> FRACTION_BITS) as u32, TILE_SIZE as u32);
                *row = y / height * sprite.tile_row_size + y % height * row_size(sprite.brush.deep);
                position += step;
            }
            let brush = Brush { rank: (visit.ranked && sprite.yields).then_some(visit.index), ..sprite.brush };
            art.columns(brush, &self.all.columns[sprite.columns.clone()], rows).lay(strip.canvas(lines.start));
        }
    }
}
