//! Text from the table, in TI's syntax.

use super::opcodes::{Field, Op, bit_count, decode, displacement, mode, target};

/// The instruction at `address`, if `fetch` can give all its words.
pub fn instruction(address: u32, fetch: &dyn Fn(u32) -> Option<u32>) -> Option<String> {
    let mut words = (address..).step_by(2).map(|at| fetch(at & 0xFFFF));
    let opcode = words.next()??;
    let row = decode(opcode);
    if row.op == Op::Illegal {
        return Some(format!("data >{opcode:04X}"));
    }
    let operand = |field: &Field| {
        Some(match *field {
            Field::General(bit) => match (opcode >> (bit + 4) & 3, opcode >> bit & 15) {
                (mode::REGISTER, register) => format!("r{register}"),
                (mode::INDIRECT, register) => format!("*r{register}"),
                (mode::INCREMENT, register) => format!("*r{register}+"),
                (_, 0) => format!("@>{:04X}", words.next()??),
                (_, register) => format!("@>{:04X}(r{register})", words.next()??),
            },
            Field::Register(bit) => format!("r{}", opcode >> bit & 15),
            Field::Number(bit) => (opcode >> bit & 15).to_string(),
            Field::BitCount => bit_count(opcode).to_string(),
            Field::Word => format!(">{:04X}", words.next()??),
            Field::Target => format!(">{:04X}", target(opcode, address + 2)),
            Field::Displacement => displacement(opcode).to_string(),
        })
    };
    let operands: Vec<_> = row.op.format().0.iter().map(operand).collect::<Option<_>>()?;
    Some(format!("{} {}", row.mnemonic, operands.join(",")).trim_end().to_owned())
}
