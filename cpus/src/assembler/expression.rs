//! The assembler's expressions.

use super::{Line, Number};

type Operator = (&'static str, fn(i64, i64) -> i64);

/// From the loosest to the tightest.
const OPERATORS: [&[Operator]; 6] = [
    &[("|", |a, b| a | b)],
    &[("^", |a, b| a ^ b)],
    &[("&", |a, b| a & b)],
    &[("<<", |a, b| a.wrapping_shl(b as u32)), (">>", |a, b| a.wrapping_shr(b as u32))],
    &[("+", i64::wrapping_add), ("-", i64::wrapping_sub)],
    &[("*", i64::wrapping_mul), ("/", |a, b| a.checked_div(b).unwrap_or(0))],
];

pub fn is_in_name(letter: char) -> bool {
    letter.is_ascii_alphanumeric() || matches!(letter, '_' | '.')
}

pub fn evaluate(text: &str, line: &Line) -> Result<Number, String> {
    let mut parser = Parser { rest: text.trim(), line, is_early: true };
    let value = parser.chain(0)?;
    if parser.rest.is_empty() {
        Ok(Number { value, is_early: parser.is_early })
    } else {
        Err(format!("{:?} is no part of an expression", parser.rest))
    }
}

struct Parser<'a> {
    rest: &'a str,
    line: &'a Line<'a>,
    is_early: bool,
}

impl<'a> Parser<'a> {
    fn take(&mut self, token: &str) -> bool {
        self.rest.strip_prefix(token).map(|rest| self.rest = rest.trim_start()).is_some()
    }

    fn take_word(&mut self) -> &'a str {
        let word = self.rest.split(|letter| !is_in_name(letter)).next().unwrap_or_default();
        self.take(word);
        word
    }

    /// Terms joined by the operators from `level` on.
    fn chain(&mut self, level: usize) -> Result<i64, String> {
        let Some(operators) = OPERATORS.get(level) else { return self.term() };
        let mut value = self.chain(level + 1)?;
        while let Some((_, apply)) = operators.iter().find(|(token, _)| self.take(token)) {
            value = apply(value, self.chain(level + 1)?);
        }
        Ok(value)
    }

    fn term(&mut self) -> Result<i64, String> {
        match self.rest.as_bytes() {
            &[b'\'', letter, b'\'', ..] => {
                self.take(&self.rest[..3]);
                Ok(letter.into())
            }
            [b'$', digit, ..] if digit.is_ascii_hexdigit() => self.digits("$", 16),
            [b'>', digit, ..] if digit.is_ascii_hexdigit() => self.digits(">", 16),
            [b'0', b'x', ..] => self.digits("0x", 16),
            [b'%', ..] => self.digits("%", 2),
            [b'0'..=b'9', ..] => self.digits("", 10),
            _ if self.take("*") || self.take("$") => Ok(self.line.address.into()),
            _ if self.take("+") => self.term(),
            _ if self.take("-") => self.term().map(i64::wrapping_neg),
            _ if self.take("~") => self.term().map(|value| !value),
            _ if self.take("(") => {
                let value = self.chain(0)?;
                if self.take(")") { Ok(value) } else { Err("a bracket is not closed".into()) }
            }
            _ => {
                let name = Some(self.take_word()).filter(|name| !name.is_empty()).ok_or("a value is missing")?;
                let number = self.line.symbol(name)?;
                self.is_early &= number.is_early;
                Ok(number.value)
            }
        }
    }

    fn digits(&mut self, prefix: &str, radix: u32) -> Result<i64, String> {
        self.take(prefix);
        let digits = self.take_word();
        i64::from_str_radix(digits, radix).map_err(|_| format!("{prefix}{digits} is no number"))
    }
}
