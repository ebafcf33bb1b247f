//! What is in a cartridge, from an RPK file or a plain dump.

use super::pcb::{BANK_SIZE, MAX_ROM_SIZE, Pcb};
use super::rpk;

const ZIP_MARK: &[u8] = b"PK";
/// Other formats, which would otherwise pass for a plain dump and leave the menu empty.
const FOREIGN_MARKS: [(&[u8], &str); 4] = [
    (b"TI-99/4A Module", "a .ctg file"),
    (b"7z\xBC\xAF\x27\x1C", "a 7z archive"),
    (b"\x07TIFILES", "a file from a disk"),
    (b"<?xml", "an XML file"),
];

#[derive(Debug, PartialEq, Eq)]
pub struct Contents {
    pub pcb: Pcb,
    pub rom: Vec<u8>,
    /// From the GROM address 6000.
    pub grom: Vec<u8>,
    pub ram: Option<Ram>,
}

#[derive(Debug, PartialEq, Eq)]
pub struct Ram {
    pub size: usize,
    /// Its NVRAM file, if it has a battery.
    pub file: Option<String>,
}

impl Contents {
    /// An empty port.
    pub const NONE: Self = Self { pcb: Pcb::Standard, rom: Vec::new(), grom: Vec::new(), ram: None };

    /// An error is a clause that gives the cause.
    pub fn read(name: &str, bytes: &[u8]) -> Result<Self, String> {
        let name = name.rsplit(['/', '\\']).next().unwrap_or(name).to_ascii_lowercase();
        let (stem, extension) = name.rsplit_once('.').unwrap_or((&name, ""));
        if bytes.is_empty() {
            return Err("it is empty".into());
        }
        if let Some((_, what)) = FOREIGN_MARKS.iter().find(|(mark, _)| bytes.starts_with(mark)) {
            return Err(format!("it is {what}, and a cartridge must be an RPK file or a plain dump"));
        }
        if matches!(extension, "rpk" | "zip") || bytes.starts_with(&[ZIP_MARK, b"\x03\x04"].concat()) {
            return rpk::read(bytes);
        }
        // By the custom of dumps and of other emulators, the name's last character tells how the latch is wired.
        let pcb = if stem.ends_with(['3', '9']) { Pcb::Paged379i } else { Pcb::GromEmu };
        let limit = pcb.most_banks() * BANK_SIZE;
        if bytes.len() > limit && limit < MAX_ROM_SIZE {
            return Err(format!("a name that ends in 3 or 9 means inverted banks, which hold {} KiB", limit >> 10));
        }
        Ok(Self { pcb, rom: bytes.into(), ..Self::NONE })
    }

    /// What the whole window shows for each setting of the latch, in turn. Their number is 0 or a power of two.
    pub fn banks(&self) -> Vec<u8> {
        const HALF: usize = BANK_SIZE / 2;
        let (mut rom, most) = (self.rom.clone(), self.pcb.most_banks() * BANK_SIZE);
        if rom.is_empty() {
            return rom;
        }
        let Some(first) = self.pcb.first_half_bank() else {
            rom.resize(rom.len().next_power_of_two().max(BANK_SIZE).min(most), 0);
            return rom;
        };
        rom.resize(2 * BANK_SIZE, 0);
        rom[first..].chunks(HALF).flat_map(|upper| [&rom[..HALF], upper].concat()).collect()
    }
}
