//! A system's NVRAM files, under MAME's names: `nvram/<system>/<chip>`.

use std::collections::HashMap;
use std::path::{Path, PathBuf};

use flyback_core::nvram::NvramChip;
use flyback_core::state::Digest;

use super::{Narrator, change_each, disk};
use crate::{Emulator, Error, tell};

/// What a chip's file had at the start.
#[derive(Clone, Copy, PartialEq)]
enum Found {
    Nothing,
    /// What the ROM set has too. MAME writes every flash chip, changed or not.
    AsInRomSet,
    /// Contents with this hash.
    Contents(u64),
    Unusable,
}

pub struct NvramFolder {
    folder: PathBuf,
    found: HashMap<String, Found>,
    narrator: Narrator,
}

impl NvramFolder {
    /// Gives each chip its file. One that does not fit is a warning, and the chip stays as it was.
    pub fn load(directory: &Path, emulator: &mut dyn Emulator, narrator: Narrator) -> Self {
        let folder = disk::locate(directory, emulator.machine().system().name);
        let mut nvram = Self { folder, found: HashMap::new(), narrator };
        for chip in emulator.machine().board().nvram_chips() {
            let found = nvram.load_chip(&chip, emulator).unwrap_or_else(|error| {
                tell(format_args!("Warning: {error}. The system starts without it."));
                Found::Unusable
            });
            nvram.found.insert(chip.name, found);
        }
        for chip in emulator.machine().board().nvram_chips().into_iter().filter(|chip| chip.is_as_in_rom_set) {
            if let Some(found @ Found::Contents(_)) = nvram.found.get_mut(&chip.name) {
                *found = Found::AsInRomSet;
            }
        }
        nvram
    }

    fn load_chip(&self, chip: &NvramChip, emulator: &mut dyn Emulator) -> Result<Found, Error> {
        let path = disk::locate(&self.folder, &chip.name);
        let Some(contents) = disk::read(&path, chip.max_size)? else { return Ok(Found::Nothing) };
        change_each(emulator, |machine| machine.board_mut().write_nvram(&chip.name, &contents))
            .map_err(Error::loading(&path))?;
        self.narrator.loaded(&path);
        Ok(Found::Contents(Digest::of(&contents)))
    }

    /// Says at the start what would otherwise be learnt only when a high score is lost.
    pub fn warn_if_unwritable(&self) {
        if let Some(Err(error)) = (!self.found.is_empty()).then(|| disk::check_folder(&self.folder)) {
            tell(format_args!("Warning: {error}, so NVRAM cannot be saved. See -nvram_directory."));
        }
    }

    /// Writes the files that are out of date. One that fails does not stop the others.
    pub fn save(&self, emulator: &mut dyn Emulator) -> Vec<Result<(), Error>> {
        let board = emulator.machine().board_mut();
        let mut results = Vec::new();
        for chip in board.nvram_chips() {
            let found = self.found.get(&chip.name).copied().unwrap_or(Found::Nothing);
            let needs_file = !chip.is_as_in_rom_set || matches!(found, Found::Contents(_));
            let contents = needs_file.then(|| board.read_nvram(&chip.name)).flatten();
            if let Some(contents) = contents.filter(|contents| found != Found::Contents(Digest::of(contents))) {
                results.push(self.write(&chip, found, &contents));
            }
        }
        results
    }

    fn write(&self, chip: &NvramChip, found: Found, contents: &[u8]) -> Result<(), Error> {
        let path = disk::locate(&self.folder, &chip.name);
        if found == Found::Unusable {
            disk::set_aside(&path)?;
        }
        disk::replace(&path, contents).map(|()| self.narrator.saved(&path))
    }
}
