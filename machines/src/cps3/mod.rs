//! Capcom CPS-3 (1996): an SH-2 in a security cartridge, running from flash SIMMs that a CD-ROM drive fills.
//!
//! | File | Job |
//! | --- | --- |
//! | `mod.rs` | Clocks, chips, reset and the passing of time |
//! | `map.rs` | The memory map and the interrupt lines |
//! | `cartridges.rs` | Each game's keys, and what the cipher covers |
//! | `program_simms.rs`, `graphics_simms.rs` | How the flash chips are wired |
//! | `inputs.rs` | Controls and coins |
//! | `nvram.rs` | What outlasts the power |
//! | `state.rs` | Saving and loading |
//! | `sets.rs` | The ROM sets |

mod cartridges;
mod dumps;
mod graphics_simms;
mod inputs;
mod map;
mod nvram;
mod program_simms;
mod sets;
mod state;

use flyback_audio::cps3::Cps3Sound;
use flyback_core::board::{Board, WorkerTimes};
use flyback_core::device::Device;
use flyback_core::host::{Config, Frame, Outputs};
use flyback_core::memory::{Access, Layout, Memory};
use flyback_core::nvram::{NvramChip, NvramError};
use flyback_core::processor::Processor;
use flyback_core::rom::Roms;
use flyback_core::scheduler::Scheduler;
use flyback_core::state::StateError;
use flyback_core::system::System;
use flyback_core::time::{Clock, Time};
use flyback_cpus::sh2::Sh7604;
use flyback_devices::cps3_eeprom::Cps3Eeprom;
use flyback_devices::scsi::Wd33c93a;
use flyback_video::cps3::{Cps3Video, PIXEL_CLOCK};

use self::cartridges::Cartridge;
use self::graphics_simms::GraphicsSimms;
use self::inputs::{Coins, Controls};
use self::map::{BOOT_ROM, FRAM, Io, WORK_RAM, Wiring};
use self::program_simms::ProgramSimms;
pub(crate) use self::sets::SYSTEMS;

/// A 6.25 MHz crystal, which the SH-2 multiplies by four.
const CPU_CLOCK: Clock = Clock::new(25_000_000);
const SOUND_CLOCK: Clock = Clock::new(42_954_545).divided_by(3);
const SCSI_CLOCK: Clock = Clock::new(10_000_000);

const CPU_TAG: &str = "maincpu";
const CD_ROM_ID: u8 = 1;

/// The program flash, and room to spare for the boot ROM, work RAM, FRAM and the CPU's cache.
const MEMORY_SIZE: u32 = program_simms::MEMORY_SIZE + (2 << 20);

fn devices(system: &System) -> Vec<Device> {
    let chips = [
        Device::cpu(CPU_TAG, "Hitachi SH-2", CPU_CLOCK),
        Device::screen("screen", PIXEL_CLOCK, [384, 224], [546, 264]),
        Device::speaker("lspeaker"),
        Device::speaker("rspeaker"),
        Device::sound("cps3sound", "CPS3 Custom Sound", SOUND_CLOCK).needing(&["^lspeaker", "^rspeaker"]),
        Device::new("eeprom", "NVRAM"),
        Device::new("scsi", "SCSI Bus (new)"),
        Device::new("scsi:1", "SCSI Connector Abstraction (new)"),
        Device::new("scsi:1:cdrom", "SCSI CD-ROM"),
        Device::new("scsi:7", "SCSI Connector Abstraction (new)"),
        Device::new("scsi:7:wd33c93", "Western Digital WD33C93A SCSI Controller").clocked(SCSI_CLOCK),
    ];
    let flash = system.regions().filter(|region| region.tag.starts_with("simm"));
    chips.into_iter().chain(flash.map(|region| Device::new(region.tag, "Fujitsu MBM29F016A Flash"))).collect()
}

struct Cps3 {
    set: &'static str,
    cpu: Sh7604,
    memory: Memory,
    wiring: Wiring,
}

