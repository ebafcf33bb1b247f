//! `-listroms` and `-listcrc`.

use flyback_core::rom::{Dump, RomFile};
use flyback_core::system::System;

use super::{expected, files};
use crate::commands::output::Output;
use crate::failure::Failure;

pub fn listroms(out: &mut Output, systems: &[&System]) -> Result<(), Failure> {
    for (index, system) in systems.iter().enumerate() {
        if index > 0 {
            out.line("")?;
        }
        if files(system).next().is_none() {
            out.line(format_args!("No ROMs required for driver \"{}\".", system.name))?;
        } else {
            out.line(format_args!("ROMs required for driver \"{}\".", system.name))?;
            out.line(format_args!("{:32} {:>10} Checksum", "Name", "Size"))?;
            files(system).try_for_each(|file| out.line(row(file)))?;
        }
    }
    Ok(())
}

fn row(file: &RomFile) -> String {
    let mark = if matches!(file.dump, Dump::Bad(_)) { "BAD " } else { "" };
    format!("{:32} {:10} {mark}{}", file.name, file.size, expected(file))
}

pub fn listcrc(out: &mut Output, systems: &[&System]) -> Result<(), Failure> {
    for system in systems {
        for (name, crc) in files(system).filter_map(|file| Some((file.name, file.crc()?))) {
            out.line(format_args!("{crc:08x} {name:32}\t{:16}\t{}", system.name, system.description))?;
        }
    }
    Ok(())
}

#[cfg(test)]
mod tests {
    use super::super::samples::{BAD, UNDUMPED};
    use super::*;

    #[test]
    fn bad_and_missing_dumps_are_marked_as_in_mame() {
        let bad = "6331.sound-u8                            32 BAD CRC(1d298cb0) \
                   SHA1(bb0bb62365402543e3154b9a77be9c75010e6abc) BAD_DUMP";
        assert_eq!(
            [row(&BAD), row(&UNDUMPED)],
            [bad, "007766.20d.bin                            1 NO GOOD DUMP KNOWN"]
        );
    }
}
