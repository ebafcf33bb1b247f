//! The chip on its own. `tests/ti99/scenes` holds its pictures and status to MAME's.

use fastrand::Rng;
use flyback_core::state::{decode, encode};

use super::registers::RAM_SIZE;
use super::*;

const PICO: Time = Time::from_picos(1);
const DISPLAY: u8 = 0x40;
const INTERRUPT: u8 = 0x20;
const WHITE: u32 = 0xFF_FFFF;

struct Bench {
    chip: Tms9918a,
    now: Time,
    /// Whether to draw and scan each line as soon as it settles.
    is_eager: bool,
}

impl Bench {
    fn new(processors: usize) -> Self {
        let mut config = Config::default();
        config.processors = processors.try_into().unwrap();
        Self { chip: Tms9918a::new(&config, Box::new(|_| {})), now: Time::ZERO, is_eager: false }
    }

    /// The list is at 0x1000, and each sprite is a square of 8.
    fn with_sprites(sprites: &[[u8; 4]]) -> Self {
        let mut bench = Self::new(1);
        bench.control(&[DISPLAY, 0x81, 0x20, 0x85, 1, 0x86]);
        bench.write(0x800, &[0xFF; 8]);
        bench.write(0x1000, &[sprites.as_flattened(), &[0xD0]].concat());
        bench
    }

    fn control(&mut self, bytes: &[u8]) {
        bytes.iter().for_each(|&byte| self.chip.write_control(|| self.now, byte));
    }

    fn write(&mut self, address: u16, bytes: &[u8]) {
        self.control(&(address | 0x4000).to_le_bytes());
        bytes.iter().for_each(|&byte| self.chip.write_data(|| self.now, byte));
    }

    fn status(&mut self) -> u8 {
        self.chip.read_status(self.now)
    }

    fn run_to(&mut self, time: Time) {
        loop {
            let line = if self.is_eager { self.chip.next_scan } else { Time::NEVER };
            match line.min(self.chip.next_event()) {
                next if next > time => break,
                next if next == self.chip.next_event() => drop(self.chip.handle_event()),
                next => {
                    self.chip.draw_to(next);
                    self.chip.scan_to(next);
                }
            }
        }
        self.now = time;
    }

    /// When line `y` of the active area settles in this frame.
    fn line(&self, y: usize) -> Time {
        self.chip.settles(BORDER + y)
    }

    /// The status just before line `y` settles, and just after.
    fn status_around(&mut self, y: usize) -> [u8; 2] {
        [self.line(y) - PICO, self.line(y)].map(|time| {
            self.run_to(time);
            self.status()
        })
    }

    fn finish_frame(&mut self) -> Frame {
        self.run_to(self.chip.next_vblank());
        self.chip.screenshot()
    }

    /// Makes random accesses for some frames, and gives all that comes out.
    fn play(&mut self, seed: u64, frames: u64) -> (Vec<u8>, Vec<Frame>) {
        let (mut random, mut reads, mut pictures) = (Rng::with_seed(seed), Vec::new(), Vec::new());
        let mut frame = self.chip.frame_number();
        while (pictures.len() as u64) < frames {
            self.run_to(self.now + Time::from_micros(random.u64(..300)));
            let list = Registers::of(&self.chip.state.raster.memory).sprite_list() as u16;
            let bytes = Vec::from_iter((0..random.usize(..600)).map(|_| random.u8(..)));
            match random.u8(..20) {
                0 => self.control(&[random.u8(..), random.u8(..) | 0x80]),
                1 => self.control(&[random.u8(..) & (random.u8(..) | !0x10) | DISPLAY, 0x81]),
                2 => self.control(&[random.u8(..)]),
                3 | 4 => reads.extend([self.chip.interrupt().into(), self.status(), self.chip.read_data()]),
                5 | 6 => self.write(list + random.u16(..0x80), &bytes[..bytes.len() % 8]),
                _ => self.write(random.u16(..0x4000), &bytes),
            }
            if std::mem::replace(&mut frame, self.chip.frame_number()) != frame {
                pictures.push(self.chip.screenshot());
            }
        }
        (reads, pictures)
    }

    fn load(&mut self, now: Time, bytes: &[u8]) -> Result<(), StateError> {
        let state: Tms9918aState = decode(bytes)?;
        state.check(now)?;
        self.chip.restore(state);
        self.now = now;
        Ok(())
    }
}

#[test]
fn reads_are_fetched_ahead_a_write_takes_their_place_and_the_address_wraps() {
    let mut bench = Bench::new(1);
    bench.write(0x3FFE, &[1, 2, 3, 4, 5]);
    assert_eq!(bench.chip.read_data(), 5);
    bench.control(&[0xFE, 0x3F]);
    assert_eq!([(); 2].map(|()| bench.chip.read_data()), [1, 2]);
    bench.chip.write_data(|| Time::ZERO, 9);
    assert_eq!([(); 2].map(|()| bench.chip.read_data()), [9, 5]);
    assert_eq!((&bench.chip.ram()[..3], bench.chip.ram()[RAM_SIZE - 1]), (&[3, 9, 5][..], 2));
}

#[test]
fn every_other_access_makes_the_control_port_start_again() {
    let accesses: [fn(&mut Bench); 3] = [
        |bench| _ = bench.status(),
        |bench| _ = bench.chip.read_data(),
        |bench| bench.chip.write_data(|| Time::ZERO, 0),
    ];
    for access in accesses {
        let mut bench = Bench::new(1);
        bench.control(&[0x55]);
        access(&mut bench);
        bench.write(0x1234, &[7]);
        assert_eq!(bench.chip.ram()[0x1234], 7);
    }
}

