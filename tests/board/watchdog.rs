//! A board's watchdog. The CPS-3 has none, so these tests wire one to it.

use std::sync::mpsc::channel;

use flyback_core::board::{Board, WorkerTimes};
use flyback_core::host::{Engine, Frame, Outputs};
use flyback_core::machine::Notice;
use flyback_core::memory::Memory;
use flyback_core::processor::Processor;
use flyback_core::state::StateError;
use flyback_core::system::System;
use flyback_core::time::Time;
use flyback_core::watchdog::{Patience, Watchdog};

use crate::bench;
use crate::probes::SMALL_SET;
use crate::set::Set;

struct Watched(Box<dyn Board>, Watchdog);

/// Passes calls on to the board inside.
macro_rules! pass_on {
    ($(fn $name:ident($this:ty $(, $argument:ident: $type:ty)*) -> $result:ty;)*) => {
        $(fn $name(self: $this $(, $argument: $type)*) -> $result { self.0.$name($($argument),*) })*
    };
}

impl Board for Watched {
    pass_on! {
        fn reset(&mut Self) -> ();
        fn now(&Self) -> Time;
        fn frame_number(&Self) -> u64;
        fn run_slice(&mut Self, limit: Time) -> ();
        fn set_port(&mut Self, index: usize, value: u32) -> ();
        fn flush(&mut Self) -> WorkerTimes;
        fn screenshot(&mut Self) -> Frame;
        fn processor(&Self, index: usize) -> Option<&dyn Processor>;
        fn processor_mut(&mut Self, index: usize) -> Option<&mut dyn Processor>;
        fn memory(&Self) -> &Memory;
        fn save(&mut Self, state: &mut Vec<u8>) -> ();
        fn load(&mut Self, state: &[u8]) -> Result<(), StateError>;
    }

    fn watchdog(&mut self) -> Option<&mut Watchdog> {
        Some(&mut self.1)
    }
}

/// The millisecond of each reset in the first 300, if the watchdog is fed at 70 and is off from 150 to 220.
fn resets(patience: Patience, engine: Engine) -> Vec<u64> {
    let set = Set::new(SMALL_SET, |_, _| {});
    let build = |system: &System, roms, config: &_, outputs| -> Box<dyn Board> {
        let board = (flyback_machines::find(SMALL_SET).unwrap().build)(system, roms, config, outputs);
        Box::new(Watched(board, Watchdog::new(Patience::Frames(0))))
    };
    let system = Box::leak(Box::new(System { build, ..*set.system }));
    let mut machine = bench::build(system, &set, engine, 1, Outputs::default());
    *machine.board_mut().watchdog().unwrap() = Watchdog::new(patience);
    let (sender, times) = channel();
    machine.on(Notice::Reset, move |board| sender.send(board.now().picos() / 1_000_000_000).unwrap());
    for (millis, enabled) in [(70, true), (150, false), (220, true), (300, true)] {
        machine.run_until(Time::from_micros(1000 * millis));
        let now = machine.now();
        let watchdog = machine.board_mut().watchdog().unwrap();
        if millis == 70 {
            watchdog.feed(now);
        }
        watchdog.set_enabled(enabled, now);
    }
    times.try_iter().collect()
}

#[test]
fn a_watchdog_that_counts_time_resets_the_board_when_it_goes_unfed() {
    for engine in Engine::ALL {
        assert_eq!(resets(Patience::Time(Time::from_micros(45_000)), engine), [0, 45, 115, 265]);
    }
}

/// Frames end every 16.78 ms.
#[test]
fn so_does_one_that_counts_frames() {
    assert_eq!(resets(Patience::Frames(3), Engine::default()), [0, 50, 117, 268]);
}
