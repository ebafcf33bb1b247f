//! The video chip alone, where MAME cannot say what is right: under the beam, and under garbage.

use fastrand::Rng;
use flyback_core::bus::Width::{Byte, Long};
use flyback_core::host::{Engine, Frame};
use flyback_core::time::Time;
use flyback_video::psikyo::{Mode, Part, PsikyoVideo};

use crate::bench;

const PARTS: [(Part, u32); 4] =
    [(Part::VideoRam, 0x1_0000), (Part::ColourRam, 0x5000), (Part::ZoomRam, 0x200), (Part::Registers, 0x20)];

struct Chip {
    video: PsikyoVideo,
    mode: Mode,
    now: Time,
}

impl Chip {
    fn new(mode: Mode, threads: usize, graphics: Vec<u8>) -> Self {
        let video = PsikyoVideo::new(&bench::config(Engine::default(), threads), mode, graphics, Box::new(|_| {}));
        Self { video, mode, now: Time::ZERO }
    }

    fn write(&mut self, part: Part, offset: u32, value: u32) {
        self.video.write(|| self.now, part, offset, Long, value);
    }

    /// Puts the beam in the middle of the line above `y`.
    fn move_beam_above(&mut self, y: u32) {
        let ([_, height], [clocks, _]) = (self.mode.visible(), self.mode.total());
        self.now =
            self.video.next_vblank() - self.mode.pixel_clock().time_of(((height - y) * clocks + clocks / 2).into());
    }

    fn end_frame(&mut self) -> Frame {
        self.now = self.video.next_vblank();
        self.video.vblank();
        self.video.screenshot()
    }
}

#[test]
fn a_write_in_mid_frame_changes_only_the_lines_below_the_beam() {
    // Layer 0 shows the map in bank 0A, all of tile 0. Every pen of tile 0 is 1, and of tile 1 is 2.
    let mut chip = Chip::new(Mode::Lines224, 2, [[0x11; 128], [0x22; 128]].concat());
    let colours = [0, 0x11_1111, 0x22_2222];
    (0..3).for_each(|pen| chip.write(Part::ColourRam, 4 * pen, colours[pen as usize] << 8));
    (0..224).for_each(|y| chip.write(Part::VideoRam, 0x4000 + 4 * y, 0x4444_4400));
    chip.write(Part::VideoRam, 0x4FF0, 0x0A);
    chip.write(Part::Registers, 0x18, 0x0900_0000);
    chip.write(Part::Registers, 0x1C, 0x0800_8000);

    let changes = [
        (10, Part::ColourRam, 4, 0x3333_3300, 0x33_3333),
        (20, Part::VideoRam, 0x5000 + 4 * 32, 1, 0x22_2222),
        (30, Part::VideoRam, 0x4FF0, 0x0B, 0x33_3333),
        (40, Part::Registers, 0x1C, 0x0800_0000, 0x44_4444),
    ];
    let mut expected = vec![colours[1]; 224];
    for (y, part, offset, value, colour) in changes {
        chip.move_beam_above(y);
        chip.write(part, offset, value);
        expected[y as usize..].fill(colour);
    }
    chip.write(Part::VideoRam, 0x4000, 0);
    assert_eq!(Vec::from_iter(chip.end_frame().pixels.into_iter().step_by(320)), expected);
}

#[test]
fn garbage_gives_one_picture_however_it_is_cut_into_bands_and_shared_out() {
    let mut rng = Rng::with_seed(1);
    for (mode, graphics_size) in [(Mode::Lines224, 0), (Mode::Lines224, 0x1_2345), (Mode::Lines240, 0x10_0000)] {
        let graphics = Vec::from_iter((0..graphics_size).map(|_| rng.u8(..) & rng.u8(..)));
        let [mut whole, mut cut] = [4, 1].map(|threads| Chip::new(mode, threads, graphics.clone()));
        for round in 0..12 {
            // Masks make extreme zooms, and banks and priorities that are in range, as likely as others.
            for (part, size) in PARTS {
                let masks =
                    if part == Part::ZoomRam { [!0, 0x0FFF_0FFF, 0x7_0003] } else { [!0, 0x9F9F_9F9F, 0x87FF_F79F] };
                for offset in (0..size).step_by(4) {
                    // Most lists end early, or the test would take long.
                    let value =
                        rng.u32(..) & masks[rng.usize(..3)] | if offset == 0x3840 && round > 0 { 0x4000 } else { 0 };
                    whole.write(part, offset, value);
                    cut.write(part, offset, value);
                }
            }
            whole.end_frame();
            cut.end_frame();
            for y in 0..mode.visible()[1] {
                cut.move_beam_above(y);
                cut.write(Part::ColourRam, 0x4FFC, y);
            }
            assert!(whole.end_frame() == cut.end_frame(), "round {round} with {graphics_size} bytes of graphics");
            let [whole, cut] = [&whole, &cut].map(|chip| chip.video.read_window(0x1_FFFF, Byte));
            assert_eq!(whole, cut);
        }
    }
}

#[test]
fn banks_past_the_end_of_video_ram_and_of_the_graphics_rom_are_empty() {
    let mut chip = Chip::new(Mode::Lines240, 1, vec![0x11; 0x2_0000]);
    chip.write(Part::ColourRam, 4, !0);
    // A tall map in the last bank, moved up by 200 lines, with the backdrop in a bank that is not there.
    chip.write(Part::VideoRam, 0x4BF0, (512 - 200) << 16);
    chip.write(Part::VideoRam, 0x4FF0, 0x1F);
    chip.write(Part::Registers, 0x18, 0x097F_FF00);
    chip.write(Part::Registers, 0x1C, 0xFF00_9880);
    let pixels = chip.end_frame().pixels;
    assert!(pixels == [vec![0xFF_FFFF; 56 * 320], vec![0; 184 * 320]].concat());

    let read = |bank| {
        chip.write(Part::Registers, 0x10, bank);
        chip.video.read_window(0x1_FFFC, Long)
    };
    assert_eq!([0, 1, 0xFFF, 0x1000].map(read), [0x1111_1111, 0, 0, 0x1111_1111]);
}
