//! The board's saved state. Users' files hold these names: see `docs/saving.md` before changing one.

use flyback_audio::rack::RackState;
use flyback_core::state::{self, StateError};
use flyback_core::time::Time;
use flyback_devices::tdv2100_keyboard::KeyboardState;
use flyback_video::tdv2100::DisplayState;
use serde::{Deserialize, Serialize};

use super::switches::Switches;
use super::{Logic, Terminal};

#[derive(Serialize, Deserialize)]
struct State {
    now: Time,
    display: DisplayState,
    keyboard: KeyboardState,
    logic: Logic,
    sound: RackState,
    /// What the rest was set up for. The switches themselves stay as the user has them.
    switches: Switches,
}

pub(super) fn save(terminal: &mut Terminal, bytes: &mut Vec<u8>) {
    let state = State {
        now: terminal.now,
        display: terminal.display.state(terminal.now),
        keyboard: terminal.keyboard.state.clone(),
        logic: terminal.logic.clone(),
        sound: terminal.rack.state(),
        switches: terminal.switches,
    };
    state::encode_into(&state, bytes);
}

pub(super) fn load(terminal: &mut Terminal, bytes: &[u8]) -> Result<(), StateError> {
    let saved: State = state::decode(bytes)?;
    saved.display.check(saved.now)?;
    saved.sound.check(&terminal.rack, saved.now)?;

    terminal.display.restore(saved.display);
    terminal.rack.restore(saved.sound);
    (terminal.now, terminal.keyboard.state, terminal.logic) = (saved.now, saved.keyboard, saved.logic);
    if saved.switches != terminal.switches {
        terminal.obey_switches();
    }
    Ok(())
}
