//! ROM banks, whose code stays translated while others take their place.
//!
//! A recompiler knows code by its *code address*. That is the guest's address, and in a ROM bank also which part of
//! the block it lies in, in the bits that a narrow space does not use. So a switch makes no translation wrong.

use super::space::{NARROW_BITS, Table};
use super::{Access, Block, Mapping, Memory, Space};
use crate::bus::Width;

impl Memory {
    /// As [`map_bank`](Self::map_bank), for a ROM in a narrow space. Switching it drops no compiled code.
    pub fn map_rom_bank(&mut self, space: Space, address: u32, size: u32, block: Block) -> Mapping {
        assert!(space.is_narrow() && space.bank_label(block.size) != 0, "a code address has no room for this bank");
        self.add_mapping(space, address, size, block, Access::ROM, true)
    }

    /// The code address of what is at `address` now.
    #[inline(always)]
    pub fn code_address(&self, space: Space, address: u32) -> u32 {
        if space.is_narrow() { address | self.entry(space, Table::Banks, address) } else { address }
    }

    /// Whether a space has any ROM bank.
    pub fn has_rom_banks(&self, space: Space) -> bool {
        self.mappings.iter().any(|info| info.space == space && info.is_rom_bank)
    }

    /// The ROM bank that holds an address or a code address.
    pub fn rom_bank_at(&self, space: Space, address: u32) -> Option<Mapping> {
        let mapping = space.is_narrow().then(|| self.mapping_at(space, Access::FETCH, space.wrap(address)))??;
        self.info(mapping).is_rom_bank.then_some(mapping)
    }

    /// The arena offset of a code address, whichever bank is showing.
    pub fn locate_code(&self, space: Space, code_address: u32, width: Width) -> Option<u32> {
        let Some(bank) = self.rom_bank_at(space, code_address) else {
            return self.locate(space, Access::FETCH, code_address, width);
        };
        let bank_start = (code_address >> NARROW_BITS).checked_sub(1)? << space.page_bits();
        let info = self.info(bank);
        let offset = bank_start + (space.wrap(code_address) - info.address);
        (offset < info.block.size && offset.is_multiple_of(width.bytes())).then(|| info.block.locate(offset, width))
    }
}

impl Space {
    /// The upper bits of the code addresses in a ROM bank that shows its block from `offset`.
    pub(super) fn bank_label(self, offset: u32) -> u32 {
        ((offset >> self.page_bits()) + 1).checked_mul(1 << NARROW_BITS).unwrap_or(0)
    }
}
