//! Contents for any system's ROM files, since few sets can be had.
//!
//! Every file is noise, but for a program that draws. Each board needs one, from [`machine`] or [`Generated::boot`].

use std::fs;
use std::path::{Path, PathBuf};
use std::sync::LazyLock;

use flyback_core::host::{Config, Outputs};
use flyback_core::machine::Machine;
use flyback_core::rom::{RomFault, RomFile, RomSource, Roms};
use flyback_core::system::System;
use flyback_frontend::RomPath;
use xxhash_rust::xxh3::xxh3_64_with_seed;

use crate::sandbox::{Ended, Sandbox};
use crate::{churn, keys, ti99_bench, tours};

/// The system of the fixtures and of the tests that run the command. It has few chips.
pub const SMALL_SET: &str = "redearthn";

/// Noise repeats after this many longs, which is no chip's size.
const PERIOD: u64 = 8191;

pub fn small_set() -> &'static System {
    flyback_machines::find(SMALL_SET).unwrap()
}

/// A built-in system on its own ROMs, or any other on generated ones.
pub fn machine(system: &'static System, config: &Config, outputs: Outputs) -> Machine {
    let roms = match (system.built_in, system.source) {
        (Some(_), _) => Roms::load(system.regions(), &RomPath::new(system, &[])),
        (None, "misc/cv1k.cpp") => return tours::cv1000(system, config, outputs),
        (None, "psikyo/psikyosh.cpp") => return tours::psikyo(system, config, outputs),
        (None, source) if source.starts_with("konami/") => return tours::konami(system, config, outputs),
        (None, "ti/ti99_4x.cpp") => return ti99_bench::tour().power_on(config, outputs),
        (None, _) => Roms::load(system.regions(), &Generated(system)),
    };
    Machine::new(system, roms.unwrap(), config, outputs).unwrap()
}

struct Generated(&'static System);

impl Generated {
    /// Puts a program in the file, if it is the one that the board starts from.
    fn boot(&self, file: &RomFile, bytes: &mut [u8]) {
        if self.0.source.ends_with("cps3.cpp") && !file.name.contains("simm") {
            keys::encipher_into(bytes, self.0, &churn::boot_rom());
        }
    }
}

impl RomSource for Generated {
    fn read(&self, file: &RomFile) -> Result<Vec<u8>, RomFault> {
        let noise = (0..PERIOD).flat_map(|seed| xxh3_64_with_seed(file.name.as_bytes(), seed).to_le_bytes());
        let mut bytes = Vec::from_iter(noise).repeat(u64::from(file.size).div_ceil(8 * PERIOD) as usize);
        bytes.truncate(file.size as usize);
        self.boot(file, &mut bytes);
        Ok(bytes)
    }
}

/// A folder that holds the small set.
static ROM_PATH: LazyLock<PathBuf> = LazyLock::new(|| {
    let rom_path = Path::new(env!("CARGO_TARGET_TMPDIR")).join("generated");
    fs::create_dir_all(rom_path.join(SMALL_SET)).unwrap();
    for file in small_set().files() {
        fs::write(rom_path.join(SMALL_SET).join(file.name), Generated(small_set()).read(file).unwrap()).unwrap();
    }
    rom_path
});

/// The command's arguments that run the small set as fast as it can go.
pub fn arguments(options: &str) -> Vec<std::ffi::OsString> {
    let words = [SMALL_SET, "-video", "none", "-sound", "none", "-nothrottle"].into_iter();
    let words = words.chain(options.split_whitespace()).chain(["-rompath"]);
    words.map(Into::into).chain([ROM_PATH.clone().into()]).collect()
}

impl Sandbox {
    /// Runs the small set.
    pub fn play(&self, options: &str) -> Ended {
        crate::sandbox::Running::start(self.command("").args(arguments(options))).wait()
    }

    /// The hashes of a run of it that must succeed.
    #[track_caller]
    pub fn hashes(&self, options: &str) -> serde_json::Value {
        self.play(&format!("{options} -report report.json")).exits(0);
        self.json("report.json")["hashes"].take()
    }
}
