//! Compiles C and assembly for the SuperH boards, with `demos/sh-cc` and each board's C layer in `demos`.

use std::fs;
use std::path::{Path, PathBuf};
use std::process::Command;

use anyhow::{Context, Result, ensure};

use crate::cps3_set::Images;

/// The Debian packages that `demos/sh-cc` needs.
pub const PACKAGES: &str = "g++ gcc-sh4-linux-gnu gcc-12-plugin-dev-sh4-linux-gnu binutils-sh-elf";

/// A section a function lets the linker drop the parts of the layer that a program does not call.
const BASE_FLAGS: [&str; 5] = ["-O2", "-Wall", "-Wextra", "-ffunction-sections", "-fdata-sections"];

/// The start-up code, headers and linker script that make one board run C.
pub(crate) struct Layer {
    /// Its folder in `demos`. That and `demos/common` are on every source's include path.
    pub folder: &'static str,
    /// `sh2` or `sh3`.
    pub cpu: &'static str,
    /// Relative to the folder, in the order of linking. `program.ld` there places them.
    pub sources: &'static [&'static str],
}

const CPS3: Layer = Layer {
    folder: "cps3",
    cpu: "sh2",
    sources: &["crt0.s", "start.c", "../common/memory.c", "video.c", "text.c", "../common/console.c"],
};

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

    /// Compiles and links for the CPS-3. The graphics image is left empty for the caller to fill.
    pub fn build(&self) -> Result<Images> {
        let program = self.image(&CPS3)?;
        let scratch = tempfile::tempdir().context("cannot create a temporary folder")?;
        let object = scratch.path().join("boot.o");
        CPS3.compile(&CPS3.path("boot.s"), &[], &object)?;
        let boot = link(sh_cc("link").arg("-Ttext=0").arg("--entry=_start").arg(object), scratch.path())?;
        Ok(Images { boot, program, graphics: Vec::new() })
    }

    /// Compiles and links with a board's layer, and gives the bytes of `.text` and `.data` as they lie in ROM.
    pub(crate) fn image(&self, layer: &Layer) -> Result<Vec<u8>> {
        ensure!(is_installed(), "no SuperH compiler; on Debian, run `apt-get install {PACKAGES}`");
        let scratch = tempfile::tempdir().context("cannot create a temporary folder")?;
        let scratch = scratch.path();

        let mut own = self.files.clone();
        for (name, text) in &self.generated {
            let path = scratch.join(name);
            fs::write(&path, text).with_context(|| format!("cannot write {}", path.display()))?;
            if !name.ends_with(".h") {
                own.push(path);
            }
        }
        let flags = [&[format!("-I{}", scratch.display())], &self.flags[..]].concat();
        let sources = layer.sources.iter().map(|source| (layer.path(source), &[][..]));
        let sources = sources.chain(own.into_iter().map(|source| (source, &flags[..])));

        let mut linker = sh_cc("link");
        linker.arg("-T").arg(layer.path("program.ld"));
        for (number, (source, flags)) in sources.enumerate() {
            let object = scratch.join(format!("{number}.o"));
            layer.compile(&source, flags, &object)?;
            linker.arg(object);
        }
        link(&mut linker, scratch)
    }
}

impl Layer {
    fn path(&self, file: &str) -> PathBuf {
        demos_folder().join(self.folder).join(file)
    }

    fn compile(&self, source: &Path, flags: &[String], object: &Path) -> Result<()> {
        let mut command = sh_cc(self.cpu);
        command.args(BASE_FLAGS).arg("-I").arg(self.path(".")).arg("-I").arg(self.path("../common")).args(flags);
        run(command.arg("-c").arg(source).arg("-o").arg(object))
            .with_context(|| format!("cannot compile {}", source.display()))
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
