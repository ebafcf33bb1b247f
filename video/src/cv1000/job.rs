//! The operations on their way to the render worker: clipped, and with nothing left to read from work RAM.

use super::area::Area;

/// The first two words of a draw, and its last two.
///
/// | Word | Bits | Meaning |
/// | --- | --- | --- |
/// | 0 | 11, 10 | Flip X, flip Y |
/// | | 9 | Blend |
/// | | 8 | Leave out the source's clear pixels |
/// | | 6-4, 2-0 | What to multiply the source and the target by |
/// | 1 | 15-11, 7-3 | The source's and the target's alpha |
/// | 8 | 7-2 | Red tint |
/// | 9 | 15-10, 7-2 | Green and blue tint |
#[derive(Clone, Copy, Debug)]
pub struct Style(pub [u16; 4]);

impl Style {
    #[inline(always)]
    pub fn flips_x(self) -> bool {
        self.0[0] & 1 << 11 != 0
    }

    #[inline(always)]
    pub fn flips_y(self) -> bool {
        self.0[0] & 1 << 10 != 0
    }

    #[inline(always)]
    pub fn blends(self) -> bool {
        self.0[0] & 1 << 9 != 0
    }

    #[inline(always)]
    pub fn is_transparent(self) -> bool {
        self.0[0] & 1 << 8 != 0
    }

    /// The source's and the target's.
    #[inline(always)]
    pub fn blend_modes(self) -> [u16; 2] {
        [self.0[0] >> 4 & 7, self.0[0] & 7]
    }

    /// The source's and the target's, in 31sts.
    #[inline(always)]
    pub fn alphas(self) -> [u16; 2] {
        [self.0[1] >> 11, self.0[1] >> 3 & 31]
    }

    /// Red, green and blue, in 31sts.
    #[inline(always)]
    pub fn tint(self) -> [u16; 3] {
        [self.0[2] >> 2 & 63, self.0[3] >> 10, self.0[3] >> 2 & 63]
    }

    /// Games write 32 for no tint, which rounds to the same as 31.
    #[inline(always)]
    pub fn is_tinted(self) -> bool {
        let [red, green, blue] = self.tint();
        (red.wrapping_sub(31) | green.wrapping_sub(31) | blue.wrapping_sub(31)) > 1
    }
}

/// A copy from one area to another of the same size. In a [`Job`], both are inside video memory.
#[derive(Clone, Copy, Debug)]
pub struct Draw {
    pub target: Area,
    /// The top left corner of the source, whatever the flips.
    pub source_x: i32,
    pub source_y: i32,
    pub style: Style,
}

impl Draw {
    #[inline(always)]
    pub fn source(&self) -> Area {
        Area::new(self.source_x, self.source_y, self.target.width(), self.target.height())
    }

    /// The part of this draw that fills `target`, which is inside its own.
    #[inline(always)]
    pub fn part(&self, target: Area) -> Self {
        let whole = self.target;
        let x = if self.style.flips_x() { whole.right - target.right } else { target.left - whole.left };
        let y = if self.style.flips_y() { whole.bottom - target.bottom } else { target.top - whole.top };
        Self { target, source_x: self.source_x + x, source_y: self.source_y + y, style: self.style }
    }
}

/// Pixels from work RAM. The area starts inside video memory, but may run off its edges.
#[derive(Clone, Copy, Debug)]
pub struct Upload {
    pub target: Area,
    /// How many of the job's draws come before it.
    pub draws_before: usize,
}

/// The lists of one frame, or of a part of one.
#[derive(Default)]
pub struct Job {
    pub draws: Vec<Draw>,
    pub uploads: Vec<Upload>,
    /// The pixels of each upload in turn.
    pub pixels: Vec<u16>,
    /// If the job ends a frame, the screen's top left corner in video memory.
    pub scroll: Option<(u32, u32)>,
}

impl Job {
    /// A busy frame is a tenth of this.
    const FULL_BYTES: usize = 1 << 20;

    /// Whether it should leave before its frame ends, which bounds the memory that jobs hold.
    pub fn is_full(&self) -> bool {
        size_of_val(&*self.draws) + size_of_val(&*self.uploads) + size_of_val(&*self.pixels) >= Self::FULL_BYTES
    }

    /// An empty job, which has this one's buffers unless they are unusually large.
    pub fn emptied(mut self) -> Self {
        if self.is_full() {
            return Self::default();
        }
        self.draws.clear();
        self.uploads.clear();
        self.pixels.clear();
        Self { scroll: None, ..self }
    }
}
