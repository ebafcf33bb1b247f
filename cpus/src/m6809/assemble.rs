//! Bytes from the tables, for text in Motorola's syntax.
//!
//! | Operand | Mode |
//! | --- | --- |
//! | `#n` | Immediate |
//! | `<n`, `n` | Direct, of which only the low byte counts, and extended |
//! | `n,x` | The shortest offset, if `n` is known by then. `<n,x` has 8 bits, and `>n,x` 16 |
//! | `n,pcr` | The address `n`, from PC. `<n,pcr` has 8 bits |
//! | `,x` `a,x` `,x++` `,-x` `[...]` | As in the data sheet |

use super::Dialect;
use super::disassemble::{BIT_REGISTERS, immediate_size, step_signs};
use super::opcodes::{Hitachi, Instruction, Mode, Op};
use super::postbytes::{INDEXES, Offset};
use super::registers::Register;
use crate::assembler::{Encoder, Line, split_outside_quotes};

/// Other names for the starts of mnemonics.
const SYNONYMS: [(&str, &str); 5] =
    [("lsl", "asl"), ("bhs", "bcc"), ("blo", "bcs"), ("lbhs", "lbcc"), ("lblo", "lbcs")];

/// The bytes, or `None` if the text is not in this form's syntax.
type Attempt = Result<Option<Vec<u8>>, String>;

impl Encoder for Dialect {
    fn word(&self, value: u16) -> [u8; 2] {
        value.to_be_bytes()
    }

    fn encode(&self, mnemonic: &str, operands: &str, line: &Line) -> Result<Vec<u8>, String> {
        let usual = SYNONYMS.iter().find_map(|(other, usual)| Some(usual.to_string() + mnemonic.strip_prefix(other)?));
        let mnemonic = usual.as_deref().unwrap_or(mnemonic);
        let rows = Vec::from_iter(self.rows().iter().copied().flatten().filter(|row| row.mnemonic == mnemonic));
        for (row, &(mode, opcode)) in rows.iter().flat_map(|row| row.forms.iter().map(move |form| (row, form))) {
            let mut bytes = opcode.to_be_bytes()[usize::from(opcode <= 0xFF)..].to_vec();
            let instruction = row.instruction(mode);
            let operands = if instruction.has_early_byte() {
                let (byte, rest) = early_byte(instruction.op, operands, line)?;
                bytes.push(byte);
                rest
            } else {
                operands
            };
            let form = Form { dialect: *self, line, address: i64::from(line.address) + bytes.len() as i64 };
            if let Some(rest) = form.operands(&instruction, operands)? {
                return Ok([bytes, rest].concat());
            }
        }
        Err(if rows.is_empty() { "there is no such instruction" } else { "it has no such operand" }.into())
    }
}

/// The byte that comes before the address, and the text of the address.
fn early_byte<'a>(op: Op, operands: &'a str, line: &Line) -> Result<(u8, &'a str), String> {
    if matches!(op, Op::Hitachi(Hitachi::InMemory(_))) {
        let (mask, rest) = operands.strip_prefix('#').and_then(|text| text.split_once(',')).ok_or("it needs #mask,")?;
        return Ok((line.byte(mask)?, rest.trim()));
    }
    let [register, from, to, rest] = split_outside_quotes(operands, ',')[..] else {
        return Err("it needs a register, two bit numbers and an address".into());
    };
    let code =
        BIT_REGISTERS.iter().position(|name| name.eq_ignore_ascii_case(register)).ok_or("it needs cc, a or b")?;
    let bit = |text| Ok::<_, String>(line.fit(line.number(text)?.value, 0..=7)? as u8 & 7);
    Ok(((code as u8) << 6 | bit(from)? << 3 | bit(to)?, rest))
}

struct Form<'a> {
    dialect: Dialect,
    line: &'a Line<'a>,
    /// Of the first byte after the opcode.
    address: i64,
}

