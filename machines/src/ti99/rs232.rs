//! The RS-232 card: two TMS9902s, a latch, and the ROM of its device service routines.
//!
//! | CRU address, from 1300 or 1500 | What |
//! | --- | --- |
//! | 00 to 3E, and C0 to FE | The latch, every 8 bits |
//! | 40 to 7E | The first 9902 |
//! | 80 to BE | The second |
//!
//! | Latch bit | Meaning |
//! | --- | --- |
//! | 0 | The ROM is at 4000, and the parallel port's data at 5000 |
//! | 1 | The parallel port is an input |
//! | 2, 3 | The parallel port's handshake and spare outputs. Its inputs are read here |
//! | 4 | A flag |
//! | 5, 6 | Each port's CTS output, asserted by 0 |
//! | 7 | The lamp |
//!
//! Nothing can be attached to the parallel port.

use flyback_core::device::Device;
use flyback_core::rom::{Checksums, Dump, RomFile, RomRegion};
use flyback_core::serial::SerialLine;
use flyback_core::slots::{Fittings, Medium, SlotOption};
use flyback_core::state::{self, StateError};
use flyback_core::time::Time;
use flyback_devices::tms9902::Tms9902;
use serde::{Deserialize, Serialize};

use super::CPU_CLOCK;
use super::expansion::Card;

const ROM_REGION: &str = "dsrrom";
const ROM_DUMP: Dump = Dump::Good(Checksums::new(0xeab3_82fb, "ee609a18a21f1a3ddab334e8798d5f2a0fcefa91"));

pub const OPTION: SlotOption = SlotOption {
    media: &[Medium::serial("serdev0"), Medium::serial("serdev1")],
    roms: &[RomRegion { tag: ROM_REGION, files: &[RomFile::new("rs232pio_dsr.u1", 0x1000, ROM_DUMP)] }],
    chips: || ["uart0", "uart1"].map(|tag| Device::new(tag, "TMS9902 ACC").clocked(CPU_CLOCK)).into(),
    ..SlotOption::new("tirs232", "ti99_rs232", "TI-99 RS232/PIO interface")
};

/// CRU addresses.
const FIRST_CARD: u16 = 0x1300;
const SECOND_CARD: u16 = 0x1500;
const PARALLEL_DATA: u16 = 0x1000;

const SELECTED: u8 = 1 << 0;
const PARALLEL_IS_INPUT: u8 = 1 << 1;
const FIRST_CTS_BIT: usize = 5;
/// The bits of the latch that can be read.
const READ_BACK: u8 = 0b1111_0010;

pub struct Rs232 {
    cru_address: u16,
    /// Empty if the file is missing.
    rom: Vec<u8>,
    state: State,
}

#[derive(Default, Serialize, Deserialize)]
struct State {
    uarts: [Tms9902; 2],
    latch: u8,
    parallel_out: u8,
}

enum Target {
    Latch(u8),
    Uart(usize, u8),
}

impl Rs232 {
    /// The first card in the box has the usual address, and another has the jumper for ports 3 and 4.
    pub fn new(fittings: &Fittings, slot: &str) -> Self {
        let first = fittings.slots().into_iter().find(|it| it.option.is_some_and(|card| card.name == OPTION.name));
        Self {
            cru_address: if first.is_some_and(|first| first.name == slot) { FIRST_CARD } else { SECOND_CARD },
            rom: fittings.firmware(slot).and_then(|roms| roms.clone().take(ROM_REGION)).unwrap_or_default(),
            state: State::default(),
        }
    }

    fn decode(&self, bit: u16) -> Option<Target> {
        (bit & !0x7f == self.cru_address / 2).then_some(match bit >> 5 & 3 {
            port @ (1 | 2) => Target::Uart(usize::from(port) - 1, bit as u8 % 32),
            _ => Target::Latch(bit as u8 % 8),
        })
    }

    fn set_latch(&mut self, now: Time, latch: u8) {
        self.advance(now);
        self.state.latch = latch;
        for (port, uart) in self.state.uarts.iter_mut().enumerate() {
            uart.line().set_ready(now, latch >> (FIRST_CTS_BIT + port) & 1 == 0);
        }
    }
}

impl Card for Rs232 {
    /// The 9902 has no reset pin. As in MAME, it is reset all the same.
    fn reset(&mut self, now: Time) {
        self.state.uarts.iter_mut().for_each(|uart| uart.reset(CPU_CLOCK, now));
        self.set_latch(now, 0);
    }

    fn read(&mut self, _now: Time, address: u16) -> Option<u8> {
        let State { latch, parallel_out, .. } = self.state;
        if latch & SELECTED == 0 {
            None
        } else if address & PARALLEL_DATA == 0 {
            self.rom.get(usize::from(address % PARALLEL_DATA)).copied()
        } else {
            Some(if latch & PARALLEL_IS_INPUT == 0 { parallel_out } else { 0 })
        }
    }

    fn write(&mut self, _now: Time, address: u16, value: u8) {
        if self.state.latch & SELECTED != 0 && address & (PARALLEL_DATA | 1) == PARALLEL_DATA {
            self.state.parallel_out = value;
        }
    }

    fn read_cru(&mut self, now: Time, bit: u16) -> Option<bool> {
        Some(match self.decode(bit)? {
            Target::Latch(bit) => (self.state.latch & READ_BACK) >> bit & 1 != 0,
            Target::Uart(port, bit) => self.state.uarts[port].read(CPU_CLOCK, now, bit),
        })
    }

    fn write_cru(&mut self, now: Time, bit: u16, value: bool) {
        match self.decode(bit) {
            Some(Target::Latch(bit)) => self.set_latch(now, self.state.latch & !(1 << bit) | u8::from(value) << bit),
            Some(Target::Uart(port, bit)) => self.state.uarts[port].write(CPU_CLOCK, now, bit, value),
            None => {}
        }
    }

    fn interrupt(&self) -> bool {
        self.state.uarts.iter().any(Tms9902::interrupt)
    }

    fn next_event(&self) -> Time {
        self.state.uarts.iter().map(|uart| uart.next_event(CPU_CLOCK)).fold(Time::NEVER, Time::min)
    }

    fn advance(&mut self, now: Time) {
        self.state.uarts.iter_mut().for_each(|uart| uart.advance(CPU_CLOCK, now));
    }

    fn serial_lines(&mut self) -> Vec<&mut SerialLine> {
        self.state.uarts.iter_mut().map(Tms9902::line).collect()
    }

    fn save(&self) -> Vec<u8> {
        state::encode(&self.state)
    }

    fn load(&mut self, state: &[u8], _now: Time) -> Result<(), StateError> {
        self.state = state::decode(state)?;
        Ok(())
    }
}
