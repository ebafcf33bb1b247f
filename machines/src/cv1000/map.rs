//! The memory map, in physical addresses, and the CPU's ports.
//!
//! | Address | Contents |
//! | --- | --- |
//! | 00000000-003FFFFF | Program flash. The CV1000-B's 2 MiB appear twice |
//! | 0C000000-0C7FFFFF | Work RAM, which on the CV1000-D goes on to 0CFFFFFF |
//! | 10000000-10000002 | NAND flash: data, command, address |
//! | 10400000-10400007 | YMZ770: register number on even bytes and data on odd |
//! | 10C00001 | RTC-9701 |
//! | 10C00003 | NAND flash enable |
//! | 18000000-18000057 | Blitter |
//!
//! Everything else reads 0 and ignores writes. The CPU reaches the program flash and work RAM without coming here.

use std::ops::Range;

use flyback_audio::ymz770::Ymz770;
use flyback_core::bus::{Bus, Slice, Width};
use flyback_core::host::Log;
use flyback_core::memory::Block;
use flyback_cpus::sh3::{Pins, Port};
use flyback_devices::k9f1g08::K9f1g08;
use flyback_devices::rtc9701::{Rtc9701, SerialPins};
use flyback_video::cv1000::Cv1000Video;

use super::inputs::{Controls, DSW, PORT_C, PORT_D, PORT_F, PORT_L};
use crate::unmapped::log_unmapped;

pub(super) const PROGRAM: Range<u32> = 0x0000_0000..0x0040_0000;
pub(super) const WORK_RAM: u32 = 0x0C00_0000;
const NAND: Range<u32> = 0x1000_0000..0x1000_0008;
const NAND_DATA: u32 = 0x1000_0000;
const NAND_COMMAND: u32 = 0x1000_0001;
const NAND_ADDRESS: u32 = 0x1000_0002;
const SOUND: Range<u32> = 0x1040_0000..0x1040_0008;
/// The latches in the logic chip U13.
const LATCHES: Range<u32> = 0x10C0_0000..0x10C0_0008;
const SERIAL: u32 = 0x10C0_0001;
const NAND_ENABLE: u32 = 0x10C0_0003;
const BLITTER: Range<u32> = 0x1800_0000..0x1800_0058;

const SERIAL_DATA: u8 = 0x01;
const SERIAL_CLOCK: u8 = 0x02;
const SERIAL_SELECT: u8 = 0x04;
/// In port E.
const NAND_READY: u8 = 0x20;
const PULLED_UP: u8 = 0xFF;

/// Everything that the CPU is wired to.
pub(super) struct Wiring {
    pub work_ram: Block,
    pub nand: K9f1g08,
    pub nand_enabled: bool,
    pub rtc: Rtc9701,
    pub video: Cv1000Video,
    pub sound: Ymz770,
    pub controls: Controls,
    pub log: Option<Log>,
}

impl Bus for Wiring {
    /// Games read tens of megabytes from the NAND flash, a byte at a time, so that comes first.
    #[inline]
    fn read(&mut self, slice: &mut Slice, address: u32, width: Width) -> u32 {
        if (address, width) == (NAND_DATA, Width::Byte) {
            self.read_nand(slice).into()
        } else {
            self.read_device(slice, address, width)
        }
    }

    fn write(&mut self, slice: &mut Slice, address: u32, width: Width, value: u32) {
        if BLITTER.contains(&address) {
            let (now, ram) = (slice.now(), slice.memory.contents(self.work_ram));
            if self.video.write(now, address - BLITTER.start, width, value, ram) {
                slice.end_by(self.video.ready_at());
            }
        } else if is_byte_wide(address) {
            let bytes = &value.to_be_bytes()[4 - width.bytes() as usize..];
            (address..).zip(bytes).for_each(|(address, &byte)| self.write_byte(slice, address, byte));
        } else if !PROGRAM.contains(&address) {
            log_unmapped(self.log.as_ref(), slice, address, Some(value));
        }
    }

    /// Slices end where the blitter or the NAND flash becomes ready.
    fn is_steady(&self, address: u32) -> bool {
        address != NAND_DATA
    }
}

impl Pins for Wiring {
    fn read_port(&mut self, slice: &mut Slice, port: Port) -> u8 {
        let controls = |index: usize| self.controls.0[index] as u8;
        match port {
            Port::C => controls(PORT_C),
            Port::D => controls(PORT_D),
            Port::E if slice.now() < self.nand.ready_at() => PULLED_UP & !NAND_READY,
            Port::E => PULLED_UP,
            Port::F => controls(PORT_F),
            Port::J => self.video.read_firmware_port(),
            Port::L => controls(PORT_L),
            _ => 0,
        }
    }

    fn write_port(&mut self, _: &mut Slice, port: Port, value: u8) {
        if port == Port::J {
            self.video.write_firmware_port(value);
        }
    }

    fn port_is_steady(&self, _: Port) -> bool {
        true
    }
}

/// The CPU splits a wider access to these chips into bytes, in address order.
fn is_byte_wide(address: u32) -> bool {
    [NAND, SOUND, LATCHES].iter().any(|range| range.contains(&address))
}

impl Wiring {
    #[inline]
    fn read_nand(&mut self, slice: &Slice) -> u8 {
        if self.nand_enabled { self.nand.read_data(|| slice.now()) } else { PULLED_UP }
    }

    #[inline(never)]
    fn read_device(&mut self, slice: &Slice, address: u32, width: Width) -> u32 {
        if BLITTER.contains(&address) {
            self.video.read(slice.now(), address - BLITTER.start, width, self.controls.0[DSW])
        } else if is_byte_wide(address) {
            (address..address + width.bytes()).fold(0, |value, at| value << 8 | u32::from(self.read_byte(slice, at)))
        } else {
            log_unmapped(self.log.as_ref(), slice, address, None);
            0
        }
    }

    fn read_byte(&mut self, slice: &Slice, address: u32) -> u8 {
        match address {
            NAND_DATA => self.read_nand(slice),
            SERIAL => PULLED_UP & !SERIAL_DATA | u8::from(self.rtc.output()),
            _ if NAND.contains(&address) => PULLED_UP,
            _ => 0,
        }
    }

    fn write_byte(&mut self, slice: &mut Slice, address: u32, byte: u8) {
        let now = slice.now();
        match address {
            NAND_DATA if self.nand_enabled => self.nand.write_data(byte),
            NAND_ADDRESS if self.nand_enabled => self.nand.write_address(byte),
            NAND_COMMAND if self.nand_enabled => {
                self.nand.write_command(now, byte);
                if now < self.nand.ready_at() {
                    slice.end_by(self.nand.ready_at());
                }
            }
            NAND_ENABLE => self.nand_enabled = byte != 0,
            SERIAL => {
                let [select, clock, data] = [SERIAL_SELECT, SERIAL_CLOCK, SERIAL_DATA].map(|bit| byte & bit != 0);
                self.rtc.set_pins(now, SerialPins { select, clock, data });
            }
            _ if SOUND.contains(&address) => self.sound.write(now, address - SOUND.start, byte),
            _ => {}
        }
    }
}
