//! Flyback's memory, security, arithmetic and interface chips.

pub mod ay51013;
pub mod cps3_cipher;
pub mod cps3_eeprom;
pub mod eeprom_93c56;
pub mod k007452;
pub mod k051733;
pub mod k9f1g08;
pub mod mbm29f016;
pub mod rtc9701;
pub mod scsi;
pub mod tdv2100_keyboard;
pub mod tmc0430;
pub mod tms9901;
pub mod tms9902;
pub mod trackballs;
