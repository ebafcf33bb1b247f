//! Turns a board's map into one CPU's page tables, and into a table of what its bus answers.

use flyback_core::input::Port;
use flyback_core::memory::{Access, Block, Layout, Mapping, Memory, Space};

use super::model::{Map, Part};

/// A mapping that shows one of several equal parts of a block.
#[derive(Clone, Copy)]
pub struct Bank {
    mapping: Mapping,
    size: u32,
    count: u8,
}

impl Bank {
    pub fn select(self, memory: &mut Memory, number: u8) {
        memory.switch(self.mapping, Some(u32::from(number % self.count) * self.size));
    }
}

/// A line of a map.
#[derive(Clone, Copy)]
pub struct Entry {
    pub part: Part,
    pub start: u16,
    /// The index of its input port, if it is one.
    pub port: u8,
}

pub struct Decoder {
    /// For each address, the index of its entry. Any past the last means that nothing answers.
    indices: Box<[u8; 1 << 16]>,
    entries: Vec<Entry>,
    pub rom_bank: Option<Bank>,
    pub ram_bank: Option<Bank>,
}

impl Decoder {
    /// Maps the ROM and RAM. `region` is the CPU's own.
    pub fn new(map: Map, memory: &mut Memory, space: Space, region: &[u8], ports: &[Port]) -> Self {
        let mut decoder = Self::empty();
        for (range, part) in map {
            let (start, size) = (u32::from(*range.start()), range.len() as u32);
            match *part {
                Part::Rom(offset) => {
                    let block = add_rom(memory, region, offset, size);
                    memory.map(space, start, block, Access::ROM);
                }
                Part::RomBank { offset, count } => {
                    let block = add_rom(memory, region, offset, size * u32::from(count));
                    let mapping = memory.map_rom_bank(space, start, size, block);
                    decoder.rom_bank = Some(Bank { mapping, size, count });
                }
                Part::Ram(name) => {
                    let block = memory.add_ram(name, size, Layout::Little);
                    memory.map(space, start, block, Access::RAM);
                }
                Part::RamBank(name) => {
                    let block = memory.add_ram(name, 2 * size, Layout::Little);
                    let mapping = memory.map_bank(space, start, size, block, Access::RAM);
                    decoder.ram_bank = Some(Bank { mapping, size, count: 2 });
                }
                part => {
                    let port = if let Part::Port(tag) = part { port_index(ports, tag) } else { Some(0) };
                    let Some(port) = port else { continue };
                    decoder.indices[start as usize..][..range.len()].fill(decoder.entries.len() as u8);
                    decoder.entries.push(Entry { part, start: *range.start(), port });
                }
            }
        }
        decoder
    }

    /// That of a CPU which is not fitted.
    pub fn empty() -> Self {
        Self { indices: Box::new([u8::MAX; 1 << 16]), entries: Vec::new(), rom_bank: None, ram_bank: None }
    }

    pub fn has(&self, is_wanted: fn(&Part) -> bool) -> bool {
        self.entries.iter().any(|entry| is_wanted(&entry.part))
    }

    #[inline(always)]
    pub fn entry(&self, address: u32) -> Option<&Entry> {
        self.entries.get(usize::from(self.indices[usize::from(address as u16)]))
    }
}

pub fn port_index(ports: &[Port], tag: &str) -> Option<u8> {
    ports.iter().position(|port| port.tag == tag).map(|index| index as u8)
}

/// What the region does not fill reads 0.
fn add_rom(memory: &mut Memory, region: &[u8], offset: u32, size: u32) -> Block {
    let block = memory.add_rom("ROM", size, Layout::Little);
    memory.contents_mut(block).iter_mut().zip(region.iter().skip(offset as usize)).for_each(|(to, &byte)| *to = byte);
    block
}
