//! Each game's keys, kept apart from the board's table. MAME could not run our boot ROMs if one were wrong.

use flyback_core::system::System;
use flyback_devices::cps3_cipher::Cps3Cipher;

pub fn cipher(system: &System) -> Cps3Cipher {
    match system.parent.unwrap() {
        "redearth" => Cps3Cipher::new(0x9E30_0AB1, 0xA175_B82C),
        "sfiii" => Cps3Cipher::new(0xB5FE_053E, 0xFC03_925A),
        "sfiii2" => Cps3Cipher::new(0, 0),
        "sfiii3" => Cps3Cipher::new(0xA554_32B4, 0x0C12_9981),
        "jojo" => Cps3Cipher::new(0x0220_3EE3, 0x0130_1972),
        "jojoba" => Cps3Cipher::new(0x2332_3EE3, 0x0302_1972),
        game => panic!("no keys for {game}"),
    }
}

/// Puts a boot ROM at the start of its file.
pub fn encipher_into(file: &mut [u8], system: &System, boot_rom: &[u8]) {
    let cipher = cipher(system);
    for (address, byte) in boot_rom.iter().enumerate() {
        file[address] = byte ^ cipher.mask(address as u32).to_be_bytes()[address % 4];
    }
}
