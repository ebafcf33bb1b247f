//! Chips that share a rack.

use std::num::NonZeroUsize;
use std::sync::mpsc::{Receiver, channel};

use flyback_core::host::Config;
use flyback_core::shared_rom::SharedRom;
use flyback_core::time::{Clock, Time};

use crate::k007232::K007232;
use crate::k051649::K051649;
use crate::mixer::Sample;
use crate::rack::{Rack, RackBuilder, Route};

const CLOCK: Clock = Clock::new(3_579_545);
const END: Time = Time::from_micros(200_000);

struct Band {
    pcms: [K007232; 2],
    scc: K051649,
    rack: Rack,
    output: Receiver<Vec<Sample>>,
}

impl Band {
    /// The routes of two 007232s and an 051649.
    fn new([first, second, third]: [Route; 3], threads: usize) -> Self {
        let (mut builder, mut config, (sink, output)) = (RackBuilder::new(), Config::default(), channel());
        config.processors = NonZeroUsize::new(threads).unwrap();
        let rom = SharedRom::new((0..1 << 17).map(|address| (address % 125) as u8).collect());
        let pcms = [first, second].map(|route| K007232::new(&mut builder, CLOCK, [route; 2], rom.clone()));
        let scc = K051649::new(&mut builder, CLOCK, third);
        let rack = builder.start(&config, Box::new(move |sound| drop(sink.send(sound.to_vec()))));
        Self { pcms, scc, rack, output }
    }

    /// Makes random writes, some from a CPU that trails the rest. Taking a state ends a job.
    fn play(mut self, writes_between_states: u64) -> Vec<Sample> {
        let mut random = fastrand::Rng::with_seed(1);
        for write in 0..10_000 {
            let now = Time::from_micros(20 * write) - Time::from_micros(random.u64(..2) * 500);
            match self.pcms.get_mut(random.usize(..3)) {
                Some(pcm) => pcm.write(&mut self.rack, now, random.u32(..), random.u8(..)),
                None => self.scc.write(&mut self.rack, now, random.u32(..0xA0), random.u8(..)),
            }
            if write % writes_between_states == 0 {
                self.rack.state();
            }
        }
        self.rack.advance(END);
        self.rack.flush();
        self.output.try_iter().flatten().collect()
    }
}

const ROUTES: [Route; 3] = [Route::left(0.2), Route::mono(0.2), Route::right(0.3)];

#[test]
fn the_sound_is_the_sum_of_each_chips_on_its_own_sides() {
    let all = Band::new(ROUTES, 1).play(u64::MAX);
    let alone = [0, 1, 2].map(|heard| {
        let routes = [0, 1, 2].map(|chip| if chip == heard { ROUTES[chip] } else { Route::mono(0.0) });
        Band::new(routes, 1).play(u64::MAX)
    });
    let sides_heard = alone.each_ref().map(|sound| [0, 1].map(|side| sound.iter().any(|sample| sample[side] != 0)));
    assert_eq!(sides_heard, [[true, false], [true, true], [false, true]]);
    for (index, level) in all.as_flattened().iter().enumerate() {
        // Chips of one rate are rounded together.
        assert!(level.abs_diff(alone.iter().map(|sound| sound.as_flattened()[index]).sum()) <= 3);
    }
}

#[test]
fn late_writes_sound_the_same_wherever_jobs_end() {
    let expected = Band::new(ROUTES, 1).play(u64::MAX);
    assert!(Band::new(ROUTES, 1).play(13) == expected && Band::new(ROUTES, 2).play(1_000) == expected);
}

#[test]
fn a_state_of_other_chips_is_refused() {
    let (mut band, mut builder) = (Band::new(ROUTES, 1), RackBuilder::new());
    K051649::new(&mut builder, CLOCK, ROUTES[0]);
    for _ in 0..2 {
        K007232::new(&mut builder, CLOCK, [ROUTES[0]; 2], SharedRom::default());
    }
    let (state, reordered) = (band.rack.state(), builder.start(&Config::default(), Box::new(|_| ())));
    assert!(state.check(&band.rack, Time::ZERO).is_ok() && state.check(&reordered, Time::ZERO).is_err());
}
