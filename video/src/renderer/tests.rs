//! The renderer, with a chip whose picture is one byte of its memory.

use std::sync::atomic::{AtomicUsize, Ordering};

use flyback_core::time::Clock;
use parking_lot::Mutex;

use super::*;
use crate::memory::Area;

/// Lines of 1 µs, with no blank.
const TIMING: Timing = Timing { pixel_clock: Clock::new(1_000_000), clocks_per_line: 1, lines_per_frame: 100 };

/// Paints each line's number and the first byte of memory, and counts its calls.
struct Plain(Arc<AtomicUsize>);

impl Painter for Plain {
    type Scratch = ();

    fn update(&mut self, _: &[u8], _: &[usize]) {}

    fn effort(&self) -> usize {
        usize::MAX
    }

    fn paint(&self, memory: &[u8], band: Band, (): &mut ()) {
        self.0.fetch_add(1, Ordering::Relaxed);
        for (y, pixels) in band.lines.zip(band.pixels.chunks_mut(band.width)) {
            pixels.copy_from_slice(&[y as u32, memory[0].into()]);
        }
    }
}

/// Stores 1, 2 and so on in the given lines of one frame. Gives that frame, and the pieces that it was painted in.
fn frame_with_writes(processors: usize, memory_size: usize, lines: &[u64]) -> (Vec<u32>, usize) {
    let mut config = Config::default();
    config.processors = processors.try_into().unwrap();
    let (calls, frames) = (Arc::default(), Arc::new(Mutex::new(Vec::new())));
    let sink = Arc::clone(&frames);
    let sink = Box::new(move |frame: &Frame| sink.lock().push(frame.pixels.clone()));
    let mut raster = Raster::new(2, 100, VideoMemory::new(Area::first(memory_size)));
    let mut renderer = Renderer::new(&config, TIMING, Plain(Arc::clone(&calls)), &raster, sink);
    for (&line, value) in lines.iter().zip(1..) {
        renderer.catch_up(&mut raster, Time::from_micros(line));
        raster.memory.put_slice(0, &vec![value; memory_size]);
        assert!(renderer.job.pages.len() < PAGES_PER_JOB);
    }
    renderer.end_frame(&mut raster, 2, 100);
    renderer.flush();
    let [frame] = frames.lock().clone().try_into().unwrap();
    (frame, calls.load(Ordering::Relaxed))
}

#[test]
fn each_line_shows_the_memory_as_it_was_when_the_line_began() {
    let expected = Vec::from_iter((0..100).flat_map(|y| [y, if y > 80 { 3 } else { 2 * u32::from(y > 9) }]));
    for processors in [1, 2, 5] {
        // The larger memory makes the frame travel as several jobs.
        for memory_size in [1, PAGES_PER_JOB * PAGE_SIZE] {
            assert_eq!(frame_with_writes(processors, memory_size, &[9, 9, 80, 99, 250]).0, expected);
        }
    }
}

#[test]
fn only_a_big_band_is_shared_out_and_only_with_processors_to_spare() {
    assert_eq!([1, 2, 3].map(|processors| frame_with_writes(processors, 1, &[]).1), [1, 1, 4]);
    assert_eq!(frame_with_writes(5, 1, &[24, 49, 74]).1, 4);
}

#[test]
fn late_work_gets_the_emulation_threads_processor_too() {
    let has_helpers = |processors: usize, is_late| {
        let mut config = Config::default();
        config.processors = processors.try_into().unwrap();
        let mut crew = Crew::<()>::new(&config);
        crew.set_late(is_late);
        crew.has_helpers()
    };
    assert_eq!([has_helpers(1, true), has_helpers(2, false), has_helpers(2, true)], [false, false, true]);
}
