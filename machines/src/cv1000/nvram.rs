//! What outlasts the power, as in MAME: the EEPROM, and the pages of NAND flash that a game has written.

use flyback_core::nvram::{self, NvramChip, NvramError};
use flyback_devices::k9f1g08::K9f1g08;
use flyback_devices::rtc9701::Rtc9701;

use super::map::Wiring;
use super::{NAND_TAG, RTC_TAG};

pub(super) fn chips(wiring: &Wiring) -> Vec<NvramChip> {
    let is_as_in_rom_set = wiring.nand.is_unchanged();
    vec![
        NvramChip { name: RTC_TAG.into(), max_size: Rtc9701::SIZE, is_as_in_rom_set: false },
        NvramChip { name: NAND_TAG.into(), max_size: K9f1g08::MAX_CONTENTS, is_as_in_rom_set },
    ]
}

pub(super) fn read(wiring: &Wiring, name: &str) -> Option<Vec<u8>> {
    match name {
        RTC_TAG => Some(wiring.rtc.contents()),
        NAND_TAG => Some(wiring.nand.contents()),
        _ => None,
    }
}

pub(super) fn write(wiring: &mut Wiring, name: &str, contents: &[u8]) -> Result<(), NvramError> {
    match name {
        RTC_TAG => nvram::exactly(contents).map(|bytes| wiring.rtc.set_contents(bytes)),
        NAND_TAG => wiring.nand.set_contents(contents),
        _ => Err(NvramError::NoSuchChip),
    }
}
