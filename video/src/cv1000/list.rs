//! Reads a list of operations from work RAM, on the emulation thread.
//!
//! | First word | Operation | Further words |
//! | --- | --- | --- |
//! | 0xxx, Fxxx | End | |
//! | 1xxx | Draw | Alphas, source X and Y, signed target X and Y, width - 1, height - 1, two of tint |
//! | 2xxx | Upload | Three that are ignored, target X and Y, width - 1, height - 1, then the pixels |
//! | Cxxx | Clip | 0 for all of video memory, or else the window |

use std::array::from_fn;

use super::area::{Area, MEMORY_HEIGHT, MEMORY_WIDTH};
use super::busy::Meter;
use super::job::{Draw, Job, Style, Upload};

/// Why a list was cut short.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Fault {
    UnknownOperation,
    LongerThanRam,
    TooMuchWork,
}

impl Fault {
    pub fn describe(self) -> &'static str {
        match self {
            Self::UnknownOperation => "has an unknown operation",
            Self::LongerThanRam => "is longer than work RAM",
            Self::TooMuchWork => "asks for more drawing than a board could do",
        }
    }
}

/// One pass over a list.
pub struct Reader<'a> {
    ram: &'a [[u8; 2]],
    /// In words. Like address lines, it wraps when it is used.
    position: usize,
    /// Where the list would meet its own start.
    limit: usize,
    /// The part of the clip window that is in video memory.
    window: Option<Area>,
    clip: Option<Area>,
    allowance: u64,
    meter: Meter,
    /// The work in the operations that have been accepted, in nanoseconds.
    pub work: u64,
}

impl<'a> Reader<'a> {
    /// `ram` has big-endian 32-bit words, each stored little-endian. The list may hold `allowance` of work.
    pub fn new(ram: &'a [u8], address: u32, window: Option<Area>, allowance: u64) -> Self {
        let ram = ram.as_chunks().0;
        let position = address as usize / 2 % ram.len().max(1);
        let (limit, meter) = (position + ram.len(), Meter::default());
        Self { ram, position, limit, window, clip: window, allowance, meter, work: 0 }
    }

    /// Adds the operations to `job`, up to the end or to the first fault.
    pub fn read(&mut self, job: &mut Job) -> Result<(), Fault> {
        loop {
            match self.word(self.position) >> 12 {
                0x0 | 0xF => return Ok(()),
                0x1 => self.draw(job)?,
                0x2 => self.upload(job)?,
                0xC => self.clip()?,
                _ => return Err(Fault::UnknownOperation),
            }
        }
    }

    fn draw(&mut self, job: &mut Job) -> Result<(), Fault> {
        let [mode, alphas, source_x, source_y, x, y, width, height, red, green_blue] = self.words()?;
        let source = area([source_x, source_y, width, height]);
        let target = Area::new(x.cast_signed().into(), y.cast_signed().into(), source.width(), source.height());
        let Some(shown) = self.clip.and_then(|clip| clip.overlap(target)) else {
            self.meter.hidden_draw();
            return self.accept();
        };
        self.meter.draw(source.left, source.top, shown);
        self.accept()?;

        // MAME draws nothing from a source that crosses the right edge. What a board does is not known.
        if source.right <= MEMORY_WIDTH {
            let style = Style([mode, alphas, red, green_blue]);
            add_wrapped(Draw { target, source_x: source.left, source_y: source.top, style }.part(shown), job);
        }
        Ok(())
    }

    fn upload(&mut self, job: &mut Job) -> Result<(), Fault> {
        let [_, _, _, _, x, y, width, height] = self.words()?;
        let target = area([x, y, width, height]);
        let start = self.advance(target.pixels())?;
        self.meter.upload(target.pixels());
        self.accept()?;
        job.uploads.push(Upload { target, draws_before: job.draws.len() });
        job.pixels.extend((start..self.position).map(|position| self.word(position)));
        Ok(())
    }

    fn clip(&mut self) -> Result<(), Fault> {
        let [_, to_window] = self.words()?;
        self.clip = if to_window == 0 { Some(Area::MEMORY) } else { self.window };
        self.meter.clip();
        self.accept()
    }

    /// Counts the operation that has just been metered, if the allowance covers it.
    fn accept(&mut self) -> Result<(), Fault> {
        if self.meter.nanos() > self.allowance {
            return Err(Fault::TooMuchWork);
        }
        self.work = self.meter.nanos();
        Ok(())
    }

    /// Moves past some words, and gives the position of the first.
    fn advance(&mut self, words: usize) -> Result<usize, Fault> {
        let start = self.position;
        self.position += words;
        if self.position <= self.limit { Ok(start) } else { Err(Fault::LongerThanRam) }
    }

    #[inline(always)]
    fn words<const N: usize>(&mut self) -> Result<[u16; N], Fault> {
        let start = self.advance(N)?;
        Ok(from_fn(|index| self.word(start + index)))
    }

    #[inline(always)]
    fn word(&self, position: usize) -> u16 {
        let wrapped = position & self.ram.len().wrapping_sub(1);
        self.ram.get(wrapped ^ 1).map_or(0, |&bytes| u16::from_le_bytes(bytes))
    }
}

/// An area as a list gives it. Each number has only the bits that video memory needs.
fn area([x, y, width, height]: [u16; 4]) -> Area {
    let (column, line) = (|word| i32::from(word) % MEMORY_WIDTH, |word| i32::from(word) % MEMORY_HEIGHT);
    Area::new(column(x), line(y), column(width) + 1, line(height) + 1)
}

/// A source that runs off the bottom of video memory goes on at the top, so it may take two draws.
#[inline(always)]
fn add_wrapped(draw: Draw, job: &mut Job) {
    if draw.source().bottom <= MEMORY_HEIGHT {
        return job.draws.push(draw);
    }
    let Draw { target, source_y, style, .. } = draw;
    let lines_before_edge = (MEMORY_HEIGHT - source_y).max(0);
    let seam = if style.flips_y() { target.bottom - lines_before_edge } else { target.top + lines_before_edge };
    let halves = [Area { bottom: seam, ..target }, Area { top: seam, ..target }];
    let parts = halves.into_iter().filter(|half| half.height() > 0).map(|half| draw.part(half));
    job.draws.extend(parts.map(|part| Draw { source_y: part.source_y % MEMORY_HEIGHT, ..part }));
}
