//! Puts the guests of `tests/cv1000`, `tests/konami` and `tests/psikyo` on any set of their boards.
//!
//! Each keeps every chip busy and then waits for the next frame, which costs the host little. The large chips are
//! only partly fitted, since filling them would take longer than the tests do.

use fastrand::Rng;
use flyback_core::bus::Width::{Byte, Long, Word};
use flyback_core::host::{Config, Outputs};
use flyback_core::machine::Machine;
use flyback_core::rom::{RomRegion, Roms};
use flyback_core::system::System;

use crate::konami::{self, boards::Board};
use crate::script::Script;
use crate::set::Set;
use crate::{cv1000_bench, eeprom, scene};

/// More than any test plays.
const PSIKYO_FRAMES: u32 = 100;

pub fn cv1000(system: &'static System, config: &Config, outputs: Outputs) -> Machine {
    cv1000_bench::build_with(system.name, &cv1000_bench::probe("tour"), config, outputs)
}

pub fn konami(system: &'static System, config: &Config, outputs: Outputs) -> Machine {
    let set = konami::tour::set(Board::of(system).unwrap(), system.name);
    Machine::new(system, set.roms().unwrap(), config, outputs).unwrap()
}

pub fn psikyo(system: &'static System, config: &Config, outputs: Outputs) -> Machine {
    let regions = Vec::from_iter(system.regions().map(|&region| match region.tag {
        "gfx1" => RomRegion { files: &region.files[..region.files.len().min(2)], ..region },
        _ => region,
    }));
    let roms = Roms::load(&regions, &Set::new(system.name, psikyo_tour)).unwrap();
    Machine::new(system, roms, config, outputs).unwrap()
}

/// What it reads stays in work RAM, and so in the state.
fn psikyo_tour(script: &mut Script) {
    const FM_SETTINGS: [u32; 9] = [0x2001, 0x2301, 0x4010, 0x60F0, 0x63F0, 0xC030, 0xB031, 0x02C0, 0x0401];
    const ENABLE_WAVES: u32 = 0x0503;
    const ACKNOWLEDGE_TIMER: u32 = 0x0480;
    let (at, mut random) = (script.at, Rng::with_seed(1));
    let [fm, second_bank, waves] = [0, 2, 4].map(|port| at.sound + port);

    script.line("tour").write(Word, second_bank, ENABLE_WAVES);
    FM_SETTINGS.into_iter().for_each(|setting| _ = script.write(Word, fm, setting).delay(10));
    eeprom::allow(script, true);
    scene::add(script, 1);
    for frame in 0..PSIKYO_FRAMES {
        script.read(Long, at.inputs).read(Long, at.eeprom()).read(Byte, fm).read(Long, at.interrupt_control());
        script.write(Word, fm, ACKNOWLEDGE_TIMER).write(Word, fm, 0xA000 + frame);
        (0..40).for_each(|_| _ = script.write(Word, waves, random.u32(0x0800..0xF800)));
        eeprom::write(script, frame, random.u32(..0x100));
        // Under the beam.
        script.delay(random.u32(1..3000)).noise(at.colour_ram() + 4 * random.u32(..0x1000), 0x100, !0, random.u32(..));
        script.noise(at.bank(0) + 16 * random.u32(..0x300), 0x40, 0xF1FF_F1FF, random.u32(..)).frames(1);
    }
}
