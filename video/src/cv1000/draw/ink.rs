//! Tint and blending.
//!
//! Each channel is a number of 31sts. The source is multiplied by its tint, then source and target are each
//! multiplied by a factor, and the two are added. Every product is rounded down, and every result is cut to 31. The
//! new pixel is opaque if the source was.
//!
//! | Mode | Factor | Mode | Factor |
//! | --- | --- | --- | --- |
//! | 0 | Its alpha | 4 | 1 - its alpha |
//! | 1 | The tinted source | 5 | 1 - the tinted source |
//! | 2 | The target | 6 | 1 - the target |
//! | 3 | 1 | 7 | 1 |

use crate::cv1000::job::Style;
use crate::lanes::Lanes;

pub const OPAQUE: u16 = 1 << 15;

const CHANNEL_BITS: i32 = 5;
const ONE: u16 = (1 << CHANNEL_BITS) - 1;

const RED: usize = 0;
const GREEN: usize = 1;
const BLUE: usize = 2;

const BY_ALPHA: u16 = 0;
const BY_SOURCE: u16 = 1;
const BY_TARGET: u16 = 2;
const BY_ONE: u16 = 3;
const INVERSE: u16 = 4;

/// What a draw makes of the pixels of its source and its target.
pub trait Ink: Copy {
    fn mix<L: Lanes>(self, source: L, target: L) -> L;
}

/// The source as it is.
#[derive(Clone, Copy)]
pub struct Verbatim;

impl Verbatim {
    /// Games often ask for a plain copy as a blend of all of the source and none of the target.
    #[inline(always)]
    pub fn suits(style: Style) -> bool {
        let is_full = (style.blend_modes() == [BY_ALPHA, INVERSE | BY_ALPHA]) & (style.alphas() == [ONE; 2]);
        (!style.blends() | is_full) & !style.is_tinted()
    }
}

impl Ink for Verbatim {
    #[inline(always)]
    fn mix<L: Lanes>(self, source: L, _: L) -> L {
        source
    }
}

/// Any of the modes without a branch: `source & of_source ^ target & of_target ^ constant`.
#[derive(Clone, Copy)]
struct Factor {
    of_source: u16,
    of_target: u16,
    constant: u16,
}

impl Factor {
    #[inline(always)]
    fn new(mode: u16, alpha: u16) -> Self {
        let only_if = |holds: bool| u16::from(holds).wrapping_neg() & ONE;
        let kind = mode & !INVERSE;
        let constant = alpha & only_if(kind == BY_ALPHA) ^ only_if(mode >= BY_ONE);
        Self { of_source: only_if(kind == BY_SOURCE), of_target: only_if(kind == BY_TARGET), constant }
    }

    #[inline(always)]
    fn apply<L: Lanes>(self, value: L, source: L, target: L) -> L {
        let varying = source.and(L::splat(self.of_source)).xor(target.and(L::splat(self.of_target)));
        // Exact for every product of two channels.
        const A_31ST: u16 = u16::MAX / ONE + 1;
        value.mul(varying.xor(L::splat(self.constant))).mul_high(L::splat(A_31ST))
    }
}

/// Any draw. The other inks are short cuts.
#[derive(Clone, Copy)]
pub struct Blend {
    tint: [u16; 3],
    source: Factor,
    target: Factor,
    /// In target mode 2, MAME adds the source's red term to all three channels. No board has been asked.
    spreads_red: bool,
}

impl Blend {
    #[inline(always)]
    pub fn of(style: Style) -> Self {
        let (modes, alphas) =
            if style.blends() { (style.blend_modes(), style.alphas()) } else { ([BY_ALPHA; 2], [ONE, 0]) };
        let (source, target) = (Factor::new(modes[0], alphas[0]), Factor::new(modes[1], alphas[1]));
        Self { tint: style.tint(), source, target, spreads_red: modes[1] == BY_TARGET }
    }

    #[inline(always)]
    pub fn has_fixed_factors(self) -> bool {
        self.source.of_source | self.source.of_target | self.target.of_source | self.target.of_target == 0
    }

    /// The same ink, if it has fixed factors. Unless `TINTED`, the tint is left out.
    #[inline(always)]
    pub fn fixed<const TINTED: bool>(self) -> Fixed<TINTED> {
        Fixed { tint: self.tint, source: self.source.constant, target: self.target.constant }
    }

    /// The source's and the target's term for one channel.
    #[inline(always)]
    fn terms<L: Lanes>(self, source: L, target: L, index: usize) -> (L, L) {
        let (source, target) = (tinted(channel(source, index), self.tint[index]), channel(target, index));
        (self.source.apply(source, source, target), self.target.apply(target, source, target))
    }
}

impl Ink for Blend {
    #[inline(always)]
    fn mix<L: Lanes>(self, source: L, target: L) -> L {
        let red = self.terms(source, target, RED);
        let (green, blue) = (self.terms(source, target, GREEN), self.terms(source, target, BLUE));
        let own = L::splat(if self.spreads_red { 0 } else { ONE });
        let spread = red.0.and(own.xor(L::splat(ONE)));
        pixel(
            source,
            red.0.add(red.1),
            green.0.and(own).or(spread).add(green.1),
            blue.0.and(own).or(spread).add(blue.1),
        )
    }
}

/// Factors that are the same for every pixel, as in alpha blending and adding. Each takes one multiplication.
#[derive(Clone, Copy)]
pub struct Fixed<const TINTED: bool> {
    tint: [u16; 3],
    source: u16,
    target: u16,
}

impl<const TINTED: bool> Fixed<TINTED> {
    #[inline(always)]
    fn sum<L: Lanes>(self, source: L, target: L, index: usize) -> L {
        let source = if TINTED { tinted(channel(source, index), self.tint[index]) } else { channel(source, index) };
        scaled(source, self.source).add(scaled(channel(target, index), self.target))
    }
}

impl<const TINTED: bool> Ink for Fixed<TINTED> {
    #[inline(always)]
    fn mix<L: Lanes>(self, source: L, target: L) -> L {
        pixel(source, self.sum(source, target, RED), self.sum(source, target, GREEN), self.sum(source, target, BLUE))
    }
}

#[inline(always)]
fn channel<L: Lanes>(pixels: L, index: usize) -> L {
    pixels.shr(CHANNEL_BITS * (BLUE - index) as i32).and(L::splat(ONE))
}

/// `channel * factor / 31`, which is exact for factors up to 63.
#[inline(always)]
fn scaled<L: Lanes>(channel: L, factor: u16) -> L {
    let multiplier = (u32::from(factor) << (16 - CHANNEL_BITS)).div_ceil(ONE.into());
    channel.shl(CHANNEL_BITS).mul_high(L::splat(multiplier as u16))
}

#[inline(always)]
fn tinted<L: Lanes>(channel: L, tint: u16) -> L {
    scaled(channel, tint).min(L::splat(ONE))
}

#[inline(always)]
fn pixel<L: Lanes>(source: L, red: L, green: L, blue: L) -> L {
    let one = L::splat(ONE);
    let colour = red.min(one).shl(2 * CHANNEL_BITS).or(green.min(one).shl(CHANNEL_BITS)).or(blue.min(one));
    colour.or(source.and(L::splat(OPAQUE)))
}
