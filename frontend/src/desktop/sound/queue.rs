//! The lock-free queue from the audio worker to the device's thread.

use std::sync::Arc;

use crossbeam::queue::ArrayQueue;
use rubato::audioadapter_buffers::direct::InterleavedSlice;
use rubato::{Adjustable, Async, FixedAsync, PolynomialDegree, Resampler, ResamplerConstructionError};

use super::rate::{MAX_CORRECTION, RateControl};

/// How late a frame may be without a gap in the sound, in seconds.
const MARGIN: f64 = 0.035;
/// A queue this far over its target, in seconds, means that the machine is running faster than real time.
const FLOOD: f64 = 0.1;
/// The queue's size in seconds, which only has to be more than a flood.
const CAPACITY: usize = 1;
/// The resampler takes a millisecond at a time, so that little is left waiting for the next frame.
const CHUNKS_PER_SECOND: u32 = 1000;
/// In a gap, the last sample shrinks by this factor at each step, since a jump to zero would click.
const FADE: f32 = 0.995;
const SILENCE: f32 = 1e-6;
const FULL_SCALE: f32 = 32_768.0;

type Pair = [f32; 2];

/// Both ends of a queue to a device that takes `block` seconds at a time.
pub fn new(machine_rate: u32, device_rate: u32, block: f64) -> Result<(Feed, Drain), ResamplerConstructionError> {
    let queue = Arc::new(ArrayQueue::new(CAPACITY * device_rate as usize));
    let chunk = machine_rate.div_ceil(CHUNKS_PER_SECOND) as usize;
    let (machine_rate, device_rate) = (f64::from(machine_rate), f64::from(device_rate));
    let (ratio, range) = (device_rate / machine_rate, 1.0 + 2.0 * MAX_CORRECTION);
    let resampler = Async::new_poly(ratio, range, PolynomialDegree::Septic, chunk, 2, FixedAsync::Input)?;
    let target = MARGIN + block;
    let feed = Feed {
        queue: Arc::clone(&queue),
        control: RateControl::new(target),
        flood: target + FLOOD,
        target,
        flooded: false,
        machine_rate,
        device_rate,
        input: Vec::with_capacity(chunk),
        output: vec![[0.0; 2]; resampler.output_frames_max()],
        resampler,
    };
    Ok((feed, Drain { queue, start: (target * device_rate) as usize, playing: false, last: [0.0; 2] }))
}

/// The audio worker's end, which resamples.
pub struct Feed {
    queue: Arc<ArrayQueue<Pair>>,
    control: RateControl,
    target: f64,
    flood: f64,
    /// Whether sound is being dropped until the queue is back at its target.
    flooded: bool,
    machine_rate: f64,
    device_rate: f64,
    resampler: Async<f32>,
    input: Vec<Pair>,
    output: Vec<Pair>,
}

impl Feed {
    /// Queues the machine's sound. It never waits.
    pub fn push(&mut self, pairs: &[[i16; 2]]) {
        let queued = self.queued();
        self.flooded = queued > if self.flooded { self.target } else { self.flood };
        if self.flooded || queued == 0.0 {
            self.control.restart();
        }
        if self.flooded {
            return;
        }
        let stretch = self.control.stretch(queued, pairs.len() as f64 / self.machine_rate);
        self.resampler.set_resample_ratio_relative(stretch, false).expect("the stretch is within the range");
        for pair in pairs {
            self.input.push(pair.map(|sample| f32::from(sample) / FULL_SCALE));
            if self.input.len() == self.resampler.input_frames_next() {
                self.resample();
            }
        }
    }

    /// The seconds of sound that are waiting.
    pub fn queued(&self) -> f64 {
        self.queue.len() as f64 / self.device_rate
    }

    fn resample(&mut self) {
        const SIZED: &str = "the buffers have the sizes that the resampler asked for";
        let room = self.output.len();
        let input = InterleavedSlice::new(self.input.as_flattened(), 2, self.input.len()).expect(SIZED);
        let mut output = InterleavedSlice::new_mut(self.output.as_flattened_mut(), 2, room).expect(SIZED);
        let (_, made) = self.resampler.process_into_buffer(&input, &mut output, None).expect(SIZED);
        for &pair in &self.output[..made] {
            let _ = self.queue.push(pair);
        }
        self.input.clear();
    }
}

/// The device's end, which neither waits nor allocates.
pub struct Drain {
    queue: Arc<ArrayQueue<Pair>>,
    /// The pairs that must be queued for playing to start, so that a hold-up makes one gap and not a crackle.
    start: usize,
    playing: bool,
    last: Pair,
}

impl Drain {
    /// The next pair to play.
    pub fn pull(&mut self) -> Pair {
        let next = if self.playing || self.queue.len() >= self.start { self.queue.pop() } else { None };
        self.playing = next.is_some();
        let faded = |sample: f32| if sample.abs() > SILENCE { sample * FADE } else { 0.0 };
        self.last = next.unwrap_or_else(|| self.last.map(faded));
        self.last
    }
}
