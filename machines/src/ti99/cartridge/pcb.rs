//! The kinds of circuit board in cartridges: where each has its RAM, and how it chooses a bank.

use std::ops::Range;

/// What the cartridge port decodes.
pub const WINDOW: Range<u32> = 0x6000..0x8000;
pub const BANK_SIZE: usize = 0x2000;
/// No board of ours holds more. The largest that were made have 2 MiB.
pub const MAX_ROM_SIZE: usize = 8 << 20;

const UPPER_HALF: Range<u32> = 0x7000..0x8000;
const MBX_RAM: Range<u32> = 0x6C00..0x7000;
const MBX_LATCH: u32 = 0x6FFE;
/// The CRU bit at the address 0800.
const CRU_LATCH: u32 = 0x400;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Pcb {
    Standard,
    Paged,
    Paged12k,
    Paged7,
    MiniMem,
    Super,
    Mbx,
    Paged379i,
    Paged378,
    Paged377,
    PagedCru,
    GromEmu,
}

impl Pcb {
    /// Each by its `type` in a layout.
    pub const NAMES: [(&str, Self); 13] = [
        ("standard", Self::Standard),
        ("paged", Self::Paged),
        ("paged16k", Self::Paged),
        ("paged12k", Self::Paged12k),
        ("paged7", Self::Paged7),
        ("minimem", Self::MiniMem),
        ("super", Self::Super),
        ("mbx", Self::Mbx),
        ("paged379i", Self::Paged379i),
        ("paged378", Self::Paged378),
        ("paged377", Self::Paged377),
        ("pagedcru", Self::PagedCru),
        ("gromemu", Self::GromEmu),
    ];

    /// How many banks of ROM it can choose between.
    pub fn most_banks(self) -> usize {
        match self {
            Self::Super => 0,
            Self::Standard | Self::MiniMem => 1,
            Self::Paged | Self::Paged12k => 2,
            Self::Paged7 | Self::Mbx => 4,
            Self::PagedCru => 8,
            Self::Paged379i => 16,
            Self::Paged378 => 64,
            Self::Paged377 => 256,
            Self::GromEmu => MAX_ROM_SIZE / BANK_SIZE,
        }
    }

    /// If only the upper half of the window is banked, where in the ROM the first of those halves is.
    pub fn first_half_bank(self) -> Option<usize> {
        match self {
            Self::Paged12k => Some(BANK_SIZE),
            Self::Paged7 | Self::Mbx => Some(0),
            _ => None,
        }
    }

    /// Whether it has sockets for GROMs.
    pub fn takes_groms(self) -> bool {
        !matches!(self, Self::Paged379i | Self::Paged378 | Self::Paged377 | Self::PagedCru)
    }

    /// Where its RAM is, and how many banks that has.
    pub fn ram(self, has_rom: bool) -> Option<(Range<u32>, u32)> {
        match self {
            Self::Standard if !has_rom => Some((WINDOW, 1)),
            Self::Super => Some((WINDOW, 4)),
            Self::MiniMem | Self::GromEmu => Some((UPPER_HALF, 1)),
            Self::Mbx => Some((MBX_RAM, 1)),
            _ => None,
        }
    }

    /// The bank that the write of a word chooses, if any. The latch has only as many bits as the board has banks.
    #[inline]
    pub fn bank_written(self, address: u32, word: u32) -> Option<u32> {
        match self {
            Self::Standard | Self::MiniMem | Self::Super | Self::PagedCru => None,
            Self::Paged7 => (address & !7 == UPPER_HALF.start).then_some(address >> 1),
            Self::Mbx => (address == MBX_LATCH).then_some(word >> 8),
            Self::Paged379i => Some(!address >> 1),
            Self::Paged | Self::Paged12k | Self::Paged378 | Self::Paged377 | Self::GromEmu => Some(address >> 1),
        }
    }

    /// Which bit of its latch a CRU bit is. Bank n has bit 2n + 1.
    #[inline]
    pub fn cru_latch_bit(self, bit: u32) -> Option<u32> {
        match self {
            Self::Super => (bit & !7 == CRU_LATCH).then_some(bit & 7),
            Self::PagedCru => (bit & !0x3FF == CRU_LATCH).then_some(bit & 15),
            _ => None,
        }
    }
}
