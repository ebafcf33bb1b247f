//! Bytes from text, for the [assembler](crate::assembler). It accepts whatever the disassembler writes.
//!
//! An operand that is all in brackets is an address. `(ix)` is short for `(ix+0)`.

use std::collections::{HashMap, HashSet};
use std::sync::LazyLock;

use super::decode::{BITS_PREFIX, EXTENDED_PREFIX, IX_PREFIX, IY_PREFIX, Instruction, Page};
use super::disassemble::{self, Number};
use super::instructions::operand::MEMORY_FIELD;
use super::registers::{HL, IX, IY};
use crate::assembler::{Encoder, Line, split_outside_quotes};

/// The Z80's instructions, in Zilog's syntax.
pub struct Zilog;

/// Stands for a number in a form's text.
const HOLE: &str = "?";

/// One opcode, as it is written.
struct Form {
    prefixes: Vec<u8>,
    opcode: u8,
    page: Page,
    /// With a [`HOLE`] for each of the `numbers`.
    operands: Vec<String>,
    numbers: Vec<Number>,
}

#[derive(Default)]
struct Forms {
    /// Where two are written alike, the documented one comes first.
    by_mnemonic: HashMap<String, Vec<Form>>,
    /// The operands that are no expressions: registers, conditions, and registers in brackets.
    names: HashSet<String>,
}

static FORMS: LazyLock<Forms> = LazyLock::new(|| {
    let mut forms = Forms::default();
    forms.add(&[], Page::Main);
    forms.add(&[BITS_PREFIX], Page::Bits);
    forms.add(&[EXTENDED_PREFIX], Page::Extended);
    for prefix in [IX_PREFIX, IY_PREFIX] {
        forms.add(&[prefix], Page::Main);
        forms.add(&[prefix, BITS_PREFIX], Page::IndexedBits);
    }
    forms
});

impl Forms {
    fn add(&mut self, prefixes: &[u8], page: Page) {
        let index = match prefixes.first() {
            Some(&IX_PREFIX) => IX,
            Some(&IY_PREFIX) => IY,
            _ => HL,
        };
        let first = if page == Page::IndexedBits { MEMORY_FIELD } else { 0 };
        for opcode in (0..=u8::MAX).map(|opcode| opcode ^ first) {
            let mut numbers = Vec::new();
            let text = disassemble::text(Instruction::new(page, opcode, index), |number| {
                numbers.push(number);
                HOLE.to_owned()
            });
            let (mnemonic, operands) = text.split_once(' ').unwrap_or((&text, ""));
            let operands: Vec<_> = operands.split(',').map(str::to_owned).collect();
            self.names.extend(operands.iter().filter(|it| !it.contains(HOLE) && literal(it).is_none()).cloned());
            let form = Form { prefixes: prefixes.to_vec(), opcode, page, operands, numbers };
            self.by_mnemonic.entry(mnemonic.to_owned()).or_default().push(form);
        }
    }
}

/// The value of an operand that is part of its opcode, such as a bit's number.
fn literal(text: &str) -> Option<i64> {
    i64::from_str_radix(text.strip_prefix('$').unwrap_or(text), 16)
        .ok()
        .filter(|_| !text.starts_with(char::is_alphabetic))
}

/// An operand in a program's text.
struct Operand<'a> {
    /// In lower case, with no spaces.
    name: String,
    /// What a form that takes it with a number has in its place.
    shape: &'static str,
    expression: &'a str,
}

impl<'a> Operand<'a> {
    fn parse(text: &'a str) -> Self {
        let name = text.to_ascii_lowercase().replace(char::is_whitespace, "");
        let (shape, expression) = match (inside_brackets(text), name.as_bytes()) {
            (Some(inside), &[_, b'i', index @ (b'x' | b'y'), b'+' | b'-' | b')', ..]) => {
                let offset = inside.find(['+', '-']).map_or("0", |sign| &inside[sign..]);
                (if index == b'x' { "(ix?)" } else { "(iy?)" }, offset)
            }
            _ if FORMS.names.contains(&name) => ("", ""),
            (Some(inside), _) => ("(?)", inside),
            (None, _) => (HOLE, text),
        };
        Self { name, shape, expression }
    }

    fn fits(&self, wanted: &str, line: &Line) -> bool {
        match literal(wanted) {
            Some(value) => self.shape == HOLE && line.number(self.expression).is_ok_and(|it| it.value == value),
            None if wanted.contains(HOLE) => self.shape == wanted,
            None => self.name == wanted,
        }
    }
}

/// Gives `None` for the likes of `(1)+(2)`.
fn inside_brackets(text: &str) -> Option<&str> {
    let inside = text.strip_prefix('(')?.strip_suffix(')')?;
    let depth = inside.chars().try_fold(0_usize, |depth, letter| match letter {
        '(' => Some(depth + 1),
        ')' => depth.checked_sub(1),
        _ => Some(depth),
    });
    depth.map(|_| inside)
}

impl Encoder for Zilog {
    fn word(&self, value: u16) -> [u8; 2] {
        value.to_le_bytes()
    }

    fn encode(&self, mnemonic: &str, operands: &str, line: &Line) -> Result<Vec<u8>, String> {
        let forms = FORMS.by_mnemonic.get(mnemonic).ok_or_else(|| format!("the Z80 has no {mnemonic}"))?;
        let operands: Vec<_> = split_outside_quotes(operands, ',').into_iter().map(Operand::parse).collect();
        let fits = |form: &&Form| {
            form.operands.len() == operands.len()
                && operands.iter().zip(&form.operands).all(|(operand, wanted)| operand.fits(wanted, line))
        };
        let form = forms.iter().find(fits).ok_or_else(|| format!("{mnemonic} does not take those operands"))?;

        let mut bytes = [&form.prefixes[..], &[form.opcode]].concat();
        let numbered = operands.iter().zip(&form.operands).filter(|(_, wanted)| wanted.contains(HOLE));
        for ((Operand { expression, .. }, _), number) in numbered.zip(&form.numbers) {
            let signed_byte = |value| line.fit(value, -0x80..=0x7F).map(|value| value as u8);
            match number {
                Number::Byte => bytes.push(line.byte(expression)?),
                Number::Word => bytes.extend(self.word(line.word(expression)?)),
                Number::Displacement => bytes.push(signed_byte(line.number(expression)?.value)?),
                Number::Target => {
                    let next = (line.address as usize + bytes.len() + 1) as u16;
                    bytes.push(signed_byte((line.word(expression)?.wrapping_sub(next) as i16).into())?);
                }
            }
        }
        if form.page == Page::IndexedBits {
            bytes.swap(2, 3);
        }
        Ok(bytes)
    }
}
