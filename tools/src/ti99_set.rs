//! Lays a program of ours out as the files of MAME's `ti99_4a` set, or as a cartridge.

use std::path::Path;

use anyhow::Result;
use flyback_core::rom::{RomFault, RomFile, RomSource};

use crate::set_files::{self, Chip, check_size};

/// The set whose file names we borrow.
pub const SET_NAME: &str = "ti99_4a";

const ROM_BYTES: usize = 0x2000;
const GROMS: [&str; 3] = ["994a_grom0.u500", "994a_grom1.u501", "994a_grom2.u502"];
const GROM_SPAN: usize = 0x2000;
const GROM_BYTES: usize = 0x1800;

/// A program as the console's chips see it, and only as long as it needs to be. It is also a source of ROM files.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Images {
    /// The console's ROM, big-endian. It begins with the workspace and the address for a reset.
    pub rom: Vec<u8>,
    /// The console's three GROMs, 8 KiB apart. The last 2 KiB of each are left out.
    pub grom: Vec<u8>,
}

impl Images {
    /// Writes the set as the folder `rompath/ti99_4a`.
    pub fn write_folder(&self, rompath: &Path) -> Result<()> {
        set_files::write_folder(&rompath.join(SET_NAME), &self.chips()?)
    }

    /// The contents of `ti99_4a.zip`. Equal images give equal bytes, on any host and at any time.
    pub fn zip(&self) -> Result<Vec<u8>> {
        set_files::zip(&self.chips()?)
    }

    fn chips(&self) -> Result<Vec<Chip>> {
        check_size("ROM", &self.rom, ROM_BYTES)?;
        check_size("GROM", &self.grom, GROMS.len() * GROM_SPAN)?;
        let chip = |name: &str, image: &[u8], first, step, size| {
            let data = image.iter().skip(first).step_by(step).take(size).copied().collect();
            Chip { name: name.into(), data, size }
        };
        let roms = ["994a_rom_hb.u610", "994a_rom_lb.u611"].into_iter().enumerate();
        let roms = roms.map(|(lane, name)| chip(name, &self.rom, lane, 2, ROM_BYTES / 2));
        let groms = (0..).zip(GROMS).map(|(number, name)| chip(name, &self.grom, number * GROM_SPAN, 1, GROM_BYTES));
        Ok(roms.chain(groms).collect())
    }
}

impl RomSource for Images {
    fn read(&self, file: &RomFile) -> Result<Vec<u8>, RomFault> {
        let chips = self.chips().map_err(|error| RomFault::Unreadable(error.to_string()))?;
        chips
            .iter()
            .find(|chip| chip.name == file.name)
            .map(Chip::contents)
            .ok_or_else(|| RomFault::Missing(SET_NAME.into()))
    }
}

/// What is on a cartridge's board. A socket whose image is empty stays empty.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Cartridge {
    /// The board's type, such as `standard` or `paged378`.
    pub pcb: &'static str,
    /// The ROM, from the address 6000, bank after bank.
    pub rom: Vec<u8>,
    /// The second ROM of a `paged` board.
    pub rom2: Vec<u8>,
    /// The GROMs, from their address 6000.
    pub grom: Vec<u8>,
    /// The bytes of RAM. It has a battery, and its NVRAM file is `cartridge.nv`.
    pub ram: usize,
}

impl Cartridge {
    /// Its RPK file.
    pub fn rpk(&self) -> Result<Vec<u8>> {
        let file = |name: String, data: Vec<u8>| Chip { name, size: data.len(), data };
        let (mut files, mut resources, mut sockets) = (Vec::new(), String::new(), String::new());
        let mut fill = |id: &str, resource: String| {
            resources += &format!("    {resource}\n");
            sockets += &format!("      <socket id=\"{id}_socket\" uses=\"{id}\"/>\n");
        };
        for (id, image) in [("rom", &self.rom), ("rom2", &self.rom2), ("grom", &self.grom)] {
            if !image.is_empty() {
                fill(id, format!("<rom id=\"{id}\" file=\"{id}.bin\"/>"));
                files.push(file(format!("{id}.bin"), image.clone()));
            }
        }
        if self.ram != 0 {
            fill("ram", format!("<ram id=\"ram\" type=\"persistent\" file=\"cartridge.nv\" length=\"{}\"/>", self.ram));
        }
        let layout = format!(
            "<?xml version=\"1.0\" encoding=\"utf-8\"?>\n<romset>\n  <resources>\n{resources}  </resources>\n  \
             <configuration>\n    <pcb type=\"{}\">\n{sockets}    </pcb>\n  </configuration>\n</romset>\n",
            self.pcb
        );
        files.push(file("layout.xml".into(), layout.into()));
        set_files::zip(&files)
    }
}
