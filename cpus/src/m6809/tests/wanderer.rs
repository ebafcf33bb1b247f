//! Random programs for a flat 64 KiB, in which every instruction and every operand is as likely as any other.
//!
//! A program is written as it runs. Wherever the chip arrives, a random instruction is tried, and kept if it leads
//! somewhere that is still blank. Data gets its value when it is first read.

use fastrand::Rng;
use flyback_core::bus::{Bus, Slice, Width};
use flyback_core::host::Engine;
use flyback_core::memory::Memory;
use flyback_core::processor::Processor;

use super::flat::{CLOCK, SPACE};
use crate::assembler::assemble;
use crate::m6809::opcodes::{Instruction, Konami, Op, Undocumented};
use crate::m6809::{Chip, Dialect, Model, Pins, disassemble};
use crate::testing::config;

/// Every vector but the reset's leads here, to an `RTI`.
pub const HANDLER: u32 = 0xFFEF;

/// The longest instruction, and room to jump away after it.
const ROOM: u32 = 10;

/// The most steps that a block move may take.
const MOST_STEPS: usize = 40;

/// An instruction that has been tried.
pub struct Trial<'a> {
    pub instruction: Instruction,
    /// Its text.
    pub text: &'a str,
    /// D and W before it.
    pub d: u32,
    pub w: u32,
    pub has_trapped: bool,
    /// What it has read, from its first byte on.
    pub reads: &'a [u8],
}

pub struct Program {
    pub image: Vec<u8>,
    /// The address of the endless loop that ends it.
    pub end: u32,
}

struct Canvas {
    rng: Rng,
    /// Each byte that is no longer blank: what it was at the start, and what it is.
    bytes: Vec<Option<[u8; 2]>>,
    undo: Vec<(u32, Option<[u8; 2]>)>,
    reads: Vec<u8>,
    writes: Vec<u32>,
}

impl Canvas {
    fn put(&mut self, address: u32, byte: [u8; 2]) {
        self.undo.push((address, self.bytes[address as usize].replace(byte)));
    }

    fn is_blank(&self, address: u32) -> bool {
        (address..address + ROOM).all(|at| self.bytes.get(at as usize) == Some(&None))
    }
}

/// Often at an edge.
fn byte(rng: &mut Rng) -> u8 {
    if rng.bool() { rng.u8(..) } else { rng.choice([0, 0, 0, 1, 2, 0x0F, 0x7F, 0x80, 0xFF, 0xFF]).unwrap() }
}

impl Bus for Canvas {
    fn read(&mut self, _: &mut Slice, address: u32, _: Width) -> u32 {
        let value = self.bytes[address as usize].unwrap_or_else(|| [byte(&mut self.rng); 2]);
        self.put(address, value);
        self.reads.push(value[1]);
        value[1].into()
    }

    fn write(&mut self, _: &mut Slice, address: u32, _: Width, value: u32) {
        self.put(address, [self.bytes[address as usize].map_or(0, |[first, _]| first), value as u8]);
        self.writes.push(address);
    }
}

impl Pins for Canvas {
    fn irq(&self) -> bool {
        false
    }
}

/// Every opcode that goes on by itself, the undefined ones included.
pub fn opcodes(dialect: Dialect) -> Vec<(Vec<u8>, Instruction)> {
    let rows = dialect.rows().iter().copied().flatten();
    let listed = rows.flat_map(|row| row.forms).map(|&(_, opcode)| opcode);
    let undefined = if dialect == Dialect::Konami { [0x00, 0x5D, 0xAF, 0xFF] } else { [0x18, 0x87, 0x1000, 0x11FF] };
    let decoded = listed.chain(undefined).map(|opcode| {
        let [prefix, last] = opcode.to_be_bytes();
        (opcode.to_be_bytes()[usize::from(prefix == 0)..].to_vec(), *dialect.decode(prefix.saturating_sub(0x0F), last))
    });
    let stops = |op| matches!(op, Op::Sync | Op::Wait | Op::Prefix(_) | Op::Undocumented(Undocumented::Hang));
    decoded.filter(|(_, instruction)| !stops(instruction.op)).collect()
}

/// A program that starts at 0, of `length` instructions that `allows` has passed.
pub fn program<M: Model>(seed: u64, length: usize, allows: impl Fn(&Trial) -> bool) -> Program {
    use crate::m6809::registers::Register::{D, W};
    let encode = |source: &str| assemble(&M::DIALECT, source).unwrap().bytes;
    let (undo, reads, writes) = Default::default();
    let mut canvas = Canvas { rng: Rng::with_seed(seed), bytes: vec![None; SPACE as usize], undo, reads, writes };
    let fixed = encode(&format!("org {HANDLER}\n rti\n dw {}0", format!("{HANDLER},").repeat(7)));
    fixed.into_iter().for_each(|(address, byte)| canvas.put(address, [byte; 2]));
    let mut memory = Memory::new(0);
    let mut cpu = Chip::<M>::new("cpu", CLOCK, &mut memory, &config(Engine::Interpreter, 1));
    cpu.step(&mut memory, &mut canvas);

    let opcodes = opcodes(M::DIALECT);
    let mut done = 0;
    while done < length {
        let (before, pc) = (cpu.state(), cpu.pc());
        let [d, w] = [D, W].map(|register| cpu.get(&mut memory, register));
        (canvas.undo, canvas.reads, canvas.writes) = Default::default();
        let (opcode, instruction) = canvas.rng.choice(&opcodes).unwrap();
        let code: Vec<u8> = opcode.iter().copied().chain((0..4).map(|_| byte(&mut canvas.rng))).collect();
        let fetch = |at: u32| code.get((at - pc) as usize).copied();
        let (text, size) = disassemble::instruction(M::DIALECT, pc, &fetch).unwrap();
        (pc..pc + size).zip(&code).for_each(|(address, &byte)| canvas.put(address, [byte; 2]));

        let mut has_trapped = false;
        let may_repeat = matches!(instruction.op, Op::Hitachi(_) | Op::Konami(Konami::MoveBlock | Konami::Fill));
        let mut steps = 0;
        let has_left = (0..MOST_STEPS).any(|_| {
            cpu.step(&mut memory, &mut canvas);
            steps += 1;
            has_trapped |= cpu.pc() == HANDLER;
            ![pc, HANDLER].contains(&cpu.pc())
        });
        let is_harmless = canvas.writes.iter().all(|at| *at < HANDLER && !(pc..pc + size).contains(at));
        let trial = Trial { instruction: *instruction, text: &text, d, w, has_trapped, reads: &canvas.reads };
        let has_looped = steps > 1 + usize::from(has_trapped) && !may_repeat;
        if has_left && !has_looped && is_harmless && canvas.is_blank(cpu.pc()) && allows(&trial) {
            done += 1;
        } else {
            canvas.undo.drain(..).rev().for_each(|(address, old)| canvas.bytes[address as usize] = old);
            cpu.restore(before);
        }
    }
    let end = cpu.pc();
    encode(&format!("org {end}\n bra *")).into_iter().for_each(|(address, byte)| canvas.put(address, [byte; 2]));
    Program { image: canvas.bytes.iter().map(|byte| byte.map_or(0, |[first, _]| first)).collect(), end }
}
