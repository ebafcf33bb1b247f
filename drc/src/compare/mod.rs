//! Runs one system on two engines in lockstep, and finds where they first differ.
//!
//! The subject leads, by one short run of compiled code or one skipped idle loop. The reference interprets up to
//! the same time. They must then agree on:
//!
//! | What | When |
//! | --- | --- |
//! | Cycles, registers, each bus access, each word that the reference wrote | After every run |
//! | All of RAM | Every 64 runs, and after each frame |
//! | The whole saved state | After each frame |

mod difference;

use std::fmt;

use flyback_core::board::Board;
use flyback_core::bus::Width;
use flyback_core::machine::Machine;
use flyback_core::processor::{BusEvent, Processor, Trace};
use flyback_core::time::Time;

pub use self::difference::Difference;
use self::difference::Mismatch;

const RUNS_PER_RAM_CHECK: u64 = 64;

/// Two machines that must stay equal.
pub struct Lockstep {
    reference: Machine,
    subject: Machine,
    processors: usize,
    runs: u64,
    frames: u64,
    instructions: u64,
}

impl Lockstep {
    /// Both must be the same system in the same state. `reference` must be on the interpreter.
    pub fn new(reference: Machine, subject: Machine) -> Self {
        let processors = (0..).take_while(|&index| subject.board().processor(index).is_some()).count();
        let mut lockstep = Self { reference, subject, processors, runs: 0, frames: 0, instructions: 0 };
        for index in 0..processors {
            trace(&mut lockstep.reference, index).clear();
            trace(&mut lockstep.subject, index).clear();
        }
        lockstep
    }

    /// The machine under test. Anything that changes its state will show as a difference.
    pub fn subject(&mut self) -> &mut Machine {
        &mut self.subject
    }

    /// The reference and the subject, for a change that must reach both.
    pub fn both(&mut self) -> [&mut Machine; 2] {
        [&mut self.reference, &mut self.subject]
    }

    /// Runs both to the end of the frame, unless the subject is paused.
    pub fn run_frame(&mut self) -> Result<(), Box<Difference>> {
        let frame = self.subject.board().frame_number();
        while self.subject.run_slice(Time::NEVER) {
            self.reference.run_until(self.subject.now());
            self.runs += 1;
            let frame_ended = self.subject.board().frame_number() != frame;
            for index in 0..self.processors {
                self.check(index, frame_ended)?;
            }
            if frame_ended {
                self.frames += 1;
                break;
            }
        }
        Ok(())
    }

    fn check(&mut self, index: usize, frame_ended: bool) -> Result<(), Box<Difference>> {
        let mut ours = std::mem::take(trace(&mut self.reference, index));
        let mut theirs = std::mem::take(trace(&mut self.subject, index));
        let boards = [self.reference.board(), self.subject.board()];

        let mut mismatches = register_mismatches(boards.map(|board| processor(board, index)));
        mismatches.extend(bus_mismatch(&ours.bus, &theirs.bus));
        let all_ram = frame_ended || self.runs.is_multiple_of(RUNS_PER_RAM_CHECK);
        mismatches.extend(memory_mismatch(boards, &ours, all_ram));
        if frame_ended && mismatches.is_empty() {
            let hashes = [self.reference.state_hash(), self.subject.state_hash()];
            mismatches.extend(Mismatch::between("state hash", hashes, |hash| format!("{hash:016x}")));
        }
        if !mismatches.is_empty() {
            return Err(Box::new(Difference::new(self.reference.board(), index, &ours, mismatches)));
        }

        self.instructions += ours.instructions.len() as u64;
        ours.clear();
        theirs.clear();
        *trace(&mut self.reference, index) = ours;
        *trace(&mut self.subject, index) = theirs;
        Ok(())
    }

    /// How much has been compared, and how the subject ran it.
    pub fn summary(&self) -> impl fmt::Display + use<> {
        let mut text = format!(
            "No difference in {} frames: {} instructions, compared at {} points",
            self.frames, self.instructions, self.runs
        );
        for cpu in (0..self.processors).map(|index| processor(self.subject.board(), index)) {
            let stats = cpu.stats();
            let cycles = stats.compiled_cycles + stats.skipped_cycles + stats.interpreted_cycles;
            let [compiled, skipped, interpreted] =
                [stats.compiled_cycles, stats.skipped_cycles, stats.interpreted_cycles]
                    .map(|part| 100.0 * part as f64 / cycles.max(1) as f64);
            text += &format!(
                "\n{}: {cycles} cycles, {compiled:.1}% compiled, {skipped:.1}% skipped as idle, {interpreted:.1}% interpreted",
                cpu.tag()
            );
        }
        text
    }
}

fn processor(board: &dyn Board, index: usize) -> &dyn Processor {
    board.processor(index).expect("both boards have the same CPUs")
}

fn trace(machine: &mut Machine, index: usize) -> &mut Trace {
    machine.board_mut().processor_mut(index).expect("both boards have the same CPUs").trace()
}

fn hex(value: &u32) -> String {
    format!("{value:08x}")
}

fn register_mismatches(cpus: [&dyn Processor; 2]) -> Vec<Mismatch> {
    let mut found = Vec::from_iter(Mismatch::between("cycles", cpus.map(Processor::cycles), u64::to_string));
    found.extend(Mismatch::between("pc", cpus.map(Processor::pc), hex));
    let [ours, theirs] = cpus.map(Processor::registers);
    if ours != theirs {
        let values = cpus[0].register_names().iter().zip(ours.iter().zip(theirs));
        found.extend(values.filter_map(|(name, (&ours, &theirs))| Mismatch::between(name, [ours, theirs], hex)));
    }
    found
}

fn bus_mismatch(ours: &[BusEvent], theirs: &[BusEvent]) -> Option<Mismatch> {
    let describe = |event: &Option<&BusEvent>| match event {
        Some(BusEvent { cycle, address, written: Some(value) }) => format!("[{address:08x}] = {value:08x} at {cycle}"),
        Some(BusEvent { cycle, address, written: None }) => format!("read [{address:08x}] at {cycle}"),
        None => "none".to_owned(),
    };
    (0..ours.len().max(theirs.len()))
        .find_map(|n| Mismatch::between("bus access", [ours.get(n), theirs.get(n)], describe))
}

fn memory_mismatch(boards: [&dyn Board; 2], trace: &Trace, all_ram: bool) -> Option<Mismatch> {
    let [ours, theirs] = boards.map(Board::memory);
    let words = |at: u32| [ours, theirs].map(|memory| memory.load(at, Width::Long));
    let written = trace.stores.iter().map(|&(_, at)| at & !3).find(|&at| words(at)[0] != words(at)[1]);
    let at = written.or_else(|| if all_ram { ours.first_difference(theirs) } else { None })?;

    let (block, offset) = ours.describe(at)?;
    let writer = trace.stores.iter().rfind(|&&(_, other)| other & !3 == at);
    let writer = writer.map_or(String::new(), |(pc, _)| format!(", written at {pc:08x}"));
    Mismatch::between(&format!("{block}+{offset:x}{writer}"), words(at), hex)
}
