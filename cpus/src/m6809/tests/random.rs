//! Random programs that go on for ever give the same state and cycles on every engine, however time is sliced.

use fastrand::Rng;

use super::wanderer::opcodes;
use super::with_vectors;
use crate::m6809::opcodes::{Hitachi as Own, Instruction, Konami as Extra, Mode, Op};
use crate::m6809::registers::Register;
use crate::m6809::{Chip, Dialect, Hitachi, Konami052001, Model, Motorola, disassemble};
use crate::testing::agreement;
use crate::testing::narrow::{BANK, BANKS, DATA, IO};

const ROUTINES: usize = 5;
const CONDITIONS: [&str; 14] = ["hi", "ls", "cc", "cs", "ne", "eq", "vc", "vs", "pl", "mi", "ge", "lt", "gt", "le"];

/// The main program, and what is in each bank.
fn program<M: Model>(seed: u64) -> (String, Vec<String>) {
    let (dialect, rng) = (M::DIALECT, Rng::with_seed(seed));
    let mut it = Generator { dialect, opcodes: opcodes(dialect), rng, labels: 0, callable: 0 };
    // Each begins by switching to some bank, in which it goes on.
    let banks = (0..BANKS).map(|_| format!("sta SWITCH | {} | {} | rts", it.instruction(), it.instruction())).collect();
    let mut source = "lds #TOP | jmp main
        on_irq: sta IO | rti
        on_firq: stb IO | rti
        on_nmi: clr LINES | rti
        patched: adda #1 | rts\n"
        .to_owned();
    for index in 0..ROUTINES {
        source += &format!("routine{index}: {} | {}\n", it.block(1), it.pick(&["rts", "puls pc"]));
        it.callable += 1;
    }
    // The last bytes before the bank fall into it.
    let edge = format!("org BANK-2 | edge: {}", it.pick(&["inca | incb", "bne BANK"]));
    (with_vectors(&format!("{source} main: {} | {} | jmp main | {edge}", it.block(2), it.block(2))), banks)
}

struct Generator {
    dialect: Dialect,
    opcodes: Vec<(Vec<u8>, Instruction)>,
    rng: Rng,
    labels: u32,
    /// The routines that are complete.
    callable: usize,
}

