//! Tiles and colours, by DMA and by the CPU, and what the CPU reads back.

use flyback_core::bus::Width;

use super::{Field, Generator, WIDTHS};
use crate::chip::*;
use crate::flash::{self, source_in};

const TILES_PER_BANK: u32 = 0x1000;
const TILE_COUNT: u32 = 8 * TILES_PER_BANK;

/// The tiles of one transfer. A sprite takes up to 16 from its first on.
const BATCH: u32 = 40;

impl Generator {
    fn select_bank(&mut self, bank: u32) {
        let value = self.noisy(bank, 7);
        let width = self.pick(&WIDTHS);
        self.write(CHARACTER_BANK + 2 - width.bytes(), width, value);
    }

    /// Keeps the status register in a spare byte of text RAM, for [`read_back`](Self::read_back) to show.
    pub(super) fn show_status(&mut self, slot: u32) {
        self.steps.push(Step::Copy { from: STATUS, to: text_byte(0x2400 + slot) - 1, width: Width::Word });
        self.probes.push(text_byte(0x2400 + slot) & !3);
    }

    pub(super) fn tiles(&mut self) {
        // The list has a bank to itself, so that no transfer overwrites it.
        let list_bank = self.rng.u32(1..7);
        let mut records = Vec::new();
        for command in [0, 2, 3, 2, 3] {
            let bank = (list_bank + self.rng.u32(1..8)) % 8;
            let wraps = command != 2 && self.one_in(6);
            let first = bank * TILES_PER_BANK + self.rng.u32(..TILES_PER_BANK - 2 * BATCH);
            let first = if wraps { TILE_COUNT - BATCH / 2 } else { first };
            self.tiles.extend((first..first + BATCH - 16).map(|tile| tile % TILE_COUNT));
            self.transfer(&mut records, command, first);
        }
        records.extend([self.noisy(1 << 24, 1 << 24), 0, 0]);

        let list = self.rng.u32(..0x3_F000);
        // Sometimes the low half of the address comes as a lone byte, which clears the byte above it.
        let lone_byte = self.one_in(4);
        let list = if lone_byte { list & !0xFF00 } else { list };
        self.select_bank(list_bank);
        self.fill(CHARACTER_WINDOW + 4 * list, records);
        self.tiles_from_cpu(list_bank, list);
        let list = list + (list_bank << 18);
        let width = if lone_byte { Width::Byte } else { self.pick(&WIDTHS[1..]) };
        self.write(CHARACTER_LIST + 2 - width.bytes(), width, list);
        self.write(CHARACTER_CONTROL + 1, Width::Byte, 0x7F);
        self.show_status(0);
        let width = self.pick(&WIDTHS[1..]);
        let control = self.noisy(0x40 | list >> 16, 0x7F);
        self.write(CHARACTER_CONTROL, width, control << (8 * (width.bytes() - 2)));
        self.show_status(2);
        self.steps.push(Step::Settle);
        self.show_status(4);
    }

    /// Fills a batch of tiles in pieces, the last first, so that a run which overshoots its piece shows.
    fn transfer(&mut self, records: &mut Vec<u32>, command: u32, first_tile: u32) {
        let dictionary = source_in(&mut self.rng, flash::DICTIONARIES);
        let idle_command = self.pick(&[1, 5, 6, 7]);
        let set_dictionary = if self.field(Field::DictionaryFor, command) == command { 4 } else { idle_command };
        records.extend([self.noisy(set_dictionary << 21, 0xF << 21), self.rng.u32(..), dictionary]);
        let mut end = BATCH * 32;
        while end > 0 {
            let units = self.rng.u32(1..=end.min(200));
            end -= units;
            let source = match command {
                0 => source_in(&mut self.rng, flash::TILES) & !0x7F | (end * 4) & 0x7F,
                2 => source_in(&mut self.rng, flash::SIX_BIT_CODES),
                _ => source_in(&mut self.rng, flash::EIGHT_BIT_CODES),
            };
            let control = self.field(Field::TileCommand, command) << 21 | (units - 1);
            records.extend([self.noisy(control, 0x01FF_FFFF), first_tile * 32 + end, source]);
        }
        records.extend([idle_command << 21 | 0xFF, first_tile * 32, dictionary]);
    }

