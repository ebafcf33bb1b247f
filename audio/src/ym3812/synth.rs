//! The half of the chip that lives on the audio worker.

use serde::{Deserialize, Serialize};

use crate::opl::Fm;
use crate::opl::opl2::Mode;
use crate::rack::{Run, Unit};
use crate::yamaha::csm::{Csm, Schedule};
use crate::yamaha::{Clocks, converted};

const TEST: u8 = 0x01;
/// In [`TEST`].
const WAVEFORMS: u8 = 0x20;

pub enum Command {
    Write { register: u8, value: u8 },
    Csm(Schedule),
    Reset,
}

/// What the worker knows of the chip.
#[derive(Clone, Debug, Default, Serialize, Deserialize)]
pub struct Generators {
    fm: Fm,
    waveforms: bool,
    csm: Csm,
    /// Since power-on.
    samples: u64,
}

pub struct Opl2 {
    clocks: Clocks,
    generators: Generators,
    sums: Vec<i32>,
}

impl Opl2 {
    pub fn new(clocks: Clocks) -> Self {
        Self { clocks, generators: Generators::default(), sums: Vec::new() }
    }
}

impl Unit for Opl2 {
    type Command = Command;
    type State = Generators;

    fn apply(&mut self, command: Command) {
        let Generators { fm, waveforms, csm, .. } = &mut self.generators;
        match command {
            Command::Write { register, value } => {
                if register == TEST {
                    *waveforms = value & WAVEFORMS != 0;
                }
                fm.write(register.into(), value);
            }
            Command::Csm(schedule) => csm.follow(schedule),
            Command::Reset => {
                fm.reset();
                (*waveforms, *csm) = Default::default();
            }
        }
    }

    fn render(&mut self, _stream: usize, run: &mut Run) {
        let Generators { fm, waveforms, csm, samples } = &mut self.generators;
        self.sums.clear();
        self.sums.resize(run.len(), 0);
        let (mut rest, mut heard) = (&mut self.sums[..], false);
        while !rest.is_empty() {
            if csm.reach(&self.clocks, *samples) {
                fm.unsettle();
            }
            let sums;
            (sums, rest) = rest.split_at_mut(csm.steady_for(&self.clocks, *samples).min(rest.len()));
            heard |= fm.render_opl2(Mode { waveforms: *waveforms, pressed: csm.pressed() }, sums);
            *samples = samples.wrapping_add(sums.len() as u64);
        }
        if heard {
            self.sums.iter_mut().for_each(|sum| *sum = converted(*sum).into());
            run.add(0, 0, &self.sums);
        }
    }

    fn state(&self) -> Generators {
        self.generators.clone()
    }

    fn restore(&mut self, state: Generators) {
        self.generators = state;
    }
}
