//! The cartridge port, and what is in it.
//!
//! | File | Job |
//! | --- | --- |
//! | `mod.rs` | ROM, RAM and the bank latch, as the CPU sees them |
//! | `pcb.rs` | The kinds of board |
//! | `contents.rs`, `rpk.rs` | Reading a file |
//! | `grom_emulator.rs` | What some boards have in the place of GROMs |

mod contents;
mod grom_emulator;
mod pcb;
mod rpk;

use flyback_core::bus::Width;
use flyback_core::memory::{Access, Block, Layout, Mapping, Memory, Space};
use flyback_core::nvram::{NvramChip, NvramError};
use flyback_devices::tmc0430::Groms;
use serde::{Deserialize, Serialize};

pub use self::contents::Contents;
use self::grom_emulator::{Counter, GromEmulator};
use self::pcb::{BANK_SIZE, Pcb};
pub use self::pcb::{MAX_ROM_SIZE, WINDOW};

const FIRST_GROM: usize = 3;
const BANK: u32 = BANK_SIZE as u32;

/// All that changes but the RAM. Any value is a possible one.
#[derive(Serialize, Deserialize)]
pub struct CartridgeState {
    bank: u32,
    grom_counter: Counter,
}

struct Ram {
    block: Block,
    /// The address of its first byte.
    start: u32,
    nvram: Option<NvramChip>,
}

pub struct Cartridge {
    pcb: Pcb,
    bank: u32,
    last_bank: u32,
    /// Each mapping that the latch moves, with its offset in a bank.
    banked: Vec<(Mapping, u32)>,
    ram: Option<Ram>,
    pub grom_emulator: Option<GromEmulator>,
}

impl Cartridge {
    /// Maps its ROM and RAM, and puts its GROMs on their bus.
    pub fn plug_in(contents: Contents, memory: &mut Memory, space: Space, groms: &mut Groms) -> Self {
        let (mut rom, pcb) = (contents.banks(), contents.pcb);
        let mut cartridge = Self { pcb, bank: 0, last_bank: 0, banked: Vec::new(), ram: None, grom_emulator: None };

        let mut taken = WINDOW.end..WINDOW.end;
        if let Some((ram, (window, banks))) = contents.ram.zip(pcb.ram(!rom.is_empty())) {
            let (page, stated) = (space.page_size(), ram.size as u32);
            let size = if pcb == Pcb::Standard { stated.next_multiple_of(page).min(BANK) } else { window.len() as u32 };
            let block = memory.add_ram("cartridge RAM", stated.max(size * banks), Layout::Big);
            // The MBX's latch is its RAM's last word, so the bus must see the writes to that page.
            let writable = if pcb == Pcb::Mbx { size - page } else { size };
            for (size, access) in [(size, Access::ROM), (writable, Access::WRITE)] {
                let mapping = memory.map_bank(space, window.start, size, block, access);
                cartridge.banked.extend((banks > 1).then_some((mapping, 0)));
            }
            let nvram = ram.file.map(|name| NvramChip { name, max_size: ram.size, is_as_in_rom_set: false });
            (cartridge.ram, cartridge.last_bank) = (Some(Ram { block, start: window.start, nvram }), banks - 1);
            if pcb == Pcb::GromEmu {
                rom.truncate(BANK_SIZE);
            }
            taken = window;
        }
        if !rom.is_empty() {
            let block = super::add_rom(memory, "cartridge ROM", &rom);
            cartridge.last_bank = block.size() / BANK - 1;
            for part in [WINDOW.start..taken.start, taken.end..WINDOW.end].into_iter().filter(|part| !part.is_empty()) {
                let (start, size) = (part.start, part.len() as u32);
                let mapping = match cartridge.last_bank {
                    0 => memory.map_bank(space, start, size, block, Access::ROM),
                    _ => memory.map_rom_bank(space, start, size, block),
                };
                cartridge.banked.push((mapping, start - WINDOW.start));
            }
        }
        cartridge.select(memory, 0);

        if pcb == Pcb::GromEmu && !contents.grom.is_empty() {
            cartridge.grom_emulator = Some(GromEmulator::new(contents.grom));
        } else if pcb.takes_groms() {
            groms.fit(FIRST_GROM, &contents.grom);
        }
        cartridge
    }

    fn select(&mut self, memory: &mut Memory, bank: u32) {
        self.bank = bank & self.last_bank;
        for &(mapping, offset) in &self.banked {
            memory.switch(mapping, Some(self.bank * BANK + offset));
        }
    }

    /// A write to the window that no mapping has taken.
    pub fn write(&mut self, memory: &mut Memory, address: u32, word: u32) {
        if let (Pcb::Mbx, Some(ram)) = (self.pcb, &self.ram)
            && (ram.start..WINDOW.start + BANK / 2).contains(&address)
        {
            memory.write(ram.block, address - ram.start, Width::Word, word);
        }
        if let Some(bank) = self.pcb.bank_written(address, word) {
            self.select(memory, bank);
        }
    }

    /// `None` if the bit is not the cartridge's.
    pub fn read_cru(&self, bit: u32) -> Option<bool> {
        self.pcb.cru_latch_bit(bit).map(|bit| bit == 2 * self.bank + 1)
    }

    pub fn write_cru(&mut self, memory: &mut Memory, bit: u32, value: bool) {
        if let Some(bit @ 1..) = self.pcb.cru_latch_bit(bit).filter(|_| value) {
            self.select(memory, (bit - 1) / 2);
        }
    }

    pub fn nvram_chip(&self) -> Option<NvramChip> {
        self.ram.as_ref()?.nvram.clone()
    }

    fn nvram(&self, name: &str) -> Option<(Block, usize)> {
        let Ram { block, nvram, .. } = self.ram.as_ref()?;
        nvram.as_ref().filter(|chip| chip.name == name).map(|chip| (*block, chip.max_size))
    }

    pub fn read_nvram(&self, memory: &Memory, name: &str) -> Option<Vec<u8>> {
        let (block, size) = self.nvram(name)?;
        Some((0..size as u32).map(|offset| memory.read(block, offset, Width::Byte) as u8).collect())
    }

    pub fn write_nvram(&self, memory: &mut Memory, name: &str, contents: &[u8]) -> Result<(), NvramError> {
        let (block, size) = self.nvram(name).ok_or(NvramError::NoSuchChip)?;
        if contents.len() != size {
            return Err(NvramError::WrongSize { expected: size, found: contents.len() });
        }
        (0..).zip(contents).for_each(|(offset, &byte)| memory.write(block, offset, Width::Byte, byte.into()));
        Ok(())
    }

    pub fn state(&self) -> CartridgeState {
        let grom_counter = self.grom_emulator.as_ref().map(|emulator| emulator.counter).unwrap_or_default();
        CartridgeState { bank: self.bank, grom_counter }
    }

    pub fn restore(&mut self, memory: &mut Memory, state: CartridgeState) {
        self.select(memory, state.bank);
        if let Some(emulator) = &mut self.grom_emulator {
            emulator.counter = state.grom_counter;
        }
    }
}
