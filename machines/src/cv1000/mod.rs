//! Cave CV1000-B and CV1000-D (2004): an SH-3, a blitter in an FPGA, NAND flash for the graphics, and a YMZ770.
//!
//! | File | Job |
//! | --- | --- |
//! | `mod.rs` | Clocks, chips, reset and the passing of time |
//! | `map.rs` | The memory map and the CPU's ports |
//! | `inputs.rs` | Controls and switches |
//! | `nvram.rs` | What outlasts the power |
//! | `state.rs` | Saving and loading |
//! | `sets.rs`, `dumps.rs` | The ROM sets |

mod dumps;
mod inputs;
mod map;
mod nvram;
mod sets;
mod state;

use flyback_audio::ymz770::{self, Ymz770};
use flyback_core::board::{Board, WorkerTimes};
use flyback_core::device::Device;
use flyback_core::host::{Config, Frame, Outputs};
use flyback_core::memory::{Access, Layout, Memory};
use flyback_core::nvram::{NvramChip, NvramError};
use flyback_core::processor::Processor;
use flyback_core::rom::Roms;
use flyback_core::shared_rom::SharedRom;
use flyback_core::state::StateError;
use flyback_core::system::System;
use flyback_core::time::{Clock, Time};
use flyback_cpus::sh3::{Irq, Sh7709s};
use flyback_devices::k9f1g08::K9f1g08;
use flyback_devices::rtc9701::Rtc9701;
use flyback_video::cv1000::{Cv1000Video, PIXEL_CLOCK};

use self::inputs::{BLITRATE, Controls};
use self::map::{PROGRAM, WORK_RAM, Wiring};
pub(crate) use self::sets::SYSTEMS;

/// A 12.8 MHz crystal, which the SH-3 multiplies by eight.
const CPU_CLOCK: Clock = Clock::new(102_400_000);
const SOUND_CLOCK: Clock = Clock::new(16_384_000);
const RTC_CLOCK: Clock = Clock::new(32_768);

/// Each also names the chip's ROM region or NVRAM file.
const CPU_TAG: &str = "maincpu";
const NAND_TAG: &str = "game";
const RTC_TAG: &str = "eeprom";
const SOUND_TAG: &str = "ymz770";

fn devices(_: &System) -> Vec<Device> {
    vec![
        Device::cpu(CPU_TAG, "Hitachi SH-3 (big)", CPU_CLOCK),
        Device::new(RTC_TAG, "Epson RTC-9701-JE RTC/EEPROM").clocked(RTC_CLOCK),
        Device::new(NAND_TAG, "Serial Flash"),
        Device::screen("screen", PIXEL_CLOCK, [320, 240], [407, 262]),
        Device::speaker("mono"),
        Device::sound(SOUND_TAG, "Yamaha YMZ770C AMMS-A", SOUND_CLOCK),
        Device::new("blitter", "EPIC12 Blitter"),
    ]
}

#[derive(Clone, Copy)]
enum Model {
    B,
    D,
}

impl Model {
    fn work_ram_size(self) -> u32 {
        match self {
            Self::B => 8 << 20,
            Self::D => 16 << 20,
        }
    }
}

struct Cv1000 {
    set: &'static str,
    cpu: Sh7709s,
    memory: Memory,
    wiring: Wiring,
}

impl Cv1000 {
    fn new(system: &System, model: Model, mut roms: Roms, config: &Config, outputs: Outputs) -> Self {
        let mut memory = Memory::new(PROGRAM.end + model.work_ram_size());
        let mut cpu = Sh7709s::new(CPU_TAG, CPU_CLOCK, &mut memory, config);
        let mut region = |tag| roms.take(tag).unwrap_or_default();

        let (program, dump) = (memory.add_rom("program flash", PROGRAM.end, Layout::Big), region(CPU_TAG));
        let mirrored = dump.as_chunks().0.iter().cycle();
        for (long, stored) in memory.contents_mut(program).as_chunks_mut().0.iter_mut().zip(mirrored) {
            *long = u32::from_be_bytes(*stored).to_le_bytes();
        }
        cpu.map(&mut memory, PROGRAM.start, program, Access::ROM);

        let work_ram = memory.add_ram("work RAM", model.work_ram_size(), Layout::Big);
        cpu.map(&mut memory, WORK_RAM, work_ram, Access::RAM);

        let samples = SharedRom::new(region(SOUND_TAG));
        let wiring = Wiring {
            work_ram,
            nand: K9f1g08::new(region(NAND_TAG)),
            nand_enabled: false,
            rtc: Rtc9701::default(),
            video: Cv1000Video::new(config, outputs.frames),
            sound: Ymz770::new(config, SOUND_CLOCK, samples, ymz770::Wiring::RightOnly, outputs.sound),
            controls: Controls::default(),
            log: config.log.clone(),
        };
        Self { set: system.name, cpu, memory, wiring }
    }
}

impl Board for Cv1000 {
    /// The clock and its EEPROM have no reset line.
    fn reset(&mut self) {
        let Wiring { nand, nand_enabled, video, sound, .. } = &mut self.wiring;
        self.cpu.reset();
        nand.reset();
        *nand_enabled = false;
        video.reset();
        sound.reset(self.cpu.now());
    }

    fn now(&self) -> Time {
        self.cpu.now()
    }

    fn frame_number(&self) -> u64 {
        self.wiring.video.frame_number()
    }

    fn run_slice(&mut self, limit: Time) {
        let (start, vblank) = (self.cpu.now(), self.wiring.video.next_vblank());
        let readiness = [self.wiring.video.ready_at(), self.wiring.nand.ready_at()];
        let until = readiness.into_iter().filter(|&time| time > start).fold(limit.min(vblank), Time::min);
        self.cpu.run(&mut self.memory, &mut self.wiring, until);

        if vblank <= self.cpu.now() {
            self.wiring.video.vblank();
            self.wiring.sound.advance(vblank);
            self.cpu.request(Irq::Irq2);
        }
    }

    fn set_port(&mut self, index: usize, value: u32) {
        if let Some(port) = self.wiring.controls.0.get_mut(index) {
            *port = value;
        }
        if index == BLITRATE {
            self.wiring.video.set_busy_percent(value);
        }
    }

    fn saved_switches(&self) -> Vec<(usize, u32)> {
        vec![(BLITRATE, self.wiring.controls.0[BLITRATE])]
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
        nvram::chips(&self.wiring)
    }

    fn read_nvram(&mut self, name: &str) -> Option<Vec<u8>> {
        nvram::read(&self.wiring, name)
    }

    fn write_nvram(&mut self, name: &str, contents: &[u8]) -> Result<(), NvramError> {
        nvram::write(&mut self.wiring, name, contents)
    }

    fn set_date(&mut self, date: i64) {
        self.wiring.rtc.set_date(self.cpu.now(), date);
    }
}