impl Form<'_> {
    fn operands(&self, instruction: &Instruction, text: &str) -> Attempt {
        let items = split_outside_quotes(text, ',');
        let is_address = items.len() == 1 && !text.is_empty() && !text.starts_with(['#', '[']);
        let line = self.line;
        Ok(match instruction.mode {
            Mode::Inherent => text.is_empty().then(Vec::new),
            Mode::Immediate => {
                let Some(value) = text.strip_prefix('#') else { return Ok(None) };
                let bits = 8 * immediate_size(instruction);
                let value = line.fit(line.number(value)?.value, -(1 << (bits - 1))..=(1 << bits) - 1)?;
                Some(value.to_be_bytes()[8 - bits / 8..].into())
            }
            Mode::Direct if is_address && text.starts_with('<') => Some(vec![line.word(&text[1..])? as u8]),
            Mode::Extended if is_address && !text.starts_with('<') => Some(self.word(text.trim_start_matches('>'))?),
            Mode::Direct | Mode::Extended => None,
            Mode::Indexed if text.starts_with('#') || (is_address && self.dialect != Dialect::Konami) => None,
            Mode::Indexed => self.indexed(text)?,
            Mode::Short => Some(self.distance(text, self.address + 1, 1)?),
            Mode::Long => Some(self.distance(text, self.address + 2, 2)?),
            Mode::List => {
                let bits = |name: &&str| match instruction.register.stacked().iter().position(|it| is_named(*it, name))
                {
                    None if is_named(Register::D, name) => Some(0b110),
                    bit => bit.map(|bit| 1 << bit),
                };
                let names = items.iter().filter(|name| !name.is_empty());
                names.map(bits).try_fold(0, |list, bits| Some(list | bits?)).map(|list| vec![list])
            }
            Mode::Pair => {
                let signs = step_signs(instruction.op);
                // The 052001 tells `TFR` from `EXG` by bit 7.
                let first = if self.dialect == Dialect::Konami && instruction.op == Op::Transfer { 0x80 } else { 0 };
                let matches = |&postbyte: &u8| {
                    let wanted = Register::pair(self.dialect, postbyte).into_iter().zip(signs);
                    wanted
                        .map(|(register, sign)| register.name().to_owned() + sign)
                        .eq(items.iter().map(|it| it.to_lowercase()))
                };
                (first..=0xFF).find(matches).map(|postbyte| vec![postbyte])
            }
        })
    }

    fn word(&self, text: &str) -> Result<Vec<u8>, String> {
        Ok(self.line.word(text)?.to_be_bytes().into())
    }

    /// From an address to the target in `text`, in one byte or two.
    fn distance(&self, text: &str, from: i64, size: usize) -> Result<Vec<u8>, String> {
        let distance = (i64::from(self.line.word(text)?) - from) as i16;
        if size == 1 {
            self.line.fit(distance.into(), -0x80..=0x7F)?;
        }
        Ok(distance.to_be_bytes()[2 - size..].into())
    }

    fn indexed(&self, text: &str) -> Attempt {
        let inner = text.strip_prefix('[').and_then(|text| text.strip_suffix(']'));
        let with = |base, offset, rest: Vec<u8>| {
            let mut table = INDEXES[self.dialect as usize].iter();
            let postbyte = table.position(|it| (it.base, it.offset, it.is_indirect) == (base, offset, inner.is_some()));
            postbyte.map(|postbyte| [vec![postbyte as u8], rest].concat())
        };
        let items = split_outside_quotes(inner.unwrap_or(text), ',');
        let (is_narrow, is_wide) = (items[0].starts_with('<'), items[0].starts_with('>'));
        let offset = items[0].trim_start_matches(['<', '>']);
        let pointer = match items[1..] {
            [] if is_narrow => return Ok(with(Register::Zero, Offset::Direct, vec![self.line.word(offset)? as u8])),
            [] => return Ok(with(Register::Zero, Offset::Word, self.word(offset)?)),
            [pointer] if pointer.eq_ignore_ascii_case("pcr") => {
                let (size, kind) = if is_narrow { (1, Offset::Byte) } else { (2, Offset::Word) };
                let from = self.address + 1 + if self.dialect == Dialect::Konami { 0 } else { size };
                return Ok(with(Register::Pc, kind, self.distance(offset, from, size as usize)?));
            }
            [pointer] => pointer,
            _ => return Ok(None),
        };

        use Register::*;
        let name = pointer.trim_matches(['+', '-']);
        let Some(base) = [X, Y, U, S, W, Pc].into_iter().find(|&it| is_named(it, name)) else {
            return Ok(None);
        };
        let step = (pointer.len() - name.len()) as u8;
        if step > 0 || offset.is_empty() {
            let moved = if pointer.starts_with('-') { Offset::Decrement(step) } else { Offset::Increment(step) };
            return Ok(
                with(base, if step > 0 { moved } else { Offset::By(Zero) }, vec![]).filter(|_| offset.is_empty())
            );
        }
        if let Some(accumulator) = [A, B, D, E, F, W].into_iter().find(|&it| is_named(it, offset)) {
            return Ok(with(base, Offset::By(accumulator), vec![]));
        }
        let number = self.line.number(offset)?;
        if is_narrow {
            return Ok(with(base, Offset::Byte, vec![self.line.fit(number.value, -0x80..=0x7F)? as u8]));
        }
        let small = i8::try_from(number.value).ok().filter(|_| number.is_early && !is_wide);
        let short =
            small.and_then(|it| with(base, Offset::Short(it), vec![]).or(with(base, Offset::Byte, vec![it as u8])));
        Ok(short.or(with(base, Offset::Word, self.word(offset)?)))
    }
}

fn is_named(register: Register, name: &str) -> bool {
    register.name().eq_ignore_ascii_case(name)
}
