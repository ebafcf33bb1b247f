//! The commands about ROM sets and sample sets, in MAME's formats.

mod identify;
mod list;
mod verify;

use flyback_core::rom::{Dump, RomFile};
use flyback_core::system::System;

pub use self::identify::romident;
pub use self::list::{listcrc, listroms};
pub use self::verify::{verifyroms, verifysamples};

/// The files that a user must supply. A built-in system has none.
fn files(system: &System) -> impl Iterator<Item = &'static RomFile> + use<> {
    system.files().filter(|file| file.dump != Dump::BuiltIn)
}

/// What MAME says that a file should hold.
fn expected(file: &RomFile) -> String {
    match file.dump {
        Dump::Good(checksums) => checksums.to_string(),
        Dump::Bad(checksums) => format!("{checksums} BAD_DUMP"),
        Dump::Missing | Dump::BuiltIn => "NO GOOD DUMP KNOWN".into(),
    }
}

/// Files of MAME's that are of kinds which our own sets may lack.
#[cfg(test)]
mod samples {
    use flyback_core::rom::{Checksums, Dump, RomFile};

    pub const GOOD: RomFile = RomFile {
        merge: Some("669_m02.16b"),
        ..RomFile::new(
            "669_m02.16b",
            32768,
            Dump::Good(Checksums::new(0x7E11_E6B9, "7a7d65a458b15842a6345388007c8f682aec20a7")),
        )
    };
    pub const BAD: RomFile = RomFile::new(
        "6331.sound-u8",
        32,
        Dump::Bad(Checksums::new(0x1D29_8CB0, "bb0bb62365402543e3154b9a77be9c75010e6abc")),
    );
    pub const UNDUMPED: RomFile = RomFile::new("007766.20d.bin", 1, Dump::Missing);
}
