//! Text from the tables, in Motorola's syntax, which the assembler reads back.

use super::Dialect;
use super::opcodes::{Hitachi, Instruction, Mode, Op};
use super::postbytes::{INDEXES, Offset};
use super::registers::Register;

/// The registers of the HD6309's bit instructions.
pub const BIT_REGISTERS: [&str; 4] = ["cc", "a", "b", "?"];

struct Reader<'a> {
    dialect: Dialect,
    pc: u32,
    fetch: &'a dyn Fn(u32) -> Option<u8>,
}

/// The text and the length of the instruction at `address`, or `None` if some of it is not in memory.
pub fn instruction(dialect: Dialect, address: u32, fetch: &dyn Fn(u32) -> Option<u8>) -> Option<(String, u32)> {
    let mut reader = Reader { dialect, pc: address, fetch };
    let mut opcode = reader.number(1)?;
    if matches!(dialect.decode(0, opcode as u8).op, Op::Prefix(_)) {
        opcode = opcode << 8 | reader.number(1)?;
    }
    let Some((mnemonic, instruction)) = find(dialect, opcode) else {
        // The MC6809 goes on to the instruction after the prefix.
        let length = if opcode > 0xFF && dialect == Dialect::Hitachi { 2 } else { 1 };
        let bytes = (0..length).map(|n| Some(format!("${:02X}", fetch(address + n)?))).collect::<Option<Vec<_>>>()?;
        return Some((format!("db {}", bytes.join(",")), length));
    };
    let text = format!("{mnemonic} {}", reader.operands(&instruction)?);
    Some((text.trim_end().to_owned(), reader.pc - address))
}

fn find(dialect: Dialect, opcode: u32) -> Option<(&'static str, Instruction)> {
    dialect.rows().iter().copied().flatten().find_map(|row| {
        let &(mode, _) = row.forms.iter().find(|&&(_, other)| u32::from(other) == opcode)?;
        Some((row.mnemonic, row.instruction(mode)))
    })
}

/// The bytes of an immediate operand.
pub fn immediate_size(instruction: &Instruction) -> usize {
    if instruction.op == Op::Hitachi(Hitachi::LoadQ) { 4 } else { 1 + usize::from(instruction.register.is_wide()) }
}

/// What follows each register of `TFM`.
pub fn step_signs(op: Op) -> [&'static str; 2] {
    let Op::Hitachi(Hitachi::Move(from, to)) = op else { return [""; 2] };
    [from, to].map(|step| ["-", "", "+"][(step + 1) as usize])
}

impl Reader<'_> {
    fn number(&mut self, bytes: usize) -> Option<u32> {
        (0..bytes).try_fold(0, |value, _| {
            self.pc += 1;
            Some(value << 8 | u32::from((self.fetch)(self.pc - 1)?))
        })
    }

    fn signed(&mut self, bytes: usize) -> Option<i32> {
        self.number(bytes).map(|value| if bytes == 1 { i32::from(value as i8) } else { i32::from(value as i16) })
    }

    fn operands(&mut self, instruction: &Instruction) -> Option<String> {
        let early = match instruction.op {
            Op::Hitachi(Hitachi::InMemory(_)) => format!("#${:02X},", self.number(1)?),
            _ if instruction.has_early_byte() => {
                let postbyte = self.number(1)?;
                format!("{},{},{},", BIT_REGISTERS[postbyte as usize >> 6], postbyte >> 3 & 7, postbyte & 7)
            }
            _ => String::new(),
        };
        let rest = match instruction.mode {
            Mode::Inherent => String::new(),
            Mode::Immediate => {
                let size = immediate_size(instruction);
                format!("#${:01$X}", self.number(size)?, 2 * size)
            }
            Mode::Direct => format!("<${:02X}", self.number(1)?),
            Mode::Extended => format!("${:04X}", self.number(2)?),
            Mode::Indexed => self.indexed()?,
            Mode::Short | Mode::Long => {
                let distance = self.signed(if instruction.mode == Mode::Short { 1 } else { 2 })?;
                format!("${:04X}", self.pc.wrapping_add_signed(distance) as u16)
            }
            Mode::List => {
                let list = self.number(1)?;
                let named = (0..).zip(instruction.register.stacked()).filter(|(bit, _)| list >> bit & 1 != 0);
                named.map(|(_, register)| register.name()).collect::<Vec<_>>().join(",")
            }
            Mode::Pair => {
                let ([from, to], signs) =
                    (Register::pair(self.dialect, self.number(1)? as u8), step_signs(instruction.op));
                format!("{}{},{}{}", from.name(), signs[0], to.name(), signs[1])
            }
        };
        Some(early + &rest)
    }

    fn indexed(&mut self) -> Option<String> {
        let index = INDEXES[self.dialect as usize][self.number(1)? as usize];
        let (base, start) = (index.base.name(), self.pc);
        let text = match index.offset {
            Offset::Word if index.base == Register::Zero => format!("${:04X}", self.number(2)?),
            Offset::Byte | Offset::Word if index.base == Register::Pc => {
                let (size, mark) = if index.offset == Offset::Byte { (1, "<") } else { (2, "") };
                let distance = self.signed(size)?;
                let from = if self.dialect == Dialect::Konami { start } else { self.pc };
                format!("{mark}${:04X},pcr", from.wrapping_add_signed(distance) as u16)
            }
            Offset::Short(distance) => format!("{distance},{base}"),
            Offset::Byte => format!("<{},{base}", self.signed(1)?),
            Offset::Word => format!(">${:04X},{base}", self.number(2)?),
            Offset::By(Register::Zero) => format!(",{base}"),
            Offset::By(register) => format!("{},{base}", register.name()),
            Offset::Increment(size) => format!(",{base}{}", "+".repeat(size.into())),
            Offset::Decrement(size) => format!(",{}{base}", "-".repeat(size.into())),
            Offset::Direct => format!("<${:02X}", self.number(1)?),
            Offset::Illegal => "?".to_owned(),
        };
        Some(if index.is_indirect { format!("[{text}]") } else { text })
    }
}
