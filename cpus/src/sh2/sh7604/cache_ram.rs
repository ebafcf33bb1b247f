//! The cache's data array, which programs use as fast RAM.

use flyback_core::bus::{Lanes, Width};
use flyback_core::memory::{Access, Block, Layout, Memory, Space};

const BASE: u32 = 0xC000_0000;
const SIZE: u32 = 4096;

pub struct CacheRam {
    data: Block,
    /// What fetches see: `data` itself, or a deciphered copy that every write keeps up to date.
    code: Block,
    /// The cipher's mask for each 32-bit word. Empty without one.
    masks: Vec<u32>,
}

impl CacheRam {
    pub fn new(memory: &mut Memory, space: Space, mask: Option<&dyn Fn(u32) -> u32>) -> Self {
        let data = memory.add_ram("cache RAM", SIZE, Layout::Big);
        let Some(mask) = mask else {
            memory.map(space, BASE, data, Access::RAM);
            return Self { data, code: data, masks: Vec::new() };
        };
        let code = memory.add_rom("deciphered cache RAM", SIZE, Layout::Big);
        memory.map(space, BASE, data, Access::READ);
        memory.map(space, BASE, code, Access::FETCH);
        let cache = Self { data, code, masks: (BASE..BASE + SIZE).step_by(4).map(mask).collect() };
        cache.decipher(memory);
        cache
    }

    /// Remakes the whole deciphered copy.
    pub fn decipher(&self, memory: &mut Memory) {
        for (offset, mask) in (0..).step_by(4).zip(&self.masks) {
            memory.write(self.code, offset, Width::Long, memory.read(self.data, offset, Width::Long) ^ mask);
        }
    }

    pub fn read(&self, memory: &Memory, kind: Access, address: u32, width: Width) -> u32 {
        memory.read(if kind == Access::FETCH { self.code } else { self.data }, address % SIZE, width)
    }

    pub fn write(&self, memory: &mut Memory, address: u32, width: Width, value: u32) {
        let offset = address % SIZE;
        memory.write(self.data, offset, width, value);
        if let Some(&mask) = self.masks.get(offset as usize / 4) {
            memory.write(self.code, offset, width, value ^ Lanes::of(address, width).read(mask));
        }
    }
}
