//! The memory map.
//!
//! | Address | Contents |
//! | --- | --- |
//! | 00000000-0007FFFF | Boot ROM |
//! | 02000000-0207FFFF | Work RAM |
//! | 03000000-030003FF | The cartridge's FRAM, which only memory tests use |
//! | 04000000-041FFFFF | Video, but for the next two |
//! | 040C0088 | Graphics flash bank |
//! | 040E0000-040E02FF | Sound |
//! | 04200000-043FFFFF | Graphics flash window |
//! | 05000000-05000007 | Controls |
//! | 05000009 | Coin lockouts and counters |
//! | 05000A00-05000A1F | Development switches |
//! | 05001000-05001203 | EEPROM |
//! | 05040000-0505002B | Text layer |
//! | 05100000, 05110000 | Acknowledge the vblank and the DMA interrupt |
//! | 05140001, 05140003 | SCSI controller |
//! | 06000000-06FFFFFF | Program flash |
//!
//! Everything else reads 0 and ignores writes. That includes 05120000 and 05130000, which acknowledge two interrupts
//! that nothing raises. The CPU reaches the boot ROM, work RAM and program flash without coming here.

use std::ops::Range;

use flyback_audio::cps3::Cps3Sound;
use flyback_core::bus::{Bus, Lanes, Slice, Width};
use flyback_core::host::Log;
use flyback_core::memory::Block;
use flyback_core::scheduler::Scheduler;
use flyback_cpus::sh2::Pins;
use flyback_devices::cps3_eeprom::Cps3Eeprom;
use flyback_devices::scsi::Wd33c93a;
use flyback_video::cps3::{Cps3Video, Dma};
use serde::{Deserialize, Serialize};

use super::cartridges::Cartridge;
use super::graphics_simms::{self, GraphicsSimms};
use super::inputs::{Coins, Controls};
use super::program_simms::ProgramSimms;
use crate::unmapped::log_unmapped;

pub(super) const BOOT_ROM: Range<u32> = 0x0000_0000..0x0008_0000;
pub(super) const WORK_RAM: Range<u32> = 0x0200_0000..0x0208_0000;
pub(super) const FRAM: Range<u32> = 0x0300_0000..0x0300_0400;
const SPRITES_AND_COLOURS: Range<u32> = 0x0400_0000..0x040C_0000;
const FLASH_BANK: u32 = 0x040C_0088;
const SOUND: Range<u32> = 0x040E_0000..0x040E_0300;
const CHARACTERS: Range<u32> = 0x0410_0000..0x0420_0000;
const FLASH_WINDOW: Range<u32> = 0x0420_0000..0x0420_0000 + graphics_simms::WINDOW_SIZE;
const INPUTS: u32 = 0x0500_0000;
const EXTRA_INPUTS: u32 = 0x0500_0004;
const OUTPUTS: u32 = 0x0500_0008;
const SWITCHES: Range<u32> = 0x0500_0A00..0x0500_0A20;
const EEPROM: Range<u32> = 0x0500_1000..0x0500_1204;
const ACKNOWLEDGE_VBLANK: u32 = 0x0510_0000;
const ACKNOWLEDGE_DMA: u32 = 0x0511_0000;
const SCSI: u32 = 0x0514_0000;
pub(super) const PROGRAM: Range<u32> = 0x0600_0000..0x0700_0000;

/// Of what is left to the video chips, the parts that something answers for. An access to any other is logged.
const EXPECTED: [Range<u32>; 4] =
    [0x040C_0000..0x040C_00B0, OUTPUTS..OUTPUTS + 4, 0x0504_0000..0x0505_002C, ACKNOWLEDGE_VBLANK..SCSI];

const VBLANK_LEVEL: u8 = 12;
const DMA_LEVEL: u8 = 10;

/// Everything that the CPU is wired to.
pub(super) struct Wiring {
    pub cartridge: Cartridge,
    /// Deciphered.
    pub boot_rom: Block,
    pub fram: Block,
    pub program: ProgramSimms,
    pub graphics: GraphicsSimms,
    pub video: Cps3Video,
    pub sound: Cps3Sound,
    pub controls: Controls,
    pub io: Io,
    pub log: Option<Log>,
}

/// The parts that are saved just as they are.
#[derive(Clone, Serialize, Deserialize)]
pub(super) struct Io {
    /// An interrupt request stays until the program acknowledges it. Taking the interrupt does not.
    pub vblank_request: bool,
    pub dma_request: bool,
    /// When each running video transfer ends.
    pub dma_ends: Scheduler<Dma>,
    pub coins: Coins,
    pub eeprom: Cps3Eeprom,
    pub scsi: Wd33c93a,
}

/// Video memory takes most of the accesses that reach the bus, so it is tested for first, inline.
#[inline(always)]
fn is_video_memory(address: u32) -> bool {
    SPRITES_AND_COLOURS.contains(&address) || CHARACTERS.contains(&address)
}

impl Bus for Wiring {
    #[inline]
    fn read(&mut self, slice: &mut Slice, address: u32, width: Width) -> u32 {
        if is_video_memory(address) { self.video.read(address, width) } else { self.read_device(slice, address, width) }
    }

