//! A small two-pass assembler for the small CPUs, for the project's own tests and demos. It is not a stable interface.
//!
//! ```text
//! COUNT   equ 8               ; Names, mnemonics and registers are in any letter case.
//!         org $8000
//! start:  ldb #COUNT
//! .again: decb                ; A label with a dot belongs to the last one without.
//!         bne .again
//! table:  db 1, $FF, %101, 'x', "text"
//!         dw start, * + 2     ; `*` or `$` alone is the line's address.
//! buffer: ds 16               ; Moves on, and emits nothing.
//! ```
//!
//! Expressions have C's `+ - * / & | ^ << >> ~`. Each CPU's [`Encoder`] is driven by its opcode table.

mod expression;
#[cfg(test)]
mod tests;

use std::collections::{BTreeMap, HashMap};
use std::fmt;
use std::ops::{Range, RangeInclusive};

/// One CPU's instructions.
pub trait Encoder {
    /// The bytes of a 16-bit value.
    fn word(&self, value: u16) -> [u8; 2];

    /// The bytes of an instruction. `mnemonic` is in lower case, and `operands` trimmed. In both passes it must give
    /// the same length, so only a value that [is early](Number::is_early) may pick a shorter form.
    fn encode(&self, mnemonic: &str, operands: &str, line: &Line) -> Result<Vec<u8>, String>;
}

/// The value of an expression.
#[derive(Clone, Copy, Debug)]
pub struct Number {
    /// In the first pass, it is a guess unless it is early.
    pub value: i64,
    /// Whether it uses only names from earlier lines.
    pub is_early: bool,
}

/// What an encoder can ask about the line that it is on.
pub struct Line<'a> {
    /// Where the line's bytes go.
    pub address: u32,
    number: usize,
    is_last_pass: bool,
    pass: &'a Pass,
}

impl Line<'_> {
    /// Works out an expression.
    pub fn number(&self, text: &str) -> Result<Number, String> {
        expression::evaluate(text, self)
    }

    /// `value`, if it is in `range`. The first pass lets any through.
    pub fn fit(&self, value: i64, range: RangeInclusive<i64>) -> Result<i64, String> {
        let fits = range.contains(&value) || !self.is_last_pass;
        if fits { Ok(value) } else { Err(format!("{value} is not from {} to {}", range.start(), range.end())) }
    }

    /// An expression as 8 bits, signed or not.
    pub fn byte(&self, text: &str) -> Result<u8, String> {
        Ok(self.fit(self.number(text)?.value, -0x80..=0xFF)? as u8)
    }

    /// An expression as 16 bits, signed or not.
    pub fn word(&self, text: &str) -> Result<u16, String> {
        Ok(self.fit(self.number(text)?.value, -0x8000..=0xFFFF)? as u16)
    }

    fn symbol(&self, name: &str) -> Result<Number, String> {
        match self.pass.symbols.get(&self.pass.full_name(name)) {
            Some(&(value, known_from)) => Ok(Number { value, is_early: known_from <= self.number }),
            None if self.is_last_pass => Err(format!("{name} is not defined")),
            None => Ok(Number { value: 0, is_early: false }),
        }
    }
}

/// A mistake in a program's text.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Error(String);

impl fmt::Display for Error {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        f.write_str(&self.0)
    }
}

impl std::error::Error for Error {}

/// Assembled code.
#[derive(Clone, Debug)]
pub struct Program {
    /// Each byte, by its address.
    pub bytes: BTreeMap<u32, u8>,
    symbols: HashMap<String, (i64, usize)>,
}

impl Program {
    /// The bytes in a range of addresses, with zeros in the gaps.
    pub fn image(&self, range: Range<u32>) -> Vec<u8> {
        range.map(|address| self.bytes.get(&address).copied().unwrap_or(0)).collect()
    }

    /// The value of a label or a constant.
    pub fn symbol(&self, name: &str) -> Option<u32> {
        self.symbols.get(&name.to_ascii_lowercase()).map(|&(value, _)| value as u32)
    }
}

/// Assembles `source` for a CPU.
pub fn assemble(cpu: &dyn Encoder, source: &str) -> Result<Program, Error> {
    let mut pass = Pass::default();
    for is_last_pass in [false, true] {
        pass = Pass { symbols: pass.symbols, ..Pass::default() };
        for (number, text) in (1..).zip(source.lines()) {
            let fault = |cause| Error(format!("line {number}, {:?}: {cause}", text.trim()));
            pass.line(cpu, text, number, is_last_pass).map_err(fault)?;
        }
    }
    Ok(Program { bytes: pass.bytes, symbols: pass.symbols })
}

