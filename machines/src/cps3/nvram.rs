//! What outlasts the power, as in MAME: the EEPROM and each flash chip, but not the FRAM.

use flyback_core::nvram::{self, NvramChip, NvramError};
use flyback_core::shared_rom::SharedRom;
use flyback_devices::cps3_eeprom::Cps3Eeprom;
use flyback_devices::mbm29f016::{self, Cells};

use super::Cps3;

const EEPROM: &str = "eeprom";
const FLASH_SIZE: usize = mbm29f016::SIZE as usize;

pub(super) fn chips(Cps3 { wiring, .. }: &Cps3) -> Vec<NvramChip> {
    let chip = |name, max_size, is_as_in_rom_set| NvramChip { name, max_size, is_as_in_rom_set };
    let flash = wiring.program.chips().chain(wiring.graphics.chips());
    let flash = flash.map(|(name, flash)| chip(name, FLASH_SIZE, flash.is_unchanged()));
    [chip(EEPROM.into(), Cps3Eeprom::SIZE, false)].into_iter().chain(flash).collect()
}

pub(super) fn read(Cps3 { wiring, memory, .. }: &mut Cps3, name: &str) -> Option<Vec<u8>> {
    if name == EEPROM {
        return Some(wiring.io.eeprom.contents());
    }
    let program = wiring.program.chip(name, memory).map(|(_, cells)| cells.contents());
    program.or_else(|| wiring.graphics.chip(name).map(|(_, cells)| cells.contents()))
}

pub(super) fn write(Cps3 { wiring, memory, .. }: &mut Cps3, name: &str, contents: &[u8]) -> Result<(), NvramError> {
    if name == EEPROM {
        wiring.io.eeprom.set_contents(nvram::exactly(contents)?);
        return Ok(());
    }
    if let Some((chip, mut cells)) = wiring.program.chip(name, memory) {
        chip.set_contents(nvram::exactly::<FLASH_SIZE>(contents)?, &mut cells);
        return Ok(());
    }
    // The sound chip lets go of the graphics flash meanwhile, or the first change would copy all of it.
    let sound = wiring.sound.state();
    wiring.sound.restore(sound.clone(), SharedRom::default());
    let written = wiring.graphics.chip(name).ok_or(NvramError::NoSuchChip).and_then(|(chip, mut cells)| {
        nvram::exactly::<FLASH_SIZE>(contents).map(|image| chip.set_contents(image, &mut cells))
    });
    wiring.sound.restore(sound, wiring.graphics.image().clone());
    written
}
