//! Makes a random program by running it: memory starts as noise, and each instruction is chosen when the chip gets
//! there. So it can have any instruction with any operands, and only keeps clear of the TI-99/4A's slow devices.

use std::ops::Range;

use fastrand::Rng;
use flyback_core::bus::{Bus, Slice, Width};
use flyback_core::host::Engine;
use flyback_core::memory::Memory;
use flyback_core::processor::Processor;

use crate::testing::config;
use crate::testing::narrow::CLOCK;
use crate::tms9900::chip::Activity;
use crate::tms9900::opcodes::{Condition, Op, ROWS, decode};
use crate::tms9900::status::{EQUAL, HIGH, MASK, WP};
use crate::tms9900::{Pins, Tms9900};

pub const WORDS: usize = 1 << 15;

/// The console's sound, video, speech and GROM ports.
const DEVICES: Range<u32> = 0x8400..0xA000;

/// The CRU bits at which its TMS9901 answers. A program reads them, and writes only others.
const CONSOLE_BITS: Range<u32> = 0..0x800;

/// By now its timer has made the request.
const TIMER_CYCLES: u64 = 400;

const EDGES: [u16; 10] = [0, 1, 2, 0x0080, 0x0100, 0x7F00, 0x7FFF, 0x8000, 0xFFFE, 0xFFFF];
const STORE_STATUS_IN_R10: u16 = 0x02CA;

/// A chip with the console's wait states.
pub fn console_cpu(memory: &mut Memory) -> Tms9900 {
    let cpu = Tms9900::new("cpu", CLOCK, memory, &config(Engine::Interpreter, 1));
    memory.set_wait_states(cpu.space(), 0x2000, 0x6000, 4);
    memory.set_wait_states(cpu.space(), 0x8400, 0x7C00, 4);
    cpu
}

#[derive(Clone, Copy)]
pub struct Access {
    pub cycle: u64,
    /// `r` or `w` for memory, and `i` or `o` for the CRU.
    pub kind: char,
    pub address: u32,
    pub value: u32,
}

/// RAM everywhere, behind the bus so that each access shows. A bit of the CRU reads as the parity of its number.
pub struct Recorder {
    pub ram: Vec<u16>,
    pub log: Vec<Access>,
    /// Whether level 1 is requested, all the time.
    pub requests: bool,
    /// Where each write went, and what was there before.
    overwritten: Vec<(usize, u16)>,
}

impl Recorder {
    fn note(&mut self, slice: &Slice, kind: char, address: u32, value: u32) -> u32 {
        self.log.push(Access { cycle: slice.cycle(), kind, address, value });
        value
    }
}

impl Bus for Recorder {
    fn read(&mut self, slice: &mut Slice, address: u32, _: Width) -> u32 {
        self.note(slice, 'r', address, self.ram[address as usize / 2].into())
    }

    fn write(&mut self, slice: &mut Slice, address: u32, _: Width, value: u32) {
        let index = address as usize / 2;
        self.overwritten.push((index, std::mem::replace(&mut self.ram[index], value as u16)));
        self.note(slice, 'w', address, value);
    }
}

impl Pins for Recorder {
    fn interrupt(&self) -> Option<u8> {
        self.requests.then_some(1)
    }

    fn read_cru(&mut self, slice: &mut Slice, bit: u16) -> bool {
        self.note(slice, 'i', bit.into(), u32::from(bit).count_ones() % 2) != 0
    }

    fn write_cru(&mut self, slice: &mut Slice, bit: u16, value: bool) {
        self.note(slice, 'o', bit.into(), value.into());
    }
}

pub struct Wanderer {
    /// Memory as it is at the start.
    pub image: Vec<u16>,
    pub cpu: Tms9900,
    pub memory: Memory,
    pub pins: Recorder,
    /// The address of each instruction, and the accesses before it.
    pub starts: Vec<(u32, usize)>,
    /// The words that can no longer be chosen.
    is_used: Vec<bool>,
    rng: Rng,
}

fn word(rng: &mut Rng) -> u16 {
    if rng.u32(..5) == 0 { EDGES[rng.usize(..EDGES.len())] } else { rng.u16(..) }
}

