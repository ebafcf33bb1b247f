//! PROMs of our own for the Tandberg TDV-2115L, as the files of MAME's `tdv2115l` set.
//!
//! The font is not for people: each glyph spells its code, so that [`read_text`] can read a picture back.

use std::path::Path;

use anyhow::Result;

use crate::set_files::{self, Chip};

/// The set whose file names we borrow.
pub const SET_NAME: &str = "tdv2115l";

const WIDTH: usize = 783;
const LEFT_MARGIN: usize = 36;
const CELL: [usize; 2] = [9, 14];
const ROWS: usize = 25;
const COLUMNS: usize = 80;
/// The line of a glyph that has its code in the first seven dots.
const CODE_LINE: usize = 1;

/// The keys of columns 1 to 13 that send a character. The rest, shown as `_`, send nothing here.
const KEYS: [&[u8; 8]; 13] = [
    b"__1____:",
    b"\r@;\x7F_z_\n",
    b"_^}a ___",
    b"_-p{___\r",
    b"_0o|/___",
    b"_9il.___",
    b"_8uk,___",
    b"_7yjm___",
    b"_6thn___",
    b"_5rgb___",
    b"_4efv___",
    b"_3wdc___",
    b"_2qsx___",
];

/// Each file's name and contents.
pub fn files() -> [(&'static str, Vec<u8>); 7] {
    let font = |first: u8| (first..first + 32).flat_map(glyph).collect();
    let addresses = |first: usize| (first..first + 32).map(row_offset).collect();
    let key = |address: usize| {
        let index = 0x7E_usize.checked_sub(address & 0x7F)?;
        Some(KEYS.get(index / 8)?[index % 8]).filter(|&key| key != b'_')
    };
    let codes = (0..0x200).map(|at| key(at).and_then(|key| code(key, at & 0x80 != 0, at & 0x100 != 0)).unwrap_or(0x80));
    // Bit 0 is for ALL CAP. Bit 1 is for the repeat, which neither line endings nor control codes have.
    let properties = (0..0x100).map(|at| match key(at).filter(|_| at < 0x80) {
        Some(b'a'..=b'}') => 3,
        Some(b' '..) => 2,
        _ => 0,
    });
    [
        ("960558-0 1.82s141.u18", font(0x20)),
        ("960558-0 2.82s141.u19", font(0x40)),
        ("960558-0 3.82s141.u20", font(0x60)),
        ("prom.82s123.u23", addresses(0)),
        ("prom.82s123.u24", addresses(32)),
        ("prom.82s147.z17", codes.collect()),
        ("prom.82s129.z15", properties.collect()),
    ]
}

/// Writes the set as the folder `rompath/tdv2115l`.
pub fn write_folder(rompath: &Path) -> Result<()> {
    let chips = files().map(|(name, data)| Chip { name: name.into(), size: data.len(), data });
    set_files::write_folder(&rompath.join(SET_NAME), &chips)
}

/// A character's eight dots on each line, of which the first 14 are shown.
pub fn glyph(code: u8) -> [u8; 16] {
    std::array::from_fn(|line| match line {
        _ if code == b' ' => 0,
        CODE_LINE => code << 1,
        2 => 0x81,
        4..=10 => code.rotate_left(line as u32),
        _ => 0,
    })
}

/// The 25 rows of plain text in a picture, without the spaces at their ends. `is_lit` takes a pixel's index.
pub fn read_text(is_lit: impl Fn(usize) -> bool) -> Vec<String> {
    let character = |row: usize, column: usize| {
        let start = (row * CELL[1] + CODE_LINE) * WIDTH + LEFT_MARGIN + column * CELL[0];
        char::from((start..start + 7).fold(0, |code, pixel| code << 1 | u8::from(is_lit(pixel))).max(b' '))
    };
    let text = |row| String::from_iter((0..COLUMNS).map(|column| character(row, column))).trim_end().to_owned();
    (0..ROWS).map(text).collect()
}

/// What to add, in sixteens, to move a row from its multiple of 128 to its place. Ours lie last row first.
fn row_offset(row: usize) -> u8 {
    let place = (ROWS - 1 - row % ROWS) * COLUMNS;
    (place.wrapping_sub(row * 128) % 2048 / 16) as u8
}

/// The keyboard is bit-paired: Shift inverts one bit.
fn code(key: u8, shift: bool, control: bool) -> Option<u8> {
    match key {
        b'@' | b'a'..=b'}' if control => Some(key & 0x1F),
        _ if control => None,
        b'0' if shift => Some(b'_'),
        b'!'..=b'?' if shift => Some(key ^ 0x10),
        b'@'..=b'}' if shift => Some(key ^ 0x20),
        _ => Some(key),
    }
}
