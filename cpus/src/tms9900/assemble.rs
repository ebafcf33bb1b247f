//! Bytes from the table, for text in TI's syntax.

use super::opcodes::{Field, ROWS, mode};
use crate::assembler::{Encoder, Line, split_outside_quotes};

/// The [assembler](crate::assembler)'s encoder for the TMS9900.
///
/// Operands are `r1`, `*r1`, `*r1+`, `@address` and `@address(r1)`, and a register may be any expression from 0 to 15.
/// `>` begins a hexadecimal number. There are also `nop`, `rt`, `aorg`, `bss`, `byte`, `data`, `even` and `text "…"`.
/// A label ends in a colon, and a comment begins with a semicolon.
#[derive(Clone, Copy, Debug)]
pub struct Syntax;

impl Encoder for Syntax {
    fn word(&self, value: u16) -> [u8; 2] {
        value.to_be_bytes()
    }

    fn encode(&self, mnemonic: &str, operands: &str, line: &Line) -> Result<Vec<u8>, String> {
        match (mnemonic, operands) {
            ("nop", "") => return self.encode("jmp", "$+2", line),
            ("rt", "") => return self.encode("b", "*r11", line),
            ("even", "") => return Ok(vec![0; line.address as usize % 2]),
            ("text", _) => {
                let inside = |quote| operands.strip_prefix(quote)?.strip_suffix(quote);
                return Ok(inside('"').or(inside('\'')).ok_or("it needs text in quotes")?.into());
            }
            _ => {}
        }
        let row = ROWS.iter().find(|row| row.mnemonic == mnemonic).ok_or("there is no such instruction")?;
        let fields = row.op.format().0;
        let texts = if operands.is_empty() { Vec::new() } else { split_outside_quotes(operands, ',') };
        if texts.len() != fields.len() {
            return Err(format!("it takes {}", ["no operand", "one operand", "two operands"][fields.len()]));
        }
        if !line.address.is_multiple_of(2) {
            return Err("it is at an odd address: put `even` before it".into());
        }
        let mut words = vec![row.opcode];
        for (&field, text) in fields.iter().zip(texts) {
            let (bits, word) = operand(field, text, line)?;
            words[0] |= bits as u16;
            words.extend(word);
        }
        Ok(words.into_iter().flat_map(u16::to_be_bytes).collect())
    }
}

/// An operand's bits in the opcode, and its word if it has one.
fn operand(field: Field, text: &str, line: &Line) -> Result<(u32, Option<u16>), String> {
    let number = |range| Ok::<_, String>(line.fit(line.number(text)?.value, range)? as u32);
    let bits = match field {
        Field::General(bit) => return general(text, line).map(|(mode, it, word)| ((mode << 4 | it) << bit, word)),
        Field::Word => return Ok((0, Some(line.word(text)?))),
        Field::Register(bit) => register(text, line)? << bit,
        Field::Number(bit) => (number(0..=15)? & 15) << bit,
        Field::BitCount => (number(0..=16)? & 15) << 6,
        Field::Displacement => number(-0x80..=0x7F)? & 0xFF,
        Field::Target => {
            let distance = i64::from(line.word(text)?.wrapping_sub((line.address + 2) as u16).cast_signed());
            line.fit(distance & 1, 0..=0).map_err(|_| "its target is at an odd address")?;
            line.fit(distance / 2, -0x80..=0x7F)? as u32 & 0xFF
        }
    };
    Ok((bits, None))
}

fn register(text: &str, line: &Line) -> Result<u32, String> {
    let named = text.trim().strip_prefix(['r', 'R']).and_then(|digits| digits.parse().ok());
    let number = named.map_or_else(|| line.number(text).map(|number| number.value), Ok)?;
    Ok(line.fit(number, 0..=15)? as u32 & 15)
}

/// The mode, the register and the word.
fn general(text: &str, line: &Line) -> Result<(u32, u32, Option<u16>), String> {
    if let Some(address) = text.strip_prefix('@') {
        // A bracket after a whole expression holds the index. Any other is part of the expression.
        let parts = address.strip_suffix(')').and_then(|rest| rest.rsplit_once('('));
        let Some((offset, index)) = parts.filter(|(offset, _)| offset.trim_end().ends_with(can_end_expression)) else {
            return Ok((mode::INDEXED, 0, Some(line.word(address)?)));
        };
        let index = line.fit(register(index, line)?.into(), 1..=15).map_err(|_| "r0 cannot be an index")?;
        return Ok((mode::INDEXED, index as u32, Some(line.word(offset)?)));
    }
    let (mode, name) = match text.strip_prefix('*') {
        Some(rest) => rest.strip_suffix('+').map_or((mode::INDIRECT, rest), |name| (mode::INCREMENT, name)),
        None => (mode::REGISTER, text),
    };
    Ok((mode, register(name, line)?, None))
}

fn can_end_expression(letter: char) -> bool {
    letter.is_ascii_alphanumeric() || "_.)'$".contains(letter)
}
