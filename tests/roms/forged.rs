//! Sets that pass for good dumps. Loading and verifying go by CRC-32 alone, here and in MAME, and any file can be
//! given any CRC-32 by its last four bytes.

use std::fs::{self, File};
use std::io::{Seek, SeekFrom, Write};
use std::path::Path;

use flyback_core::rom::RomFile;

const POLYNOMIAL: u32 = 0xEDB8_8320;

/// The end that gives the file its checksum if the rest is zeros.
fn tail(file: &RomFile) -> [u8; 4] {
    let step_back =
        |register: u32, _| if register >> 31 == 1 { (register ^ POLYNOMIAL) << 1 | 1 } else { register << 1 };
    let before = !crc32fast::hash(&vec![0; file.size as usize - 4]);
    ((0..32).fold(!file.crc().unwrap(), step_back) ^ before).to_le_bytes()
}

pub fn files(set: &str) -> impl Iterator<Item = &'static RomFile> + use<> {
    flyback_machines::find(set).unwrap().files()
}

pub fn contents(file: &RomFile) -> Vec<u8> {
    [&vec![0; file.size as usize - 4][..], &tail(file)].concat()
}

/// Writes a set as loose files, which take next to no room on a disk that can leave holes.
pub fn write_folder(set: &str, folder: &Path) {
    fs::create_dir_all(folder).unwrap();
    for file in files(set).filter(|file| file.crc().is_some()) {
        let mut writer = File::create(folder.join(file.name)).unwrap();
        writer.seek(SeekFrom::Start(u64::from(file.size) - 4)).unwrap();
        writer.write_all(&tail(file)).unwrap();
    }
}
