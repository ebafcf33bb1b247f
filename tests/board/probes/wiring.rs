//! What differs from set to set: the keys, what the cipher covers, and the chips that are fitted.

use flyback_core::bus::Width::{Long, Word};
use flyback_core::system::System;

use super::flash::{BANK, WINDOW};
use crate::script::{Script, WIDTHS};
use crate::set::{ROUTINE, SIMMS, routine};

/// Where the real boot ROMs keep their region and their no-CD flag.
const FLAGS: u32 = 0x1_FEC8;
const CACHE_RAM: u32 = 0xC000_0000;

pub fn probe(script: &mut Script, system: &System) {
    for (name, first, last) in
        [("boot ROM", FLAGS, 0x7_FFFC), ("SIMM 1", SIMMS[0], 0x067F_FFFC), ("SIMM 2", SIMMS[1], 0x06FF_FFFC)]
    {
        script.line(name).read_lanes(first).read(Long, 0x2000_0000 | last).line(format!("{name} by DMA"));
        for width in WIDTHS {
            script.read_by_dma(width, first);
        }
        script.read_line_by_dma(0x2000_0000 | first & !15);
    }

    let fitted = |simm: &str| system.regions().any(|region| region.tag.starts_with(simm));
    script.line("run from flash, cache RAM").call(SIMMS[0] + ROUTINE);
    if fitted("simm2") {
        script.call(0x2000_0000 | (SIMMS[1] + ROUTINE));
    }
    for address in [CACHE_RAM, CACHE_RAM + 0x3F4] {
        for (at, long) in (address..).step_by(4).zip(routine(system, address, 3)) {
            script.write(Long, at, long);
        }
        script.call(address).write(Long, address + 8, 4).call(address).read(Long, address);
    }

    // Each SIMM is eight banks, from bank 2. No game has the last.
    script.line("graphics SIMMs");
    for bank in [2, 9, 10, 17, 18, 19, 20, 25, 26, 33, 34] {
        script.write(Word, BANK, bank).read(Word, WINDOW);
    }
}
