//! Tilemaps, the display list and the text.

use std::ops::Range;

use flyback_core::bus::Width;

use super::{Field, Generator, WIDTHS};
use crate::chip::*;

/// Sprite RAM is dealt out in slots: one for the groups, one for each tilemap and one for the entries.
const SLOT_SIZE: u32 = 0x8000;
const BLOCK_SIZE: u32 = 0x1000;

const BLEND: u32 = 1 << 10;
const POINT: u32 = 0x03FF_03FF;

fn point(x: u32, y: u32) -> u32 {
    (x & 0x3FF) << 16 | y & 0x3FF
}

/// Some lines of a tilemap.
struct Band {
    tilemap: u32,
    lines: Range<i32>,
}

impl Generator {
    fn cell(&mut self, field: Field) -> u32 {
        let tile = self.tiles[self.rng.u32(..self.tiles.len() as u32) as usize];
        let blend = if self.one_in(6) { BLEND } else { 0 };
        let cell = self.noisy(tile << 17 | blend, 0xFFFE_0000 | BLEND);
        self.field(field, cell)
    }

    pub(super) fn layers(&mut self, number: usize) {
        let (first_slot, mut bands) = (self.rng.u32(..15), Vec::new());
        let slot = |index: u32| (1 + (first_slot + 2 * index) % 15) * SLOT_SIZE;
        let first_tilemap = self.rng.u32(..4);
        for layer in 0..4 {
            let tilemap = (first_tilemap + layer) % 4;
            self.tilemap(tilemap, slot(layer), layer, layer <= number as u32 % 4);
            // Bands that overlap a little or leave small gaps, from above the screen to below it.
            let mut top = self.rng.i32(-40..0);
            while top < self.view[1] as i32 {
                let end = top + self.rng.i32(1..=128);
                bands.push(Band { tilemap, lines: top..end });
                top = end + self.rng.i32(-2..4);
            }
        }
        self.list(slot(4), bands);
    }

    fn tilemap(&mut self, number: u32, slot: u32, layer: u32, enabled: bool) {
        let (cells, scrolls) = (slot + self.rng.u32(..4) * BLOCK_SIZE, slot + SLOT_SIZE - BLOCK_SIZE);
        let control = self.noisy(u32::from(enabled) << 15, 1 << 15);
        let blocks = self.noisy((scrolls / BLOCK_SIZE) << 8 | (cells / BLOCK_SIZE), 0x7F7F);
        for offset in (0..16).step_by(2) {
            let value = if offset == 6 {
                self.field(Field::MapControl, control)
            } else if offset == 8 {
                blocks
            } else {
                self.rng.u32(..)
            };
            self.store(TILEMAPS + 16 * number + offset, Width::Word, value);
        }
        if enabled {
            // The nearer the layer, the more of it is blank.
            let map = (0..64 * 64)
                .map(|_| if self.one_in(1 + layer) { self.cell(Field::MapCell) } else { self.blank_tile << 17 });
            let map = map.collect();
            self.fill(SPRITE_RAM + cells, map);
            let (run, mut scroll) = (self.pick(&[1, 5, 40]), 0);
            let table = (0..1024).map(|_| {
                scroll = if self.one_in(run) { self.rng.u32(..) } else { scroll };
                self.noisy(scroll, 0x03FF_0000)
            });
            let table = table.collect();
            self.fill(SPRITE_RAM + scrolls, table);
            self.probes.push(SPRITE_RAM + cells);
        }
    }

    fn list(&mut self, slot: u32, mut bands: Vec<Band>) {
        let scrolls: [u32; 8] = std::array::from_fn(|_| self.rng.u32(..));
        for (address, scroll) in (REGISTERS..).step_by(4).zip(scrolls) {
            self.store(address, Width::Long, scroll);
        }
        bands.reverse();
        let screenfuls = (self.view[0] * self.view[1] / (384 * 224)).clamp(1, 3);
        let (mut groups, mut pointer, mut sprites) = (Vec::new(), slot, screenfuls * self.rng.u32(30..70));
        while sprites > 0 || !bands.is_empty() {
            let (scroll_number, position) = (self.rng.u32(..8), self.rng.u32(..));
            let scroll = scrolls[scroll_number as usize];
            let (mut entries, bands_before) = (Vec::new(), bands.len());
            for _ in 0..self.rng.u32(..12) {
                if let Some(band) = bands.pop_if(|_| !self.one_in(3)) {
                    entries.extend(self.band(&band, scroll));
                } else {
                    entries.extend(self.sprite((scroll & POINT) + (position & POINT)));
                    sprites = sprites.saturating_sub(1);
                }
            }
            // A pointer that is not a multiple of 256 is copied from where it points, and drawn from further down.
            // That loses the last entries, so bands are spared.
            let start =
                pointer + if bands.len() == bands_before && self.one_in(6) { 16 * self.rng.u32(1..3) } else { 0 };
            let header = scroll_number << 28 | (entries.len() as u32 / 4) << 16 | (start / 16);
            let blend = if self.one_in(8) { BLEND << 16 } else { 0 };
            let (header, style) = (self.noisy(header, 0xF1FF_7FFF), self.noisy(blend, BLEND << 16));
            let (header, style) = (self.field(Field::GroupHeader, header), self.field(Field::GroupStyle, style));
            groups.extend([header, position, style, self.rng.u32(..)]);
            self.fill(SPRITE_RAM + start, entries);
            pointer += 0x100;
        }
        groups.push(groups[0] | 1 << 31);
        self.fill(SPRITE_RAM, groups);

        for value in [8, 9, 8] {
            let width = self.pick(&WIDTHS);
            let value = self.noisy(value, 9);
            self.write(LIST_CONTROL + 2 - width.bytes(), width, value);
        }
        self.show_status(8);
        self.steps.push(Step::Settle);
        self.write(LIST_CONTROL, Width::Word, 0);
        // None of this may show, since no copy follows it.
        let noise = (0..8).map(|_| self.rng.u32(..)).collect::<Vec<_>>();
        for address in [REGISTERS, SPRITE_RAM, SPRITE_RAM + slot] {
            self.fill(address, noise.clone());
        }
    }

