//! The compile thread's work: from a region to code that can run.

use std::sync::Arc;
use std::time::{Duration, Instant};

use crossbeam::channel::Sender;
use flyback_core::host::Log;
use flyback_core::worker::Task;

use crate::excursion::RegionId;
use crate::ir::{Op, Region};
use crate::native::{Cranelift, Function, Links};

pub enum Code {
    Native(Arc<Function>),
    Portable(Region),
}

impl Code {
    /// Roughly the host memory that it takes.
    pub fn size(&self) -> usize {
        match self {
            Self::Native(function) => function.size(),
            Self::Portable(region) => region.blocks.iter().map(|block| block.ops.len() * size_of::<Op>()).sum(),
        }
    }
}

pub struct Compiled {
    pub id: RegionId,
    pub code: Code,
    pub time: Duration,
}

pub struct Compiler {
    /// `None` for the portable back end.
    pub native: Option<(Cranelift, Links)>,
    pub log: Option<Log>,
    pub results: Sender<Compiled>,
}

impl Compiler {
    fn compile(&mut self, id: RegionId, region: &Region) -> Option<Function> {
        let (cranelift, links) = self.native.as_mut()?;
        let function = cranelift.compile(id, region, links)?;
        if let Some(log) = &self.log {
            let root = region.blocks[region.entries[0]].pc;
            // A log that cannot be written must not stop the machine.
            let _ = writeln!(log.lock(), "region {id} at {root:08x}\n{}", cranelift.disassemble());
        }
        Some(function)
    }
}

impl Task for Compiler {
    type Job = (RegionId, Region);

    fn run(&mut self, (id, region): Self::Job) {
        let start = Instant::now();
        let code = self.compile(id, &region).map_or(Code::Portable(region), |function| Code::Native(function.into()));
        // The CPU may be gone by now.
        let _ = self.results.send(Compiled { id, code, time: start.elapsed() });
    }
}
