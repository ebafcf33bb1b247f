//! The board's side of the picture: which chip wins, and the palette.

use std::array::from_fn;

use super::chip::LINE_DOTS;
use super::loops::{Loops, OPAQUE, RUN, Run, Shades, TILE, Verdicts, case};
use super::{FIELD_RUNS, art};
use crate::k007121::layout::{PALETTE, PRIORITY};
use crate::k007121::registers::Registers;
use crate::k007121::{Meeting, Mixer, Pixel, Window, Wiring};
use crate::memory::PAGE_SIZE;

pub struct Mixing {
    wiring: &'static Wiring,
    /// For each setting of the priority latch.
    verdicts: [Verdicts; 2],
    priority: bool,
    /// The host's pixel for each colour.
    palette: [u32; 512],
    /// Each chip's palette bank, and the shades in those banks.
    banks: [usize; 2],
    shades: Shades,
}

/// A logic PROM's address has, from the top: the latch, the second chip's tile bit, the first's, whether the second is
/// opaque, and the first's colour. Bit 0 of its data picks the second chip.
fn verdicts(mixer: &Mixer, proms: &[u8], priority: bool) -> Verdicts {
    let Mixer::Pair { second_wins, logic_prom, .. } = *mixer else { return [0; _] };
    let prom = logic_prom.map(|number| art::prom(proms, number)).filter(|prom| *prom != [prom[0]; _]);
    from_fn(|colour| {
        let mut verdict = 0;
        for first_dot in [0, TILE] {
            for second_dot in [0, TILE, OPAQUE, TILE | OPAQUE] {
                let first = Pixel { is_tile: first_dot & TILE != 0, is_opaque: colour != 0 };
                let second = Pixel { is_tile: second_dot & TILE != 0, is_opaque: second_dot & OPAQUE != 0 };
                let lines = [priority, second.is_tile, first.is_tile, second.is_opaque];
                let address = lines.into_iter().fold(0, |address, line| address << 1 | usize::from(line)) << 4 | colour;
                let wins = prom
                    .map_or_else(|| second_wins(Meeting { first, second, priority }), |prom| prom[address] & 1 != 0);
                verdict |= u8::from(wins) << case(first_dot, second_dot);
            }
        }
        verdict
    })
}

fn pixel_of(colour: u16) -> u32 {
    let fives = u32::from(colour & 0x1F) << 16 | u32::from(colour & 0x3E0) << 3 | u32::from(colour >> 10 & 0x1F);
    fives << 3 | fives >> 2 & 0x07_0707
}

impl Mixing {
    pub fn new(wiring: &'static Wiring, proms: &[u8]) -> Self {
        let verdicts = [false, true].map(|priority| verdicts(&wiring.mixer, proms, priority));
        Self { wiring, verdicts, priority: false, palette: [0; _], banks: [0; _], shades: Shades::default() }
    }

    pub fn update(&mut self, memory: &[u8], pages: &[usize]) {
        self.priority = memory[PRIORITY] != 0;
        let mut is_repainted = false;
        for offset in pages.iter().filter_map(|&page| PALETTE.offset_of(page)) {
            let colours = PALETTE.of(memory)[offset..][..PAGE_SIZE].as_chunks().0;
            for (pixel, &bytes) in self.palette.iter_mut().skip(offset / 2).zip(colours) {
                let colour = u16::from_le_bytes(bytes);
                *pixel = pixel_of(if self.wiring.palette_is_big_endian { colour.swap_bytes() } else { colour });
            }
            is_repainted = true;
        }
        let is_split = matches!(self.wiring.mixer, Mixer::Pair { splits_palette: true, .. });
        let banks = from_fn(|chip| {
            let bank = Registers::of(memory, chip).palette_bank();
            if is_split { chip << 1 | bank & 1 } else { bank }
        });
        if (std::mem::replace(&mut self.banks, banks) != banks) | is_repainted {
            self.shades = from_fn(|group| {
                let pixels = &self.palette.as_chunks::<16>().0[2 * banks[group / 2] + group % 2];
                from_fn(|channel| pixels.map(|pixel| (pixel >> (8 * channel)) as u8))
            });
        }
    }

    /// What shows while the first chip blanks.
    pub fn blank(&self) -> u32 {
        self.palette[0]
    }

    /// Makes a line of pixels from two lines of dots, of which one chip on its own leaves the second unused.
    #[inline(always)]
    pub fn shade(&self, loops: impl Loops, [first, second]: [&[u8; LINE_DOTS]; 2], pixels: &mut [u32]) {
        let verdicts = &self.verdicts[usize::from(self.priority)];
        match self.wiring.mixer {
            Mixer::Single => for_each_run(
                pixels,
                #[inline(always)]
                |x, pixels| loops.shade_one(run_at(first, x), &self.shades, pixels),
            ),
            Mixer::ByColourCode => for_each_run(
                pixels,
                #[inline(always)]
                |x, pixels| loops.shade_by_code(run_at(first, x), run_at(second, x), &self.palette, pixels),
            ),
            Mixer::Pair { .. } => for_each_run(
                pixels,
                #[inline(always)]
                |x, pixels| loops.shade_two([run_at(first, x), run_at(second, x)], verdicts, &self.shades, pixels),
            ),
        }
    }
}

/// Gives `shade` each run of a line, and its place. The wide window's last run overlaps the one before it.
#[inline(always)]
fn for_each_run(pixels: &mut [u32], shade: impl Fn(usize, &mut [u32; RUN])) {
    for (run, pixels) in pixels.as_chunks_mut().0[..FIELD_RUNS].iter_mut().enumerate() {
        shade(run * RUN, pixels);
    }
    if let Some(last) = pixels.first_chunk_mut::<{ Window::Wide.width() }>().and_then(|line| line.last_chunk_mut()) {
        shade(Window::Wide.width() - RUN, last);
    }
}

#[inline(always)]
fn run_at(dots: &[u8; LINE_DOTS], x: usize) -> &Run {
    dots[x..].first_chunk().expect("runs lie inside the line")
}
