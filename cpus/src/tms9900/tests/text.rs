//! The assembler and the disassembler.

use crate::assembler::assemble;
use crate::tms9900::Syntax;
use crate::tms9900::disassemble::instruction;
use crate::tms9900::opcodes::{Op, decode};

fn words(source: &str) -> Result<Vec<u32>, String> {
    let program = assemble(&Syntax, &source.replace('|', "\n")).map_err(|error| error.to_string())?;
    let bytes = Vec::from_iter(program.bytes.into_values());
    Ok(bytes.as_chunks().0.iter().map(|&pair| u16::from_be_bytes(pair).into()).collect())
}

#[test]
fn every_opcode_assembles_back_from_its_text() {
    // Of those with two general operands, a sample is enough.
    for opcode in (0..0x4000).chain((0x4000..0x1_0000).step_by(13)) {
        let code = [opcode, 0x8C02, 0x0012];
        let text = instruction(0x10, &|address| code.get((address as usize - 0x10) / 2).copied()).unwrap();
        let again = words(&format!("aorg >10 | {text}")).unwrap();
        let row = decode(opcode);
        let unused = match row.op {
            Op::Return | Op::External | Op::LoadWorkspace | Op::LoadMask => 0x1F,
            Op::Immediate(_) | Op::LoadImmediate | Op::StoreWorkspace | Op::StoreStatus => 0x10,
            _ => 0,
        };
        assert_eq!(again, [opcode & !unused, 0x8C02, 0x0012][..again.len()], "{text}");
    }
}

#[test]
fn ti_syntax_gives_the_data_manuals_encodings() {
    for (source, code) in [
        ("MOVB *R1+, @>8C00", &[0xD831, 0x8C00][..]),
        ("sp equ 10 | mov @-2(sp),@(1+2)*2(r3)", &[0xC8EA, 0xFFFE, 6]),
        ("clr @2*(3+4) | li 0,'A'<<8 | rt | nop", &[0x04E0, 14, 0x0200, 0x4100, 0x045B, 0x1000]),
        ("back: ldcr r1,16 | sbz -1 | sla r2,0 | jne back", &[0x3001, 0x1EFF, 0x0A02, 0x16FC]),
        ("text \"a,b\" | even | byte >80>>1 | byte 2 | bss 2 | data $", &[0x612C, 0x6200, 0x4002, 8]),
    ] {
        assert_eq!(words(source).unwrap(), code, "{source}");
    }
}

#[test]
fn mistakes_are_named() {
    for (source, cause) in [
        ("move r1,r2", "no such instruction"),
        ("mov r1", "two operands"),
        ("clr r16", "16 is not from 0 to 15"),
        ("clr @2(r0)", "r0 cannot be an index"),
        ("jmp $+>102", "128 is not from -128 to 127"),
        ("jmp $+3", "odd address"),
        ("byte 1 | rt", "odd address"),
        ("text abc", "quotes"),
        ("b @", "a value is missing"),
    ] {
        let error = words(source).unwrap_err();
        assert!(error.contains(cause), "{source}: {error}");
    }
}
