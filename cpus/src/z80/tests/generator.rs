//! Seeded random programs that go on for ever, and between them use every instruction.

use fastrand::Rng;

use super::board::{BANK, BANKS, DATA, IO};
use crate::z80::disassemble;

const ROUTINES: usize = 5;
const CONDITIONS: [&str; 8] = ["nz", "z", "nc", "c", "po", "pe", "p", "m"];

/// What is not safe at random, and so has its own case or a setting.
const STRUCTURAL: [&str; 25] = [
    "jp", "jr", "djnz", "call", "ret", "reti", "retn", "rst", "halt", "push", "pop", "ldi", "ldd", "ldir", "lddr",
    "cpir", "cpdr", "ini", "ind", "inir", "indr", "otir", "otdr", "cpi", "cpd",
];

/// The main program, and what is in each bank.
pub fn program(seed: u64) -> (String, Vec<String>) {
    let mut it = Generator { rng: Rng::with_seed(seed), labels: 0, callable: 0 };
    let banks = (0..BANKS).map(|_| it.bank()).collect();
    let mut source = format!(
        "ld sp,TOP | ld a,1 | ld i,a | jp main
         org $28 | inc e | ret
         org $38 | push af | ld a,r | ld (IO),a | pop af | ei | {}
         org $66 | push af | xor a | ld (LINES),a | pop af | retn
         org $1ff | dw $38
         patched: add a,1 | flipped: inc c | ret\n",
        it.pick(&["ret", "reti"])
    );
    for index in 0..ROUTINES {
        source += &format!("routine{index}: {} | ret {} | {} | ret\n", it.block(1), it.pick(&CONDITIONS), it.block(0));
        it.callable += 1;
    }
    (source + &format!("main: {} | {} | jp main", it.block(2), it.block(2)), banks)
}

/// An instruction that goes on to the next, and leaves the stack and I alone: its bytes as a line, and its text.
pub fn any_instruction(rng: &mut Rng) -> (String, String) {
    loop {
        let mut bytes = [(); 6].map(|()| rng.u8(..));
        match rng.u8(..10) {
            0 => bytes[0] = 0xCB,
            1 => (bytes[0], bytes[1]) = (0xED, rng.u8(0x40..0x80)),
            2 | 3 => bytes[0] = rng.choice([0xDD, 0xFD]).unwrap(),
            4 => (bytes[0], bytes[1]) = (rng.choice([0xDD, 0xFD]).unwrap(), 0xCB),
            _ => {}
        }
        let (text, length) = disassemble::instruction(0, |address| Some(bytes[usize::from(address)])).unwrap();
        let is_structural = STRUCTURAL.contains(&text.split(' ').next().unwrap());
        let is_prefix = ["db $dd", "db $fd"].contains(&&*text);
        if !is_structural && !is_prefix && !text.contains("sp") && !text.contains("ld ($") && text != "ld i,a" {
            let bytes: Vec<_> = bytes[..length.into()].iter().map(u8::to_string).collect();
            return (format!("db {}", bytes.join(",")), text);
        }
    }
}

struct Generator {
    rng: Rng,
    labels: u32,
    /// The routines that are complete.
    callable: usize,
}

