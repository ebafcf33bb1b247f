//! A board's sound chips, as whichever CPU plays them sees them.

mod state;

use flyback_audio::k007232::K007232;
use flyback_audio::k051649::K051649;
use flyback_audio::rack::{Rack, RackBuilder, Route};
use flyback_audio::upd7759::Upd7759;
use flyback_audio::ym2151::Ym2151;
use flyback_audio::ym2203::Ym2203;
use flyback_audio::ym3812::Ym3812;
use flyback_core::bus::Slice;
use flyback_core::device::Device;
use flyback_core::host::{Config, SoundSink};
use flyback_core::input::Port;
use flyback_core::rom::Roms;
use flyback_core::shared_rom::SharedRom;
use flyback_core::time::{Clock, Time};

pub use self::state::SoundState;
use super::decoder::port_index;

/// The pins of a µPD7759, numbered as if they were its registers.
pub mod speech {
    /// The number of a phrase.
    pub const PHRASE: u8 = 0;
    /// Setting bit 1 starts it.
    pub const START: u8 = 1;
    /// Clearing bit 0 stops it.
    pub const RESET: u8 = 2;
    /// Bit 0 is clear while it plays.
    pub const BUSY: u8 = 3;
}

/// A Yamaha chip is busy for no longer than this after a write.
const LONGEST_BUSY: Time = Time::from_micros(70);

