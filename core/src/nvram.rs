//! Memory that outlasts the power: EEPROMs, flash and battery-backed RAM.

use std::collections::BTreeMap;

use serde_bytes::ByteBuf;

/// One such chip.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct NvramChip {
    /// The name of its file in MAME's folder for the system.
    pub name: String,
    /// The most that the file can hold. For most chips it has just this size, but a NAND flash lists its changes.
    pub max_size: usize,
    /// Whether it holds just what the ROM set gave it, and so needs no file.
    pub is_as_in_rom_set: bool,
}

/// The contents of some chips, by name, each laid out as MAME's file is.
pub type Nvram = BTreeMap<String, ByteBuf>;

/// Why some bytes cannot be a chip's contents.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum NvramError {
    /// The board has no chip of that name.
    #[error("the system has no such chip")]
    NoSuchChip,
    /// There are too many or too few.
    #[error("it has {found} bytes, and the chip has {expected}")]
    WrongSize {
        /// The chip's size.
        expected: usize,
        /// How many there are.
        found: usize,
    },
    /// They are not in the chip's layout, for this reason.
    #[error("{0}")]
    Damaged(&'static str),
}

/// `contents` as the image of a chip of `N` bytes.
pub fn exactly<const N: usize>(contents: &[u8]) -> Result<&[u8; N], NvramError> {
    contents.as_array().ok_or(NvramError::WrongSize { expected: N, found: contents.len() })
}
