//! The text of an ini file: a name and a value on each line, and comments from `#` on.

use std::borrow::Cow;

use encoding_rs::{Encoding, UTF_16BE, UTF_16LE, WINDOWS_1252};

use crate::options::spec::Kind;

/// MAME reads no longer line in one piece.
const LONGEST_LINE: usize = 4094;
const NAME_WIDTH: usize = 25;

pub const BYTE_ORDER_MARK: char = '\u{FEFF}';
/// DOS ends a text file with Ctrl-Z.
const END_OF_FILE: char = '\x1A';

/// A line that is not blank or a comment.
#[derive(Debug, PartialEq, Eq)]
pub struct Line {
    /// From 1.
    pub number: usize,
    /// In lower case.
    pub name: String,
    /// With its quotes.
    pub value: String,
    /// Whether it was not Unicode, and so was taken to be Windows-1252.
    pub is_guessed: bool,
}

impl Line {
    /// The value as an option of this kind understands it.
    pub fn value_as(&self, kind: Kind) -> String {
        let unquoted = self.value.strip_prefix('"').and_then(|rest| rest.strip_suffix('"')).unwrap_or(&self.value);
        match kind {
            // People quote the whole list, or each path in it.
            Kind::Paths | Kind::Folder => {
                self.value.split(';').map(|path| path.trim().trim_matches('"')).collect::<Vec<_>>().join(";")
            }
            Kind::Choice(_) | Kind::NumberOrAuto { .. } => unquoted.to_ascii_lowercase(),
            _ => unquoted.into(),
        }
    }
}

/// The error completes a sentence about the file.
pub fn parse(file: &[u8]) -> Result<Vec<Line>, String> {
    let file = without_utf16(file)?;
    if file.contains(&0) {
        return Err("it is not text in UTF-8, UTF-16 or Windows-1252".into());
    }
    let rows = file.split(|&byte| byte == b'\n').map(|row| row.strip_suffix(b"\r").unwrap_or(row));
    let mut lines = Vec::new();
    for (row, number) in rows.flat_map(|row| row.split(|&byte| byte == b'\r')).zip(1..) {
        // Line by line, since an editor of one kind may have added to a file of another.
        let row = without_comment(row);
        let (text, is_guessed) = match str::from_utf8(row) {
            Ok(text) => (text.into(), false),
            Err(_) => (WINDOWS_1252.decode_without_bom_handling(row).0, true),
        };
        let text = text.trim_matches(|c: char| c.is_whitespace() || c == BYTE_ORDER_MARK || c == END_OF_FILE);
        if text.len() > LONGEST_LINE {
            return Err(format!("line {number} is longer than {LONGEST_LINE} bytes"));
        }
        let (name, rest) = text.split_at(text.find(|c: char| c.is_whitespace() || c == '=').unwrap_or(text.len()));
        let value = rest.trim_start().strip_prefix('=').unwrap_or(rest).trim_start();
        if !name.is_empty() {
            lines.push(Line { number, name: name.to_ascii_lowercase(), value: value.into(), is_guessed });
        }
    }
    Ok(lines)
}

/// UTF-16 with no mark shows itself too, as every line begins with an ASCII character.
fn without_utf16(file: &[u8]) -> Result<Cow<'_, [u8]>, String> {
    let encoding = match (Encoding::for_bom(file), file) {
        (Some((marked, _)), _) if marked == UTF_16LE || marked == UTF_16BE => marked,
        (None, [1..=127, 0, ..]) => UTF_16LE,
        (None, [0, 1..=127, ..]) => UTF_16BE,
        (mark, _) => return Ok(file[mark.map_or(0, |(_, length)| length)..].into()),
    };
    let text = encoding.decode_without_bom_handling_and_without_replacement(file);
    Ok(text.ok_or("it is UTF-16 that is cut short or damaged")?.into_owned().into_bytes().into())
}

fn without_comment(row: &[u8]) -> &[u8] {
    let mut is_quoted = false;
    let starts_comment = |&byte: &u8| {
        is_quoted ^= byte == b'"';
        byte == b'#' && !is_quoted
    };
    &row[..row.iter().position(starts_comment).unwrap_or(row.len())]
}

/// A line in MAME's layout.
pub fn spell(name: &str, value: &str) -> String {
    format!("{name:NAME_WIDTH$} {value}")
}

/// The line that reads back as exactly this value. The format has no escapes, so for some values there is none.
pub fn spell_exactly(name: &str, kind: Kind, value: &str) -> Option<String> {
    let mut spellings = [spell(name, value), spell(name, &format!("\"{value}\""))];
    // Like MAME, prefer quotes around a space.
    if value.contains(' ') {
        spellings.reverse();
    }
    let reads_back =
        |text: &String| matches!(parse(text.as_bytes()).as_deref(), Ok([line]) if line.value_as(kind) == value);
    spellings.into_iter().find(reads_back)
}
