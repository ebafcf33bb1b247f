//! A board's sound chips, as whichever CPU plays them sees them.

use flyback_audio::k007232::K007232;
use flyback_audio::k051649::{K051649, K051649State};
use flyback_audio::rack::{Rack, RackBuilder, RackState, Route};
use flyback_audio::upd7759::{Upd7759, Upd7759State};
use flyback_audio::ym2151::{Ym2151, Ym2151State};
use flyback_audio::ym2203::{Ym2203, Ym2203State};
use flyback_audio::ym3812::{Ym3812, Ym3812State};
use flyback_core::bus::Slice;
use flyback_core::device::Device;
use flyback_core::host::{Config, SoundSink};
use flyback_core::input::Port;
use flyback_core::rom::Roms;
use flyback_core::shared_rom::SharedRom;
use flyback_core::state::StateError;
use flyback_core::time::{Clock, Time};
use serde::{Deserialize, Serialize};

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
    /// Whether a read since the last write has found no change at hand. A busy flag is too short a wait to end a slice
    /// for. This decides only what is skipped, so it is no part of the state.
    is_settled: bool,
}

impl Sound {
    pub fn new(sockets: &[Socket], roms: &mut Roms, ports: &[Port], config: &Config, sink: SoundSink) -> Self {
        let mut rack = RackBuilder::new();
        let chips = sockets.iter().map(|socket| socket.fit(&mut rack, roms, ports)).collect();
        Self { rack: rack.start(config, sink), chips, is_settled: false }
    }

    pub fn reset(&mut self, now: Time) {
        let rack = &mut self.rack;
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
    pub fn read(&mut self, slice: &mut Slice, index: u8, register: u8, ports: &[u8]) -> u8 {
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
        self.is_settled |= next_change - now > LONGEST_BUSY;
        if self.is_settled {
            slice.end_by(next_change);
        }
        value
    }

    /// Whether a read of a chip changes nothing, and holds to the end of the slice.
    pub fn is_steady(&self, index: u8) -> bool {
        self.is_settled && !matches!(self.chips[usize::from(index)], Chip::K007232(..) | Chip::K051649(_))
    }

    pub fn write(&mut self, now: Time, index: u8, register: u8, value: u8) {
        let (rack, port) = (&mut self.rack, u32::from(register));
        self.is_settled = false;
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

    pub fn state(&mut self) -> SoundState {
        let chips = self.chips.iter().map(|chip| match chip {
            Chip::Ym2151(chip) => ChipState::Ym2151(chip.state()),
            Chip::Ym2203(chip, _) => ChipState::Ym2203(chip.state()),
            Chip::Ym3812(chip) => ChipState::Ym3812(chip.state()),
            Chip::K007232(..) => ChipState::K007232,
            Chip::K051649(chip) => ChipState::K051649(Box::new(chip.state())),
            Chip::Upd7759(chip) => ChipState::Upd7759(chip.state()),
        });
        SoundState { chips: chips.collect(), rack: self.rack.state() }
    }

    pub fn check(&self, state: &SoundState, now: Time) -> Result<(), StateError> {
        let fits = |pair: (&Chip, &ChipState)| match pair {
            (Chip::K051649(_), ChipState::K051649(state)) => state.check().is_ok(),
            (Chip::Ym2151(_), ChipState::Ym2151(_))
            | (Chip::Ym2203(..), ChipState::Ym2203(_))
            | (Chip::Ym3812(_), ChipState::Ym3812(_))
            | (Chip::K007232(..), ChipState::K007232)
            | (Chip::Upd7759(_), ChipState::Upd7759(_)) => true,
            _ => false,
        };
        if self.chips.len() != state.chips.len() || !self.chips.iter().zip(&state.chips).all(fits) {
            return Err(StateError::Invalid("sound chip"));
        }
        state.rack.check(&self.rack, now)
    }

    /// Returns to a state that has passed [`check`](Self::check).
    pub fn restore(&mut self, state: SoundState) {
        for pair in self.chips.iter_mut().zip(state.chips) {
            match pair {
                (Chip::Ym2151(chip), ChipState::Ym2151(state)) => chip.restore(state),
                (Chip::Ym2203(chip, _), ChipState::Ym2203(state)) => chip.restore(state),
                (Chip::Ym3812(chip), ChipState::Ym3812(state)) => chip.restore(state),
                (Chip::K051649(chip), ChipState::K051649(state)) => chip.restore(*state),
                (Chip::Upd7759(chip), ChipState::Upd7759(state)) => chip.restore(state),
                _ => {}
            }
        }
        self.rack.restore(state.rack);
        self.is_settled = false;
    }
}

#[derive(Serialize, Deserialize)]
pub struct SoundState {
    chips: Vec<ChipState>,
    rack: RackState,
}

#[derive(Serialize, Deserialize)]
enum ChipState {
    Ym2151(Ym2151State),
    Ym2203(Ym2203State),
    Ym3812(Ym3812State),
    K007232,
    K051649(Box<K051649State>),
    Upd7759(Upd7759State),
}
