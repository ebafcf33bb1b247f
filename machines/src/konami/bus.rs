//! The buses of both CPUs, which reach ROM and plain RAM without coming here.
//!
//! What nothing answers for reads 0 and ignores writes.

use flyback_core::bus::{Bus, Slice, Width};
use flyback_core::host::Log;
use flyback_core::memory::Memory;
use flyback_core::time::Time;
use flyback_core::watchdog::Watchdog;
use flyback_cpus::{m6809, z80};
use flyback_devices::k007452::K007452;
use flyback_devices::k051733::K051733;
use flyback_devices::trackballs::Trackballs;
use flyback_video::k007121::K007121Video;
use serde::{Deserialize, Serialize};

use super::decoder::{Decoder, Entry};
use super::link::{Link, Signal};
use super::model::{Model, Outputs, Part, Which};
use super::sound::Sound;
use crate::unmapped::log_unmapped;

pub const MAIN: usize = 0;
pub const SOUND: usize = 1;

/// Everything that the CPUs are wired to.
pub struct Wiring {
    pub model: &'static Model,
    /// For the main CPU and for the sound CPU.
    pub decoders: [Decoder; 2],
    pub video: K007121Video,
    pub sound: Sound,
    /// The values of the input ports. They are the player's, so they are no part of a saved state.
    pub ports: Vec<u8>,
    pub io: Io,
    pub log: Option<Log>,
}

/// The parts that are saved just as they are. A board uses those that its maps have.
#[derive(Clone, Serialize, Deserialize)]
pub struct Io {
    pub latches: Latches,
    pub coin_counts: [u32; 2],
    pub link: Link,
    /// The sound CPU's NMI line, as of the last write to a sound chip or the end of the last slice.
    pub sound_nmi: bool,
    pub watchdog: Watchdog,
    pub k007452: K007452,
    pub k051733: K051733,
    pub trackballs: Trackballs,
}

/// The lines of [`Outputs`] that no chip keeps.
#[derive(Clone, Default, Serialize, Deserialize)]
pub struct Latches {
    rom_bank: u8,
    ram_bank: u8,
    coin_counters: u8,
    video_chip: u8,
    readable: u8,
}

/// The wiring as one of the CPUs sees it.
pub struct Side<'a, const CPU: usize>(pub &'a mut Wiring);

impl<const CPU: usize> Bus for Side<'_, CPU> {
    #[inline]
    fn read(&mut self, slice: &mut Slice, address: u32, _: Width) -> u32 {
        let wiring = &mut *self.0;
        match wiring.decoders[CPU].entry(address) {
            Some(&Entry { part: Part::VideoRam(which, first), start, .. }) => {
                wiring.video.read_ram(wiring.chip(which), address - u32::from(start) + u32::from(first)).into()
            }
            _ => wiring.read(slice, CPU, address).into(),
        }
    }

    #[inline]
    fn write(&mut self, slice: &mut Slice, address: u32, _: Width, value: u32) {
        let wiring = &mut *self.0;
        match wiring.decoders[CPU].entry(address) {
            Some(&Entry { part: Part::VideoRam(which, first), start, .. }) => {
                let offset = address - u32::from(start) + u32::from(first);
                wiring.video.write_ram(|| slice.now(), wiring.chip(which), offset, value as u8);
            }
            _ => wiring.write(slice, CPU, address, value as u8),
        }
    }

    /// The sound CPU's slice ends at each write to its latch, so that is steady too.
    fn is_steady(&self, address: u32) -> bool {
        match self.0.decoders[CPU].entry(address).map(|entry| entry.part) {
            Some(Part::K051733 | Part::Trackballs) => false,
            Some(Part::Sound(index, _)) => self.0.sound.is_steady(index),
            _ => true,
        }
    }
}

impl<const CPU: usize> m6809::Pins for Side<'_, CPU> {
    #[inline]
    fn irq(&self) -> bool {
        if CPU == MAIN { self.0.video.interrupts().irq } else { self.0.io.link.is_interrupting }
    }

    #[inline]
    fn nmi(&self) -> bool {
        CPU == MAIN && self.0.model.has_nmi && self.0.video.interrupts().nmi
    }
}

/// A Z80 is always the sound CPU, and taking the interrupt withdraws it.
impl<const CPU: usize> z80::Pins for Side<'_, CPU> {
    #[inline]
    fn irq(&self) -> bool {
        self.0.io.link.is_interrupting
    }

    #[inline]
    fn nmi(&self) -> bool {
        self.0.io.sound_nmi
    }

    fn acknowledge(&mut self) -> u8 {
        self.0.io.link.is_interrupting = false;
        0xFF
    }

    fn input(&mut self, _: &mut Slice, _: u16) -> u8 {
        0
    }
}

impl Wiring {
    #[inline(always)]
    fn chip(&self, which: Which) -> usize {
        match which {
            Which::First => 0,
            Which::Second => 1,
            Which::Chosen => self.io.latches.video_chip.into(),
        }
    }

    /// Resets the chips that are on one CPU's bus, but for the 007121s.
    pub fn reset_side(&mut self, cpu: usize, now: Time) {
        let decoder = &self.decoders[cpu];
        if decoder.has(|part| matches!(part, Part::Sound(..))) {
            self.sound.reset(now);
        }
        if decoder.has(|part| matches!(part, Part::K007452)) {
            self.io.k007452 = K007452::default();
        }
        if cpu == MAIN {
            (self.io.k051733, self.io.latches.readable) = (K051733::default(), 0);
            self.io.trackballs.reset();
            self.io.watchdog.set_enabled(false, now);
        }
    }

