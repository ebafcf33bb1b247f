//! The disassembler and the assembler.

use super::board::program;
use crate::assembler::assemble;
use crate::z80::{Zilog, disassemble};

const ORIGIN: u16 = 0x1000;

fn listed(bytes: &[u8]) -> Option<(String, u16)> {
    disassemble::instruction(ORIGIN, |address| bytes.get(usize::from(address - ORIGIN)).copied())
}

fn assembled(text: &str) -> Vec<u8> {
    program(&format!("org {ORIGIN} | {text}")).bytes.into_values().collect()
}

#[test]
fn text_and_bytes_are_zilogs() {
    for (bytes, text) in [
        (&[0x08][..], "ex af,af'"),
        (&[0x10, 0xFE], "djnz $1000"),
        (&[0x38, 0x7F], "jr c,$1081"),
        (&[0x2A, 0x34, 0x12], "ld hl,($1234)"),
        (&[0x96], "sub (hl)"),
        (&[0xCE, 0x05], "adc a,$05"),
        (&[0xEC, 0x00, 0x80], "call pe,$8000"),
        (&[0xDB, 0xFE], "in a,($fe)"),
        (&[0xEF], "rst $28"),
        (&[0xCB, 0x31], "sll c"),
        (&[0xDD, 0x65], "ld ixh,ixl"),
        (&[0xDD, 0x66, 0x80], "ld h,(ix-$80)"),
        (&[0xDD, 0xE9], "jp (ix)"),
        (&[0xFD, 0x29], "add iy,iy"),
        (&[0xFD, 0x36, 0x01, 0x02], "ld (iy+$01),$02"),
        (&[0xFD, 0xCB, 0x03, 0x7E], "bit 7,(iy+$03)"),
        (&[0xDD, 0xCB, 0xFF, 0xCC], "set 1,(ix-$01),h"),
        (&[0xED, 0x44], "neg"),
        (&[0xED, 0x5E], "im 2"),
        (&[0xED, 0x73, 0x34, 0x12], "ld ($1234),sp"),
        (&[0xED, 0xAB], "outd"),
        (&[0xED, 0xB3], "otir"),
        (&[0xED, 0x00], "db $ed,$00"),
    ] {
        assert_eq!(listed(bytes), Some((text.to_owned(), bytes.len() as u16)));
        assert_eq!(assembled(text), bytes, "{text}");
    }
    assert_eq!(listed(&[0xFD, 0xDD]), Some(("db $fd".to_owned(), 1)));
    assert_eq!(listed(&[0x21, 0x00]), None);
}

/// Where several opcodes do the same, the assembler picks one that is no longer.
#[test]
fn every_opcode_assembles_to_what_reads_the_same() {
    let mut exact = 0;
    for prefixes in [&[][..], &[0xCB], &[0xED], &[0xDD], &[0xFD], &[0xDD, 0xCB, 0x85], &[0xFD, 0xCB, 0x05]] {
        for opcode in 0..=u8::MAX {
            let bytes = [prefixes, &[opcode, 0xE5, 0x12, 0]].concat();
            let (text, length) = listed(&bytes).unwrap();
            let (bytes, ours) = (&bytes[..length.into()], assembled(&text));
            exact += usize::from(ours == bytes);
            if ours != bytes {
                assert!(ours.len() <= bytes.len(), "{text}");
                assert_eq!(listed(&ours), Some((text, ours.len() as u16)));
            }
        }
    }
    // Left over are, after each of DD and FD, 167 needless prefixes and 56 copies of BIT, and 20 copies after ED.
    assert_eq!(exact, 7 * 256 - 2 * (167 + 56) - 20);
}

#[test]
fn operands_may_be_written_freely() {
    for (free, plain) in [
        ("LD A , ( IX + 2*3 )", "ld a,(ix+6)"),
        ("ld (iy),b", "ld (iy+0),b"),
        ("ld a,(1+2)*(3)", "ld a,9"),
        ("ld a,((1+2)*3)", "ld a,(9)"),
        ("ixmas equ 2 | ld a,(ixmas)", "ld a,(2)"),
        ("bit 1+1,a", "bit 2,a"),
        ("cp ','", "cp 44"),
    ] {
        assert_eq!(assembled(free), assembled(plain), "{free}");
    }
}

#[test]
fn mistakes_are_named() {
    for (text, cause) in [
        ("mov a,b", "the Z80 has no mov"),
        ("ld (hl),(hl)", "ld does not take those operands"),
        ("ld ixh,iyl", "ld does not take those operands"),
        ("bit 8,a", "bit does not take those operands"),
        ("ld a,(ix+128)", "128 is not from -128 to 127"),
        ("jr 130", "128 is not from -128 to 127"),
        ("ld a,256", "256 is not from -128 to 255"),
    ] {
        let error = assemble(&Zilog, text).unwrap_err().to_string();
        assert!(error.ends_with(cause), "{error}");
    }
}
