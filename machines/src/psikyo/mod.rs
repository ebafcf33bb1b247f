//! Psikyo PS3-V1, PS5 and PS5V2 (1997): an SH-2, the PS6406B video chip and a YMF278B.
//!
//! | File | Job |
//! | --- | --- |
//! | `mod.rs` | Clocks, chips, reset and the passing of time |
//! | `models.rs` | Where each board has each chip |
//! | `map.rs` | The bus and the interrupt lines |
//! | `inputs.rs`, `mahjong.rs` | Controls and jumpers |
//! | `state.rs` | Saving and loading |
//! | `sets.rs`, `dumps/` | The ROM sets |

mod dumps;
mod inputs;
mod mahjong;
mod map;
mod models;
mod sets;
mod state;

use flyback_audio::ymf278b::Ymf278b;
use flyback_core::board::{Board, WorkerTimes};
use flyback_core::device::Device;
use flyback_core::host::{Config, Frame, Outputs};
use flyback_core::memory::{Access, Layout, Memory};
use flyback_core::nvram::{self, NvramChip, NvramError};
use flyback_core::processor::Processor;
use flyback_core::rom::Roms;
use flyback_core::shared_rom::SharedRom;
use flyback_core::state::StateError;
use flyback_core::system::System;
use flyback_core::time::{Clock, Time};
use flyback_core::watchdog::{Patience, Watchdog};
use flyback_cpus::sh2::Sh7604;
use flyback_devices::eeprom_93c56::Eeprom93c56;
use flyback_video::psikyo::{Mode, PsikyoVideo};

use self::dumps::{EEPROM, GRAPHICS, PROGRAM, SAMPLES};
use self::inputs::Controls;
use self::map::{Io, Wiring};
use self::models::{Model, WORK_RAM};
pub(crate) use self::sets::SYSTEMS;

/// Half of the one crystal, for both the CPU and the sound chip.
const CLOCK: Clock = Clock::new(57_272_700 / 2);

const CPU_TAG: &str = "maincpu";
const SAMPLES_SIZE: usize = 4 << 20;
/// The most ROM and RAM that a board has, and the CPU's cache.
const MEMORY_SIZE: u32 = 4 << 20;
/// Nobody has measured it, so this is MAME's.
const WATCHDOG_PATIENCE: Patience = Patience::Time(Time::from_seconds(3));

fn devices(mode: Mode) -> Vec<Device> {
    vec![
        Device::cpu(CPU_TAG, "Hitachi SH-2", CLOCK),
        Device::new("watchdog", "Watchdog Timer"),
        Device::new(EEPROM, "Serial EEPROM 93C56 (256x8)"),
        Device::screen("screen", mode.pixel_clock(), mode.visible(), mode.total()),
        Device::speaker("mono"),
        Device::sound("ymf", "YMF278B OPL4", CLOCK).needing(&["^mono"]),
    ]
}

struct Psikyo {
    set: &'static str,
    cpu: Sh7604,
    memory: Memory,
    wiring: Wiring,
}

