//! A probe: what each CPU does, line by line, and the log of what it reads.

use std::fmt::Write;

use flyback_cpus::m6809::Dialect;
use flyback_tools::konami_set::Set;

use crate::bench;
use crate::boards::Board;

/// Offsets in each CPU's 2 KiB of variables.
pub const BOOTS: u16 = 0;
pub const IRQS: u16 = 1;
pub const NMIS: u16 = 2;
pub const FIRQS: u16 = 3;
/// What a handler writes to the 007121's last register, after clearing its own bit. With 0 it masks itself instead.
pub const CONTROL: u16 = 4;
/// How many of [`Script::inputs`] the guest is ready for.
pub const STAGE: u16 = 5;
pub const LOG: u16 = 0x10;

/// One CPU's part.
pub struct Part {
    pub variables: u16,
    is_z80: bool,
    /// The turns of its delay loop in a millisecond.
    pace: u32,
    text: String,
    /// The name of each line, and how many bytes it logs.
    lines: Vec<(String, usize)>,
}

impl Part {
    fn new(variables: u16, is_z80: bool, pace: u32) -> Self {
        Self { variables, is_z80, pace, text: String::new(), lines: Vec::new() }
    }

    pub fn log_length(&self) -> usize {
        self.lines.iter().map(|(_, length)| length).sum()
    }

    /// Adds instructions, separated by `|`, as a 6809 and as a Z80 has them.
    pub fn code(&mut self, motorola: &str, zilog: &str) -> &mut Self {
        let code = if self.is_z80 { zilog } else { motorola };
        code.split('|').for_each(|line| writeln!(self.text, " {line}").unwrap());
        self
    }

    pub fn line(&mut self, name: &str) -> &mut Self {
        self.lines.push((name.into(), 0));
        self
    }

    pub fn write(&mut self, at: u16, value: u8) -> &mut Self {
        self.code(&format!("lda #{value}|sta {at}"), &format!("ld a,{value}|ld ({at}),a"))
    }

    pub fn writes(&mut self, first: u16, values: &[u8]) -> &mut Self {
        (first..).zip(values).fold(self, |part, (at, &value)| part.write(at, value))
    }

    /// Logs some bits of a byte.
    pub fn read_bits(&mut self, at: u16, mask: u8) -> &mut Self {
        let log = self.variables + LOG + self.log_length() as u16;
        assert!(log < self.variables + 0x700, "the log leaves room for the stack");
        self.lines.last_mut().unwrap().1 += 1;
        self.code(&format!("lda {at}|anda #{mask}|sta {log}"), &format!("ld a,({at})|and {mask}|ld ({log}),a"))
    }

    pub fn read(&mut self, places: impl IntoIterator<Item = u16>) -> &mut Self {
        places.into_iter().fold(self, |part, at| part.read_bits(at, 0xFF))
    }

    pub fn set(&mut self, variable: u16, value: u8) -> &mut Self {
        self.write(self.variables + variable, value)
    }

    /// Logs the counts of IRQs, NMIs and FIRQs, and clears them.
    pub fn counts(&mut self) -> &mut Self {
        let places = [IRQS, NMIS, FIRQS].map(|count| self.variables + count);
        self.read(places).writes(places[0], &[0; 3])
    }

    /// Unmasks the interrupts for an instant.
    pub fn admit(&mut self) -> &mut Self {
        self.code("andcc #$AF|brn *|brn *|orcc #$50", "ei|nop|nop|di")
    }

    pub fn delay(&mut self, millis: u32) -> &mut Self {
        for chunk in (0..millis).step_by(100).map(|done| (millis - done).min(100)) {
            let (turns, label) = (chunk * self.pace, format!("delay{}", self.text.len()));
            self.code(
                &format!("ldd #{turns}|{label}: subd #1|bne {label}"),
                &format!("ld bc,{turns}|{label}: dec bc|ld a,b|or c|jr nz,{label}"),
            );
        }
        self
    }

    fn source(&self) -> String {
        let Self { variables: at, text, .. } = self;
        if self.is_z80 {
            let count = |variable| format!("push hl\n ld hl,{at} + {variable}\n inc (hl)\n pop hl");
            let [boot, irq, nmi] = [BOOTS, IRQS, NMIS].map(count);
            return format!(
                " org 0\n jp start\n org $38\n {irq}\n ret\n org $66\n push af\n {nmi}\n pop af\n retn
                 start: ld sp,{at} + $800\n im 1\n {boot}\n{text} end: jr end"
            );
        }
        let handler = |name, count, bit: u8| {
            format!("{name}: inc {at} + {count}\n lda {at} + {CONTROL}\n beq mask\n anda #{}\n bra rearm", !bit)
        };
        format!(
            " org $8000\n start: lds #{at} + $800\n inc {at} + {BOOTS}\n{text} end: bra end
             {}\n{}
             rearm: sta 7\n lda {at} + {CONTROL}\n sta 7\n rti
             firq: inc {at} + {FIRQS}
             mask: pshs a\n lda 1,s\n ora #$50\n sta 1,s\n puls a\n rti
             org $FFF6\n dw firq, irq, end, nmi, start",
            handler("irq", IRQS, 2),
            handler("nmi", NMIS, 1),
        )
    }

    fn describe(&self, mut log: &[u8], text: &mut String) {
        for (name, length) in &self.lines {
            let bytes = log.split_off(..*length).unwrap();
            writeln!(text, "{name}:{}", String::from_iter(bytes.iter().map(|byte| format!(" {byte:02X}")))).unwrap();
        }
    }
}

pub struct Script {
    pub board: &'static Board,
    pub set: &'static str,
    pub main: Part,
    /// It is ignored on a board without a sound CPU.
    pub sound: Part,
    /// For each stage, values for fields by their names. A control is held by 1.
    pub inputs: Vec<Vec<(&'static str, u32)>>,
    /// How long the machine runs.
    pub millis: u64,
}

impl Script {
    pub fn new(board: &'static Board) -> Self {
        let (ram, is_z80) = board.sound_cpu.as_ref().map_or((0, false), |cpu| (cpu.ram, cpu.is_z80));
        let main = Part::new(board.variables(), false, if board.dialect == Dialect::Konami { 600 } else { 429 });
        let sound = Part::new(ram, is_z80, if is_z80 { 138 } else { 256 });
        Self { board, set: board.set, main, sound, inputs: Vec::new(), millis: 100 }
    }

    /// Has the main CPU wait until the fields have these values.
    pub fn change(&mut self, inputs: &[(&'static str, u32)]) {
        self.inputs.push(inputs.into());
        self.main.set(STAGE, self.inputs.len() as u8).delay(70);
        self.millis += 75;
    }

    pub fn lay_out(&self) -> Set {
        bench::with_noise(self.board, self.set, bench::programs(self.board, &self.main.source(), &self.sound.source()))
    }

    /// `logs` are the main CPU's and the sound CPU's.
    pub fn describe(&self, logs: [Vec<u8>; 2]) -> String {
        let mut text = format!("== {}\n", self.set);
        [&self.main, &self.sound].into_iter().zip(logs).for_each(|(part, log)| part.describe(&log, &mut text));
        text
    }
}