/// A chip's tag, which is also that of its ROM, its clock, and how it is wired.
pub struct Socket(pub &'static str, pub Clock, pub Kind);

pub enum Kind {
    Ym2151([Route; 2]),
    /// `inputs` are the input ports on its two I/O ports.
    Ym2203 {
        routes: [Route; 4],
        inputs: [Option<&'static str>; 2],
    },
    /// Its interrupt is the sound CPU's NMI. No other chip's is wired.
    Ym3812(Route),
    /// `banks` are those after a reset.
    K007232 {
        routes: [Route; 2],
        banks: [u8; 2],
    },
    K051649(Route),
    Upd7759(Route),
}

impl Socket {
    pub fn device(&self) -> Device {
        let name = match self.2 {
            Kind::Ym2151(_) => "YM2151 OPM",
            Kind::Ym2203 { .. } => "YM2203 OPN",
            Kind::Ym3812(_) => "YM3812 OPL2",
            Kind::K007232 { .. } => "K007232 PCM Controller",
            Kind::K051649(_) => "K051649 SCC1",
            Kind::Upd7759(_) => "NEC uPD7759",
        };
        Device::sound(self.0, name, self.1)
    }

    fn fit(&self, rack: &mut RackBuilder, roms: &mut Roms, ports: &[Port]) -> Chip {
        let Self(tag, clock, ref kind) = *self;
        let mut rom = || SharedRom::new(roms.take(tag).unwrap_or_default());
        match *kind {
            Kind::Ym2151(routes) => Chip::Ym2151(Ym2151::new(rack, clock, routes)),
            Kind::Ym2203 { routes, inputs } => {
                Chip::Ym2203(Ym2203::new(rack, clock, routes), inputs.map(|tag| port_index(ports, tag?)))
            }
            Kind::Ym3812(route) => Chip::Ym3812(Ym3812::new(rack, clock, route)),
            Kind::K007232 { routes, banks } => Chip::K007232(K007232::new(rack, clock, routes, rom()), banks),
            Kind::K051649(route) => Chip::K051649(Box::new(K051649::new(rack, clock, route))),
            Kind::Upd7759(route) => Chip::Upd7759(Upd7759::new(rack, clock, route, rom())),
        }
    }
}

enum Chip {
    Ym2151(Ym2151),
    Ym2203(Ym2203, [Option<u8>; 2]),
    Ym3812(Ym3812),
    K007232(K007232, [u8; 2]),
    K051649(Box<K051649>),
    Upd7759(Upd7759),
}

pub struct Sound {
    pub rack: Rack,
    chips: Vec<Chip>,
    /// The last read since the last write that found no change at hand. A busy flag is too short a wait to end a
    /// slice for. This decides only what is skipped, so it is no part of the state.
    settled: Option<Reading>,
}

/// What a register will read until a cycle of its CPU. Sound programs spend most of their time asking again.
#[derive(Clone, Copy)]
struct Reading {
    place: [u8; 2],
    value: u8,
    until: u64,
}

impl Sound {
    pub fn new(sockets: &[Socket], roms: &mut Roms, ports: &[Port], config: &Config, sink: SoundSink) -> Self {
        let mut rack = RackBuilder::new();
        let chips = sockets.iter().map(|socket| socket.fit(&mut rack, roms, ports)).collect();
        Self { rack: rack.start(config, sink), chips, settled: None }
    }

    pub fn reset(&mut self, now: Time) {
        let rack = &mut self.rack;
        self.settled = None;
        for chip in &mut self.chips {
            match chip {
                Chip::Ym2151(chip) => chip.reset(rack, now),
                Chip::Ym2203(chip, _) => chip.reset(rack, now),
                Chip::Ym3812(chip) => chip.reset(rack, now),
                Chip::K007232(chip, banks) => {
                    chip.reset(rack, now);
                    chip.set_banks(rack, now, *banks);
                }
                Chip::K051649(chip) => chip.reset(rack, now),
                Chip::Upd7759(chip) => chip.reset(rack, now),
            }
        }
    }

    /// Reading a status also ends the slice by its next change, so that a loop which waits for that can be skipped.
    #[inline]
    pub fn read(&mut self, slice: &mut Slice, index: u8, register: u8, ports: &[u8]) -> u8 {
        match self.settled {
            Some(Reading { place, value, until }) if place == [index, register] && slice.cycle() < until => {
                slice.end_by_cycle(until);
                value
            }
            _ => self.ask(slice, [index, register], ports),
        }
    }

    fn ask(&mut self, slice: &mut Slice, place @ [index, register]: [u8; 2], ports: &[u8]) -> u8 {
        let (now, register) = (slice.now(), u32::from(register));
        let (value, next_change) = match &mut self.chips[usize::from(index)] {
            Chip::Ym2151(chip) => (chip.read(now, register), chip.next_change(now)),
            Chip::Ym2203(chip, inputs) => {
                let inputs = inputs.map(|port| port.map_or(0, |port| ports[usize::from(port)]));
                (chip.read(now, register, inputs), chip.next_change(now))
            }
            Chip::Ym3812(chip) => (chip.read(now, register), chip.next_change(now)),
            Chip::Upd7759(chip) if register == speech::BUSY.into() => {
                (u8::from(!chip.is_busy(now)), chip.next_busy_change(now))
            }
            Chip::Upd7759(_) => return 0,
            Chip::K007232(chip, _) => return chip.read(&mut self.rack, now, register),
            Chip::K051649(chip) => return chip.read(&mut self.rack, now, register),
        };
        if self.settled.is_some() || next_change - now > LONGEST_BUSY {
            slice.end_by(next_change);
            self.settled = Some(Reading { place, value, until: slice.end() });
        }
        value
    }

    /// Whether a read of a chip changes nothing, and holds to the end of the slice.
    pub fn is_steady(&self, index: u8) -> bool {
        self.settled.is_some() && !matches!(self.chips[usize::from(index)], Chip::K007232(..) | Chip::K051649(_))
    }

    /// An input port has changed, which a YM2203 may show.
    pub fn note_inputs(&mut self) {
        self.settled.iter_mut().for_each(|reading| reading.until = 0);
    }

    pub fn write(&mut self, now: Time, index: u8, register: u8, value: u8) {
        let (rack, port) = (&mut self.rack, u32::from(register));
        self.settled = None;
        match &mut self.chips[usize::from(index)] {
            Chip::Ym2151(chip) => chip.write(rack, now, port, value),
            Chip::Ym2203(chip, _) => chip.write(rack, now, port, value),
            Chip::Ym3812(chip) => chip.write(rack, now, port, value),
            // On all three boards, the latch has a volume for each voice.
            Chip::K007232(chip, _) if port == K007232::EXTERNAL_PORT => {
                let [first, second] = [value >> 4, value & 0xF].map(|volume| volume * 0x11);
                chip.set_volumes(rack, now, [[first, 0], [0, second]]);
            }
            Chip::K007232(chip, _) => chip.write(rack, now, port, value),
            Chip::K051649(chip) => chip.write(rack, now, port, value),
            Chip::Upd7759(chip) => match register {
                speech::PHRASE => chip.write_port(value),
                speech::START => chip.set_start_pin(rack, now, value & 2 == 0),
                speech::RESET => chip.set_reset_pin(rack, now, value & 1 != 0),
                _ => {}
            },
        }
    }

    pub fn set_sample_banks(&mut self, now: Time, index: u8, banks: [u8; 2]) {
        if let Chip::K007232(chip, _) = &mut self.chips[usize::from(index)] {
            chip.set_banks(&mut self.rack, now, banks);
        }
    }

    /// The time from which the sound CPU's NMI is asserted, unless a write comes first.
    pub fn nmi_from(&self) -> Time {
        let from = |chip: &Chip| if let Chip::Ym3812(chip) = chip { Some(chip.next_irq()) } else { None };
        self.chips.iter().find_map(from).unwrap_or(Time::NEVER)
    }
}
