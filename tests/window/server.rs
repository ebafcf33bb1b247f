//! A private X server, with a white background and no window manager.

use std::fs;

use crate::sandbox::{Running, Sandbox};

pub const WIDTH: usize = 640;
pub const HEIGHT: usize = 480;

pub struct Server {
    xvfb: Running,
    folder: Sandbox,
    /// The value for `DISPLAY`.
    pub display: String,
}

impl Server {
    pub fn start() -> Self {
        let folder = Sandbox::new();
        // It takes a free number, prints it when ready, and keeps its screen in a file.
        let options =
            format!("-displayfd 1 -fbdir . -screen 0 {WIDTH}x{HEIGHT}x24 -nolisten tcp -noreset -nocursor -wr");
        let mut xvfb = Running::start(folder.program("Xvfb").args(options.split(' ')));
        let display = xvfb.until("a display", |xvfb| Some(format!(":{}", xvfb.printed("stdout").strip_suffix('\n')?)));
        Self { xvfb, folder, display }
    }

    /// What `xdotool` prints, if it succeeds.
    pub fn ask(&self, line: &str) -> Option<String> {
        let mut command = self.folder.program("xdotool");
        let ended = Running::start(command.env("DISPLAY", &self.display).args(line.split(' '))).wait();
        (ended.code == Some(0)).then(|| ended.stdout.trim().into())
    }

    #[track_caller]
    pub fn xdotool(&self, line: &str) {
        assert!(self.ask(line).is_some(), "xdotool {line} has failed");
    }

    pub fn screen(&self) -> Screen {
        // An XWD file ends with its pixels.
        let mut file = fs::read(self.folder.path("Xvfb_screen0")).unwrap();
        Screen(file.split_off(file.len() - 4 * WIDTH * HEIGHT))
    }
}

impl Drop for Server {
    /// Asked politely, it removes its socket.
    fn drop(&mut self) {
        self.xvfb.signal("TERM");
        let _ = self.xvfb.child.wait();
    }
}

/// A screenshot.
pub struct Screen(Vec<u8>);

impl Screen {
    /// Red, green and blue.
    pub fn pixel(&self, x: usize, y: usize) -> [u8; 3] {
        let [blue, green, red, _] = self.0.as_chunks().0[y * WIDTH + x];
        [red, green, blue]
    }

    /// The left, top, width and height of the smallest rectangle around the pixels that are `wanted`.
    pub fn extent_of(&self, wanted: impl Fn([u8; 3]) -> bool) -> Option<[usize; 4]> {
        let in_row = |&y: &usize| (0..WIDTH).any(|x| wanted(self.pixel(x, y)));
        let in_column = |&x: &usize| (0..HEIGHT).any(|y| wanted(self.pixel(x, y)));
        let (left, top) = ((0..WIDTH).find(in_column)?, (0..HEIGHT).find(in_row)?);
        Some([left, top, (0..WIDTH).rfind(in_column)? + 1 - left, (0..HEIGHT).rfind(in_row)? + 1 - top])
    }
}
