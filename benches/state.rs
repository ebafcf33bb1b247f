//! How long a save or a load holds up emulation on the CPS-3, whose frame is 16.8 ms.
//!
//! That is the copy out of the board, or into it. Packing and the disk are another thread's.

use std::time::{Duration, Instant};

use criterion::Criterion;
use flyback_core::host::{Config, Outputs};
use flyback_core::machine::Machine;
use flyback_core::rom::Roms;
use flyback_core::time::Time;
use flyback_frontend::RomPath;

/// The title screen, and the thick of the attract mode.
const MOMENTS: [u64; 2] = [1, 30];
const TRIES_FOR_THE_WORST: usize = 100;

/// What is done between two frames.
type Interruption<'a> = &'a mut dyn FnMut(&mut Machine);

/// Times one, in a machine whose workers are as busy as a frame leaves them.
fn hold_up(machine: &mut Machine, interrupt: Interruption) -> Duration {
    machine.run_frame();
    let start = Instant::now();
    interrupt(machine);
    start.elapsed()
}

fn main() {
    let system = flyback_machines::find("retrace").expect("the game is listed");
    let roms = Roms::load(system.regions(), &RomPath::new(system, &[])).expect("the game is built in");
    let mut machine = Machine::new(system, roms, &Config::default(), Outputs::default()).expect("the board builds");
    // A run with a window fills its buffer once before the first frame, and uses it for every save.
    let mut buffer = machine.save_state();
    let states = MOMENTS.map(|seconds| {
        machine.run_until(Time::from_seconds(seconds));
        machine.save_state()
    });
    // The first of these only finishes a frame.
    machine.run_frame();
    let start = machine.now();
    machine.run_frame();
    let frame = Duration::from_secs_f64((machine.now() - start).seconds());

    let mut turns = states.iter().cycle();
    let cases: [(&str, Interruption); 2] = [
        ("save", &mut |machine| machine.save_state_into(&mut buffer)),
        ("load", &mut |machine| machine.load_state(turns.next().expect("it is endless")).expect("it is ours")),
    ];
    let mut worst = Vec::new();
    let mut criterion = Criterion::default().configure_from_args();
    for (name, interrupt) in cases {
        let times = (0..TRIES_FOR_THE_WORST).map(|_| hold_up(&mut machine, interrupt));
        worst.push((name, times.max().unwrap_or_default()));
        criterion.benchmark_group("state").sample_size(20).bench_function(name, |bencher| {
            bencher.iter_custom(|count| (0..count).map(|_| hold_up(&mut machine, interrupt)).sum());
        });
    }
    criterion.final_summary();
    for (name, time) in worst {
        println!(
            "{name}: the worst of {TRIES_FOR_THE_WORST} took {time:.2?}, which is {:.2} of a frame",
            time.div_duration_f64(frame)
        );
    }
}
