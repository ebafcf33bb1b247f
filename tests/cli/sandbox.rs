//! Running the command in an empty folder, cut off from the host's display and sound card.

use std::fs::{self, File};
use std::io::BufReader;
use std::path::{Path, PathBuf};
use std::process::{Child, Command, Stdio};
use std::thread;
use std::time::{Duration, Instant};

use serde_json::Value;
use tempfile::TempDir;

pub const FLYBACK: &str = env!("CARGO_BIN_EXE_flyback");

/// No test measures time. This only turns a hang into a failure.
const PATIENCE: Duration = Duration::from_secs(120);

/// Asks until there is an answer, or gives `None` after far longer than any machine needs.
pub fn eventually<T>(mut ask: impl FnMut() -> Option<T>) -> Option<T> {
    let start = Instant::now();
    loop {
        match ask() {
            None if start.elapsed() < PATIENCE => thread::sleep(Duration::from_millis(20)),
            answer => return answer,
        }
    }
}

/// The folder that the command runs in.
pub struct Sandbox(TempDir);

impl Sandbox {
    pub fn new() -> Self {
        Self(TempDir::new().unwrap())
    }

    pub fn path(&self, name: impl AsRef<Path>) -> PathBuf {
        self.0.path().join(name)
    }

    pub fn read(&self, name: &str) -> Vec<u8> {
        fs::read(self.path(name)).unwrap()
    }

    /// Makes a file and its folders.
    pub fn put(&self, name: &str, contents: impl AsRef<[u8]>) {
        fs::create_dir_all(self.path(name).parent().unwrap()).unwrap();
        fs::write(self.path(name), contents).unwrap();
    }

    /// `program`, to be run here.
    pub fn program(&self, program: &str) -> Command {
        let mut command = Command::new(program);
        command.current_dir(&self.0).stdin(Stdio::null()).env("ALSA_CONFIG_PATH", "/dev/null");
        // The user's own ini files must not count.
        command.env("HOME", self.path("home"));
        for variable in ["DISPLAY", "WAYLAND_DISPLAY", "WAYLAND_SOCKET"] {
            command.env_remove(variable);
        }
        command
    }

    /// Flyback, with the words of `line` as its arguments.
    pub fn command(&self, line: &str) -> Command {
        let mut command = self.program(FLYBACK);
        command.args(line.split_whitespace());
        command
    }

    pub fn run(&self, line: &str) -> Ended {
        Running::start(&mut self.command(line)).wait()
    }

    /// The report of a run that must succeed.
    pub fn report(&self, line: &str) -> Value {
        self.run(&format!("{line} -report report.json")).exits(0);
        self.json("report.json")
    }

    pub fn json(&self, name: impl AsRef<Path>) -> Value {
        serde_json::from_slice(&fs::read(self.path(name)).unwrap()).unwrap()
    }

    /// The size and bytes of a PNG, which must be 8-bit RGB as MAME's are.
    pub fn png(&self, name: &str) -> ((u32, u32), Vec<u8>) {
        let mut reader = png::Decoder::new(BufReader::new(File::open(self.path(name)).unwrap())).read_info().unwrap();
        assert_eq!(reader.output_color_type(), (png::ColorType::Rgb, png::BitDepth::Eight));
        let mut rgb = vec![0; reader.output_buffer_size().unwrap()];
        reader.next_frame(&mut rgb).unwrap();
        (reader.info().size(), rgb)
    }

    /// The names in a folder, hidden ones too, in order.
    pub fn names(&self, folder: &str) -> Vec<String> {
        let entries = fs::read_dir(self.path(folder)).unwrap();
        let mut names: Vec<_> = entries.map(|entry| entry.unwrap().file_name().display().to_string()).collect();
        names.sort();
        names
    }
}

/// A process, which is killed if the test fails first.
pub struct Running {
    pub child: Child,
    streams: TempDir,
}

impl Running {
    pub fn start(command: &mut Command) -> Self {
        let streams = TempDir::new().unwrap();
        let [stdout, stderr] = ["stdout", "stderr"].map(|name| File::create(streams.path().join(name)).unwrap());
        let child = command.stdout(stdout).stderr(stderr).spawn();
        let child = child.unwrap_or_else(|error| panic!("cannot run {command:?}: {error}. `make test` installs it."));
        Self { child, streams }
    }

    /// What it has written so far to `stdout` or `stderr`.
    pub fn printed(&self, stream: &str) -> String {
        String::from_utf8_lossy(&fs::read(self.streams.path().join(stream)).unwrap()).into()
    }

    /// Waits for `ask` to have an answer, and fails as soon as the process ends without one.
    #[track_caller]
    pub fn until<T>(&mut self, what: &str, mut ask: impl FnMut(&Self) -> Option<T>) -> T {
        let answer = eventually(|| {
            let ended = self.child.try_wait().unwrap().is_some();
            let answer = ask(self);
            (ended || answer.is_some()).then_some(answer)
        });
        match answer.flatten() {
            Some(answer) => answer,
            None => panic!("never saw {what}. The output was:\n{}{}", self.printed("stdout"), self.printed("stderr")),
        }
    }

    /// Sends a signal, such as `INT`.
    #[cfg(target_os = "linux")]
    pub fn signal(&self, name: &str) {
        Command::new("sh").arg("-c").arg(format!("kill -{name} {}", self.child.id())).status().unwrap();
    }

    pub fn wait(&mut self) -> Ended {
        let status = eventually(|| self.child.try_wait().unwrap()).expect("the process does not end");
        Ended { code: status.code(), stdout: self.printed("stdout"), stderr: self.printed("stderr") }
    }
}

impl Drop for Running {
    fn drop(&mut self) {
        let _ = self.child.kill();
        let _ = self.child.wait();
    }
}

/// What a process left.
#[derive(Debug)]
pub struct Ended {
    pub code: Option<i32>,
    pub stdout: String,
    pub stderr: String,
}

impl Ended {
    /// Asserts the exit code, and that nothing panicked on the way to it.
    #[track_caller]
    pub fn exits(&self, code: i32) -> &Self {
        assert!(self.code == Some(code) && !self.stderr.contains("panicked"), "expected exit code {code}: {self:#?}");
        self
    }

    /// Asserts that standard error has `text`.
    #[track_caller]
    pub fn says(&self, text: &str) -> &Self {
        assert!(self.stderr.contains(text), "expected {text:?}: {self:#?}");
        self
    }
}
