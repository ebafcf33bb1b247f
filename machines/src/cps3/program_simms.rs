//! SIMMs 1 and 2, which hold the enciphered program. Each is four flash chips side by side, chip 0 the high byte.
//!
//! The CPU runs straight from a deciphered copy, which is also the only copy of the cells: the cipher is its own
//! inverse. Reads come through the bus only while a chip shows something else, such as its identifiers.

use flyback_core::bus::{Slice, Width};
use flyback_core::memory::{Access, Block, Layout, Mapping, Memory};
use flyback_core::rom::Roms;
use flyback_core::state::StateError;
use flyback_cpus::sh2::Sh7604;
use flyback_devices::mbm29f016::{self, Cells, Mbm29f016, Mbm29f016State};

use super::cartridges::{Cartridge, SimmData};
use super::map::PROGRAM;

const CHIPS: usize = 4;
const SIMM_SIZE: u32 = CHIPS as u32 * mbm29f016::SIZE;
const NAMES: [&str; 2] = ["simm1", "simm2"];

/// The room that they may need in the board's memory: each has two views in 2nd Impact.
pub(super) const MEMORY_SIZE: u32 = 2 * NAMES.len() as u32 * SIMM_SIZE;

pub(super) type ProgramSimmsState = [Option<[Mbm29f016State; CHIPS]>; NAMES.len()];

pub(super) struct ProgramSimms {
    cartridge: Cartridge,
    slots: [Option<Simm>; NAMES.len()],
}

struct Simm {
    chips: [Mbm29f016; CHIPS],
    views: Views,
    data_reads: [Mapping; 2],
}

/// A SIMM's cells, as the CPU sees them.
#[derive(Clone, Copy)]
struct Views {
    cartridge: Cartridge,
    base: u32,
    deciphered: Block,
    /// Only where data reads need it.
    raw: Option<Block>,
}

impl Views {
    fn get(self, memory: &Memory, offset: u32) -> u8 {
        (memory.read(self.deciphered, offset, Width::Byte) ^ self.cartridge.mask(self.base + offset, Width::Byte)) as u8
    }

    fn set(self, memory: &mut Memory, offset: u32, byte: u8) {
        let mask = self.cartridge.mask(self.base + offset, Width::Byte);
        memory.write(self.deciphered, offset, Width::Byte, u32::from(byte) ^ mask);
        if let Some(raw) = self.raw {
            memory.write(raw, offset, Width::Byte, byte.into());
        }
    }
}

/// One chip's share of a SIMM's cells.
struct Lane<'a> {
    views: Views,
    memory: &'a mut Memory,
    chip: usize,
}

impl Lane<'_> {
    fn offset(&self, address: u32) -> u32 {
        address * CHIPS as u32 + self.chip as u32
    }
}

impl Cells for Lane<'_> {
    fn get(&self, address: u32) -> u8 {
        self.views.get(self.memory, self.offset(address))
    }

    fn set(&mut self, address: u32, bytes: &[u8]) {
        for (address, &byte) in (address..).zip(bytes) {
            self.views.set(self.memory, self.offset(address), byte);
        }
    }
}

impl Simm {
    fn new(slot: usize, cartridge: Cartridge, roms: &mut Roms, memory: &mut Memory, cpu: &mut Sh7604) -> Option<Self> {
        let (name, base) = (NAMES[slot], PROGRAM.start + slot as u32 * SIMM_SIZE);
        let mut take = |chip| roms.take(&format!("{name}.{chip}"));
        let [high, upper, lower, low] = [take(0)?, take(1)?, take(2)?, take(3)?];
        let mut add_view = || {
            let block = memory.add_rom(name, SIMM_SIZE, Layout::Big);
            let longs = memory.contents_mut(block).as_chunks_mut().0.iter_mut();
            for ((((long, &high), &upper), &lower), &low) in longs.zip(&high).zip(&upper).zip(&lower).zip(&low) {
                *long = u32::from_be_bytes([high, upper, lower, low]).to_le_bytes();
            }
            block
        };
        let deciphered = add_view();
        let raw = (cartridge.simm_data == SimmData::Raw).then(add_view);
        cartridge.decipher(memory, deciphered, base);

        // As in MAME, fetches see the cells whatever the chips are doing, so a command drops no compiled code.
        cpu.map(memory, base, deciphered, Access::FETCH);
        let data_reads = cpu.map(memory, base, raw.unwrap_or(deciphered), Access::READ);
        Some(Self { chips: Default::default(), views: Views { cartridge, base, deciphered, raw }, data_reads })
    }

