//! Compiles C and assembly for the CPS-3, with `demos/sh-cc` and the C layer in `demos/cps3`.

use std::fs;
use std::path::{Path, PathBuf};
use std::process::Command;

use anyhow::{Context, Result, ensure};

use crate::cps3_set::Images;

/// The Debian packages that `demos/sh-cc` needs.
pub const PACKAGES: &str = "g++ gcc-sh4-linux-gnu gcc-12-plugin-dev-sh4-linux-gnu binutils-sh-elf";

const LAYER_SOURCES: [&str; 5] = ["crt0.s", "start.c", "memory.c", "video.c", "text.c"];
/// A section a function lets the linker drop the parts of the layer that a program does not call.
const BASE_FLAGS: [&str; 5] = ["-O2", "-Wall", "-Wextra", "-ffunction-sections", "-fdata-sections"];

/// The repository's `demos` folder.
pub fn demos_folder() -> PathBuf {
    Path::new(env!("CARGO_MANIFEST_DIR")).with_file_name("demos")
}

/// Whether the cross compiler is there. Only rebuilding a guest program needs it.
pub fn is_installed() -> bool {
    let runs = |tool| Command::new(tool).arg("--version").output().is_ok();
    ["g++", "sh4-linux-gnu-gcc", "sh-elf-ld"].into_iter().all(runs)
}

/// The sources of a guest program. One of them defines `int main(void)`.
#[derive(Clone, Debug, Default)]
pub struct Program {
    files: Vec<PathBuf>,
    generated: Vec<(String, String)>,
    flags: Vec<String>,
}

impl Program {
    /// A program with no sources yet.
    pub fn new() -> Self {
        Self::default()
    }

    /// Adds a `.c`, `.s` or `.S` file.
    pub fn file(mut self, path: impl Into<PathBuf>) -> Self {
        self.files.push(path.into());
        self
    }

    /// Adds a source given as text. If `name` ends in `.h`, every source can include it.
    pub fn text(mut self, name: &str, text: impl Into<String>) -> Self {
        self.generated.push((name.into(), text.into()));
        self
    }

    /// Adds a compiler flag, such as `-DROUNDS=10`, `-Ifolder` or `-O3`, for these sources only.
    pub fn flag(mut self, flag: impl Into<String>) -> Self {
        self.flags.push(flag.into());
        self
    }

    /// Compiles and links. The graphics image is left empty for the caller to fill.
    pub fn build(&self) -> Result<Images> {
        ensure!(is_installed(), "no SH-2 compiler; on Debian, run `apt-get install {PACKAGES}`");
        let scratch = tempfile::tempdir().context("cannot create a temporary folder")?;
        let scratch = scratch.path();
        let layer = demos_folder().join("cps3");

        let mut sources = self.files.clone();
        for (name, text) in &self.generated {
            let path = scratch.join(name);
            fs::write(&path, text).with_context(|| format!("cannot write {}", path.display()))?;
            if !name.ends_with(".h") {
                sources.push(path);
            }
        }

        let mut objects = Vec::new();
        let mut compile = |source: &Path, flags: &[String]| {
            let object = scratch.join(format!("{}.o", objects.len()));
            let mut command = sh_cc("sh2");
            command.args(BASE_FLAGS).arg("-I").arg(&layer).arg("-I").arg(scratch).args(flags);
            run(command.arg("-c").arg(source).arg("-o").arg(&object))
                .with_context(|| format!("cannot compile {}", source.display()))
                .map(|()| objects.push(object))
        };
        compile(&layer.join("boot.s"), &[])?;
        for source in LAYER_SOURCES {
            compile(&layer.join(source), &[])?;
        }
        for source in &sources {
            compile(source, &self.flags)?;
        }

        let (boot, program) = objects.split_at(1);
        let script = layer.join("program.ld");
        Ok(Images {
            boot: link(sh_cc("link").arg("-Ttext=0").arg("--entry=_start").args(boot), scratch)?,
            program: link(sh_cc("link").arg("-T").arg(script).args(program), scratch)?,
            graphics: Vec::new(),
        })
    }
}

fn sh_cc(mode: &str) -> Command {
    let mut command = Command::new(demos_folder().join("sh-cc/sh-cc"));
    command.arg(mode);
    command
}

/// Runs the linker and returns the bytes that go into ROM.
fn link(linker: &mut Command, scratch: &Path) -> Result<Vec<u8>> {
    let (elf, binary) = (scratch.join("linked.elf"), scratch.join("linked.bin"));
    run(linker.arg("--gc-sections").arg("-o").arg(&elf)).context("cannot link")?;
    run(Command::new("sh-elf-objcopy").args(["-O", "binary", "-j", ".text", "-j", ".data"]).arg(&elf).arg(&binary))?;
    fs::read(&binary).with_context(|| format!("cannot read {}", binary.display()))
}

/// Runs a tool. Its errors become ours, and its warnings are passed on.
fn run(command: &mut Command) -> Result<()> {
    let tool = command.get_program().display().to_string();
    let output = command.output().with_context(|| format!("cannot run {tool}"))?;
    let messages = String::from_utf8_lossy(&output.stderr);
    ensure!(output.status.success(), "{tool} failed:\n{messages}");
    eprint!("{messages}");
    Ok(())
}
