//! The frame loop, on a board that only keeps a diary.

use std::sync::Arc;
use std::sync::atomic::Ordering;

use crossbeam::channel;
use flyback_core::board::{Board, WorkerTimes};
use flyback_core::host::{Config, Frame};
use flyback_core::input::{Axis, Control, Field, Port, Relative};
use flyback_core::memory::Memory;
use flyback_core::processor::Processor;
use flyback_core::rom::Roms;
use flyback_core::state::StateError;
use flyback_core::time::Time;
use flyback_core::worker::{Task, Worker};

use super::remote::Request;
use super::*;

const FRAME_MICROS: u64 = 300_000;

struct Render(Outputs);

impl Task for Render {
    type Job = Frame;

    fn run(&mut self, frame: Frame) {
        (self.0.frames)(&frame);
        (self.0.sound)(&[[1, -1]]);
    }
}

/// Its state is the value that its port had in each frame.
struct Diary {
    port: u8,
    entries: Vec<u8>,
    render: Worker<Render>,
}

impl Board for Diary {
    fn reset(&mut self) {}

    fn now(&self) -> Time {
        Time::from_micros(self.frame_number() * FRAME_MICROS)
    }

    fn frame_number(&self) -> u64 {
        self.entries.len() as u64
    }

    fn run_slice(&mut self, _: Time) {
        self.entries.push(self.port);
        let frame = self.screenshot();
        self.render.send(frame);
    }

    fn set_port(&mut self, _: usize, value: u32) {
        self.port = value as u8;
    }

    fn flush(&mut self) -> WorkerTimes {
        WorkerTimes { video: self.render.busy(), ..WorkerTimes::default() }
    }

    fn screenshot(&mut self) -> Frame {
        Frame { width: 2, height: 1, pixels: vec![self.entries.len() as u32, 0] }
    }

    fn processor(&self, _: usize) -> Option<&dyn Processor> {
        None
    }

    fn processor_mut(&mut self, _: usize) -> Option<&mut dyn Processor> {
        None
    }

    fn memory(&self) -> &Memory {
        unreachable!("the frame loop does not look at memory")
    }

    fn save(&mut self, state: &mut Vec<u8>) {
        state.extend(&self.entries);
    }

    fn load(&mut self, _: &[u8]) -> Result<(), StateError> {
        Err(StateError::Invalid("diary"))
    }
}

const BALL: Relative = Relative { axis: Axis::TrackballX(1), sensitivity: 50, key_delta: 3, reversed: false };
const FIELDS: &[Field] = &[Field::control(1, Control::Coin(1), "Coin"), Field::relative(0xF0, BALL, "Track X")];

static SYSTEM: System = System {
    name: "diary",
    rotation: Rotation::Right,
    ports: &[Port { tag: "IN", idle: 0, fields: FIELDS }],
    ..System::on_board(
        "",
        |_| Vec::new(),
        |_, _, _, outputs| {
            Box::new(Diary { port: 0, entries: Vec::new(), render: Worker::spawn("render", Render(outputs), 1) })
        },
    )
};

fn machine(outputs: Outputs) -> Machine {
    Machine::new(&SYSTEM, Roms::default(), &Config::default(), outputs).unwrap()
}

fn lasting(seconds: u64, folder: &tempfile::TempDir) -> Settings {
    Settings { seconds: Some(seconds), snapshot_directory: folder.path().into(), ..Settings::default() }
}

fn drive(settings: Settings) -> Outcome {
    let (run, outputs) = Run::open(&SYSTEM, settings).unwrap();
    run.drive(&mut machine(outputs)).unwrap()
}

#[test]
fn a_run_ends_on_the_first_frame_that_reaches_its_time() {
    let folder = tempfile::tempdir().unwrap();
    assert_eq!([1, 3].map(|seconds| drive(lasting(seconds, &folder)).frames), [4, 10]);
}

#[test]
fn the_snapshot_is_turned_unless_rotation_is_off() {
    let folder = tempfile::tempdir().unwrap();
    for (rotate, size) in [(true, (1, 2)), (false, (2, 1))] {
        let png = std::fs::read(drive(Settings { rotate, ..lasting(1, &folder) }).snapshot.unwrap()).unwrap();
        assert_eq!(png::Decoder::new(std::io::Cursor::new(png)).read_info().unwrap().info().size(), size);
    }
}

