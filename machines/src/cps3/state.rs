//! The board's saved state. Users' files hold these names: see `docs/saving.md` before changing one.

use std::borrow::Cow;

use flyback_audio::cps3::Cps3SoundState;
use flyback_core::memory::SavedRam;
use flyback_core::state::{self, StateError};
use flyback_core::time::Time;
use flyback_cpus::sh2::Sh7604State;
use flyback_video::cps3::Cps3VideoState;
use serde::{Deserialize, Serialize};

use super::Cps3;
use super::graphics_simms::GraphicsSimmsState;
use super::map::Io;
use super::program_simms::ProgramSimmsState;

#[derive(Serialize, Deserialize)]
struct State<'a> {
    /// Flash is saved as its differences from the ROM set, so a state fits no other.
    set: Cow<'a, str>,
    now: Time,
    cpu: Sh7604State,
    #[serde(borrow)]
    ram: SavedRam<'a>,
    program: ProgramSimmsState,
    graphics: GraphicsSimmsState,
    /// Borrowed when saving, since it holds 9 MB of video memory.
    video: Cow<'a, Cps3VideoState>,
    sound: Cps3SoundState,
    io: Io,
}

pub(super) fn save(board: &mut Cps3, bytes: &mut Vec<u8>) {
    let Cps3 { set, cpu, memory, wiring } = board;
    let state = State {
        set: Cow::Borrowed(set),
        now: cpu.now(),
        cpu: cpu.state(),
        ram: memory.save(),
        program: wiring.program.state(),
        graphics: wiring.graphics.state(),
        video: Cow::Borrowed(wiring.video.state()),
        sound: wiring.sound.state(),
        io: wiring.io.clone(),
    };
    state::encode_into(&state, bytes);
}

pub(super) fn load(board: &mut Cps3, bytes: &[u8]) -> Result<(), StateError> {
    let Cps3 { set, cpu, memory, wiring } = board;
    let state: State = state::decode(bytes)?;
    if state.set != *set {
        return Err(StateError::Damaged(format!("it was saved from {:?}", state.set)));
    }
    wiring.program.check(&state.program)?;
    wiring.graphics.check(&state.graphics)?;
    state.video.check()?;
    state.sound.check(state.now)?;
    if !state.video.is_at(state.now) {
        return Err(StateError::Invalid("frame number"));
    }

    // Only the CPU knows the time that its state stands for. The RAM is refused before it changes anything.
    let before = cpu.state();
    cpu.restore(state.cpu.clone(), memory);
    let restored = if cpu.now() == state.now { memory.restore(&state.ram) } else { Err(StateError::Invalid("time")) };
    // Again in either case, since the CPU deciphers its cache from the RAM.
    cpu.restore(if restored.is_ok() { state.cpu } else { before }, memory);
    restored?;
    wiring.program.restore(&state.program, memory);
    wiring.graphics.restore(&state.graphics);
    wiring.video.restore(state.video.into_owned());
    wiring.sound.restore(state.sound, wiring.graphics.image().clone());
    wiring.io = state.io;
    Ok(())
}
