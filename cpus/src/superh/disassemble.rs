//! Text from the opcode table, in the syntax of the GNU assembler.
//!
//! | In the table | Becomes |
//! | --- | --- |
//! | `{n}`, `{m}` | A register |
//! | `{b}` | A register of the other bank |
//! | `{s}`, `{u}`, `{x}` | The immediate: signed, unsigned, or in hexadecimal |
//! | `{d}` | The displacement in bytes |
//! | `{p}` | The address of a literal |
//! | `{t}` | The target of a branch |

use super::decode::{Class, Instruction};

/// The instruction at `address`, and its delay slot if it has one.
pub fn step(address: u32, fetch: impl Fn(u32) -> Option<Instruction>) -> Vec<(u32, String)> {
    let delayed = fetch(address).is_some_and(|first| first.row().class == Class::Delayed);
    let line = |at| (at, fetch(at).map_or_else(|| "(not in memory)".to_owned(), |instruction| text(at, instruction)));
    [address, address.wrapping_add(2)].into_iter().take(1 + usize::from(delayed)).map(line).collect()
}

pub fn text(address: u32, instruction: Instruction) -> String {
    let mut pieces = instruction.row().syntax.split('{');
    let start = pieces.next().unwrap_or_default().to_owned();
    pieces.fold(start, |text, piece| text + &operand(address, instruction, piece.as_bytes()[0]) + &piece[2..])
}

fn operand(address: u32, instruction: Instruction, letter: u8) -> String {
    let row = instruction.row();
    let bits = row.pattern.iter().filter(|letter| b"id".contains(letter)).count() as u32;
    let size = if row.syntax.starts_with("mov.b") {
        1
    } else if row.syntax.starts_with("mov.w") {
        2
    } else {
        4
    };
    let pc = address.wrapping_add(4);
    match letter {
        b'n' => format!("r{}", instruction.word >> 8 & 0xF),
        b'm' => format!("r{}", instruction.word >> 4 & 0xF),
        b'b' => format!("r{}_bank", instruction.word >> 4 & 7),
        b's' => (instruction.signed(bits) as i32).to_string(),
        b'u' => instruction.unsigned(bits).to_string(),
        b'd' => (instruction.unsigned(bits) * size).to_string(),
        b'p' => format!("{:#x}", (pc & !(size - 1)).wrapping_add(instruction.unsigned(bits) * size)),
        b't' => format!("{:#x}", pc.wrapping_add(instruction.signed(bits) << 1)),
        _ => format!("{:#06x}", instruction.word),
    }
}