impl Psikyo {
    fn new(model: Model, system: &System, mut roms: Roms, config: &Config, outputs: Outputs) -> Self {
        let mut memory = Memory::new(MEMORY_SIZE);
        let mut cpu = Sh7604::new(CPU_TAG, CLOCK, &mut memory, config);
        let mut region = |tag, least_size: usize| {
            let mut bytes = roms.take(tag).unwrap_or_default();
            bytes.resize(bytes.len().max(least_size), 0);
            bytes
        };

        // The data ROM follows the program in their region.
        let program = region(PROGRAM, 0);
        let mut longs = program.as_chunks().0.iter().map(|&long| u32::from_be_bytes(long).to_le_bytes());
        for (name, range) in [("program ROM", &model.program_rom), ("data ROM", &model.data_rom)] {
            let block = memory.add_rom(name, range.len() as u32, Layout::Big);
            memory.contents_mut(block).as_chunks_mut().0.iter_mut().zip(&mut longs).for_each(|(to, long)| *to = long);
            cpu.map(&mut memory, range.start, block, Access::ROM);
        }
        let work_ram = memory.add_ram("work RAM", WORK_RAM.len() as u32, Layout::Big);
        cpu.map(&mut memory, WORK_RAM.start, work_ram, Access::RAM);

        let cells = *region(EEPROM, Eeprom93c56::SIZE).first_chunk().expect("the region is padded");
        let samples = SharedRom::new(region(SAMPLES, SAMPLES_SIZE));
        let wiring = Wiring {
            video: PsikyoVideo::new(config, model.mode, region(GRAPHICS, model.least_graphics), outputs.frames),
            sound: Ymf278b::new(config, CLOCK, samples, outputs.sound),
            controls: Controls::new(system.ports),
            io: Io {
                vblank_request: false,
                sound_request: false,
                eeprom: Eeprom93c56::new(cells),
                watchdog: Watchdog::new(WATCHDOG_PATIENCE),
            },
            log: config.log.clone(),
            model,
        };
        Self { set: system.name, cpu, memory, wiring }
    }
}

impl Board for Psikyo {
    /// As in MAME, the line reaches neither the video chip nor the EEPROM, and the watchdog sleeps until it is first fed.
    fn reset(&mut self) {
        let (now, Wiring { sound, io, .. }) = (self.cpu.now(), &mut self.wiring);
        self.cpu.reset();
        sound.reset(now);
        io.watchdog.set_enabled(false, now);
        (io.vblank_request, io.sound_request) = (false, sound.irq(now));
    }

    fn now(&self) -> Time {
        self.cpu.now()
    }

    fn frame_number(&self) -> u64 {
        self.wiring.video.frame_number()
    }

    fn run_slice(&mut self, limit: Time) {
        let vblank = self.wiring.video.next_vblank();
        let until = limit.min(vblank).min(self.wiring.next_sound_request());
        self.cpu.run(&mut self.memory, &mut self.wiring, until);

        let (now, Wiring { video, sound, io, .. }) = (self.cpu.now(), &mut self.wiring);
        io.sound_request = sound.irq(now);
        if vblank <= now {
            video.vblank();
            sound.advance(vblank);
            io.vblank_request = true;
        }
    }

    fn set_port(&mut self, index: usize, value: u32) {
        self.wiring.controls.set(index, value);
    }

    fn flush(&mut self) -> WorkerTimes {
        WorkerTimes { audio: self.wiring.sound.flush(), video: self.wiring.video.flush() }
    }

    fn screenshot(&mut self) -> Frame {
        self.wiring.video.screenshot()
    }

    fn memory(&self) -> &Memory {
        &self.memory
    }

    fn processor(&self, index: usize) -> Option<&dyn Processor> {
        if index == 0 { Some(&self.cpu) } else { None }
    }

    fn processor_mut(&mut self, index: usize) -> Option<&mut dyn Processor> {
        if index == 0 { Some(&mut self.cpu) } else { None }
    }

    fn nvram_chips(&self) -> Vec<NvramChip> {
        vec![NvramChip { name: EEPROM.into(), max_size: Eeprom93c56::SIZE, is_as_in_rom_set: false }]
    }

    fn read_nvram(&mut self, name: &str) -> Option<Vec<u8>> {
        (name == EEPROM).then(|| self.wiring.io.eeprom.contents().into())
    }

    fn write_nvram(&mut self, name: &str, contents: &[u8]) -> Result<(), NvramError> {
        if name != EEPROM {
            return Err(NvramError::NoSuchChip);
        }
        nvram::exactly(contents).map(|cells| self.wiring.io.eeprom.set_contents(cells))
    }

    fn watchdog(&mut self) -> Option<&mut Watchdog> {
        self.wiring.model.has_watchdog.then_some(&mut self.wiring.io.watchdog)
    }

    fn save(&mut self, state: &mut Vec<u8>) {
        state::save(self, state);
    }

    fn load(&mut self, state: &[u8]) -> Result<(), StateError> {
        state::load(self, state)
    }
}
