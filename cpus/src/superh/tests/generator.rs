//! Seeded random programs that keep running: loops, calls, jump tables, traps, I/O and self-modifying code.
//!
//! | Register | Holds |
//! | --- | --- |
//! | R0-R7 | Anything |
//! | R8-R10 | Pointers, each to memory of any kind |
//! | R11, R12 | Loop counters |
//! | R13, R14 | Addresses and values for one construct |

use std::fmt::Write;

use fastrand::Rng;

use super::board::{ALARM, BANK, DATA, IO, LEVEL, SWITCH};
use crate::superh::Generation;
use crate::superh::decode::{Class, Instruction};
use crate::superh::disassemble::text;
use crate::superh::opcodes::ROWS;

const ROUTINES: usize = 6;
const PATCHES: usize = 4;

pub fn program(generation: Generation, seed: u64) -> String {
    let mut generator = Generator { generation, rng: Rng::with_seed(seed), source: String::new(), labels: 0 };
    generator.program();
    generator.source
}

struct Generator {
    generation: Generation,
    rng: Rng,
    source: String,
    labels: usize,
}

macro_rules! emit {
    ($generator:ident, $($text:tt)*) => {{
        let line = format!($($text)*);
        writeln!($generator.source, "{line}").unwrap()
    }};
}

impl Generator {
    fn label(&mut self) -> String {
        self.labels += 1;
        format!("l{}", self.labels)
    }

    fn program(&mut self) {
        emit!(self, "li {},r0; ldc r0,gbr; {}", DATA + 0x800, self.unmask());
        emit!(self, "main: li {},r14; li {},r13; mov.l r13,@r14", ALARM, self.rng.u32(50..4000));
        (8..=10).for_each(|register| self.point(register));
        for routine in 0..ROUTINES {
            emit!(self, "bsr $routine{routine}; nop");
        }
        emit!(self, "bra $main; nop; .pool");

        self.handlers();

        for routine in 0..ROUTINES {
            let is_leaf = routine >= ROUTINES - 2;
            emit!(self, "routine{routine}: {}", if is_leaf { "" } else { "sts.l pr,@-r15; mov.l r11,@-r15" });
            if routine < PATCHES {
                emit!(self, "patch{routine}: add #1,r3; mov.l $variable{routine},r4");
            }
            for _ in 0..self.rng.usize(1..if is_leaf { 4 } else { 8 }) {
                if is_leaf { self.straight() } else { self.construct(routine, 0) }
            }
            emit!(self, "{}; rts", if is_leaf { "" } else { "mov.l @r15+,r11; lds.l @r15+,pr" });
            self.slot();
            emit!(self, ".pool; variable{routine}: .long {}", self.rng.u32(..));
        }
        emit!(self, "{}neighbours: {}", ".long 0;".repeat(64), ".long 0;".repeat(64));
    }

