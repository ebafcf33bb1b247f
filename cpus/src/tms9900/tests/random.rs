//! The engines agree on random programs, with interrupts, banks, code that changes itself, and any slicing.

use fastrand::Rng;

use super::TIMER;
use crate::testing::agreement;
use crate::testing::narrow::BANKS;
use crate::tms9900::Tms9900;
use crate::tms9900::opcodes::{Field, Op, ROWS};

const ROUTINES: u32 = 6;

/// Fast, slow, and in the block that holds code.
const WORKSPACES: [&str; 4] = ["DATA", "DATA+>40", "DATA+>400", ">7E0"];

/// R0 to R5 hold anything. R7 to R9 point at data, R10 counts, and the rest keep their usual jobs.
struct Writer {
    rng: Rng,
    labels: u32,
}

impl Writer {
    fn pick<T: Copy>(&mut self, items: &[T]) -> T {
        items[self.rng.usize(..items.len())]
    }

    fn label(&mut self) -> String {
        self.labels += 1;
        format!("l{}", self.labels)
    }

    fn place(&mut self) -> String {
        let bases = ["DATA+>100", "DATA+>100", "DATA+>3F8", "DATA+>500", ">800", "IO", "IO+>100", "BANK+>7F8"];
        format!("{}+{}", self.pick(&bases), self.rng.u32(..16))
    }

    fn general(&mut self) -> String {
        let pointer = self.rng.u32(7..=9);
        match self.rng.u32(..10) {
            0 => format!("*r{pointer}"),
            1 | 2 => format!("*r{pointer}+"),
            3 => format!("@{}(r{pointer})", self.rng.u32(..8)),
            4 => format!("@{}", self.place()),
            _ => format!("r{}", self.rng.u32(..6)),
        }
    }

    /// An instruction that goes on to the next, and leaves the pointers fit for use.
    fn plain(&mut self) -> String {
        use Op::*;
        let row = loop {
            let row = self.pick(&ROWS);
            let is_rare = matches!(row.op, LoadCru | StoreCru | SetBit(_) | TestBit);
            let leaves =
                matches!(row.op, Jump(_) | Branch | BranchAndLink | BranchAndLoadWorkspace | Extended | Return);
            if !(leaves || matches!(row.op, Execute | LoadWorkspace | LoadMask | External | Illegal))
                && (!is_rare || self.rng.bool())
            {
                break row;
            }
        };
        let operands = row.op.format().0.iter().map(|field| match field {
            Field::General(_) => self.general(),
            Field::Register(_) => format!("r{}", self.rng.u32(..5)),
            Field::Word => self.rng.u16(..).to_string(),
            _ => self.rng.u32(..16).to_string(),
        });
        format!("{} {}", row.mnemonic, Vec::from_iter(operands).join(","))
    }

    fn pointers(&mut self) -> String {
        (7..=9).map(|register| format!("li r{register},{} | ", self.place())).collect()
    }

    fn fragment(&mut self, may_call: bool) -> String {
        let (label, plain, routine) = (self.label(), self.plain(), self.rng.u32(..ROUTINES));
        match self.rng.u32(..40) {
            0..6 => {
                let jumps = Vec::from_iter(ROWS.iter().filter(|row| matches!(row.op, Op::Jump(_))));
                format!("{} {label} | {plain} | {label}:", self.pick(&jumps).mnemonic)
            }
            6 => format!("limi {}", self.pick(&[0, 1, 4, 15])),
            7 => format!("li r5,{} | mov r5,@LINES", self.pick(&[1, 2, 4, 5])),
            8 => format!("li r5,{} | mov r5,@{TIMER}", self.rng.u32(1..20)),
            9 => format!("mov {},@SWITCH", self.general()),
            10 => {
                format!("x @{label} | data 7 | jmp {label}+4 | {label}: {}", self.pick(&["ai r1,0", "a r2,r3 | nop"]))
            }
            // Operands that are their own pointers, so that a load follows a store to the same word.
            11 => format!(
                "stwp r6 | ai r6,{} | {} *r6+,{}",
                self.pick(&[10, 12]),
                self.pick(&["a", "cb", "movb"]),
                self.pick(&["r6", "r5"])
            ),
            12 => format!("stwp r6 | ai r6,10 | c *r6+,*r6+ | {plain}"),
            13..18 if may_call => format!("bl @routine{routine}"),
            18 | 19 if may_call => "bl @BANK".to_owned(),
            20 if may_call => format!("blwp @vector{routine}"),
            21 if may_call => format!("xop {},0", self.general()),
            22 if may_call => format!("lwpi {} | {}", self.pick(&WORKSPACES), self.pointers()),
            23 if may_call => format!("mov r0,r5 | andi r5,15 | jne {label} | inc @patch{routine}+2 | {label}:"),
            24..27 if may_call => {
                let (count, pointers, body) = (self.rng.u32(2..24), self.pointers(), self.body(4, false));
                format!("li r10,{count} | {label}: {pointers} {body} | dec r10 | jne {label}")
            }
            _ => plain,
        }
    }

