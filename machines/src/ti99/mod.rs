//! The Texas Instruments TI-99/4A (1981): a TMS9900, a TMS9918A, an SN94624, a TMS9901 and three GROMs.
//!
//! | File | Job |
//! | --- | --- |
//! | `mod.rs` | Clocks, chips, reset and the passing of time |
//! | `map.rs` | The memory bus and its wait states |
//! | `cru.rs` | The CRU, the 9901's wiring and the interrupt |
//! | `inputs.rs` | Keyboard, joysticks and switches |
//! | `cartridge/` | The cartridge port, and reading cartridges |
//! | `expansion.rs`, `ram.rs` | The expansion box, and the 32 KiB of RAM |
//! | `rs232.rs` | The RS-232 card |
//! | `state.rs` | Saving and loading |
//! | `set.rs` | The ROM set and the slots |

mod cartridge;
mod cru;
mod expansion;
mod inputs;
mod map;
mod ram;
mod rs232;
mod set;
mod state;

use flyback_audio::rack::{RackBuilder, Route};
use flyback_audio::sn94624::Sn94624;
use flyback_core::board::{Board, WorkerTimes};
use flyback_core::host::{Config, Frame, Outputs};
use flyback_core::memory::{Block, Layout, Memory};
use flyback_core::nvram::{NvramChip, NvramError};
use flyback_core::processor::Processor;
use flyback_core::rom::Roms;
use flyback_core::serial::SerialLine;
use flyback_core::slots::{Fittings, Refusal};
use flyback_core::state::StateError;
use flyback_core::time::{Clock, Time};
use flyback_cpus::tms9900::Tms9900;
use flyback_devices::tmc0430::Groms;
use flyback_video::tms9918a::Tms9918a;

use self::cartridge::{Cartridge, Contents, MAX_ROM_SIZE};
use self::cru::Interface;
use self::expansion::Expansion;
use self::inputs::Controls;
use self::map::Wiring;
use self::ram::ExpansionRam;
pub(crate) use self::set::SYSTEMS;
use self::set::{CARTRIDGE, CONSOLE_GROMS, CONSOLE_ROM, JOYSTICK_PORT};

const CPU_HZ: u64 = 3_000_000;
const VIDEO_HZ: u64 = 10_738_635;
/// The 9901 has it too.
const CPU_CLOCK: Clock = Clock::new(CPU_HZ);
const VIDEO_CLOCK: Clock = Clock::new(VIDEO_HZ);
/// The GROMs' clock, in whole hertz as in MAME.
const SOUND_CLOCK: Clock = Clock::new(VIDEO_HZ / 24);

const CPU_TAG: &str = "maincpu";
const SOUND_GAIN: f32 = 0.75;
/// The largest cartridge, and all else.
const MEMORY_SIZE: u32 = MAX_ROM_SIZE as u32 + (1 << 20);

/// `image` is whole longs.
fn add_rom(memory: &mut Memory, name: &'static str, image: &[u8]) -> Block {
    let block = memory.add_rom(name, image.len() as u32, Layout::Big);
    let longs = memory.contents_mut(block).as_chunks_mut().0.iter_mut().zip(image.as_chunks().0);
    longs.for_each(|(to, &long)| *to = u32::from_be_bytes(long).to_le_bytes());
    block
}

struct Ti99 {
    cpu: Tms9900,
    memory: Memory,
    ram: ExpansionRam,
    wiring: Wiring,
}