#[test]
fn the_hashes_cover_every_frame_and_sample() {
    use flyback_core::state::Digest;
    let folder = tempfile::tempdir().unwrap();
    assert_eq!(drive(lasting(1, &folder)).hashes, None);
    let hashes = drive(Settings { hashes: true, ..lasting(1, &folder) }).hashes.unwrap();
    assert_eq!(hashes.picture, Digest::of(bytemuck::cast_slice(&[1, 2, 3, 4].map(|frame: u32| [2, 1, frame, 0]))));
    assert_eq!(hashes.sound, Digest::of(bytemuck::cast_slice(&[[1_i16, -1]; 4])));
}

#[test]
fn the_machine_sees_a_tap_rolls_under_a_held_key_and_stands_still_while_paused() {
    let folder = tempfile::tempdir().unwrap();
    let settings = lasting(1, &folder);
    let snapshots = Snapshots::new(folder.path(), "diary", Rotation::None);
    let diary_after = |requests: &[Request]| {
        let (sender, receiver) = channel::unbounded();
        requests.iter().for_each(|request| sender.send(request.clone()).unwrap());
        let show_status = Box::new(move |_| sender.send(Request::Quit).unwrap());
        let mut machine = machine(Outputs::default());
        let mut session = Session::start(&settings, &mut machine).unwrap();
        let remote = Remote { requests: receiver, show_status };
        FrameLoop::new(&mut machine, &mut session, &settings, &snapshots, Some(remote)).run().unwrap();
        machine.save_state()
    };
    let [press, release] = [Request::Press, Request::Release].map(|request| request(Control::Coin(1)));
    assert_eq!(diary_after(&[press.clone(), release]), [1, 0, 0, 0]);
    assert_eq!(diary_after(std::slice::from_ref(&press)), [1, 1, 1, 1]);
    assert_eq!(diary_after(&[press, Request::ReleaseAll]), [0, 0, 0, 0]);
    assert_eq!(diary_after(&[Request::Press(Control::Left(1))]), [0xF0, 0xD0, 0xC0, 0xA0]);
    assert_eq!(diary_after(&[Request::TogglePause]), []);
}

#[test]
fn a_latching_key_goes_down_at_one_press_and_up_at_the_next() {
    use flyback_core::keyboard::{HostKey, Key};
    const LOCK: Field = Field::key(1, Key::on(&[HostKey::CapsLock]).latching(), "Lock");
    static LOCKING: System = System { ports: &[Port { tag: "IN", idle: 0, fields: &[LOCK] }], ..SYSTEM };
    let mut machine = Machine::new(&LOCKING, Roms::default(), &Config::default(), Outputs::default()).unwrap();
    for is_held in [false, true, true, false, true, false] {
        machine.set_controls(is_held.then_some(Control::Key(HostKey::CapsLock)).as_slice());
        machine.run_frame();
    }
    assert_eq!(machine.save_state(), [0, 1, 1, 1, 0, 0]);
}

#[test]
fn a_worker_can_stop_an_endless_run() {
    let settings = Settings::default();
    let stop = Arc::clone(&settings.stop);
    let frames = Box::new(move |_: &Frame| stop.store(true, Ordering::Relaxed));
    let (run, _) = Run::open(&SYSTEM, settings).unwrap();
    let outcome = run.drive(&mut machine(Outputs { frames, ..Outputs::default() })).unwrap();
    assert!((1..=4).contains(&outcome.frames) && outcome.snapshot.is_none(), "{outcome:?}");
}

#[test]
fn a_failed_worker_ends_the_run_with_a_message() {
    let (run, _) = Run::open(&SYSTEM, Settings::default()).unwrap();
    // Dropping it would wait for the worker, and fail again.
    let mut machine =
        std::mem::ManuallyDrop::new(machine(Outputs { frames: Box::new(|_| panic!()), ..Outputs::default() }));
    let error = run.drive(&mut *machine).unwrap_err();
    assert_eq!(error.to_string(), "the emulation has failed: the render worker has failed");
}