impl Generator {
    fn pick(&mut self, choices: &[&'static str]) -> &'static str {
        choices[self.rng.usize(..choices.len())]
    }

    fn label(&mut self) -> String {
        self.labels += 1;
        format!("label{}", self.labels)
    }

    /// A page that may be written, as may those on either side.
    fn page(&mut self) -> u32 {
        self.rng.choice([DATA, DATA, DATA, DATA + 0x100, DATA + 0x300, BANK + 0x100, IO]).unwrap() >> 8
    }

    /// Makes a register point somewhere harmless: in one page, or in RAM and on the bus by turns.
    fn aim(&mut self, high: &str) -> String {
        if self.rng.u8(..6) > 0 {
            format!("ld {high},{}", self.page())
        } else {
            format!("ld a,r | and $41 | or $80 | ld {high},a")
        }
    }

    fn instruction(&mut self) -> String {
        let (line, text) = any_instruction(&mut self.rng);
        let pointers =
            [("(hl)", "h"), ("rld", "h"), ("rrd", "h"), ("(bc)", "b"), ("(de)", "d"), ("(ix", "ixh"), ("(iy", "iyh")];
        let pointer = pointers.into_iter().find(|(operand, _)| text.contains(operand));
        pointer.map_or(String::new(), |(_, high)| self.aim(high) + " | ") + &line
    }

    /// A routine that first switches to another bank, in which it goes on, or that does not.
    fn bank(&mut self) -> String {
        let body: Vec<_> = (0..self.rng.u8(1..8)).map(|_| self.instruction()).collect();
        format!("ld (SWITCH),a | {} | ret", body.join(" | "))
    }

    fn block(&mut self, depth: u8) -> String {
        let items: Vec<_> = (0..self.rng.u8(2..9)).map(|_| self.item(depth)).collect();
        items.join("\n")
    }

    fn item(&mut self, depth: u8) -> String {
        let (label, condition) = (self.label(), self.pick(&CONDITIONS));
        let [pair, other] = [(); 2].map(|()| self.pick(&["af", "bc", "de", "hl", "ix", "iy"]));
        let (count, address) = (self.rng.u8(1..12), self.page() << 8 | self.rng.u32(..256));
        match self.rng.u8(..48) {
            0..=3 if depth > 0 => {
                let body = self.block(depth - 1);
                format!("ld b,{count} | {label}: push bc | {body} | pop bc | dec b | jp nz,{label}")
            }
            4..=6 if depth > 0 => format!("jp {condition},{label} | {} | {label}:", self.block(depth - 1)),
            7 | 8 if depth > 0 => format!("push {pair} | {} | ex (sp),hl | pop {other}", self.block(depth - 1)),
            9..=12 => format!("jr {},{label} | {} | {label}:", self.pick(&CONDITIONS[..4]), self.instruction()),
            13 => format!("ld b,{count} | {label}: {} | djnz {label}", self.pick(&["adc a,c", "adc hl,de", "rr e"])),
            14..=16 if self.callable > 0 => format!("call {condition},routine{}", self.rng.usize(..self.callable)),
            17 if self.callable > 0 => format!("call routine{}", self.rng.usize(..self.callable)),
            18 => format!("ld iy,{label} | rst $28 | jp (iy) | halt | {label}:"),
            19 | 20 => {
                format!("{} | call BANK+{}", self.pick(&["ld (SWITCH),a | inc a", "nop"]), self.pick(&["0", "3"]))
            }
            21 => format!("ld ({address}),{}", self.pick(&["a", "bc", "de", "hl", "sp", "ix"])),
            22 => {
                let operation = self.pick(&["ldi", "ldd", "ldir", "lddr", "cpi", "cpd", "cpir", "cpdr"]);
                format!("{} | {} | ld bc,{count} | {operation}", self.aim("h"), self.aim("d"))
            }
            23 => {
                let operation = self.pick(&["ini", "ind", "inir", "indr", "outi", "outd", "otir", "otdr"]);
                format!("{} | ld b,{count} | {operation}", self.aim("h"))
            }
            24 => format!("ld a,{} | ld (LINES),a", self.rng.u8(..4)),
            25 => format!("ld a,{count} | ld (ALARM),a | ei"),
            26 if depth > 1 => format!("di | ld a,{count} | ld (ALARM),a | ei | halt"),
            27 if depth > 1 => {
                format!("di | ld a,{} | ld (ALARM),a | {label}: ld a,(LINES) | rra | jr nc,{label}", 9 * count)
            }
            28 => format!("db {} | {}", self.pick(&["$dd,$fd", "$fd,$fd,$dd"]), self.pick(&["inc hl", "neg", "scf"])),
            29 => format!("call patched | {}", self.pick(&["nop", "ld (patched+1),a"])),
            30 => "and 1 | add a,$0c | ld (flipped),a | call flipped".to_owned(),
            31 => format!("ld ({label}+1),a | {label}: xor 0"),
            _ => self.instruction(),
        }
    }
}
