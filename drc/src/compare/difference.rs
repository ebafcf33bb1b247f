//! The report of a difference between engines.

use std::collections::BTreeMap;
use std::fmt;

use flyback_core::board::Board;
use flyback_core::processor::Trace;

/// One thing that differs, with the reference's value and the subject's.
#[derive(Debug)]
pub(super) struct Mismatch {
    what: String,
    values: [String; 2],
}

impl Mismatch {
    pub(super) fn between<T: PartialEq>(what: &str, values: [T; 2], show: impl Fn(&T) -> String) -> Option<Self> {
        (values[0] != values[1]).then(|| Self { what: what.to_owned(), values: values.each_ref().map(show) })
    }
}

/// The first place where the engines disagreed. It displays as the whole report.
#[derive(Debug)]
pub struct Difference {
    cpu: &'static str,
    frame: u64,
    cycle: u64,
    mismatches: Vec<Mismatch>,
    /// Each instruction run since the engines last agreed, in the order first run, with the number of times.
    listing: Vec<(u32, String, usize)>,
}

impl Difference {
    pub(super) fn new(reference: &dyn Board, index: usize, trace: &Trace, mismatches: Vec<Mismatch>) -> Self {
        let cpu = super::processor(reference, index);
        let mut times = BTreeMap::<u32, usize>::new();
        for &pc in &trace.instructions {
            *times.entry(pc).or_default() += 1;
        }
        let steps = trace.instructions.iter().filter_map(|&pc| Some((pc, times.remove(&pc)?)));
        let lines = steps.flat_map(|(pc, times)| {
            cpu.disassemble(reference.memory(), pc).into_iter().map(move |(pc, text)| (pc, text, times))
        });
        Self {
            cpu: cpu.tag(),
            frame: reference.frame_number(),
            cycle: cpu.cycles(),
            mismatches,
            listing: lines.collect(),
        }
    }
}

impl fmt::Display for Difference {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        writeln!(
            f,
            "The DRC differs from the interpreter on {}, in frame {} at cycle {}.",
            self.cpu, self.frame, self.cycle
        )?;
        writeln!(f, "Instructions since they last agreed:")?;
        for (pc, text, times) in &self.listing {
            writeln!(f, "  {pc:08x}  {text:<32} x{times}")?;
        }
        write!(f, "Differences:")?;
        for Mismatch { what, values: [interpreter, drc] } in &self.mismatches {
            write!(f, "\n  {what}: interpreter {interpreter}, DRC {drc}")?;
        }
        Ok(())
    }
}

impl std::error::Error for Difference {}
