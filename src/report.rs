//! `-report`: a run's figures as JSON. `docs/options.md` describes the fields.

use std::io::Write;
use std::path::Path;
use std::time::Duration;

use flyback_core::host::{Config, Engine};
use flyback_core::machine::Machine;
use flyback_core::processor::{Processor, ProcessorStats};
use flyback_frontend::{Error, Outcome, PendingFile};
use serde_json::{Value, json};

/// A report file, which is opened before the run so that a bad path costs no time.
pub struct Report(PendingFile);

impl Report {
    pub fn create(path: &Path) -> Result<Self, Error> {
        PendingFile::create(path).map(Self)
    }

    pub fn write(mut self, machine: &Machine, config: &Config, outcome: &Outcome) -> Result<(), Error> {
        // A failed write fails the commit.
        let _ = writeln!(self.0, "{:#}", describe(machine, config, outcome));
        self.0.commit()
    }
}

fn describe(machine: &Machine, config: &Config, outcome: &Outcome) -> Value {
    let cpus: Vec<_> = (0..).map_while(|index| machine.board().processor(index)).collect();
    let total = |part: fn(ProcessorStats) -> Duration| cpus.iter().map(|cpu| part(cpu.stats())).sum::<Duration>();
    let milliseconds = |time: Duration| time.as_nanos() as f64 / 1e6;
    // As text, since many readers of JSON round a 64-bit number.
    let hex = |hash: u64| format!("{hash:016x}");
    json!({
        "version": env!("CARGO_PKG_VERSION"),
        "system": machine.system().name,
        "engine": match config.engine {
            Engine::Interpreter => "interpreter",
            Engine::Cranelift => "cranelift",
            Engine::Portable => "portable",
        },
        "numprocessors": config.processors,
        "frames": outcome.frames,
        "emulated_seconds": outcome.emulated.seconds(),
        "host_seconds": outcome.elapsed.as_secs_f64(),
        "speed_percent": outcome.speed_percent(),
        "frame_ms": {
            "median": milliseconds(outcome.frame_times.median),
            "p99": milliseconds(outcome.frame_times.percentile_99),
            "worst": milliseconds(outcome.frame_times.worst),
        },
        "busy_seconds": {
            "cpu": total(|stats| stats.run_time).as_secs_f64(),
            "video": outcome.workers.video.as_secs_f64(),
            "audio": outcome.workers.audio.as_secs_f64(),
            "compiler": total(|stats| stats.compile_time).as_secs_f64(),
        },
        "cpus": cpus.iter().map(|cpu| describe_cpu(*cpu)).collect::<Value>(),
        "lamps": machine.board().lamps(),
        "hashes": outcome.hashes.map(|hashes| json!({
            "state": hex(hashes.state),
            "picture": hex(hashes.picture),
            "sound": hex(hashes.sound),
        })),
    })
}

fn describe_cpu(cpu: &dyn Processor) -> Value {
    let stats = cpu.stats();
    json!({
        "tag": cpu.tag(),
        "cycles": cpu.cycles(),
        "interpreted_cycles": stats.interpreted_cycles,
        "compiled_cycles": stats.compiled_cycles,
        "skipped_cycles": stats.skipped_cycles,
        "regions": stats.regions,
        "side_exits": stats.side_exits,
        "invalidations": stats.invalidations,
        "cache_bytes": stats.cache_bytes,
        "run_seconds": stats.run_time.as_secs_f64(),
        "compile_seconds": stats.compile_time.as_secs_f64(),
    })
}
