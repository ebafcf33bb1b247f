//! A program that reports words by writing them to the ROM, and the two ways to collect them.

use flyback_core::host::{Engine, Outputs};
use flyback_core::input::Field;

use crate::bench::{Console, config, noise, system};
use crate::mame;

const REPORT: u32 = 0x1FFE;
const DONE: u32 = 0x1FFC;
const FRAMES_PER_PRESS: u64 = 4;
const LAST_FRAME: u64 = 600;

/// What every probe begins with. It has the labels `start` and `interrupt`.
const PROLOGUE: &str = "
SOUND   equ >8400
VDPRD   equ >8800
VDPSTA  equ >8802
VDPWD   equ >8C00
VDPWA   equ >8C02
GRMRD   equ >9800
GRMRA   equ >9802
GRMWD   equ >9C00
GRMWA   equ >9C02
        data >8300, start, >83C0, interrupt
finish: mov r0, @DONE
.stay:  jmp .stay
";

const COLLECT: &str = r#"
local machine, frames, reports = manager.machine, 0, {}
tap = machine.devices[":maincpu"].spaces.program:install_write_tap(DONE, REPORT + 1, "reports", function(address, word)
    if address == REPORT then
        reports[#reports + 1] = string.format("%d %d\n", math.floor(machine.time:as_double() * 3e6 + 0.5), word)
    else
        done = true
    end
end)
emu.register_frame_done(function()
    frames = frames + 1
    local held = PRESSES[frames // FRAMES_PER_PRESS + 1]
    for _, port in pairs(held and machine.ioport.ports or {}) do
        for name, field in pairs(port.fields) do
            if field.type_class ~= "config" and name ~= "Keyboard" then
                field:set_value(held:find("\n" .. name .. "\n", 1, true) and 1 or 0)
            end
        end
    end
    if not done and frames < LAST_FRAME then return end
    local file = io.open("answer", "w")
    file:write(table.concat(reports))
    file:close()
    machine:exit()
end)"#;

pub struct Probe {
    pub name: String,
    pub console: Console,
    /// The names of the fields that are held, for a few frames each. With any, the reports' cycles do not count.
    pub presses: Vec<Vec<&'static str>>,
}

impl Probe {
    /// The console's GROMs hold noise.
    pub fn new(name: &str, source: &str) -> Self {
        let handler = if source.contains("interrupt:") { "" } else { "interrupt: rtwp" };
        let source = format!("REPORT equ {REPORT}\nDONE equ {DONE}\n{PROLOGUE}{handler}\n{source}\n b @finish\n");
        let mut console = Console::running(&source);
        console.images.grom = noise(1, 0x6000);
        Self { name: name.into(), console, presses: Vec::new() }
    }

    pub fn on(self, change: impl FnOnce(Console) -> Console) -> Self {
        Self { console: change(self.console), ..self }
    }

    /// Each report's cycle and word.
    pub fn reports(&self, engine: Engine) -> Vec<(u64, u32)> {
        let mut machine = self.console.power_on(&config(engine, 1), Outputs::default());
        machine.board_mut().processor_mut(0).unwrap().trace();
        let (mut reports, mut is_done) = (Vec::new(), false);
        while !is_done && machine.board().frame_number() < LAST_FRAME {
            if let Some(names) = self.presses.get((machine.board().frame_number() / FRAMES_PER_PRESS) as usize) {
                for (index, port) in system().ports.iter().enumerate() {
                    let held = port.fields.iter().filter(|field| names.contains(&field.name));
                    machine
                        .set_port(index, held.fold(machine.switches()[index], |bits, Field { mask, .. }| bits ^ mask));
                }
            }
            machine.run_frame();
            let trace = machine.board_mut().processor_mut(0).unwrap().trace();
            let writes = trace.bus.iter().filter_map(|event| Some((event.address, event.cycle, event.written?)));
            for (address, cycle, word) in writes {
                reports.extend((address == REPORT).then_some((cycle, word)));
                is_done |= address == DONE;
            }
            trace.clear();
        }
        assert!(is_done, "{} should finish", self.name);
        reports
    }

    pub fn mames_reports(&self) -> Vec<(u64, u32)> {
        let presses = String::from_iter(self.presses.iter().map(|names| format!("[=[\n\n{}\n]=], ", names.join("\n"))));
        let constants = format!(
            "local REPORT, DONE, FRAMES_PER_PRESS, LAST_FRAME = {REPORT}, {DONE}, {FRAMES_PER_PRESS}, {LAST_FRAME}\n\
             local PRESSES = {{{presses}}}"
        );
        let answer = mame::ask(&self.console, &(constants + COLLECT));
        let reports = answer.lines().map(|line| line.split_once(' ').unwrap());
        reports.map(|(cycle, word)| (cycle.parse().unwrap(), word.parse().unwrap())).collect()
    }

    /// The reports in a [`text`](Self::text) that has cycles.
    pub fn parse(text: &str) -> Vec<(u64, u32)> {
        let reports = text.split_whitespace().filter_map(|report| report.split_once('+'));
        let reports = reports.scan(0, |cycle, (word, span)| {
            *cycle += span.parse::<u64>().unwrap();
            Some((*cycle, u32::from_str_radix(word, 16).unwrap()))
        });
        reports.collect()
    }

    /// Ten to a line, each with the cycles since the one before.
    pub fn text(&self, reports: &[(u64, u32)]) -> String {
        let mut before = 0;
        let words = Vec::from_iter(reports.iter().map(|&(cycle, word)| {
            let span = cycle - std::mem::replace(&mut before, cycle);
            if self.presses.is_empty() { format!("{word:04X}+{span}") } else { format!("{word:04X}") }
        }));
        words.chunks(10).enumerate().map(|(line, words)| format!("{:3}: {}\n", 10 * line, words.join(" "))).collect()
    }
}
