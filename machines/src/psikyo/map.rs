//! The bus. `models.rs` has the addresses, and the CPU reaches the ROMs and work RAM without coming here.
//!
//! What nothing answers for reads 0 and ignores writes.

use flyback_audio::ymf278b::Ymf278b;
use flyback_core::bus::{Bus, Lanes, Slice, Width};
use flyback_core::host::Log;
use flyback_core::time::Time;
use flyback_core::watchdog::Watchdog;
use flyback_cpus::sh2::Pins;
use flyback_devices::eeprom_93c56::{Eeprom93c56, Inputs};
use flyback_video::psikyo::{Part, PsikyoVideo};
use serde::{Deserialize, Serialize};

use super::inputs::Controls;
use super::models::{Model, PS5};
use crate::unmapped::log_unmapped;

const VIDEO_RAM_SIZE: u32 = 0x1_0000;
const COLOUR_RAM_OFFSET: u32 = 0x4_0000;
const COLOUR_RAM_SIZE: u32 = 0x5000;
const ZOOM_RAM_SIZE: u32 = 0x200;
const VIDEO_REGISTERS_SIZE: u32 = 0x20;
const WINDOW_OFFSET: u32 = 0x6_0000;
const WINDOW_SIZE: u32 = 0x2_0000;
const SOUND_PORTS: u32 = 8;

/// A write to the interrupt control withdraws the vertical blank's request unless it has one of these bits.
const KEEP_REQUEST: u32 = 0x00C0_0000;
const EEPROM_OUTPUT: u32 = 0x1000_0000;

const VBLANK_LEVEL: u8 = 4;
const SOUND_LEVEL: u8 = 12;

/// Everything that the CPU is wired to.
pub(super) struct Wiring {
    pub model: Model,
    pub video: PsikyoVideo,
    pub sound: Ymf278b,
    pub controls: Controls,
    pub io: Io,
    pub log: Option<Log>,
}

/// The parts that are saved just as they are.
#[derive(Clone, Serialize, Deserialize)]
pub(super) struct Io {
    /// It stays until the program withdraws it. Taking the interrupt does not.
    pub vblank_request: bool,
    /// The sound chip's IRQ pin, as of the last write to it or the end of the last slice.
    pub sound_request: bool,
    pub eeprom: Eeprom93c56,
    pub watchdog: Watchdog,
}

/// What an address reaches, and the offset in it.
enum Target {
    Video(Part, u32),
    GraphicsWindow(u32),
    InterruptControl,
    Sound(u32),
    Inputs,
    JumpersAndEeprom,
    Nothing,
}

impl Model {
    /// The offset of an address in video RAM, which takes most of the accesses that reach the bus.
    #[inline(always)]
    fn in_video_ram(&self, address: u32) -> Option<u32> {
        let offset = address.wrapping_sub(self.video);
        (offset < VIDEO_RAM_SIZE && address.wrapping_sub(self.zoom_ram) >= ZOOM_RAM_SIZE).then_some(offset)
    }

    /// Of any other address.
    #[inline(always)]
    fn target(&self, address: u32) -> Target {
        let within = |start: u32, size| Some(address.wrapping_sub(start)).filter(|&offset| offset < size);
        let video = |part, start, size| within(start, size).map(|offset| Target::Video(part, offset));
        // The PS3-V1 has the window twice: in its own place, and where the PS5 has it.
        let window = |video| within(video + WINDOW_OFFSET, WINDOW_SIZE).map(Target::GraphicsWindow);
        video(Part::ColourRam, self.video + COLOUR_RAM_OFFSET, COLOUR_RAM_SIZE)
            .or_else(|| within(self.sound, SOUND_PORTS).map(Target::Sound))
            .or_else(|| video(Part::ZoomRam, self.zoom_ram, ZOOM_RAM_SIZE))
            .or_else(|| video(Part::Registers, self.video_registers, VIDEO_REGISTERS_SIZE))
            .or_else(|| within(self.video_registers - 4, 4).map(|_| Target::InterruptControl))
            .or_else(|| within(self.inputs, 4).map(|_| Target::Inputs))
            .or_else(|| within(self.inputs + 4, 4).map(|_| Target::JumpersAndEeprom))
            .or_else(|| window(self.video).or(window(PS5.video)))
            .unwrap_or(Target::Nothing)
    }
}

