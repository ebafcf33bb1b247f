//! An assembler that runs the disassembler backwards.
//!
//! Statements end at `;` or a new line, and may have a `label:`. A label is used as `$label`. `li VALUE,rN` loads a
//! literal from the pool, which `.pool` or the end of the program writes out.

use std::collections::HashMap;
use std::sync::LazyLock;

use crate::superh::Generation;
use crate::superh::decode::Instruction;
use crate::superh::disassemble::text;

/// The SH-3 has every instruction that the SH-2 has.
fn decode(word: u16) -> Instruction {
    Instruction::decode(Generation::Sh3, word)
}

fn is_relative(instruction: &Instruction) -> bool {
    ["{p}", "{t}"].iter().any(|operand| instruction.row().syntax.contains(operand))
}

static ABSOLUTE: LazyLock<HashMap<String, u16>> = LazyLock::new(|| {
    (0..=u16::MAX).map(decode).filter(|it| !is_relative(it)).map(|it| (text(0, it), it.word)).collect()
});

/// The relative instructions with a displacement of 0.
static RELATIVE: LazyLock<Vec<Instruction>> = LazyLock::new(|| {
    let is_first = |it: &Instruction| it.row().pattern[4] != b'd' || it.unsigned(12) == 0;
    (0..=u16::MAX).step_by(256).map(decode).filter(is_relative).filter(is_first).collect()
});

fn number(text: &str) -> u32 {
    let parsed = text.strip_prefix("0x").map_or_else(|| text.parse(), |digits| i64::from_str_radix(digits, 16));
    parsed.unwrap_or_else(|_| panic!("{text} is not a number")) as u32
}

fn encode(address: u32, statement: &str) -> u16 {
    if let Some(&word) = ABSOLUTE.get(statement) {
        return word;
    }
    let (mnemonic, operands) = statement.split_once(' ').unwrap_or_else(|| panic!("cannot assemble {statement}"));
    let ahead = number(operands.split(',').next().unwrap()).wrapping_sub(address + 4) as i32;
    let displacements = [(ahead / 2) & 0xFF, (ahead / 2) & 0xFFF, ((ahead + 2) / 4) & 0xFF];
    let bases = RELATIVE.iter().filter(|base| base.row().syntax.starts_with(mnemonic));
    let mut words = bases.flat_map(|base| displacements.map(|displacement| base.word | displacement as u16));
    let found = words.find(|&word| text(address, decode(word)) == statement);
    found.unwrap_or_else(|| panic!("cannot assemble {statement} at {address:#x}"))
}

pub struct Program {
    pub words: Vec<u16>,
    pub labels: HashMap<String, u32>,
}

pub fn assemble(origin: u32, source: &str) -> Program {
    let mut placed: Vec<(u32, String)> = Vec::new();
    let mut labels = HashMap::new();
    let mut pool: Vec<(String, String)> = Vec::new();
    let mut address = origin;
    for statement in source.split(['\n', ';']).chain([".pool"]) {
        let (label, statement) = statement.rsplit_once(':').unwrap_or(("", statement));
        let statement = statement.trim();
        let (mnemonic, operands) = statement.split_once(' ').unwrap_or((statement, ""));
        if matches!(mnemonic, ".long" | ".pool") {
            address = address.next_multiple_of(4);
        }
        labels.extend(label.split(':').map(|label| (label.trim().to_owned(), address)));
        let lines = match mnemonic {
            "" => vec![],
            ".pool" => std::mem::take(&mut pool),
            "li" => {
                let (value, register) = operands.split_once(',').unwrap();
                pool.push((format!("literal{address}"), format!(".long {value}")));
                vec![(String::new(), format!("mov.l $literal{address},{register}"))]
            }
            _ => vec![(String::new(), statement.to_owned())],
        };
        for (label, line) in lines {
            labels.insert(label, address);
            let size = if line.starts_with(".long") { 4 } else { 2 };
            placed.push((address, line));
            address += size;
        }
    }

    let mut words = vec![0; (address - origin) as usize / 2];
    for (address, mut line) in placed {
        if let Some((before, after)) = line.split_once('$') {
            let (label, rest) = after.split_at(after.find(',').unwrap_or(after.len()));
            line = format!("{before}{:#x}{rest}", labels.get(label).unwrap_or_else(|| panic!("no label {label}")));
        }
        let index = (address - origin) as usize / 2;
        match line.strip_prefix(".long ").map(number) {
            Some(long) => words[index..][..2].copy_from_slice(&[(long >> 16) as u16, long as u16]),
            None => words[index] = encode(address, &line),
        }
    }
    Program { words, labels }
}