#[derive(Default)]
struct Pass {
    address: u32,
    bytes: BTreeMap<u32, u8>,
    /// Each name's value, and the first line on which it is known.
    symbols: HashMap<String, (i64, usize)>,
    /// The last label without a dot.
    scope: String,
}

impl Pass {
    fn full_name(&self, name: &str) -> String {
        (if name.starts_with('.') { self.scope.clone() } else { String::new() }) + &name.to_ascii_lowercase()
    }

    fn define(&mut self, name: &str, value: i64, number: usize) -> Result<(), String> {
        match self.symbols.insert(self.full_name(name), (value, number)) {
            Some((_, line)) if line != number => Err(format!("{name} is already defined on line {line}")),
            _ => Ok(()),
        }
    }

    fn line(&mut self, cpu: &dyn Encoder, text: &str, number: usize, is_last_pass: bool) -> Result<(), String> {
        let mut text = split_outside_quotes(text, ';')[0];
        if let Some((label, rest)) = text.split_once(':').filter(|(label, _)| label.chars().all(expression::is_in_name))
        {
            self.define(label, self.address.into(), number)?;
            if !label.starts_with('.') {
                self.scope = label.to_ascii_lowercase();
            }
            text = rest.trim();
        }
        let (first, operands) = split_word(text);
        let line = Line { address: self.address, number, is_last_pass, pass: self };
        let early = |text| match line.number(text)? {
            Number { value, is_early: true } => Ok(value),
            _ => Err("it needs a name from a later line".to_owned()),
        };
        let address = |value: i64| u32::try_from(value).ok().filter(|&it| it <= 0x1_0000).ok_or("that is past memory");
        if let (keyword, value) = split_word(operands)
            && keyword.eq_ignore_ascii_case("equ")
        {
            return self.define(first, early(value)?, number);
        }

        let items = split_outside_quotes(operands, ',').into_iter();
        let bytes = match first.to_ascii_lowercase().as_str() {
            "" => return Ok(()),
            directive @ ("org" | "aorg" | "ds" | "bss") => {
                let from = if matches!(directive, "ds" | "bss") { self.address.into() } else { 0 };
                self.address = address(early(operands)?.saturating_add(from))?;
                return Ok(());
            }
            "db" | "byte" => items.map(|item| data(item, &line)).collect::<Result<Vec<_>, _>>()?.concat(),
            "dw" | "data" => {
                items.map(|item| Ok(cpu.word(line.word(item)?))).collect::<Result<Vec<_>, String>>()?.concat()
            }
            mnemonic => cpu.encode(mnemonic, operands, &line)?,
        };
        for byte in bytes {
            if self.bytes.insert(self.address, byte).is_some() {
                return Err(format!("${:04X} is already filled", self.address));
            }
            self.address = address(i64::from(self.address) + 1)?;
        }
        Ok(())
    }
}

fn data(item: &str, line: &Line) -> Result<Vec<u8>, String> {
    let text = item.strip_prefix('"').and_then(|rest| rest.strip_suffix('"'));
    text.map_or_else(|| Ok(vec![line.byte(item)?]), |text| Ok(text.into()))
}

fn split_word(text: &str) -> (&str, &str) {
    text.split_once(char::is_whitespace).map_or((text, ""), |(word, rest)| (word, rest.trim()))
}

/// The trimmed parts between the separators that are in no string or character. There is at least one.
pub(crate) fn split_outside_quotes(text: &str, separator: char) -> Vec<&str> {
    let (mut parts, mut start, mut quoted_until) = (Vec::new(), 0, 0);
    for (at, letter) in text.char_indices() {
        match letter {
            _ if at < quoted_until => {}
            '"' => quoted_until = text[at + 1..].find('"').map_or(text.len(), |length| at + length + 2),
            // A lone one is part of the Z80's `af'`.
            '\'' if text.as_bytes().get(at + 2) == Some(&b'\'') => quoted_until = at + 3,
            _ if letter == separator => parts.push(text[std::mem::replace(&mut start, at + 1)..at].trim()),
            _ => {}
        }
    }
    parts.push(text[start..].trim());
    parts
}