    fn band(&mut self, band: &Band, scroll: u32) -> [u32; 4] {
        let y = ((1005 - band.lines.start) as u32).wrapping_sub(scroll);
        let rows = if band.lines.len() < 32 && self.one_in(5) { 0 } else { self.rng.u32(1..4) };
        let shape = (band.lines.len() as u32 - 1) << 24 | band.tilemap << 4 | rows << 2;
        [self.rng.u32(..), self.noisy(y, 0x3FF), self.noisy(shape, 0x7F00_003F), self.rng.u32(..)]
    }

    /// A sprite on the screen or across its edge, in a group that adds `offset` to its position.
    fn sprite(&mut self, offset: u32) -> [u32; 4] {
        let [x, y] = self.view.map(|size| self.rng.u32(..size + 32).wrapping_sub(16));
        let position = point(x.wrapping_sub(offset >> 16), 1006_u32.wrapping_sub(y).wrapping_sub(offset));
        let [columns, rows] = [self.rng.u32(1..4), if self.one_in(20) { 0 } else { self.rng.u32(1..4) }];
        let scaling = self.rng.u8(..6);
        let [width, height] = [columns, rows].map(|code| match scaling {
            0 | 1 => 8 << code,
            2 => 16 * self.rng.u32(1..=8),
            3 => self.rng.u32(1..=128),
            _ => self.rng.u32(1..=48),
        });
        let shape = self.field(Field::SpriteShape, (height - 1) << 24 | (width - 1) << 16 | rows << 2 | columns);
        [self.cell(Field::SpriteCell), self.noisy(position, POINT), self.noisy(shape, 0x7F7F_000F), self.rng.u32(..)]
    }

    /// Writes bytes of text RAM two to a long, with noise on the lanes that the chip lacks.
    fn text_ram(&mut self, offset: u32, bytes: &[u8]) {
        let longs = bytes.as_chunks().0.iter().map(|&[first, second]| u32::from_be_bytes([0, first, 0, second]));
        let longs = longs.map(|long| self.noisy(long, 0x00FF_00FF)).collect();
        self.fill(TEXT_RAM + 2 * offset, longs);
    }

    pub(super) fn glyphs(&mut self, numbers: Range<u32>) {
        let pens = (0..32 * numbers.len()).map(|_| self.rng.u8(..) & self.pick(&[0x00, 0x0F, 0xF0, 0xFF]));
        let pens = Vec::from_iter(pens);
        self.text_ram(0x4000 + 32 * numbers.start, &pens);
    }

    pub(super) fn text(&mut self) {
        let first_glyph = self.rng.u32(1..500);
        self.glyphs(first_glyph..first_glyph + 12);
        let rarity = self.pick(&[4, 10, 25]);
        let map = (0..64 * 64).flat_map(|_| {
            let cell = if self.one_in(rarity) { self.rng.u32(..) } else { 0 };
            (self.field(Field::TextCell, cell) as u16).to_le_bytes()
        });
        let map = Vec::from_iter(map);
        self.text_ram(0, &map);
        let (run, mut scroll) = (self.pick(&[1, 16, 200]), 0);
        let scrolls = Vec::from_iter((0..512).flat_map(|_| {
            scroll = if self.one_in(run) { self.rng.u8(..) } else { scroll };
            [self.field(Field::TextLineScroll, scroll.into()) as u8, self.rng.u8(..)]
        }));
        self.text_ram(0x2000, &scrolls);
        for _ in 0..20 {
            let width = self.pick(&WIDTHS);
            let (offset, value) = (self.rng.u32(..0x4000) & !(width.bytes() - 1), self.rng.u32(..));
            self.write(TEXT_RAM + offset, width, value);
        }

        let mut registers: [u8; 0x16] = std::array::from_fn(|_| self.rng.u8(..));
        // Half are at the edges of the range that picks the second page.
        let scroll = if self.rng.bool() { self.pick(&[0, 1, 256, 257]) } else { self.rng.u32(..) };
        registers[0x10..0x12].copy_from_slice(&(self.field(Field::TextScroll, scroll) as u16).to_le_bytes());
        self.text_colours = 512 * u32::from(registers[0x12]);
        for (address, &[first, second]) in (TEXT_REGISTERS..).step_by(4).zip(registers.as_chunks().0) {
            let value = self.noisy(u32::from_be_bytes([0, first, 0, second]), 0x00FF_00FF);
            self.store(address, Width::Long, value);
        }
    }
}