impl Cps3 {
    fn new(system: &System, cartridge: Cartridge, mut roms: Roms, config: &Config, outputs: Outputs) -> Self {
        let mut memory = Memory::new(MEMORY_SIZE);
        let mask = move |address| cartridge.cipher.mask(address);
        let mut cpu = Sh7604::enciphered(CPU_TAG, CPU_CLOCK, &mut memory, config, mask);

        let boot_rom = memory.add_rom("boot ROM", BOOT_ROM.len() as u32, Layout::Big);
        let file = roms.take("bios").unwrap_or_default();
        for (long, stored) in memory.contents_mut(boot_rom).as_chunks_mut().0.iter_mut().zip(file.as_chunks().0) {
            *long = u32::from_be_bytes(*stored).to_le_bytes();
        }
        cartridge.decipher(&mut memory, boot_rom, BOOT_ROM.start);
        cpu.map(&mut memory, BOOT_ROM.start, boot_rom, Access::ROM);

        let work_ram = memory.add_ram("work RAM", WORK_RAM.len() as u32, Layout::Big);
        cpu.map(&mut memory, WORK_RAM.start, work_ram, Access::RAM);

        let graphics = GraphicsSimms::new(&mut roms);
        let wiring = Wiring {
            cartridge,
            boot_rom,
            // Smaller than a page, so the bus answers for it.
            fram: memory.add_ram("FRAM", FRAM.len() as u32, Layout::Big),
            program: ProgramSimms::new(cartridge, &mut roms, &mut memory, &mut cpu),
            video: Cps3Video::new(config, outputs.frames),
            sound: Cps3Sound::new(config, SOUND_CLOCK, graphics.image().clone(), outputs.sound),
            graphics,
            controls: Controls::default(),
            log: config.log.clone(),
            io: Io {
                vblank_request: false,
                dma_request: false,
                dma_ends: Scheduler::default(),
                coins: Coins::default(),
                eeprom: Cps3Eeprom::default(),
                scsi: Wd33c93a::with_empty_drive(CD_ROM_ID),
            },
        };
        Self { set: system.name, cpu, memory, wiring }
    }
}

impl Board for Cps3 {
    /// As in MAME, the line does not reach the flash, the sound chip, the EEPROM or the bank registers.
    fn reset(&mut self) {
        let Wiring { video, io, .. } = &mut self.wiring;
        self.cpu.reset();
        video.reset();
        io.scsi.reset();
        (io.vblank_request, io.dma_request) = (false, false);
    }

    fn now(&self) -> Time {
        self.cpu.now()
    }

    fn frame_number(&self) -> u64 {
        self.wiring.video.frame_number()
    }

    fn run_slice(&mut self, limit: Time) {
        let vblank = self.wiring.video.next_vblank();
        let until = limit.min(vblank).min(self.wiring.io.dma_ends.next_time());
        self.cpu.run(&mut self.memory, &mut self.wiring, until);

        let now = self.cpu.now();
        let Wiring { video, sound, io, .. } = &mut self.wiring;
        while let Some((_, dma)) = io.dma_ends.pop_due(now) {
            video.finish_dma(dma);
            io.dma_request |= dma.interrupts();
        }
        if vblank <= now {
            video.vblank();
            sound.advance(vblank);
            io.vblank_request = true;
        }
    }

    fn set_port(&mut self, index: usize, value: u32) {
        if let Some(port) = self.wiring.controls.0.get_mut(index) {
            *port = value;
        }
    }

    fn flush(&mut self) -> WorkerTimes {
        WorkerTimes { video: self.wiring.video.flush(), audio: self.wiring.sound.flush() }
    }

    fn screenshot(&mut self) -> Frame {
        self.wiring.video.screenshot()
    }

    fn processor(&self, index: usize) -> Option<&dyn Processor> {
        (index == 0).then_some(&self.cpu)
    }

    fn processor_mut(&mut self, index: usize) -> Option<&mut dyn Processor> {
        (index == 0).then_some(&mut self.cpu)
    }

    fn memory(&self) -> &Memory {
        &self.memory
    }

    fn save(&mut self, state: &mut Vec<u8>) {
        state::save(self, state);
    }

    fn load(&mut self, state: &[u8]) -> Result<(), StateError> {
        state::load(self, state)
    }

    fn nvram_chips(&self) -> Vec<NvramChip> {
        nvram::chips(self)
    }

    fn read_nvram(&mut self, name: &str) -> Option<Vec<u8>> {
        nvram::read(self, name)
    }

    fn write_nvram(&mut self, name: &str, contents: &[u8]) -> Result<(), NvramError> {
        nvram::write(self, name, contents)
    }

    fn coin_counters(&self) -> Vec<u32> {
        self.wiring.io.coins.counts()
    }

    fn set_coin_counters(&mut self, counts: &[u32]) {
        self.wiring.io.coins.set_counts(counts);
    }
}