impl Wanderer {
    /// Runs `length` instructions from a reset, each followed by one that shows the status.
    pub fn run(seed: u64, length: usize) -> Self {
        let (mut rng, mut memory) = (Rng::with_seed(seed), Memory::new(0));
        let mut image = Vec::from_iter((0..WORDS).map(|_| word(&mut rng)));
        image[..4].copy_from_slice(&[0x8300, 0x1000, 0xB000, 0x3000]);
        let pins = Recorder { ram: image.clone(), log: Vec::new(), requests: seed % 2 == 1, overwritten: Vec::new() };
        let (cpu, is_used) = (console_cpu(&mut memory), vec![false; WORDS]);
        let mut wanderer = Self { image, cpu, memory, pins, starts: Vec::new(), is_used, rng };
        assert!(wanderer.go_on(0));
        for _ in 0..length {
            assert!((0..10_000).any(|_| wanderer.try_any()), "seed {seed} is stuck");
            wanderer.attempt(STORE_STATUS_IN_R10);
        }
        wanderer
    }

    fn try_any(&mut self) -> bool {
        let row = ROWS[self.rng.usize(..ROWS.len())];
        let opcode = match row.op {
            Op::Illegal => self.rng.choice([0x0000..0x0200, 0x0320..0x0340, 0x0780..0x0800, 0x0C00..0x1000]).unwrap(),
            op => row.opcode..row.opcode + ((1 << op.format().1) - 1),
        };
        let opcode = self.rng.u16(opcode);
        self.is_same_in_mame(opcode) && self.attempt(opcode)
    }

    /// Whether it is none of the cases that `docs/tms9900.md` lists.
    fn is_same_in_mame(&self, opcode: u16) -> bool {
        let (row, get) = (decode(opcode.into()), |reg| self.cpu.core.get(reg));
        match row.op {
            Op::Jump(Condition::High | Condition::LowOrEqual) => get(HIGH) & get(EQUAL) == 0,
            Op::Return | Op::External => opcode == row.opcode && (row.mnemonic != "rset" || get(MASK) == 0),
            op => op == Op::Illegal || op.format().1 > 5 || opcode & 0x10 == 0,
        }
    }

    /// Puts an instruction where the chip is and runs it, or takes it all back if it leads astray.
    fn attempt(&mut self, opcode: u16) -> bool {
        let (pc, state, accesses) = (self.cpu.pc(), self.cpu.state(), self.pins.log.len());
        for (index, word) in (pc as usize / 2..).zip([opcode, word(&mut self.rng), word(&mut self.rng)]) {
            (self.image[index], self.pins.ram[index]) = (word, word);
        }
        self.pins.overwritten.clear();
        let is_good = self.go_on(accesses);
        if is_good {
            self.starts.push((pc, accesses));
        } else {
            self.cpu.restore(state);
            self.pins.log.truncate(accesses);
            self.pins.overwritten.iter().rev().for_each(|&(index, word)| self.pins.ram[index] = word);
        }
        is_good
    }

    /// Runs up to the next fetch, and says whether the accesses from `first` on and the place reached will do.
    fn go_on(&mut self, first: usize) -> bool {
        let mut is_between = false;
        for _ in 0..4 {
            let until = CLOCK.time_of(self.cpu.cycles() + 1);
            self.cpu.run(&mut self.memory, &mut self.pins, until);
            let is_due = self.pins.requests && self.cpu.core.get(MASK) > 0 && !self.cpu.core.interrupts_held();
            is_between = self.cpu.control.activity == Activity::Running && !is_due;
            if is_between || matches!(self.cpu.control.activity, Activity::Executing(it) if !self.is_same_in_mame(it)) {
                break;
            }
        }
        let (pc, wp, accesses) = (self.cpu.pc(), self.cpu.core.get(WP), &self.pins.log[first..]);
        let addresses = || accesses.iter().filter(|it| "rw".contains(it.kind)).map(|it| it.address);
        let is_free = |at| self.is_used.get(at as usize / 2) == Some(&false) && addresses().all(|used| used != at);
        let is_good = is_between
            && (self.cpu.core.get(MASK) == 0 || self.cpu.cycles() > TIMER_CYCLES)
            && !addresses().chain([pc, pc + 4, wp, wp + 32]).any(|address| DEVICES.contains(&address))
            && !accesses.iter().any(|it| it.kind == 'o' && CONSOLE_BITS.contains(&it.address))
            && [pc, pc + 2, pc + 4].into_iter().all(is_free);
        if is_good {
            addresses().for_each(|address| self.is_used[address as usize / 2] = true);
        }
        is_good
    }
}