    /// Writes a batch through the window, in the half of the bank that the list at `list` longs is not in.
    fn tiles_from_cpu(&mut self, bank: u32, list: u32) {
        let first = (list / 64 + TILES_PER_BANK / 2) % (TILES_PER_BANK - BATCH);
        let address = CHARACTER_WINDOW + 256 * first;
        let mut pens = vec![0; 256];
        (1..BATCH).for_each(|_| pens.extend(flash::tile(&mut self.rng)));
        self.fill(address, pens.as_chunks().0.iter().copied().map(u32::from_be_bytes).collect());
        for _ in 0..200 {
            let width = self.pick(&WIDTHS);
            let (offset, value) = (self.rng.u32(256..256 * BATCH) & !(width.bytes() - 1), self.rng.u32(..));
            self.write(address + offset, width, value);
        }
        self.probes.push(address + 256 + 4 * self.rng.u32(..256));
        self.blank_tile = bank * TILES_PER_BANK + first;
        self.tiles.extend(self.blank_tile + 1..self.blank_tile + BATCH - 16);
    }

    fn transfer_colours(&mut self, destination: u32, length: u32, fade: u32) {
        let source = source_in(&mut self.rng, flash::COLOURS);
        let destination = self.noisy(destination, 0x1_FFFF);
        self.store(PALETTE_SOURCE, Width::Long, source);
        self.store(PALETTE_DESTINATION, Width::Long, destination);
        self.store(PALETTE_FADE, Width::Long, self.field(Field::Fade, fade));
        let control = self.noisy(2 | length >> 16, 3) & 0xFFFF;
        match self.rng.u8(..4) {
            0 => self.write(PALETTE_LENGTH, Width::Long, length << 16 | control),
            1 if length > 0xFF => {
                // The first byte clears the second, and the second does nothing.
                self.write(PALETTE_LENGTH, Width::Byte, length >> 8);
                self.write(PALETTE_LENGTH + 1, Width::Byte, length);
                self.write(PALETTE_LENGTH + 3, Width::Byte, control);
            }
            _ => {
                self.write(PALETTE_LENGTH, Width::Word, length);
                self.write(PALETTE_LENGTH + 2, Width::Word, control);
            }
        }
    }

    pub(super) fn all_colours(&mut self) {
        self.transfer_colours(0, 0x1_FF00, 0);
        self.transfer_colours(0x1_FF00, 0x100, 0);
    }

    /// Long transfers show in the sprites. The ends of short ones, and single colours, show in the text.
    pub(super) fn colours(&mut self) {
        for _ in 0..3 {
            let (destination, length, fade) = (self.rng.u32(..), self.rng.u32(..0x1_4000), self.rng.u32(..));
            self.transfer_colours(destination, length, fade);
        }
        for _ in 0..8 {
            let (destination, length) = (self.text_colours + self.rng.u32(..512), self.rng.u32(..24));
            let fade = self.rng.u32(..);
            self.transfer_colours(destination, length, fade);
            self.probes.push(COLOUR_RAM + ((2 * destination) & !3));
        }
        self.show_status(6);
        self.steps.push(Step::Settle);
        for _ in 0..30 {
            let width = self.pick(&WIDTHS);
            let offset = (2 * self.text_colours + self.rng.u32(..1024)) & !(width.bytes() - 1);
            let value = self.rng.u32(..);
            self.write(COLOUR_RAM + offset, width, value);
        }
    }

    /// Copies each byte of each probed long into the glyph number of a text cell, on both pages.
    pub(super) fn read_back(&mut self) {
        let probes = std::mem::take(&mut self.probes);
        for (index, from) in (0..).zip(probes.iter().flat_map(|&long| long..long + 4)) {
            for page in [0, 32] {
                let (row, column) = (page + 2 + index / 12, 34 + index % 12);
                self.steps.push(Step::Copy { from, to: text_byte(2 * (64 * row + column)), width: Width::Byte });
            }
        }
    }
}
