//! Flyback's memory, security and interface chips.

pub mod cps3_cipher;
pub mod cps3_eeprom;
pub mod mbm29f016;
pub mod scsi;
