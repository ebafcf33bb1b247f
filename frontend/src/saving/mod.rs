//! All that outlasts a run: NVRAM, settings, save states and replays.

mod cfg;
mod container;
mod disk;
mod nvram;
mod replay;
mod session;
mod slots;

use std::path::Path;

use flyback_core::machine::Machine;

pub use self::session::Session;
use crate::{Emulator, tell};

/// Says what is loaded and saved, if the user has asked to hear it.
#[derive(Clone, Copy)]
struct Narrator {
    verbose: bool,
}

impl Narrator {
    fn loaded(self, path: &Path) {
        self.say("Loaded", path);
    }

    fn saved(self, path: &Path) {
        self.say("Saved", path);
    }

    fn say(self, verb: &str, path: &Path) {
        if self.verbose {
            tell(format_args!("{verb} {}", path.display()));
        }
    }
}

/// Makes a change that can be refused. The machines are alike, so if any refuses, the first does.
fn change_each<E>(emulator: &mut dyn Emulator, change: impl Fn(&mut Machine) -> Result<(), E>) -> Result<(), E> {
    let mut result = Ok(());
    emulator.each_machine(&mut |machine| {
        if result.is_ok() {
            result = change(machine);
        }
    });
    result
}
