//! Generates the code of the `sprawl` load: thousands of different routines, shaped like a compiler's.
//!
//! A routine gets a structure in R4 and a value in R5. It is made of runs of arithmetic, loads and stores, some of
//! which a test of the data skips and some of which are short loops.

use std::fmt::Write;
use std::ops::RangeInclusive;

use fastrand::Rng;

const CODE_BYTES: usize = 2 << 20;
const INSTRUCTION_BYTES: usize = 2;
/// As many as a displacement reaches.
const FIELDS: usize = 16;
const RUNS_IN_A_ROUTINE: RangeInclusive<usize> = 4..=24;
const INSTRUCTIONS_IN_A_RUN: RangeInclusive<usize> = 3..=12;
const TURNS_OF_A_LOOP: RangeInclusive<u8> = 2..=4;
/// R4 is the structure and R7 counts loops.
const VALUE_REGISTERS: [u8; 6] = [0, 1, 2, 3, 5, 6];

/// The assembly, and a C header with its sizes.
pub struct Sprawl {
    pub assembly: String,
    pub header: String,
}

struct Generator {
    random: Rng,
    text: String,
    bytes: usize,
}

impl Sprawl {
    pub fn new() -> Self {
        let mut generator = Generator { random: Rng::with_seed(1), text: ".text\n".into(), bytes: 0 };
        let mut table = String::from(".section .rodata\n.align 2\n.global routines\nroutines:\n");
        let mut routines = 0;
        while generator.bytes < CODE_BYTES {
            let _ = writeln!(generator.text, "routine{routines}:");
            let _ = writeln!(table, ".long routine{routines}");
            generator.routine();
            routines += 1;
        }
        let header = format!("enum {{ ROUTINES = {routines}, FIELDS = {FIELDS} }};\n");
        Self { assembly: generator.text + &table, header }
    }
}

impl Generator {
    fn emit(&mut self, instruction: &str) {
        let _ = writeln!(self.text, " {instruction}");
        self.bytes += INSTRUCTION_BYTES;
    }

    fn field(&mut self) -> String {
        format!("@({},r4)", 4 * self.random.usize(..FIELDS))
    }

    /// Two different registers.
    fn registers(&mut self) -> (u8, u8) {
        let mut registers = VALUE_REGISTERS;
        self.random.shuffle(&mut registers);
        (registers[0], registers[1])
    }

    fn routine(&mut self) {
        for register in VALUE_REGISTERS.into_iter().filter(|&register| register != 5) {
            let field = self.field();
            self.emit(&format!("mov.l {field},r{register}"));
        }
        for _ in 0..self.random.usize(RUNS_IN_A_ROUTINE) {
            match self.random.u8(..10) {
                0 => self.short_loop(),
                1..=4 => self.skippable_run(),
                _ => self.run(),
            }
        }
        ["add r1,r0", "xor r2,r0", "add r3,r0", "xor r6,r0", "rts", "add r5,r0"]
            .into_iter()
            .for_each(|end| self.emit(end));
    }

    fn short_loop(&mut self) {
        let turns = self.random.u8(TURNS_OF_A_LOOP);
        self.emit(&format!("mov #{turns},r7"));
        self.text += "1:\n";
        self.run();
        self.emit("dt r7");
        self.emit("bf 1b");
    }

    /// Most of a game's branches lean one way, so only one test in four is an even chance.
    fn skippable_run(&mut self) {
        let (first, second) = self.registers();
        match self.random.u8(..4) {
            0 => self.emit(&format!("cmp/gt r{first},r{second}")),
            1 => self.emit("tst #15,r0"),
            _ => self.emit(&format!("cmp/eq r{first},r{second}")),
        }
        self.emit("bt 1f");
        self.run();
        self.text += "1:\n";
    }

    fn run(&mut self) {
        for _ in 0..self.random.usize(INSTRUCTIONS_IN_A_RUN) {
            let ((source, target), field) = (self.registers(), self.field());
            let instruction = match self.random.u8(..16) {
                0..=2 => format!("mov.l {field},r{target}"),
                3..=4 => format!("mov.l r{source},{field}"),
                5..=7 => format!("add r{source},r{target}"),
                8 => format!("sub r{source},r{target}"),
                9..=10 => format!("xor r{source},r{target}"),
                11..=12 => format!("add #{},r{target}", self.random.i8(..)),
                13 => format!("rotl r{target}"),
                14 => format!("swap.w r{source},r{target}"),
                _ => format!("mov r{source},r{target}"),
            };
            self.emit(&instruction);
        }
    }
}