#[test]
fn the_interrupt_is_the_frame_flag_while_it_is_enabled() {
    let mut bench = Bench::new(1);
    assert_eq!(TIMING.pixel_clock.cycles_to_reach(bench.chip.next_event() - PICO - PICO), (18 + 233) * 342 + 37);
    assert_eq!(bench.status_around(193).map(|status| status & 0x80), [0, 0x80]);
    bench.finish_frame();
    bench.finish_frame();
    for (register, expected) in [(0, false), (INTERRUPT, true), (0, false), (INTERRUPT, true)] {
        bench.control(&[register, 0x81]);
        assert_eq!(bench.chip.interrupt(), expected);
    }
    bench.status();
    assert!(!bench.chip.interrupt());
}

#[test]
fn a_read_that_runs_past_the_event_takes_the_flag_once() {
    let mut bench = Bench::new(1);
    assert_eq!(bench.chip.read_status(bench.chip.next_event()), 0x80);
    bench.finish_frame();
    assert_eq!(bench.status() & 0x80, 0);
}

#[test]
fn clear_sprites_collide_on_the_first_line_that_they_share_but_not_outside_the_picture() {
    let mut bench = Bench::with_sprites(&[[9, 20, 0, 0x80], [9, 20, 0, 0x80], [49, 100, 0, 0], [53, 107, 0, 0]]);
    assert_eq!(bench.status_around(54), [4, 0x24]);
    assert_eq!(bench.status_around(58), [0x24, 4]);
}

#[test]
fn the_fifth_sprite_is_flagged_on_its_line_unless_the_frame_flag_is_set() {
    let sprites = [[99, 0, 0, 1], [0, 0, 0, 1], [99, 10, 0, 1], [99, 20, 0, 1], [99, 30, 0, 1], [103, 30, 0, 1]];
    let mut bench = Bench::with_sprites(&sprites);
    assert_eq!(bench.status_around(104), [6, 0x45]);
    bench.finish_frame();
    assert_eq!(bench.status(), 0xC5);
    bench.finish_frame();
    bench.run_to(bench.line(150));
    assert_eq!(bench.status(), 0xC5);
    bench.finish_frame();
    bench.run_to(bench.line(150));
    assert_eq!(bench.status(), 0x86);
}

#[test]
fn a_write_shows_from_the_first_line_that_has_not_settled() {
    let mut bench = Bench::new(1);
    for (time, backdrop) in [(bench.line(20) - PICO, 15), (bench.line(22), 1)] {
        bench.run_to(time);
        bench.control(&[backdrop, 0x87]);
    }
    let frame = bench.finish_frame();
    let white = (0..HEIGHT).filter(|y| frame.pixels[y * WIDTH..][..WIDTH] == [WHITE; WIDTH]);
    assert_eq!(Vec::from_iter(white), [32, 33, 34]);
}

#[test]
fn a_reset_blanks_the_picture_and_clears_the_interrupt_but_keeps_the_ram() {
    let mut bench = Bench::with_sprites(&[[9, 20, 0, 15]]);
    bench.control(&[DISPLAY | INTERRUPT, 0x81]);
    assert!(bench.finish_frame().pixels.contains(&WHITE) && bench.chip.interrupt());
    bench.chip.reset(bench.now);
    assert_eq!((bench.chip.interrupt(), bench.status(), bench.chip.ram()[0x800]), (false, 0, 0xFF));
    assert!(bench.finish_frame().pixels.iter().all(|&pixel| pixel == 0));
}

#[test]
fn putting_lines_off_changes_nothing_on_any_thread_count() {
    for seed in 0..2 {
        let eager = Bench { is_eager: true, ..Bench::new(1) }.play(seed, 60);
        assert!(eager == Bench::new(1 + seed as usize).play(seed, 60), "seed {seed}");
        assert!([0x20, 0x40].iter().all(|flag| eager.0.chunks(3).any(|reads| reads[1] & flag != 0)));
    }
}

#[test]
fn a_state_from_mid_frame_goes_on_as_the_run_that_saved_it() {
    let [mut first, mut second] = [1, 2].map(Bench::new);
    first.play(1, 3);
    second.play(2, 5);
    first.run_to(first.line(100));
    first.control(&[DISPLAY, 0x81, 0x1E, 0x87]);
    second.load(first.now, &encode(first.chip.state())).unwrap();
    assert!(first.play(3, 3) == second.play(3, 3));
    assert_eq!(encode(first.chip.state()), encode(second.chip.state()));
}

#[test]
fn a_damaged_state_is_refused_or_plays() {
    let (mut bench, mut random) = (Bench::new(1), Rng::with_seed(4));
    bench.play(4, 2);
    let (saved, now) = (encode(bench.chip.state()), bench.now);
    let played = (0..300).filter(|&seed| {
        // All but the RAM is at the two ends.
        let (mut bytes, at) = (saved.clone(), (saved.len() - 200 + random.usize(..260)) % saved.len());
        bytes[at] = random.u8(..);
        bench.load(now, &bytes).is_ok_and(|()| !bench.play(seed, 1).1.is_empty())
    });
    assert!((10..290).contains(&played.count()));
}
