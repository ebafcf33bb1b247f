//! Runs one emulator on one set. Flyback takes MAME's options and prints MAME's line, so both run the same way.

use std::env;
use std::fs;
use std::path::{Path, PathBuf};
use std::process::{Command, Stdio};

use anyhow::{Context, Result, ensure};
use serde_json::Value;

use super::report::Picture;

/// Where Debian puts MAME, which is often not on `PATH`.
const GAMES_FOLDER: &str = "/usr/games";
const REPORT_FILE: &str = "report.json";

pub struct Emulator {
    pub name: &'static str,
    program: PathBuf,
    options: Vec<&'static str>,
    /// How often to run it again if it fails. MAME 0.251 often crashes as it starts the TI-99/4A.
    retries: u32,
}

/// What one run left.
pub struct Run {
    /// Emulated seconds a host second, without the time to start and to load the set.
    pub speed: f64,
    pub last_frame: Picture,
    /// What Flyback's `-report` wrote. For MAME, null.
    pub figures: Value,
}

impl Emulator {
    pub fn flyback(program: &Path) -> Result<Self> {
        // Runs happen in a scratch folder, where a relative path would lead nowhere.
        let program = program.canonicalize().with_context(|| {
            format!("cannot find {}; run `cargo build --release`, or give --flyback PATH", program.display())
        })?;
        Ok(Self { name: "Flyback", program, options: vec!["-report", REPORT_FILE], retries: 0 })
    }

    pub fn mame() -> Result<Self> {
        let path = env::var_os("PATH").unwrap_or_default();
        let program = env::split_paths(&path)
            .chain([GAMES_FOLDER.into()])
            .filter_map(|folder| std::path::absolute(folder.join("mame")).ok())
            .find(|program| program.is_file())
            .with_context(|| format!("no mame on PATH or in {GAMES_FOLDER}; on Debian, run `apt-get install mame`"))?;
        // Otherwise MAME writes out every flash chip as it exits.
        Ok(Self { name: "MAME", program, options: vec!["-nonvram_save"], retries: 60 })
    }

    pub fn with_options(&self, options: &[&'static str]) -> Self {
        Self { program: self.program.clone(), options: [&self.options, options].concat(), ..*self }
    }

    /// Runs `system` for `seconds` of emulated time, from an empty folder so that no saved file plays a part.
    pub fn bench(&self, system: &str, rompath: &Path, seconds: u32) -> Result<Run> {
        let mut attempts = (0..=self.retries).map(|_| self.attempt(system, rompath, seconds));
        let first = attempts.next().expect("there is one at least");
        first.or_else(|error| attempts.find(Result::is_ok).unwrap_or(Err(error)))
    }

    fn attempt(&self, system: &str, rompath: &Path, seconds: u32) -> Result<Run> {
        let scratch = tempfile::tempdir().context("cannot create a temporary folder")?;
        let output = Command::new(&self.program)
            .args([system, "-noreadconfig", "-skip_gameinfo", "-norotate", "-bench", &seconds.to_string(), "-rompath"])
            .arg(rompath)
            .args(&self.options)
            .envs([("SDL_VIDEODRIVER", "dummy"), ("SDL_AUDIODRIVER", "dummy")])
            .current_dir(&scratch)
            .stdin(Stdio::null())
            .output()
            .with_context(|| format!("cannot run {}", self.program.display()))?;
        let printed = String::from_utf8_lossy(&[output.stderr, output.stdout].concat()).into_owned();
        ensure!(output.status.success(), "it ended with {}:\n{}", output.status, last_lines(&printed));
        let speed = speed_in(&printed).with_context(|| format!("it printed no speed:\n{}", last_lines(&printed)))?;
        let last_frame = Picture::open(&scratch.path().join("snap").join(system).join("0000.png"))?;
        let report = fs::read(scratch.path().join(REPORT_FILE)).ok();
        let figures = report.map(|text| serde_json::from_slice(&text)).transpose().context("its report is not JSON")?;
        Ok(Run { speed, last_frame, figures: figures.unwrap_or_default() })
    }
}

/// The end of the output, past the warnings of wrong checksums that every one of our sets causes.
fn last_lines(printed: &str) -> String {
    const SHOWN: usize = 12;
    let lines: Vec<_> = printed.lines().collect();
    lines[lines.len().saturating_sub(SHOWN)..].join("\n")
}

/// Reads `Average speed: 1234.56% (N seconds)`.
///
/// MAME leaves its first emulated second out of the average, and with it most of its compiling. Flyback counts all.
fn speed_in(printed: &str) -> Option<f64> {
    let (percent, _) = printed.rsplit_once("Average speed: ")?.1.split_once('%')?;
    percent.parse::<f64>().ok().filter(|percent| percent.is_normal() && *percent > 0.0).map(|percent| percent / 100.0)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_speed_is_found_among_warnings() {
        assert_eq!(speed_in("a.u2 WRONG CHECKSUMS\nAverage speed: 1250.00% (59 seconds)\n"), Some(12.5));
        assert_eq!(speed_in("Average speed: inf% (0 seconds)"), None);
        assert_eq!(speed_in("Segmentation fault"), None);
    }
}
