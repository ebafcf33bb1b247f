//! Text from the opcode table, in Zilog's syntax.
//!
//! | In the table | Becomes |
//! | --- | --- |
//! | `{y}`, `{z}` | The register in that field, which an index prefix may change |
//! | `{Y}`, `{Z}` | The same, where it may not |
//! | `{o}` | A comma and the register that also gets the result, if any |
//! | `{p}`, `{h}` | The pair in the opcode; HL or the index register |
//! | `{m}` | `(hl)`, or an index register and displacement |
//! | `{n}`, `{w}`, `{t}` | The byte, word or relative target that follows |
//! | `{c}`, `{k}` | A condition: of eight, or of `JR`'s four |
//! | `{a}`, `{s}`, `{d}` | The arithmetic, the shift, or the end of a block instruction's name |
//! | `{b}`, `{v}`, `{i}` | A bit's number, a restart's address, an interrupt mode |
//! | `{x}` | A byte that is no instruction |

use super::decode::{IX_PREFIX, IY_PREFIX, Instruction, Page, Stream};
use super::instructions::operand::MEMORY_FIELD;
use super::opcodes::Op;
use super::registers::{HL, Half, IX, NAMES};

const CONDITIONS: [&str; 8] = ["nz", "z", "nc", "c", "po", "pe", "p", "m"];
const ARITHMETIC: [&str; 8] = ["add a,", "adc a,", "sub ", "sbc a,", "and ", "xor ", "or ", "cp "];
const SHIFTS: [&str; 8] = ["rlc", "rrc", "rl", "rr", "sla", "sra", "sll", "srl"];
const BLOCK_ENDINGS: [&str; 4] = ["i", "d", "ir", "dr"];

/// A number that an instruction's bytes hold apart from its opcode.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Number {
    Byte,
    Word,
    Displacement,
    Target,
}

/// The text of `i`, with what `number` gives for each number, in the order of their bytes.
pub fn text(i: Instruction, mut number: impl FnMut(Number) -> String) -> String {
    let mut pieces = i.row().syntax.split('{');
    let start = pieces.next().unwrap_or_default().to_owned();
    pieces.fold(start, |text, piece| text + &operand(i, piece.as_bytes()[0], &mut number) + &piece[2..])
}

fn operand(i: Instruction, letter: u8, number: &mut impl FnMut(Number) -> String) -> String {
    let (y, index) = (usize::from(i.y()), NAMES[usize::from(i.index.0)]);
    match letter {
        b'y' => name(i.half(i.y())),
        b'z' => name(i.half(i.z())),
        b'Y' => name(i.plain_half(i.y())),
        b'Z' => name(i.plain_half(i.z())),
        b'o' if i.z() == MEMORY_FIELD => String::new(),
        b'o' => format!(",{}", name(i.plain_half(i.z()))),
        b'p' => NAMES[usize::from(i.pair().0)].to_owned(),
        b'h' => index.to_owned(),
        b'm' if i.index == HL => "(hl)".to_owned(),
        b'm' => format!("({index}{})", number(Number::Displacement)),
        b'n' => number(Number::Byte),
        b'w' => number(Number::Word),
        b't' => number(Number::Target),
        b'c' => CONDITIONS[y].to_owned(),
        b'k' => CONDITIONS[y & 3].to_owned(),
        b'a' => ARITHMETIC[y].to_owned(),
        b's' => SHIFTS[y].to_owned(),
        b'd' => BLOCK_ENDINGS[y & 3].to_owned(),
        b'b' => y.to_string(),
        b'v' => format!("${:02x}", 8 * y),
        b'i' => i.interrupt_mode().to_string(),
        _ if matches!(i.op, Op::Prefix) => format!("${:02x}", if i.index == IX { IX_PREFIX } else { IY_PREFIX }),
        _ => format!("${:02x}", i.opcode),
    }
}

fn name(half: Half) -> String {
    let (pair, is_low) = match half {
        Half::Accumulator => return "a".to_owned(),
        Half::High(pair) => (NAMES[usize::from(pair.0)], false),
        Half::Low(pair) => (NAMES[usize::from(pair.0)], true),
    };
    let letters = if pair.starts_with('i') { "hl" } else { pair };
    let index = if pair.starts_with('i') { pair } else { "" };
    format!("{index}{}", &letters[usize::from(is_low)..][..1])
}

struct Reader<F> {
    fetch: F,
    address: u16,
    is_complete: bool,
}

impl<F: Fn(u16) -> Option<u8>> Reader<F> {
    fn byte(&mut self) -> u8 {
        let byte = (self.fetch)(self.address);
        self.address = self.address.wrapping_add(1);
        self.is_complete &= byte.is_some();
        byte.unwrap_or(0)
    }

    fn number(&mut self, i: Instruction, number: Number) -> String {
        let is_read = number == Number::Displacement && i.row().page == Page::IndexedBits;
        let byte = if is_read { i.displacement } else { self.byte() };
        match number {
            Number::Byte => format!("${byte:02x}"),
            Number::Word => format!("${:02x}{byte:02x}", self.byte()),
            Number::Displacement if byte < 0x80 => format!("+${byte:02x}"),
            Number::Displacement => format!("-${:02x}", byte.wrapping_neg()),
            Number::Target => format!("${:04x}", self.address.wrapping_add(byte as i8 as u16)),
        }
    }
}

impl<F: Fn(u16) -> Option<u8>> Stream for Reader<F> {
    fn after_prefix(&mut self) -> u8 {
        self.byte()
    }

    fn after_both_prefixes(&mut self) -> [u8; 2] {
        [self.byte(), self.byte()]
    }
}

/// The text and length of the step at `address`, if `fetch` has all its bytes.
pub fn instruction(address: u16, fetch: impl Fn(u16) -> Option<u8>) -> Option<(String, u16)> {
    let mut reader = Reader { fetch, address, is_complete: true };
    let i = Instruction::decode(reader.byte(), &mut reader);
    let text = text(i, |number| reader.number(i, number));
    let length = if matches!(i.op, Op::Prefix) { 1 } else { reader.address.wrapping_sub(address) };
    reader.is_complete.then_some((text, length))
}
