//! The tables of MPEG audio Layer II (ISO 11172-3 and 13818-3), on which the AMM format is built.
//!
//! They are computed with only the operations that IEEE 754 defines to the last bit, so every host has the same.

use std::array;
use std::f64::consts::PI;
use std::iter::repeat_n;

/// The subbands, and so the samples that one slot of a frame becomes.
pub const BANDS: usize = 32;
/// The slots of a whole frame. A slot is one sample of each subband.
pub const SLOTS: usize = 36;
/// The slots that are coded together.
pub const GRANULE: usize = 3;
/// The parts of a frame, each with its own scale factors.
pub const PARTS: usize = 3;
/// The length of the synthesis window.
pub const TAPS: usize = 512;

/// What a band's allocation field can choose from: the levels of each quantiser, and 0 for a silent band.
type Choices = &'static [u16];

const FINEST: Choices = &[0, 3, 7, 15, 31, 63, 127, 255, 511, 1023, 2047, 4095, 8191, 16383, 32767, 65535];
const FINE: Choices = &[0, 3, 5, 7, 9, 15, 31, 63, 127, 255, 511, 1023, 2047, 4095, 8191, 65535];
const MEDIUM: Choices = &[0, 3, 5, 7, 9, 15, 31, 65535];
const COARSE: Choices = &[0, 3, 5, 65535];
const NARROW_FINE: Choices = &[0, 3, 5, 9, 15, 31, 63, 127, 255, 511, 1023, 2047, 4095, 8191, 16383, 32767];
const NARROW_MEDIUM: Choices = &[0, 3, 5, 9, 15, 31, 63, 127];
const HALF_RATE_FINE: Choices = &[0, 3, 5, 7, 9, 15, 31, 63, 127, 255, 511, 1023, 2047, 4095, 8191, 16383];
const HALF_RATE_COARSE: Choices = &[0, 3, 5, 9];

/// MPEG-1's tables B.2a to B.2d and MPEG-2's B.1, as runs of bands.
const ALLOCATION_TABLES: [&[(usize, Choices)]; 5] = [
    &[(3, FINEST), (8, FINE), (12, MEDIUM), (4, COARSE)],
    &[(3, FINEST), (8, FINE), (12, MEDIUM), (7, COARSE)],
    &[(2, NARROW_FINE), (6, NARROW_MEDIUM)],
    &[(2, NARROW_FINE), (10, NARROW_MEDIUM)],
    &[(4, HALF_RATE_FINE), (7, NARROW_MEDIUM), (19, HALF_RATE_COARSE)],
];

/// For each band that a table codes, the levels that each value of its allocation field stands for. 0 is silence.
pub fn allocation_table(table: u8) -> Option<impl Iterator<Item = &'static [u16]>> {
    Some(ALLOCATION_TABLES.get(usize::from(table))?.iter().flat_map(|&(bands, choices)| repeat_n(choices, bands)))
}

/// A granule's three samples of one band are the digits of one number. This gives its base and its length in bits.
///
/// With 3, 5 or 9 levels the first sample is the lowest digit. Otherwise the base is a power of two, and it is the
/// highest.
pub fn granule_code(levels: u16) -> (u32, u32) {
    match levels {
        3 => (3, 5),
        5 => (5, 7),
        9 => (9, 10),
        _ => (u32::from(levels) + 1, GRANULE as u32 * levels.count_ones()),
    }
}

/// For each value of a band's selection field, which of the scale factors that follow each part uses.
pub const SCALE_SELECTIONS: [[usize; PARTS]; 4] = [[0, 1, 2], [0, 0, 1], [0, 0, 0], [0, 1, 1]];

/// 2 to the power of `1 - index / 3`. The standard leaves out 63, which here is silence.
pub fn scale_factor(index: u8) -> f64 {
    const THIRDS: [f64; 3] = [2.0, 1.587_401_051_968_199_4, 1.259_921_049_894_873_2];
    if index < 63 { THIRDS[usize::from(index % 3)] / f64::from(1 << (index / 3)) } else { 0.0 }
}

/// The cosine of `steps` 64ths of π.
pub fn cosine(steps: usize) -> f64 {
    let steps = (steps % 128).min(128 - steps % 128);
    let (steps, sign) = if steps > 32 { (64 - steps, -1.0) } else { (steps, 1.0) };
    let angle = steps as f64 * PI / 64.0;
    sign * (1..=12).rev().fold(1.0, |tail, k| 1.0 - angle * angle / f64::from(2 * k * (2 * k - 1)) * tail)
}

/// The low-pass filter behind the window, up to its middle, in 65,536ths.
#[rustfmt::skip]
const PROTOTYPE: [i32; TAPS / 2 + 1] = [
    0, -1, -1, -1, -1, -1, -1, -2, -2, -2, -2, -3, -3, -4, -4, -5,
    -5, -6, -7, -7, -8, -9, -10, -11, -13, -14, -16, -17, -19, -21, -24, -26,
    -29, -31, -35, -38, -41, -45, -49, -53, -58, -63, -68, -73, -79, -85, -91, -97,
    -104, -111, -117, -125, -132, -139, -147, -154, -161, -169, -176, -183, -190, -196, -202, -208,
    -213, -218, -222, -225, -227, -228, -228, -227, -224, -221, -215, -208, -200, -189, -177, -163,
    -146, -127, -106, -83, -57, -29, 2, 36, 72, 111, 153, 197, 244, 294, 347, 401,
    459, 519, 581, 645, 711, 779, 848, 919, 991, 1064, 1137, 1210, 1283, 1356, 1428, 1498,
    1567, 1634, 1698, 1759, 1817, 1870, 1919, 1962, 2001, 2032, 2057, 2075, 2085, 2087, 2080, 2063,
    2037, 2000, 1952, 1893, 1822, 1739, 1644, 1535, 1414, 1280, 1131, 970, 794, 605, 402, 185,
    -45, -288, -545, -814, -1095, -1388, -1692, -2006, -2330, -2663, -3004, -3351, -3705, -4063, -4425, -4788,
    -5153, -5517, -5879, -6237, -6589, -6935, -7271, -7597, -7910, -8209, -8491, -8755, -8998, -9219, -9416, -9585,
    -9727, -9838, -9916, -9959, -9966, -9935, -9863, -9750, -9592, -9389, -9139, -8840, -8492, -8092, -7640, -7134,
    -6574, -5959, -5288, -4561, -3776, -2935, -2037, -1082, -70, 998, 2122, 3300, 4533, 5818, 7154, 8540,
    9975, 11455, 12980, 14548, 16155, 17799, 19478, 21189, 22929, 24694, 26482, 28289, 30112, 31947, 33791, 35640,
    37489, 39336, 41176, 43006, 44821, 46617, 48390, 50137, 51853, 53534, 55178, 56778, 58333, 59838, 61289, 62684,
    64019, 65290, 66494, 67629, 68692, 69679, 70590, 71420, 72169, 72835, 73415, 73908, 74313, 74630, 74856, 74992,
    75038,
];

/// The synthesis window, which the standard calls D.
///
/// The standard prints nine decimals, and MAME keeps of those the digits that single precision holds. Doing the same
/// moves a sample by a thousandth of a step, and makes it round as MAME's does.
pub fn window() -> [f64; TAPS] {
    array::from_fn(|tap| {
        let printed = (f64::from(PROTOTYPE[tap.min(TAPS - tap)]) / 65_536.0 * 1e9).round() / 1e9;
        let kept = (printed as f32).to_string().parse().unwrap_or(printed);
        if (tap / (2 * BANDS)).is_multiple_of(2) { kept } else { -kept }
    })
}