impl Generator {
    fn pick(&mut self, choices: &[&'static str]) -> &'static str {
        choices[self.rng.usize(..choices.len())]
    }

    /// An address that may be written, as may those near it.
    fn address(&mut self) -> u32 {
        self.rng.choice([DATA, DATA, DATA, DATA + 0x200, BANK + 0x100, IO + 0x100]).unwrap() + self.rng.u32(..0x100)
    }

    /// An instruction that goes on to the next, and leaves S alone, with its pointer aimed somewhere harmless.
    fn instruction(&mut self) -> String {
        loop {
            let (opcode, instruction) = self.rng.choice(&self.opcodes).unwrap().clone();
            let address = self.address();
            let mut code: Vec<u8> = opcode.iter().copied().chain((0..5).map(|_| self.rng.u8(..))).collect();
            if instruction.mode == Mode::Extended {
                let at = opcode.len() + usize::from(instruction.has_early_byte());
                code[at..at + 2].copy_from_slice(&(address as u16).to_be_bytes());
            }
            let (text, size) = disassemble::instruction(self.dialect, 0, &|at| code.get(at as usize).copied()).unwrap();
            let operands = text.split_once(' ').map_or("", |(_, operands)| operands);
            let is_structural = matches!(
                instruction.op,
                Op::Branch(..)
                    | Op::Jump
                    | Op::Call
                    | Op::Return
                    | Op::ReturnFromInterrupt
                    | Op::Push
                    | Op::Pull
                    | Op::Undocumented(_)
                    | Op::Hitachi(Own::Move(..) | Own::PushW | Own::PullW)
                    | Op::Konami(Extra::Loop | Extra::Move | Extra::MoveBlock | Extra::Fill)
            );
            let is_wild = ["s", "pc", "[", "?", ">", "d,", "w,", "dp"].iter().any(|part| operands.contains(part));
            let pointer = ["x", "y", "u", "w"].into_iter().find(|name| operands.contains(name));
            let aim = match instruction.mode {
                _ if is_structural || is_wild || instruction.register == Register::S || text.starts_with("db") => {
                    continue;
                }
                Mode::Indexed if pointer.is_none() => continue,
                Mode::Indexed if self.rng.u8(..6) == 0 && pointer == Some("x") => {
                    "andb #1 | lda #$60 | mul | tfr b,a | ora #$81 | pshs d | puls x".to_owned()
                }
                Mode::Indexed => format!("ld{} #{address}", pointer.unwrap()),
                Mode::Direct => format!("lda #{} | pshs a | puls dp", address >> 8),
                _ => String::new(),
            };
            let bytes: Vec<_> = code[..size as usize].iter().map(u8::to_string).collect();
            return format!("{aim} | db {}", bytes.join(","));
        }
    }

    fn block(&mut self, depth: u8) -> String {
        let items: Vec<_> = (0..self.rng.u8(2..9)).map(|_| self.item(depth)).collect();
        items.join("\n")
    }

    fn item(&mut self, depth: u8) -> String {
        self.labels += 1;
        let (label, condition) = (format!("label{}", self.labels), self.pick(&CONDITIONS));
        let (count, [from, to]) = (self.rng.u8(1..12), [(); 2].map(|()| self.address()));
        match (self.rng.u8(..48), self.dialect) {
            (0..=3, _) if depth > 0 => {
                format!("ldb #{count} | pshs b | {label}: {} | dec ,s | lbne {label} | leas 1,s", self.block(depth - 1))
            }
            (4..=6, _) if depth > 0 => format!("lb{condition} {label} | {} | {label}:", self.block(depth - 1)),
            (7 | 8, _) if depth > 0 => format!("pshs cc,a,x,u | {} | puls cc,b,y,x", self.block(depth - 1)),
            (9..=12, _) => format!("b{condition} {label} | {} | {label}:", self.instruction()),
            (13..=16, _) if self.callable > 0 => {
                format!("{} routine{}", self.pick(&["jsr", "lbsr"]), self.rng.usize(..self.callable))
            }
            (17, _) => format!("ldx #{label} | stx DATA | jmp [DATA] | {label}:"),
            (18, _) => format!("ldu #{from} | pshu d,x | pulu a,y"),
            (19 | 20, _) => format!("sta SWITCH | inca | jsr {}", self.pick(&["BANK", "edge"])),
            (21, _) => format!("lda #{} | sta LINES", self.rng.u8(..8)),
            (22, _) => format!("lda #{count} | sta ALARM | andcc #$AF"),
            (23, _) if depth > 1 => {
                format!("orcc #$50 | lda #{count} * 9 | sta ALARM | {label}: lda LINES | lsra | bcc {label}")
            }
            (24, _) => format!("jsr patched | {}", self.pick(&["nop", "sta patched+1"])),
            (25, _) => format!("sta {label}+1 | {label}: eora #0"),
            (26, Dialect::Konami) => format!("ldb #{count} | {label}: adca #3 | dbjnz {label}"),
            (27 | 28, Dialect::Konami) => {
                format!("ldy #{from} | ldx #{to} | ldu #{count} | {}", self.pick(&["move", "bmove", "bset", "bsetw"]))
            }
            (26, _) if depth > 1 => {
                format!("orcc #$50 | lda #{count} | sta ALARM | {}", self.pick(&["sync", "cwai #$EF"]))
            }
            (27, Dialect::Hitachi) => {
                let moves = ["x+,y+", "x-,y-", "x+,y", "x,y+"];
                format!("ldx #{from} | ldy #{to} | ldw #{count} | tfm {} | pshsw | pulsw", self.pick(&moves))
            }
            (28, Dialect::Hitachi) => format!("db {}", self.pick(&["$18", "$10,$00", "$11,$8D,0", "$A6,$92"])),
            _ => self.instruction(),
        }
    }
}

/// NMI keeps sending the chip back into the noise, at one of a few places.
const NOISE: &str = "on_nmi: lds #TOP | ldb count | addb #48 | stb count | ldx #DATA | abx | jmp ,x | count: db 0";

fn agrees<M: Model>() {
    agreement::programs_agree::<Chip<M>>(program::<M>, 16, 240_000);
    agreement::noise_agrees::<Chip<M>>(&with_vectors(NOISE), 8, 240_000);
    agreement::a_restored_board_goes_on_as_the_original_did::<Chip<M>>(program::<M>);
    agreement::a_state_full_of_nonsense_runs_alike_on_every_engine::<Chip<M>>(program::<M>);
}

#[test]
fn mc6809_programs_agree() {
    agrees::<Motorola>();
}

#[test]
fn hd6309_programs_agree() {
    agrees::<Hitachi>();
}

#[test]
fn konami_programs_agree() {
    agrees::<Konami052001>();
}
