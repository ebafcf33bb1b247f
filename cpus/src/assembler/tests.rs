use super::*;

/// Its one instruction is short if its operand is known to be small.
struct Toy;

impl Encoder for Toy {
    fn word(&self, value: u16) -> [u8; 2] {
        value.to_be_bytes()
    }

    fn encode(&self, _: &str, operands: &str, line: &Line) -> Result<Vec<u8>, String> {
        let number = line.number(operands)?;
        Ok(self.word(number.value as u16)[usize::from(number.is_early && number.value < 0x100)..].into())
    }
}

#[test]
fn labels_constants_and_data_go_where_they_should() {
    let source = "SMALL equ 2 + 3 * 2 ; a comment
                org $10
         first: put small
         .next: put .next
         Later: put .next
         .next: db ';', \"a;b,\", -1, (%11 << 4 | 0x0F) & ~1
                ds 1
                dw *, later - first";
    let program = assemble(&Toy, source).unwrap();
    assert_eq!(program.image(0x10..0x20), b"\x08\x11\x00\x14;a;b,\xFF\x3E\x00\x00\x1C\x00\x02");
    assert_eq!(program.symbol("later.next"), Some(0x14));
}

#[test]
fn a_mistake_names_its_line() {
    let error = |source| assemble(&Toy, source).unwrap_err().to_string();
    assert_eq!(error("\n put nowhere"), "line 2, \"put nowhere\": nowhere is not defined");
    assert_eq!(error("a:\na:"), "line 2, \"a:\": a is already defined on line 1");
    assert_eq!(error("db 256"), "line 1, \"db 256\": 256 is not from -128 to 255");
    assert_eq!(error("db 1\norg 0\ndb 2"), "line 3, \"db 2\": $0000 is already filled");
    assert_eq!(error("org end\nend:"), "line 1, \"org end\": it needs a name from a later line");
}
