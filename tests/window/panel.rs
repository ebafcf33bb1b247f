//! The guest program `panel.c`, playing in a window.

use std::sync::LazyLock;

use flyback_tools::cps3_set::Images;
use flyback_tools::sh_cc::Program;

use crate::sandbox::{Running, Sandbox, eventually};
use crate::server::{Screen, Server};

const COLUMNS: usize = 48;
const ROWS: usize = 28;
const FIRST_COLUMN: usize = 8;
const LAMP_ROWS: [usize; 3] = [4, 6, 8];

pub const BLUE: [u8; 3] = [0, 64, 192];
const ORANGE: [u8; 3] = [248, 128, 0];
/// A graphics driver converts colours to linear light and back, and may round.
const ROUNDING: u8 = 2;

static IMAGES: LazyLock<Images> =
    LazyLock::new(|| Program::new().text("panel.c", include_str!("panel.c")).build().unwrap());

/// A rectangle of the screen: left, top, width and height.
pub type Area = [usize; 4];

/// The lamps that are lit: those of the two input ports, and those of the first that have been lit since the reset.
pub type Lamps = [u32; 3];

pub struct Panel {
    // Fields drop in this order, so Flyback goes before its display.
    pub flyback: Running,
    pub server: Server,
    pub sandbox: Sandbox,
    /// The window's number.
    pub window: String,
}

impl Panel {
    /// Starts Flyback with `options` and `environment`, and gives its window the keyboard.
    pub fn open(options: &str, environment: &[(&str, &str)]) -> Self {
        let sandbox = Sandbox::new();
        IMAGES.write_folder(&sandbox.path("roms")).unwrap();
        let server = Server::start();
        let mut command = sandbox.command(&format!("sfiii3n -window -sound none {options}"));
        let mut flyback = Running::start(command.env("DISPLAY", &server.display).envs(environment.iter().copied()));
        let window = flyback.until("a window", |_| server.ask("search --onlyvisible --name ^Flyback"));
        server.xdotool(&format!("windowfocus --sync {window}"));
        let panel = Self { flyback, server, sandbox, window };
        panel.expect("dark lamps", Some([0; 3]), lamps);
        panel
    }

    /// Waits until `read` finds `expected` on the screen.
    #[track_caller]
    pub fn expect<T: PartialEq + std::fmt::Debug>(&self, what: &str, expected: T, read: impl Fn(&Screen) -> T) {
        if eventually(|| (read(&self.server.screen()) == expected).then_some(())).is_none() {
            assert_eq!(read(&self.server.screen()), expected, "{what}\n{}", self.flyback.printed("stderr"));
        }
    }

    /// Does `action`, in `xdotool`'s words, and waits for its effect.
    #[track_caller]
    pub fn after(&self, action: &str, expected: Lamps) {
        self.server.xdotool(action);
        self.expect(action, Some(expected), lamps);
    }
}

pub fn is_about(expected: [u8; 3]) -> impl Fn([u8; 3]) -> bool {
    move |found| found.iter().zip(expected).all(|(found, expected)| found.abs_diff(expected) <= ROUNDING)
}

/// Where the picture is, if anywhere.
pub fn picture(screen: &Screen) -> Option<Area> {
    screen.extent_of(is_about(BLUE))
}

/// `None` unless the picture is there, with the right colours.
pub fn lamps(screen: &Screen) -> Option<Lamps> {
    let [left, top, width, height] = picture(screen)?;
    let middle = |cell: usize, cells: usize, length: usize| (2 * cell + 1) * length / (2 * cells);
    let mut lamps = [0; 3];
    for (bits, row) in lamps.iter_mut().zip(LAMP_ROWS) {
        for bit in 0..32 {
            match screen.pixel(left + middle(FIRST_COLUMN + bit, COLUMNS, width), top + middle(row, ROWS, height)) {
                colour if is_about(ORANGE)(colour) => *bits |= 1 << bit,
                colour if is_about(BLUE)(colour) => {}
                _ => return None,
            }
        }
    }
    Some(lamps)
}
