//! The first bank as an OPL2 plays it: one output, a tick for each sample, and waveforms only if they are enabled.

use std::mem::replace;

use super::tables::TABLES;
use super::{BANK_CHANNELS, DRUM_GAIN, Fm, Role, Timeline};

/// What an OPL2 has and an OPL3 lacks.
#[derive(Clone, Copy)]
pub struct Mode {
    pub waveforms: bool,
    /// Holds every key down.
    pub pressed: bool,
}

impl Fm {
    /// Must follow any change in the [`Mode`].
    pub fn unsettle(&mut self) {
        self.settled = false;
    }

    /// Adds the next samples to `sums`, and tells whether any channel played.
    pub fn render_opl2(&mut self, mode: Mode, sums: &mut [i32], timeline: &mut Timeline) -> bool {
        if !replace(&mut self.settled, true) {
            // Only a damaged state can have joined channels.
            self.four_operators = 0;
            let waveform_mask = if mode.waveforms { 3 } else { 0 };
            (0..BANK_CHANNELS).for_each(|channel| self.settle(channel, waveform_mask, mode.pressed));
        }
        let awake = self.pass_over_the_silent::<BANK_CHANNELS>(sums.len() as u32);
        if !awake.contains(&true) {
            self.lfo.skip(sums.len() as u32);
            return false;
        }
        timeline.0.clear();
        timeline.0.extend(sums.iter().map(|_| (self.lfo.tick(self.rhythm & 0x80 != 0), None)));

        let tables = &*TABLES;
        for index in (0..BANK_CHANNELS).filter(|&index| awake[index]) {
            let role = self.role(index);
            let (channel, later) = self.channels[index..].split_first_mut().expect("the index is a channel's");
            for (sum, &(tick, _)) in sums.iter_mut().zip(&timeline.0) {
                channel.tick(tick);
                *sum += match role {
                    Role::BassDrum => DRUM_GAIN * (channel.bass_drum(tables, tick) >> 1),
                    Role::SmallDrums => {
                        later[0].tick(tick);
                        let levels = channel.small_drums(&mut later[0], tables, tick);
                        DRUM_GAIN * levels.iter().map(|level| level >> 1).sum::<i32>()
                    }
                    _ => channel.two_operators_of_opl2(tables, tick),
                };
            }
        }
        true
    }
}
