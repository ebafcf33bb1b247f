//! Fujitsu MBM29F016A: 2 MiB of byte-wide flash, in 32 sectors.
//!
//! Boards put several side by side and want their bytes in one array, so the chip borrows its [`Cells`].
//!
//! Not modelled: sector protection, failures, and the 8 µs that programming a byte takes. As in MAME, programming
//! replaces a byte where the real chip can only clear bits, and an erase shows in the cells from its start.

mod commands;

use std::collections::BTreeMap;

use flyback_core::state::StateError;
use flyback_core::time::Time;
use serde::{Deserialize, Serialize};
use serde_bytes::ByteBuf;

use self::commands::{Commands, Operation};

/// The size of the chip in bytes.
pub const SIZE: u32 = 2 << 20;

const SECTOR_SIZE: u32 = 64 << 10;
const SECTORS: u32 = SIZE / SECTOR_SIZE;
const ERASED: u8 = 0xFF;

/// Where a board keeps one chip's contents. Every address is below [`SIZE`].
pub trait Cells {
    /// The byte at `address`.
    fn get(&self, address: u32) -> u8;

    /// Replaces the bytes from `address` on.
    fn set(&mut self, address: u32, bytes: &[u8]);

    /// Every byte, in address order.
    fn contents(&self) -> Vec<u8> {
        (0..SIZE).map(|address| self.get(address)).collect()
    }
}

/// One chip. It has no reset line: a command in progress outlasts a reset of the board.
#[derive(Clone, Debug, Default)]
pub struct Mbm29f016 {
    commands: Commands,
    touched: BTreeMap<u32, Touched>,
}

/// A sector that has been written. Saving and loading work on these copies, since the board's cells may be scattered.
#[derive(Clone, Debug)]
struct Touched {
    original: Vec<u8>,
    current: Vec<u8>,
}

type Sectors = BTreeMap<u32, ByteBuf>;

/// A chip's command state, and those sectors that differ from what it started with.
#[derive(Clone, Debug, Serialize, Deserialize)]
pub struct Mbm29f016State {
    commands: Commands,
    changed: Sectors,
}

impl Mbm29f016State {
    /// Checks a loaded state.
    pub fn check(&self) -> Result<(), StateError> {
        let fits = self.changed.iter().all(|(&sector, bytes)| sector < SECTORS && bytes.len() == SECTOR_SIZE as usize);
        if fits { Ok(()) } else { Err(StateError::Invalid("flash sector")) }
    }
}

impl Mbm29f016 {
    /// Whether every read gives a cell and changes nothing, so that a board may leave the chip out of it.
    /// Only [`read`](Self::read), [`write`](Self::write) and [`restore`](Self::restore) change the answer.
    #[inline]
    pub fn shows_cells(&self) -> bool {
        self.commands.shows_cells()
    }

    /// Reads an identifier or a status byte, or gives `None` where the chip shows the cell at `address`.
    pub fn read(&mut self, now: Time, address: u32) -> Option<u8> {
        self.commands.read(now, address % SIZE)
    }

    /// Takes one bus cycle of a command.
    pub fn write(&mut self, now: Time, address: u32, value: u8, cells: &mut impl Cells) {
        let address = address % SIZE;
        match self.commands.write(now, address, value) {
            Some(Operation::Program) => self.change(address, &[value], cells),
            Some(Operation::Erase(sectors)) => {
                let blank = vec![ERASED; SECTOR_SIZE as usize];
                sectors.for_each(|sector| self.change(sector * SECTOR_SIZE, &blank, cells));
            }
            None => {}
        }
    }

    /// `bytes` must lie within one sector.
    fn change(&mut self, address: u32, bytes: &[u8], cells: &mut impl Cells) {
        let sector = address / SECTOR_SIZE;
        let touched = self.touched.entry(sector).or_insert_with(|| {
            let original = Vec::from_iter(sector_cells(sector, cells));
            Touched { current: original.clone(), original }
        });
        let current = &mut touched.current[(address % SECTOR_SIZE) as usize..][..bytes.len()];
        if current != bytes {
            current.copy_from_slice(bytes);
            cells.set(address, bytes);
        }
    }

    fn changed(&self) -> impl Iterator<Item = (u32, &[u8])> {
        let changed = self.touched.iter().filter(|(_, touched)| touched.current != touched.original);
        changed.map(|(&sector, touched)| (sector, &touched.current[..]))
    }

    /// Whether every cell is as it started.
    pub fn is_unchanged(&self) -> bool {
        self.changed().next().is_none()
    }

    /// Makes the cells equal to an image of the chip, as a programmer would.
    pub fn set_contents(&mut self, image: &[u8], cells: &mut impl Cells) {
        for (sector, bytes) in (0..SECTORS).zip(image.chunks_exact(SECTOR_SIZE as usize)) {
            if !sector_cells(sector, cells).eq(bytes.iter().copied()) {
                self.change(sector * SECTOR_SIZE, bytes, cells);
            }
        }
    }

    /// The state to save.
    pub fn state(&self) -> Mbm29f016State {
        let changed = self.changed().map(|(sector, bytes)| (sector, ByteBuf::from(bytes))).collect();
        Mbm29f016State { commands: self.commands.clone(), changed }
    }

    /// Returns to a state that has passed [`Mbm29f016State::check`].
    pub fn restore(&mut self, state: &Mbm29f016State, cells: &mut impl Cells) {
        for (sector, undone) in self.touched.extract_if(.., |sector, _| !state.changed.contains_key(sector)) {
            cells.set(sector * SECTOR_SIZE, &undone.original);
        }
        for (sector, bytes) in &state.changed {
            self.change(sector * SECTOR_SIZE, bytes, cells);
        }
        self.commands = state.commands.clone();
    }
}

fn sector_cells(sector: u32, cells: &impl Cells) -> impl Iterator<Item = u8> {
    (0..SECTOR_SIZE).map(move |offset| cells.get(sector * SECTOR_SIZE + offset))
}

#[cfg(test)]
mod tests;
