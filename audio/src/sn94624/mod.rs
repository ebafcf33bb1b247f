//! TI's SN94624 (TMS9919): three square waves and noise, behind one port that can only be written.
//!
//! | Byte | Meaning |
//! | --- | --- |
//! | `1vv0 pppp` | The low bits of voice v's period |
//! | `1110 -wrr` | Noise: white or periodic, and shifted every 32, 64 or 128 samples or at the third voice's pitch |
//! | `1vv1 aaaa` | The attenuation of voice v or the noise, in steps of 2 dB. 15 is silence |
//! | `0-dd dddd` | More for the last register: a period's high bits, or else its four bits again |
//!
//! It has no reset. `docs/ti99-chips.md` says what is not modelled.

mod synth;
#[cfg(test)]
mod tests;

use flyback_core::time::{Clock, Time};

use crate::rack::{Rack, RackBuilder, Route, Slot, sample_rate};
pub(crate) use synth::Psg;

const CLOCKS_PER_SAMPLE: u64 = 2;
const CLOCKS_PER_WRITE: u64 = 4;

/// The chip as its board sees it. All its state is in the rack.
pub struct Sn94624 {
    slot: Slot<Psg>,
    write_time: Time,
}

impl Sn94624 {
    /// The chip at power-on, which is silent.
    pub fn new(rack: &mut RackBuilder, clock: Clock, route: Route) -> Self {
        let slot = rack.add(Psg::default(), &[(sample_rate(clock, CLOCKS_PER_SAMPLE), &[route])]);
        Self { slot, write_time: clock.time_of(CLOCKS_PER_WRITE) }
    }

    /// Writes the port, which holds READY low until the time that this gives.
    pub fn write(&self, rack: &mut Rack, now: Time, value: u8) -> Time {
        rack.send(self.slot, now, value);
        now + self.write_time
    }
}
