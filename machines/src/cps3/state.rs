//! The board's saved state: its encoded fields, and then their hash.

use std::borrow::Cow;

use flyback_audio::cps3::Cps3SoundState;
use flyback_core::memory::SavedRam;
use flyback_core::state::{self, Digest, StateError};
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
    ram: SavedRam,
    program: ProgramSimmsState,
    graphics: GraphicsSimmsState,
    /// Borrowed when saving, since it holds 9 MB of video memory.
    video: Cow<'a, Cps3VideoState>,
    sound: Cps3SoundState,
    io: Io,
}

pub(super) fn save(board: &mut Cps3) -> Vec<u8> {
    let Cps3 { set, cpu, memory, wiring } = board;
    let mut bytes = state::encode(&State {
        set: Cow::Borrowed(set),
        now: cpu.now(),
        cpu: cpu.state(),
        ram: memory.save(),
        program: wiring.program.state(memory),
        graphics: wiring.graphics.state(),
        video: Cow::Borrowed(wiring.video.state()),
        sound: wiring.sound.state(),
        io: wiring.io.clone(),
    });
    // Most of a state is memory, in which damage would otherwise pass unseen.
    bytes.extend(Digest::of(&bytes).to_le_bytes());
    bytes
}

pub(super) fn load(board: &mut Cps3, bytes: &[u8]) -> Result<(), StateError> {
    let Cps3 { set, cpu, memory, wiring } = board;
    let intact = bytes.split_last_chunk().filter(|(fields, hash)| Digest::of(fields) == u64::from_le_bytes(**hash));
    let (fields, _) = intact.ok_or_else(|| StateError::Damaged("its checksum is wrong".into()))?;
    let state: State = state::decode(fields)?;
    if state.set != *set {
        return Err(StateError::Damaged(format!("it was saved from {:?}", state.set)));
    }
    wiring.program.check(&state.program)?;
    wiring.graphics.check(&state.graphics)?;
    state.video.check()?;
    state.sound.check(state.now)?;

    // This is the last step that can fail, and it fails before it changes anything.
    memory.restore(&state.ram)?;
    cpu.restore(state.cpu, memory);
    wiring.program.restore(&state.program, memory);
    wiring.graphics.restore(&state.graphics);
    wiring.video.restore(state.video.into_owned());
    wiring.sound.restore(state.sound, wiring.graphics.image().clone());
    wiring.io = state.io;
    Ok(())
}
