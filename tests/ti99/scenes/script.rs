//! Writes a guest that shows one random scene in each frame.

use std::fmt::Write as _;

use fastrand::Rng;

pub const SCENES: usize = 16;
/// Places in the scratch pad. The guest logs nothing near the end of a frame, when they are read.
pub const SCENES_DONE: usize = 0x40;
pub const LOG: usize = 0x80;

const DISPLAY: u8 = 0x40;
const INTERRUPT: u8 = 0x20;
const END_OF_LIST: u8 = 0xD0;
/// The timer's steps that a scene has after it is set up, with some to spare. A line is about three.
const STEPS: u32 = 560;
const EVENTS: u32 = 12;

pub struct Script {
    pub source: String,
    /// How many bytes each scene logs.
    pub log_lengths: Vec<usize>,
    random: Rng,
    registers: [u8; 8],
}

impl Script {
    /// Two seeds in a row have each mode with each size of sprite.
    pub fn new(seed: u64) -> Self {
        let mut random = Rng::with_seed(seed);
        let (done, log, guest) = (0x8300 + SCENES_DONE, 0x8300 + LOG, include_str!("guest.asm"));
        let source = format!("SEED equ {}\nSCENES_DONE equ {done}\nLOG equ {log}\n{guest}", random.u16(..));
        let mut script = Self { source, log_lengths: Vec::new(), random, registers: [0; 8] };
        (0..SCENES).for_each(|scene| script.scene(seed as usize * SCENES + scene));
        script.line("jmp $");
        script
    }

    fn line(&mut self, text: &str) {
        writeln!(self.source, "{text}").unwrap();
    }

    fn log(&mut self, text: &str) {
        *self.log_lengths.last_mut().unwrap() += 1;
        self.line(text);
    }

    fn send(&mut self, routine: &str, bytes: &[u8]) {
        let list = Vec::from_iter(bytes.iter().map(u8::to_string)).join(", ");
        self.line(&format!("bl @{routine}\ndata {}\nbyte {list}\neven", bytes.len()));
    }

    fn set(&mut self, values: impl IntoIterator<Item = (u8, u8)>) {
        let mut bytes = Vec::new();
        for (register, value) in values {
            self.registers[usize::from(register)] = value;
            bytes.extend([value, 0x80 | self.random.u8(..16) << 3 | register]);
        }
        self.send("to_control", &bytes);
    }

    fn write(&mut self, address: u16, bytes: &[u8]) {
        self.send("to_control", &(address | 0x4000).to_le_bytes());
        self.send("to_data", bytes);
    }

    fn list(&self) -> u16 {
        u16::from(self.registers[5] & 0x7F) << 7
    }

    fn scene(&mut self, number: usize) {
        self.log_lengths.push(0);
        let (mode, size, round) = (number as u8 % 8, number as u8 / 8 % 4, number / 32);
        let mut registers = [(); 8].map(|()| self.random.u8(..));
        let display = if self.random.u8(..20) == 0 { 0 } else { DISPLAY };
        // Text has no sprites, so later rounds have less of it.
        let mode = if round >= 2 && self.random.u8(..4) != 0 { mode & 3 } else { mode };
        registers[0] = registers[0] & !2 | (mode & 1) << 1;
        registers[1] = registers[1] & (0x84 | INTERRUPT) | display | mode >> 1 << 3 | size;
        if self.random.bool() {
            (registers[3], registers[4]) = (registers[3] | 0x7F, registers[4] | 3);
        }
        self.set((0..).zip(registers));
        let sprites = self.sprites();
        self.write(self.list(), &sprites);

        match round % 4 {
            3 if number.is_multiple_of(2) => self.bands(),
            round => (0..EVENTS).for_each(|event| self.event(event == 0, round % 2 == 1)),
        }
        self.log(if self.registers[1] & INTERRUPT != 0 { "bl @on_interrupt" } else { "bl @on_flag" });
    }

    /// They are scattered, or gather round a few places, some of which are at the edges.
    fn sprites(&mut self) -> Vec<u8> {
        let random = &mut self.random;
        let mut near_edge_or_not =
            |edges: [u8; 3]| random.choice(edges).filter(|_| random.bool()).unwrap_or(random.u8(..));
        let places = [(); 4].map(|()| [[0xAC, 0xD8, 0xF0], [0xE8, 0xF8, 0x10]].map(&mut near_edge_or_not));
        let spread = [16, 40, 80, 255][random.usize(..4)];
        let mut list = Vec::from_iter((0..random.usize(2..48).min(32)).flat_map(|_| {
            let [y, x] = places[random.usize(..4)].map(|start| start.wrapping_add(random.u8(..spread)));
            [y + u8::from(y == END_OF_LIST), x, random.u8(..), random.u8(..) & (random.u8(..) | 0x7F)]
        }));
        list.push(END_OF_LIST);
        list
    }

    fn bands(&mut self) {
        let period = self.random.u32(6..40);
        self.line(&format!("bl @wait\ndata {period}\nbl @bands\ndata {}", STEPS / period));
    }

    /// Waits for the timer, and reads something or, if `may_write`, changes something.
    fn event(&mut self, is_first: bool, may_write: bool) {
        let steps = if is_first { 60 } else { self.random.u32(2..3 * STEPS / EVENTS / 2) };
        self.line(&format!("bl @wait\ndata {steps}"));
        let (value, offset) = (self.random.u8(..), self.random.u16(..));
        match self.random.u8(..if may_write { 24 } else { 10 }) {
            0 => self.log("bl @count"),
            1 => {
                self.send("to_control", &(offset % 0x4000).to_le_bytes());
                self.log("movb @READ, *r10+");
            }
            2 => self.log("movb @READ, *r10+"),
            3..10 => self.log("movb @STATUS, *r10+"),
            10..16 => self.set([(offset as u8 % 8, value)]),
            16 => self.set([(1, self.registers[1] ^ 1 << (value % 8))]),
            17..20 => self.write(self.list() + offset % 0x30, &[value]),
            20 => {
                // Half an address, which the read abandons.
                self.send("to_control", &[value]);
                self.log("movb @STATUS, *r10+");
            }
            _ => {
                let (register, mask, unit) = [(2, 0x0F, 0x400), (4, 7, 0x800), (6, 7, 0x800)][usize::from(value % 3)];
                let bytes = [(); 8].map(|()| self.random.u8(..));
                self.write(u16::from(self.registers[register] & mask) * unit + offset % unit, &bytes);
            }
        }
    }
}