    /// Lets every interrupt in.
    fn unmask(&self) -> &'static str {
        match self.generation {
            Generation::Sh2 => "mov #0,r0; ldc r0,sr",
            Generation::Sh3 => "mov #64,r0; shll16 r0; shll8 r0; ldc r0,sr",
        }
    }

    /// Each goes on with the next instruction. An SH-3's also goes back to privileged mode, and may find itself in
    /// the program's own bank.
    fn handlers(&mut self) {
        if self.generation == Generation::Sh3 {
            emit!(
                self,
                "other: li {LEVEL},r1; mov #0,r0; mov.l r0,@r1; li 0xa4000004,r1; mov.b r0,@r1; rte; add r7,r6"
            );
            emit!(
                self,
                "exception: mov #-44,r1; mov.l @r1,r0; shlr r0; tst #64,r0; bt $resume; tst #128,r0; bt $resume"
            );
            emit!(self, "stc spc,r0; add #2,r0; ldc r0,spc");
            return emit!(self, "resume: stc ssr,r0; li 0x40000000,r1; or r1,r0; ldc r0,ssr; rte; add #1,r7; .pool");
        }
        emit!(self, "other: mov.l r0,@-r15; mov.l r1,@-r15; li {LEVEL},r1; mov #0,r0; mov.l r0,@r1");
        emit!(self, "mov.l @r15+,r1; mov.l @r15+,r0; add r7,r6; rte; add #1,r7; .pool");
        emit!(
            self,
            "vector4: mov.l r0,@-r15; mov.l @(4,r15),r0; add #2,r0; mov.l r0,@(4,r15); mov.l @r15+,r0; rte; nop"
        );
    }

    fn point(&mut self, register: u16) {
        let address = match self.rng.u8(..16) {
            0 => IO + 0x1000,
            1 => BANK + 0x800,
            2 => 0x2000_0800 + DATA,
            3 => [0x0800_0800, 0x8000_0800][self.generation as usize] + DATA,
            4 => [0xC000_0800, 0xA000_0800 + DATA][self.generation as usize],
            // These run off the end of memory, and are misaligned.
            5 => BANK + 0xFE0,
            6 => DATA + 0x802,
            7..=9 => return emit!(self, "li $neighbours,r{register}"),
            _ => DATA + 4 * self.rng.u32(0x100..0x900),
        };
        emit!(self, "li {address},r{register}");
    }

    /// Any instruction that leaves the program's own registers alone.
    fn plain(&mut self, memory: bool) -> String {
        loop {
            let row = &ROWS[self.rng.usize(..ROWS.len())];
            let barred = ["{p}", "},gbr", "+,gbr", ",vbr", ",pr", "sleep"].iter().any(|part| row.syntax.contains(part));
            let is_rare = row.syntax.ends_with(",sr") && self.rng.u8(..4) != 0;
            let is_plain = row.is_in(self.generation) && matches!(row.class, Class::Plain | Class::Control);
            if !is_plain || barred || is_rare || row.syntax.contains('@') != memory {
                continue;
            }
            let [n, m] = ["{n}", "{m}"].map(|field| {
                let points = ["@X", "@-X", ",X)"].iter().any(|form| row.syntax.contains(&form.replace('X', field)));
                self.rng.u16(if points { 8..11 } else { 0..8 })
            });
            let word = row.pattern.iter().rev().zip(0..).fold(0, |word, (letter, bit)| {
                let bits = match letter {
                    b'0' => 0,
                    b'1' => u16::MAX,
                    b'n' => n << 8,
                    b'm' => m << 4,
                    _ => self.rng.u16(..),
                };
                word | bits & 1 << bit
            });
            return text(0, Instruction::decode(self.generation, word));
        }
    }

    fn slot(&mut self) {
        let memory = self.rng.u8(..4) == 0;
        let statement = self.plain(memory);
        emit!(self, "{}", if statement.contains("(r0,") { "nop".to_owned() } else { statement });
    }

    fn straight(&mut self) {
        for _ in 0..self.rng.usize(1..7) {
            let memory = self.rng.u8(..3) == 0;
            let statement = self.plain(memory);
            if statement.contains("(r0,") {
                emit!(self, "and #60,r0");
            }
            emit!(self, "{statement}");
            // Most pointers are brought back, so that they stay aligned and in their memory.
            for register in 8..=10 {
                let size =
                    [(".b", 1), (".w", 2)].iter().find(|size| statement.contains(size.0)).map_or(4, |size| size.1);
                let steps = |form: String| statement.matches(&form).count() as i32;
                let moved = size * (steps(format!("@r{register}+")) - steps(format!("@-r{register}")));
                if moved != 0 && (size != 4 || self.rng.u8(..8) != 0) {
                    emit!(self, "add #{},r{register}", -moved);
                }
            }
        }
    }

    fn construct(&mut self, routine: usize, depth: usize) {
        let label = self.label();
        let callee = self.rng.usize(routine + 1..ROUTINES);
        match self.rng.u8(..32) {
            0..=5 if depth < 2 => {
                let counter = 11 + depth;
                emit!(self, "mov #{},r{counter}; {label}:", self.rng.u8(1..12));
                for _ in 0..self.rng.usize(1..3) {
                    // A callee does not keep the inner counter.
                    if depth == 0 { self.construct(routine, 1) } else { self.straight() }
                }
                let delayed = self.rng.bool();
                emit!(self, "dt r{counter}; bf{} ${label}", if delayed { ".s" } else { "" });
                self.slot();
            }
            6..=10 => {
                emit!(self, "{} ${label}", self.rng.choice(["bt", "bf", "bt.s", "bf.s"]).unwrap());
                self.slot();
                self.straight();
                emit!(self, "{label}:");
            }
            11 | 12 => {
                emit!(self, "bsr $routine{callee}");
                self.slot();
            }
            13 | 14 => {
                emit!(self, "li $routine{},r14; bt ${label}; li $routine{callee},r14; {label}: jsr @r14", ROUTINES - 1);
                self.slot();
            }
            15 | 16 => {
                emit!(self, "mov r{},r0; and #28,r0; braf r0; nop", self.rng.u8(..8));
                for _ in 0..8 {
                    emit!(self, "bra ${label}");
                    self.slot();
                }
                emit!(self, "{label}:");
            }
            17..=19 => {
                let register = self.rng.u16(8..=10);
                emit!(self, "bt ${label}");
                self.point(register);
                emit!(self, "{label}:");
            }
            20..=25 => self.rarely(&label),
            _ => self.straight(),
        }
    }

    /// Something disruptive, done on one pass in a few, so that the code around it is compiled in between.
    fn rarely(&mut self, label: &str) {
        emit!(self, "li {IO},r14; mov.l @r14,r0; shlr16 r0; tst #{},r0; bf ${label}", (1 << self.rng.u8(..7)) - 1);
        let patch = self.rng.usize(..PATCHES);
        let value = self.rng.u8(..8);
        match self.rng.u8(..12) {
            0 | 1 => emit!(self, "li $patch{patch},r14; add #1,r14; mov.b r{value},@r14"),
            2 => emit!(self, "li $variable{patch},r14; mov.l r{value},@r14"),
            // The very next instruction.
            3 => emit!(self, "li ${label}a,r14; add #1,r14; mov.b r{value},@r14; {label}a: add #1,r5"),
            4 => emit!(self, "li {LEVEL},r14; mov.l r{value},@r14"),
            5 => emit!(self, "li {SWITCH},r14; mov.l r{value},@r14"),
            6 => emit!(self, "trapa #{}", self.rng.u8(32..)),
            7 => emit!(
                self,
                "{}",
                if self.rng.bool() { ".word 0xffff".to_owned() } else { format!("bra ${label}; rts") }
            ),
            8 => {
                emit!(self, "{}; li {ALARM},r14; mov #100,r13; mov.l r13,@r14; sleep", self.unmask());
            }
            9 => {
                emit!(
                    self,
                    "li 0x400003f3,r0; ldc r0,sr; li {ALARM},r14; li 20000,r13; mov.l r13,@r14; li {LEVEL},r14"
                );
                emit!(self, "{label}a: mov.l @r14,r0; tst r0,r0; bt ${label}a; {}", self.unmask());
            }
            // DMA into a literal.
            10 => {
                let burst = self.rng.u32(..2);
                let (base, chcr, start) = match self.generation {
                    Generation::Sh2 => (0xFFFF_FF80_u32, 0x1801 | burst << 4, "mov.l r0,@(48,r14)"),
                    Generation::Sh3 => (0xA400_0020, 0x1411 | burst << 5, "add #64,r14; mov.w r0,@r14"),
                };
                let count = self.rng.u32(1..600);
                emit!(self, "li {base},r14; li {DATA},r0; add r{value},r0; shlr2 r0; shll2 r0; mov.l r0,@r14");
                emit!(self, "li $variable{patch},r0; mov.l r0,@(4,r14); li {count},r0; mov.l r0,@(8,r14)");
                emit!(self, "li {chcr},r0; mov.l r0,@(12,r14); mov #1,r0; {start}");
            }
            // A literal in a delay slot, whose address depends on the branch.
            _ => emit!(self, "cmp/pz r{value}; bt.s ${label}; mov.w ${label}a,r2; nop; {label}a: nop"),
        }
        emit!(self, "{label}:");
    }
}