    #[inline]
    fn write(&mut self, slice: &mut Slice, address: u32, width: Width, value: u32) {
        if is_video_memory(address) {
            self.write_video(slice, address, width, value);
        } else {
            self.write_device(slice, address, width, value);
        }
    }

    /// All that can hold code is mapped. Elsewhere MAME gives 0, which is no instruction.
    fn fetch(&mut self, _: &mut Slice, _: u32, _: Width) -> u32 {
        0
    }

    /// The others have latches, status bits that flip, or timers that run without events.
    fn is_steady(&self, address: u32) -> bool {
        !([FLASH_WINDOW, EEPROM, PROGRAM].iter().any(|range| range.contains(&address)) || address & !3 == SCSI)
    }
}

impl Pins for Wiring {
    #[inline]
    fn interrupt_level(&self) -> u8 {
        match (self.io.vblank_request, self.io.dma_request) {
            (true, _) => VBLANK_LEVEL,
            (false, true) => DMA_LEVEL,
            (false, false) => 0,
        }
    }

    /// The DMA controller sits outside the cipher.
    fn dma_read(&mut self, slice: &mut Slice, address: u32, width: Width) -> Option<u32> {
        if BOOT_ROM.contains(&address) {
            return Some(slice.memory.read(self.boot_rom, address, width) ^ self.cartridge.mask(address, width));
        }
        PROGRAM.contains(&address).then(|| self.program.read_raw(slice, address, width))
    }
}

/// The SCSI controller is on the odd bytes of its long, with its pin A0 on the bus's A1. This gives each of those
/// bytes that an access covers, in address order, with the level of that pin.
fn scsi_ports(access: Lanes) -> impl Iterator<Item = (Lanes, bool)> {
    let ports = [(Lanes::of(SCSI + 1, Width::Byte), false), (Lanes::of(SCSI + 3, Width::Byte), true)];
    ports.into_iter().filter(move |(port, _)| port.mask() & access.mask() != 0)
}

impl Wiring {
    #[inline(never)]
    fn read_device(&mut self, slice: &mut Slice, address: u32, width: Width) -> u32 {
        let lanes = Lanes::of(address, width);
        match address & !3 {
            INPUTS => lanes.read(self.controls.0[0] | self.io.coins.locked_switches()),
            EXTRA_INPUTS => lanes.read(self.controls.0[1]),
            SCSI => lanes.read(
                scsi_ports(lanes)
                    .fold(0, |long, (port, a0)| port.write(long, self.io.scsi.read(slice.now(), a0).into())),
            ),
            at if FRAM.contains(&at) => slice.memory.read(self.fram, address - FRAM.start, width),
            at if SOUND.contains(&at) => self.sound.read(address - SOUND.start, width),
            at if FLASH_WINDOW.contains(&at) => self.graphics.read(slice.now(), address, width),
            // Red Earth crashes before it boots if any of these is on.
            at if SWITCHES.contains(&at) => width.mask(),
            at if EEPROM.contains(&at) => self.io.eeprom.read(address - EEPROM.start, width),
            at if PROGRAM.contains(&at) => self.program.read(slice, address, width),
            // The video chips give 0 for what is not theirs.
            _ => {
                self.log_if_unmapped(slice, address, None);
                self.video.read(address, width)
            }
        }
    }

    #[inline(never)]
    fn write_device(&mut self, slice: &mut Slice, address: u32, width: Width, value: u32) {
        let lanes = Lanes::of(address, width);
        let long = lanes.write(0, value);
        let covers = |byte: u32| (address..address + width.bytes()).contains(&byte);
        match address & !3 {
            FLASH_BANK if covers(FLASH_BANK) => self.graphics.set_bank((long >> 16) as u16),
            OUTPUTS if covers(OUTPUTS + 1) => self.io.coins.write((long >> 16) as u8),
            ACKNOWLEDGE_VBLANK => self.io.vblank_request = false,
            ACKNOWLEDGE_DMA => self.io.dma_request = false,
            SCSI => scsi_ports(lanes).for_each(|(port, a0)| self.io.scsi.write(slice.now(), a0, port.read(long) as u8)),
            at if FRAM.contains(&at) => slice.memory.write(self.fram, address - FRAM.start, width, value),
            at if SOUND.contains(&at) => self.sound.write(slice.now(), address - SOUND.start, width, value),
            at if FLASH_WINDOW.contains(&at) => {
                self.graphics.write(slice.now(), address, width, value, &mut self.sound)
            }
            at if EEPROM.contains(&at) => self.io.eeprom.write(address - EEPROM.start, width, value),
            at if PROGRAM.contains(&at) => self.program.write(slice, address, width, value),
            _ => {
                self.log_if_unmapped(slice, address, Some(value));
                self.write_video(slice, address, width, value);
            }
        }
    }

    fn log_if_unmapped(&self, slice: &Slice, address: u32, written: Option<u32>) {
        if !EXPECTED.iter().any(|range| range.contains(&address)) {
            log_unmapped(self.log.as_ref(), slice, address, written);
        }
    }

    #[inline]
    fn write_video(&mut self, slice: &mut Slice, address: u32, width: Width, value: u32) {
        let now = slice.now();
        if let Some(dma) = self.video.write(now, address, width, value, self.graphics.image()) {
            let end = now + dma.duration();
            self.io.dma_ends.schedule(dma, end);
            slice.end_by(end);
        }
    }
}
