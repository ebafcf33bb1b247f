//! The band. Pitched instruments are recorded at a high rate, because the boards' sound chips
//! do not interpolate and coarse steps would whistle.

use super::Sample;
use super::synth::{drive, looped, once};
use crate::retrace::math::{decay, sin};

pub fn samples() -> Vec<Sample> {
    vec![
        once("KICK", 18_000, 0.2, |s| {
            let body = sin(s.sweep(48.0 + 190.0 * decay(s.time * 42.0)));
            drive(2.2 * body * decay(s.time * 13.0) + 0.5 * s.noise() * decay(s.time * 300.0))
        }),
        once("SNARE", 18_000, 0.24, |s| {
            let shell = sin(s.sweep(175.0 + 90.0 * decay(s.time * 60.0))) * decay(s.time * 28.0);
            let wires = s.noise() - s.low_pass(s.noise(), 700.0);
            drive(1.4 * shell + 1.3 * wires * decay(s.time * 13.0))
        }),
        once("HAT", 36_000, 0.06, |s| (s.noise() - s.low_pass(s.noise(), 4000.0)) * decay(s.time * 55.0)),
        once("CRASH", 18_000, 0.9, |s| (s.noise() - s.low_pass(s.noise(), 1800.0)) * decay(s.time * 3.6)),
        once("BASS", 24_000, 0.26, |s| {
            let growl = s.low_pass(s.saw(55.0, 40) + 0.6 * s.saw(110.6, 20), 260.0 + 2400.0 * decay(s.time * 20.0));
            drive(1.3 * growl + 0.7 * sin(s.time * 55.0)) * decay(s.time * 4.0)
        }),
        once("PLUCK", 48_000, 0.22, |s| {
            let hollow = s.saw(440.0, 12) - 0.5 * s.saw(880.0, 6) + 0.4 * s.saw(443.0, 10);
            s.low_pass(hollow, 700.0 + 5000.0 * decay(s.time * 22.0)) * decay(s.time * 11.0)
        }),
        looped("LEAD", 48_000, 0.25, |s| {
            s.saw(440.0, 10) + 0.35 * (s.saw(436.0, 7) - s.saw(444.0, 7)) + 0.3 * sin(s.time * 220.0)
        }),
        looped("PAD", 24_000, 0.5, |s| s.saw(220.0, 6) + 0.55 * (s.saw(218.0, 5) - s.saw(222.0, 5))),
    ]
}
