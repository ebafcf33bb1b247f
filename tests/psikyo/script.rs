//! Builds the guest's list of steps, and turns what it leaves into text.

use flyback_core::bus::Width::{self, Byte, Long};
use flyback_core::host::Frame;
use flyback_core::state::Digest;

use crate::guest::{PICTURE, Routine};

/// Where a board has its chips. It is kept apart from the board's own table.
#[derive(Clone, Copy)]
pub struct Places {
    pub data_rom: u32,
    pub video_ram: u32,
    pub zoom_ram: u32,
    pub registers: u32,
    pub sound: u32,
    pub inputs: u32,
}

impl Places {
    pub fn of(set: &str) -> Self {
        let ps3 = ["soldivid", "soldividk", "s1945ii", "daraku", "sbomber", "sbombera"].contains(&set);
        let [data_rom, video_ram, sound, inputs] =
            (if ps3 { [0x200, 0x300, 0x500, 0x580] } else { [0x500, 0x400, 0x310, 0x300] }).map(|high| high << 16);
        let [zoom_ram, registers] = if set == "s1945iiibl" { [0x3000, 0x5_3FE0] } else { [0x5_0000, 0x5_FFE0] };
        Self { data_rom, video_ram, zoom_ram: video_ram + zoom_ram, registers: video_ram + registers, sound, inputs }
    }

    pub fn bank(self, number: u32) -> u32 {
        self.video_ram + 0x800 * number
    }

    pub fn colour_ram(self) -> u32 {
        self.video_ram + 0x4_0000
    }

    pub fn window(self) -> u32 {
        self.video_ram + 0x6_0000
    }

    pub fn interrupt_control(self) -> u32 {
        self.registers - 4
    }

    pub fn eeprom(self) -> u32 {
        self.inputs + 4
    }
}

/// What a run leaves.
#[derive(Default)]
pub struct Outcome {
    pub log: Vec<u32>,
    pub pictures: Vec<Frame>,
}

pub struct Script {
    pub at: Places,
    pub steps: Vec<u32>,
    /// The names of the controls that are held for each four frames.
    pub presses: Vec<Vec<&'static str>>,
    /// A run that has not ended by this frame is stopped.
    pub last_frame: u64,
    /// Each line's label, and the digits of each value in it.
    lines: Vec<(String, Vec<usize>)>,
    pictures: u32,
}

impl Script {
    pub fn new(at: Places) -> Self {
        Self { at, steps: Vec::new(), presses: Vec::new(), last_frame: 1500, lines: Vec::new(), pictures: 0 }
    }

    /// Starts a line of the text. The values logged from here on go in it.
    pub fn line(&mut self, label: &str) -> &mut Self {
        self.lines.push((label.into(), Vec::new()));
        self
    }

    fn step(&mut self, longs: &[u32]) -> &mut Self {
        self.steps.extend(longs);
        self
    }

    fn logged(&mut self, width: Width, longs: [u32; 3]) -> &mut Self {
        self.lines.last_mut().expect("a line should be started").1.push(2 * width.bytes() as usize);
        self.step(&longs)
    }

    pub fn write(&mut self, width: Width, address: u32, value: u32) -> &mut Self {
        self.step(&[Routine::Write.address_for(width), address, value])
    }

    pub fn read(&mut self, width: Width, address: u32) -> &mut Self {
        self.logged(width, [Routine::Read.address_for(width), address, 0])
    }

    pub fn fill(&mut self, address: u32, longs: &[u32]) -> &mut Self {
        self.step(&[Routine::Fill.address(), address, longs.len() as u32]).step(longs)
    }

    pub fn noise(&mut self, address: u32, longs: u32, mask: u32, seed: u32) -> &mut Self {
        self.step(&[Routine::Noise.address(), address, longs, mask, seed])
    }

    pub fn delay(&mut self, micros: u32) -> &mut Self {
        self.step(&[Routine::Delay.address(), 0, (micros * 716).div_ceil(100)])
    }

    /// Sleeps until the start of the `count`th vertical blank from now, and leaves its request up.
    pub fn frames(&mut self, count: u32) -> &mut Self {
        self.step(&[Routine::Frames.address(), 0, count])
    }

    /// Lets in interrupts above `mask` for a moment, and logs 16 times the level of the one taken, or 0.
    pub fn admit(&mut self, mask: u32) -> &mut Self {
        self.logged(Byte, [Routine::Admit.address(), 10, mask << 4])
    }

    /// Keeps the picture of the frame in progress, and waits for its end.
    pub fn picture(&mut self) -> &mut Self {
        self.pictures += 1;
        self.write(Long, PICTURE, self.pictures).frames(1)
    }

    pub fn log_length(&self) -> u32 {
        self.lines.iter().map(|line| line.1.len() as u32).sum()
    }

    pub fn text(&self, Outcome { log, pictures }: &Outcome) -> String {
        assert_eq!(pictures.len(), self.pictures as usize, "the pictures that were kept");
        let mut log = log.iter().map(|value| format!("{value:08X}"));
        let lines = self.lines.iter().map(|(label, digits)| {
            let values = digits.iter().zip(&mut log).map(|(digits, value)| format!(" {}", &value[8 - digits..]));
            format!("{label}:{}\n", String::from_iter(values))
        });
        let pictures = pictures.iter().enumerate().map(|(number, Frame { width, height, pixels })| {
            let bytes = Vec::from_iter(pixels.iter().flat_map(|pixel| pixel.to_le_bytes()));
            format!("picture {number}: {width} by {height}, hash {:016X}\n", Digest::of(&bytes))
        });
        lines.chain(pictures).collect()
    }
}