    /// When the sound CPU's NMI rises, unless a chip is written to first.
    pub fn next_sound_nmi(&self) -> Time {
        if self.io.sound_nmi { Time::NEVER } else { self.sound.nmi_from() }
    }

    #[inline(never)]
    fn read(&mut self, slice: &mut Slice, cpu: usize, address: u32) -> u8 {
        let Some(&Entry { part, start, port }) = self.decoders[cpu].entry(address) else {
            log_unmapped(self.log.as_ref(), slice, address, None);
            return 0;
        };
        let offset = address - u32::from(start);
        match part {
            Part::Scroll(which) => self.video.read_scroll(self.chip(which), offset),
            Part::Palette => self.video.read_palette(offset),
            Part::Port(_) => self.ports[usize::from(port)],
            Part::Trackballs => self.io.trackballs.read(offset as u8),
            Part::ReadableLatch(_) => self.io.latches.readable,
            Part::K007452 => self.io.k007452.read(offset as u8),
            Part::K051733 => self.io.k051733.read(offset as u8),
            Part::CommandIn => self.io.link.command_at(slice.now()),
            Part::Sound(index, flips) => self.sound.read(slice, index, offset as u8 ^ flips, &self.ports),
            // `CLR` reads before it writes, so these are no mistake.
            _ => 0,
        }
    }

    #[inline(never)]
    fn write(&mut self, slice: &mut Slice, cpu: usize, address: u32, value: u8) {
        let Some(&Entry { part, start, .. }) = self.decoders[cpu].entry(address) else {
            return log_unmapped(self.log.as_ref(), slice, address, Some(value.into()));
        };
        let offset = address - u32::from(start);
        match part {
            Part::Registers(which) => {
                if self.video.write_register(|| slice.now(), self.chip(which), offset, value) {
                    slice.end_now();
                }
            }
            Part::Scroll(which) => self.video.write_scroll(|| slice.now(), self.chip(which), offset, value),
            Part::Palette => self.video.write_palette(|| slice.now(), offset, value),
            Part::Latch(decode) => self.write_latch(slice, decode(value)),
            Part::ReadableLatch(decode) => {
                self.io.latches.readable = value;
                self.write_latch(slice, decode(value));
            }
            Part::Watchdog => {
                let now = slice.now();
                self.io.watchdog.set_enabled(true, now);
                self.io.watchdog.feed(now);
            }
            Part::K007452 => self.io.k007452.write(offset as u8, value),
            Part::K051733 => self.io.k051733.write(offset as u8, value),
            Part::CommandOut => self.io.link.send(slice.now(), Signal::Command(value)),
            Part::SoundInterrupt => self.io.link.send(slice.now(), Signal::Interrupt),
            Part::SoundAcknowledge => self.io.link.acknowledge(slice.now()),
            Part::Sound(index, flips) => {
                let now = slice.now();
                self.sound.write(now, index, offset as u8 ^ flips, value);
                let nmi_from = self.sound.nmi_from();
                self.io.sound_nmi = nmi_from <= now;
                if !self.io.sound_nmi && nmi_from != Time::NEVER {
                    slice.end_by(nmi_from);
                }
            }
            Part::Ignored => {}
            _ => log_unmapped(self.log.as_ref(), slice, address, Some(value.into())),
        }
    }

    /// Games switch banks hundreds of times a frame, and that does not need the time worked out.
    fn write_latch(&mut self, slice: &mut Slice, outputs: Outputs) {
        self.drive_latches(slice.memory, outputs);
        self.drive_chips(|| slice.now(), outputs);
    }

    pub fn drive_latches(&mut self, memory: &mut Memory, outputs: Outputs) {
        let Io { latches, coin_counts, .. } = &mut self.io;
        if let Some(lines) = outputs.coin_counters {
            let risen = lines & !std::mem::replace(&mut latches.coin_counters, lines);
            (0..).zip(coin_counts).for_each(|(bit, count)| *count = count.wrapping_add(u32::from(risen >> bit & 1)));
        }
        latches.rom_bank = outputs.rom_bank.unwrap_or(latches.rom_bank);
        latches.ram_bank = outputs.ram_bank.unwrap_or(latches.ram_bank);
        latches.video_chip = outputs.video_chip.unwrap_or(latches.video_chip);
        self.map_banks(memory);
    }

    fn drive_chips(&mut self, now: impl Fn() -> Time + Copy, outputs: Outputs) {
        if let Some(bank) = outputs.graphics_bank {
            self.video.set_graphics_bank(now, bank);
        }
        if let Some(priority) = outputs.priority {
            self.video.set_priority(now, priority);
        }
        if let Some((index, banks)) = outputs.sample_banks {
            self.sound.set_sample_banks(now(), index, banks);
        }
    }

    /// Makes the main CPU's page tables agree with the latches.
    pub fn map_banks(&self, memory: &mut Memory) {
        let (decoder, latches) = (&self.decoders[MAIN], &self.io.latches);
        for (bank, number) in [(decoder.rom_bank, latches.rom_bank), (decoder.ram_bank, latches.ram_bank)] {
            bank.inspect(|bank| bank.select(memory, number));
        }
    }
}