impl Ti99 {
    fn new(mut roms: Roms, fittings: &Fittings, config: &Config, outputs: Outputs) -> Result<Self, Refusal> {
        let contents = match fittings.image(CARTRIDGE) {
            Some(image) => Contents::read(&image.name, &image.bytes).map_err(|cause| image.refuse(cause))?,
            None => Contents::NONE,
        };
        let mut memory = Memory::new(MEMORY_SIZE);
        let cpu = Tms9900::new(CPU_TAG, CPU_CLOCK, &mut memory, config);
        map::map_console(&mut memory, cpu.space(), roms.take(CONSOLE_ROM).unwrap_or_default());
        let expansion = Expansion::new(fittings);
        let ram = ExpansionRam::new(&mut memory, cpu.space(), expansion.has_memory_card);

        let (mut groms, mut rack) = (Groms::default(), RackBuilder::new());
        groms.fit(0, &roms.take(CONSOLE_GROMS).unwrap_or_default());
        let wiring = Wiring {
            video: Tms9918a::new(config, outputs.frames),
            sound: Sn94624::new(&mut rack, SOUND_CLOCK, Route::mono(SOUND_GAIN)),
            rack: rack.start(config, outputs.sound),
            cartridge: Cartridge::plug_in(contents, &mut memory, cpu.space(), &mut groms),
            groms,
            expansion,
            interface: Interface::default(),
            controls: Controls::new(fittings.option(JOYSTICK_PORT).is_some()),
            is_interrupting: false,
            log: config.log.clone(),
        };
        Ok(Self { cpu, memory, ram, wiring })
    }
}

impl Board for Ti99 {
    /// The sound chip and a cartridge's latch have no reset. As in MAME, the switch for the RAM counts only now.
    fn reset(&mut self) {
        let (now, wiring) = (self.cpu.now(), &mut self.wiring);
        self.cpu.reset();
        self.ram.set_wide(&mut self.memory, wiring.controls.wants_wide_ram());
        wiring.video.reset(now);
        wiring.groms.state = Default::default();
        wiring.expansion.cards().for_each(|card| card.reset(now));
        wiring.reset_interface(self.cpu.cycles());
    }

    fn now(&self) -> Time {
        self.cpu.now()
    }

    fn frame_number(&self) -> u64 {
        self.wiring.video.frame_number()
    }

    fn run_slice(&mut self, limit: Time) {
        let Self { cpu, memory, wiring, .. } = self;
        wiring.sense_keys();
        wiring.sense_interrupts(cpu.cycles());
        let limit = if wiring.follow_address_lines(cpu) { limit.min(cpu.now() + Time::from_picos(1)) } else { limit };
        let events =
            [wiring.video.next_event(), wiring.next_timer_interrupt(cpu.cycles()), wiring.expansion.next_event()];
        cpu.run(memory, wiring, events.into_iter().fold(limit, Time::min));

        let now = cpu.now();
        wiring.expansion.cards().for_each(|card| card.advance(now));
        while let due = wiring.video.next_event()
            && due <= now
        {
            if wiring.video.handle_event() {
                wiring.rack.advance(due);
            }
        }
        // So that the state is the same wherever the last slice began.
        wiring.sense_interrupts(cpu.cycles());
    }

    fn set_port(&mut self, index: usize, value: u32) {
        self.wiring.controls.set(index, value);
    }

    fn flush(&mut self) -> WorkerTimes {
        WorkerTimes { audio: self.wiring.rack.flush(), video: self.wiring.video.flush() }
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
        self.wiring.cartridge.nvram_chip().into_iter().collect()
    }

    fn read_nvram(&mut self, name: &str) -> Option<Vec<u8>> {
        self.wiring.cartridge.read_nvram(&self.memory, name)
    }

    fn write_nvram(&mut self, name: &str, contents: &[u8]) -> Result<(), NvramError> {
        self.wiring.cartridge.write_nvram(&mut self.memory, name, contents)
    }

    fn serial_line(&mut self, index: usize) -> Option<&mut SerialLine> {
        self.wiring.expansion.cards().flat_map(|card| card.serial_lines()).nth(index)
    }

    fn save(&mut self, state: &mut Vec<u8>) {
        state::save(self, state);
    }

    fn load(&mut self, state: &[u8]) -> Result<(), StateError> {
        state::load(self, state)
    }
}