    /// Maps data reads straight to memory if no chip needs to see them.
    fn update_mapping(&self, memory: &mut Memory) {
        let direct = self.chips.iter().all(Mbm29f016::shows_cells);
        self.data_reads.into_iter().for_each(|mapping| memory.switch(mapping, direct.then_some(0)));
    }
}

impl ProgramSimms {
    /// Fits and maps the SIMMs that the set has.
    pub fn new(cartridge: Cartridge, roms: &mut Roms, memory: &mut Memory, cpu: &mut Sh7604) -> Self {
        Self { cartridge, slots: std::array::from_fn(|slot| Simm::new(slot, cartridge, roms, memory, cpu)) }
    }

    fn simm(&mut self, address: u32) -> Option<&mut Simm> {
        self.slots[((address - PROGRAM.start) / SIMM_SIZE) as usize].as_mut()
    }

    /// A data read. The cipher lies over whatever is on the bus: identifiers, status and an empty slot too.
    pub fn read(&mut self, slice: &mut Slice, address: u32, width: Width) -> u32 {
        let raw = self.read_raw(slice, address, width);
        match self.cartridge.simm_data {
            SimmData::Deciphered => raw ^ self.cartridge.mask(address, width),
            SimmData::Raw => raw,
        }
    }

    /// What the chips put on the bus. The boot code reads their identifiers this way, by DMA.
    pub fn read_raw(&mut self, slice: &mut Slice, address: u32, width: Width) -> u32 {
        let Some(simm) = self.simm(address) else { return width.mask() };
        let first = address % SIMM_SIZE;
        let value = (first..first + width.bytes()).fold(0, |value, offset| {
            let answer = simm.chips[offset as usize % CHIPS].read(slice.now(), offset / CHIPS as u32);
            value << 8 | u32::from(answer.unwrap_or_else(|| simm.views.get(slice.memory, offset)))
        });
        simm.update_mapping(slice.memory);
        value
    }

    pub fn write(&mut self, slice: &mut Slice, address: u32, width: Width, value: u32) {
        let Some(simm) = self.simm(address) else { return };
        let now = slice.now();
        for (offset, &byte) in (address % SIMM_SIZE..).zip(&value.to_be_bytes()[4 - width as usize..]) {
            let chip = offset as usize % CHIPS;
            let mut cells = Lane { views: simm.views, memory: slice.memory, chip };
            simm.chips[chip].write(now, offset / CHIPS as u32, byte, &mut cells);
        }
        simm.update_mapping(slice.memory);
    }

    /// Each chip with its tag.
    pub fn chips(&self) -> impl Iterator<Item = (String, &Mbm29f016)> {
        let fitted = NAMES.iter().zip(&self.slots).filter_map(|(name, simm)| Some((name, &simm.as_ref()?.chips)));
        fitted.flat_map(|(name, chips)| (0..).zip(chips).map(move |(chip, flash)| (format!("{name}.{chip}"), flash)))
    }

    /// The chip with a tag, and its cells.
    pub fn chip(&mut self, tag: &str, memory: &mut Memory) -> Option<(&mut Mbm29f016, impl Cells)> {
        let (name, chip) = tag.split_once('.')?;
        let (simm, chip) = (self.slots[NAMES.iter().position(|&slot| slot == name)?].as_mut()?, chip.parse().ok()?);
        Some((simm.chips.get_mut(chip)?, Lane { views: simm.views, memory, chip }))
    }

    pub fn state(&self) -> ProgramSimmsState {
        self.slots.each_ref().map(|simm| Some(simm.as_ref()?.chips.each_ref().map(Mbm29f016::state)))
    }

    pub fn check(&self, state: &ProgramSimmsState) -> Result<(), StateError> {
        if self.slots.iter().zip(state).any(|(simm, saved)| simm.is_some() != saved.is_some()) {
            return Err(StateError::Invalid("program SIMMs"));
        }
        state.iter().flatten().flatten().try_for_each(Mbm29f016State::check)
    }

    /// Returns to a state that has passed [`check`](Self::check).
    pub fn restore(&mut self, state: &ProgramSimmsState, memory: &mut Memory) {
        for (simm, saved) in self.slots.iter_mut().flatten().zip(state.iter().flatten()) {
            for (chip, saved) in saved.iter().enumerate() {
                simm.chips[chip].restore(saved, &mut Lane { views: simm.views, memory, chip });
            }
            simm.update_mapping(memory);
        }
    }
}