    fn body(&mut self, length: usize, may_call: bool) -> String {
        Vec::from_iter((0..length).map(|_| self.fragment(may_call))).join("\n")
    }

    fn routine(&mut self, number: u32) -> String {
        format!(
            "routine{number}: {} {} | patch{number}: ai r1,0 | rt
             vector{number}: data DATA+>80,$+2 | bl @routine{number} | rtwp\n",
            self.pointers(),
            self.body(5, false)
        )
    }
}

fn program(seed: u64) -> (String, Vec<String>) {
    let mut writer = Writer { rng: Rng::with_seed(seed), labels: 0 };
    let [fast, slow] = [0..3, 3..ROUTINES].map(|numbers| String::from_iter(numbers.map(|it| writer.routine(it))));
    let main = format!(
        "data DATA,start, DATA+>A0,first | aorg >10 | data DATA+>C0,first | aorg >40 | data DATA+>420,extended
         aorg >100 | first: inc r0 | li r5,0 | mov r5,@LINES | rtwp | extended: a *r11,r0 | rtwp
         {fast} aorg >880
         start: {} {} | b @more
         aorg >2000 | {slow} more: li r10,6 | often: bl @routine0 | bl @routine3 | dec r10 | jne often | {} {}
         inc @DATA+>7FE | mov @DATA+>7FE,r5 | andi r5,7 | jne again | inc @patch0+2 | inc @patch3+2
         limi 0 | li r5,80 | mov r5,@{TIMER} | clr r12 | poll: tb 2 | jne poll | limi 4 | again: b @start
         aorg >FFFC | data DATA+>E0,first",
        writer.pointers(),
        writer.body(25, true),
        writer.pointers(),
        writer.body(25, true)
    );
    let bank = |_| {
        format!(
            "{} {} | mov r1,@SWITCH | b @BANK+>7F0 | aorg BANK+>7F0 | ai r1,{} | rt",
            writer.pointers(),
            writer.body(5, false),
            writer.rng.u16(..)
        )
    };
    (main, (0..BANKS).map(bank).collect())
}

#[test]
fn random_programs_run_alike_on_every_engine() {
    agreement::programs_agree::<Tms9900>(program, 5, 1_500_000);
}

#[test]
fn random_words_run_alike_on_every_engine() {
    let source =
        "data DATA+>7E0,back | back: stst r1 | inct @turn | mov @turn,r2 | andi r2,>1E | sla r2,5 | lwpi DATA+>7C0
                  li r0,DATA+>80 | lwpi DATA+>7E0 | b @DATA(r2) | turn: data 0 | aorg >FFFC | data DATA+>7E0,back";
    agreement::noise_agrees::<Tms9900>(source, 5, 200_000);
}

#[test]
fn a_restored_board_goes_on_as_the_original_did() {
    agreement::a_restored_board_goes_on_as_the_original_did::<Tms9900>(program);
}

#[test]
fn a_state_full_of_nonsense_runs_alike_on_every_engine() {
    agreement::a_state_full_of_nonsense_runs_alike_on_every_engine::<Tms9900>(program);
}
