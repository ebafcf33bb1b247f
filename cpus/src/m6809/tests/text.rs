//! The disassembler and the assembler.

use fastrand::Rng;

use super::wanderer::opcodes;
use crate::assembler::assemble;
use crate::m6809::Dialect::{self, Hitachi, Konami, Motorola};
use crate::m6809::disassemble;

const ORIGIN: u32 = 0x1000;

fn listed(dialect: Dialect, bytes: &[u8]) -> Option<(String, u32)> {
    disassemble::instruction(dialect, ORIGIN, &|address| bytes.get((address - ORIGIN) as usize).copied())
}

fn assembled(dialect: Dialect, text: &str) -> Result<Vec<u8>, String> {
    let program = assemble(&dialect, &format!("org {ORIGIN}\n{text}")).map_err(|error| error.to_string())?;
    Ok(program.bytes.into_values().collect())
}

#[test]
fn text_and_bytes_are_the_makers() {
    for (dialect, bytes, text) in [
        (Motorola, &[0x86, 0x05][..], "lda #$05"),
        (Motorola, &[0x10, 0x9F, 0x20], "sty <$20"),
        (Motorola, &[0xA6, 0x3F], "lda -1,y"),
        (Motorola, &[0xED, 0xD1], "std [,u++]"),
        (Motorola, &[0x30, 0x8C, 0xFD], "leax <$1000,pcr"),
        (Motorola, &[0xAD, 0x9F, 0xFF, 0xFE], "jsr [$FFFE]"),
        (Motorola, &[0x34, 0xC6], "pshs a,b,u,pc"),
        (Motorola, &[0x1F, 0x8B], "tfr a,dp"),
        (Motorola, &[0x10, 0x27, 0xFF, 0xFC], "lbeq $1000"),
        (Hitachi, &[0xCD, 1, 2, 3, 4], "ldq #$01020304"),
        (Hitachi, &[0x62, 0x0F, 0x87], "aim #$0F,e,x"),
        (Hitachi, &[0x11, 0x30, 0x69, 0x40], "band a,5,1,<$40"),
        (Hitachi, &[0x11, 0x3B, 0x12], "tfm x,y+"),
        (Hitachi, &[0x10, 0x00], "db $10,$00"),
        (Konami, &[0x3A, 0x07, 0x1F, 0x8C], "sta $1F8C"),
        (Konami, &[0x43, 0xCC, 0x10], "ldx [<$10]"),
        (Konami, &[0x3F, 0xB2], "tfr x,y"),
        (Konami, &[0xAC, 0xFE], "dbjnz $1000"),
    ] {
        assert_eq!(listed(dialect, bytes), Some((text.to_owned(), bytes.len() as u32)));
        assert_eq!(assembled(dialect, text).as_deref(), Ok(bytes), "{text}");
    }
    assert_eq!(listed(Motorola, &[0xCC, 0]), None);
}

#[test]
fn every_opcode_assembles_to_what_reads_the_same() {
    let mut rng = Rng::with_seed(0);
    for dialect in [Motorola, Hitachi, Konami] {
        for (opcode, _) in opcodes(dialect).iter().flat_map(|it| [it; 6]) {
            let bytes: Vec<u8> = opcode.iter().copied().chain((0..4).map(|_| rng.u8(..))).collect();
            let (text, _) = listed(dialect, &bytes).unwrap();
            if !text.contains('?') && !text.starts_with("db") {
                let ours = assembled(dialect, &text).unwrap();
                assert_eq!(listed(dialect, &ours), Some((text, ours.len() as u32)));
            }
        }
    }
}

#[test]
fn an_offset_takes_the_fewest_bytes_that_are_sure_to_hold_it() {
    let size = |dialect, text| assembled(dialect, text).unwrap().len();
    assert_eq!(
        ["lda 15,x", "lda 16,x", "lda -129,x", "lda later,x\nlater equ 1"].map(|text| size(Motorola, text)),
        [2, 3, 4, 4]
    );
    assert_eq!(size(Konami, "lda 15,x"), 3);
}

#[test]
fn mistakes_are_named() {
    for (text, cause) in [
        ("ldq #1", "there is no such instruction"),
        ("lda e,x", "it has no such operand"),
        ("leax #1", "it has no such operand"),
        ("bra 0", "is not from -128 to 127"),
    ] {
        let error = assembled(Motorola, text).unwrap_err();
        assert!(error.ends_with(cause), "{error}");
    }
}