impl Bus for Wiring {
    #[inline]
    fn read(&mut self, slice: &mut Slice, address: u32, width: Width) -> u32 {
        match self.model.in_video_ram(address) {
            Some(offset) => self.video.read(Part::VideoRam, offset, width),
            None => self.read_device(slice, address, width),
        }
    }

    #[inline]
    fn write(&mut self, slice: &mut Slice, address: u32, width: Width, value: u32) {
        match self.model.in_video_ram(address) {
            Some(offset) => self.video.write(|| slice.now(), Part::VideoRam, offset, width, value),
            None => self.write_device(slice, address, width, value),
        }
    }

    /// The sound chip and the EEPROM have busy flags that drop without an event.
    fn is_steady(&self, address: u32) -> bool {
        match self.model.target(address) {
            Target::Sound(_) | Target::JumpersAndEeprom => false,
            Target::InterruptControl => !self.model.has_watchdog,
            _ => true,
        }
    }
}

impl Pins for Wiring {
    #[inline]
    fn interrupt_level(&self) -> u8 {
        if self.io.sound_request { SOUND_LEVEL } else { VBLANK_LEVEL * u8::from(self.io.vblank_request) }
    }
}

impl Wiring {
    /// When the sound chip's request rises, unless it is written to first.
    pub fn next_sound_request(&self) -> Time {
        if self.io.sound_request { Time::NEVER } else { self.sound.next_irq() }
    }

    #[inline(never)]
    fn read_device(&mut self, slice: &mut Slice, address: u32, width: Width) -> u32 {
        let lanes = Lanes::of(address, width);
        match self.model.target(address) {
            Target::Video(part, offset) => self.video.read(part, offset, width),
            Target::GraphicsWindow(offset) => self.video.read_window(offset, width),
            Target::InterruptControl => {
                if self.model.has_watchdog {
                    self.io.watchdog.set_enabled(true, slice.now());
                    self.io.watchdog.feed(slice.now());
                }
                0
            }
            Target::Sound(first) => {
                let ports = first..first + width.bytes();
                ports.fold(0, |value, port| value << 8 | u32::from(self.sound.read(slice.now(), port)))
            }
            Target::Inputs => lanes.read(self.controls.inputs()),
            Target::JumpersAndEeprom => {
                let output = if self.io.eeprom.output(slice.now()) { EEPROM_OUTPUT } else { 0 };
                lanes.read(self.controls.jumpers() & !EEPROM_OUTPUT | output)
            }
            Target::Nothing => {
                log_unmapped(self.log.as_ref(), slice, address, None);
                0
            }
        }
    }

    #[inline(never)]
    fn write_device(&mut self, slice: &mut Slice, address: u32, width: Width, value: u32) {
        let long = Lanes::of(address, width).write(0, value);
        match self.model.target(address) {
            Target::Video(part, offset) => self.video.write(|| slice.now(), part, offset, width, value),
            Target::InterruptControl => self.io.vblank_request &= long & KEEP_REQUEST != 0,
            Target::Sound(first) => {
                let now = slice.now();
                for port in first..first + width.bytes() {
                    self.sound.write(now, port, Lanes::of(port, Width::Byte).read(long) as u8);
                }
                self.io.sound_request = self.sound.irq(now);
                slice.end_by(self.next_sound_request());
            }
            Target::JumpersAndEeprom if address.is_multiple_of(4) => {
                let [select, clock, data] = [31, 30, 29].map(|bit| long >> bit & 1 != 0);
                self.io.eeprom.drive(slice.now(), Inputs { select, clock, data });
            }
            _ => log_unmapped(self.log.as_ref(), slice, address, Some(value)),
        }
    }
}
