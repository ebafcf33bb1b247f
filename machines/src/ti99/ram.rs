//! The 32 KiB of expansion RAM, which is either a card in the box or a change to the console.

use std::ops::Range;

use flyback_core::bus::Width;
use flyback_core::memory::{Access, Layout, Mapping, Memory, Space};

use super::map::BYTE_BUS_WAITS;

const PARTS: [(&str, Range<u32>); 2] = [("low RAM", 0x2000..0x4000), ("high RAM", 0xA000..0x1_0000)];
/// What the card's chips hold at power-on.
const CARD_PATTERN: u32 = 0xFF00;

pub struct ExpansionRam {
    space: Space,
    mappings: [Mapping; 2],
    has_card: bool,
    is_wide: bool,
}

impl ExpansionRam {
    /// The space must have its wait states already.
    pub fn new(memory: &mut Memory, space: Space, has_card: bool) -> Self {
        let mappings = PARTS.map(|(name, range)| {
            let block = memory.add_ram(name, range.len() as u32, Layout::Big);
            if has_card {
                (0..block.size()).step_by(2).for_each(|offset| memory.write(block, offset, Width::Word, CARD_PATTERN));
            }
            let mapping = memory.map(space, range.start, block, Access::RAM);
            memory.switch(mapping, has_card.then_some(0));
            mapping
        });
        Self { space, mappings, has_card, is_wide: false }
    }

    /// Whether it is in the console, on the 16-bit bus.
    pub fn is_wide(&self) -> bool {
        self.is_wide
    }

    pub fn set_wide(&mut self, memory: &mut Memory, is_wide: bool) {
        if std::mem::replace(&mut self.is_wide, is_wide) == is_wide {
            return;
        }
        for (mapping, (_, range)) in self.mappings.into_iter().zip(PARTS) {
            memory.switch(mapping, (self.has_card || is_wide).then_some(0));
            memory.set_wait_states(
                self.space,
                range.start,
                range.len() as u32,
                if is_wide { 0 } else { BYTE_BUS_WAITS },
            );
        }
    }
}
