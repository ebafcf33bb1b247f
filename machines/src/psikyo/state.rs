//! The board's saved state. Users' files hold these names: see `docs/saving.md` before changing one.

use std::borrow::Cow;

use flyback_audio::ymf278b::Ymf278bState;
use flyback_core::memory::SavedRam;
use flyback_core::state::{self, StateError};
use flyback_core::time::Time;
use flyback_cpus::sh2::Sh7604State;
use flyback_video::psikyo::PsikyoVideoState;
use serde::{Deserialize, Serialize};

use super::Psikyo;
use super::map::Io;

#[derive(Serialize, Deserialize)]
struct State<'a> {
    set: Cow<'a, str>,
    now: Time,
    cpu: Sh7604State,
    #[serde(borrow)]
    ram: SavedRam<'a>,
    video: Cow<'a, PsikyoVideoState>,
    sound: Ymf278bState,
    io: Io,
}

pub(super) fn save(Psikyo { set, cpu, memory, wiring }: &mut Psikyo, bytes: &mut Vec<u8>) {
    let (video, sound, io) = (Cow::Borrowed(wiring.video.state()), wiring.sound.state(), wiring.io.clone());
    let state =
        State { set: Cow::Borrowed(set), now: cpu.now(), cpu: cpu.state(), ram: memory.save(), video, sound, io };
    state::encode_into(&state, bytes);
}

pub(super) fn load(Psikyo { set, cpu, memory, wiring }: &mut Psikyo, bytes: &[u8]) -> Result<(), StateError> {
    let saved: State = state::decode(bytes)?;
    if saved.set != *set {
        return Err(StateError::Damaged(format!("it was saved from {:?}", saved.set)));
    }
    wiring.video.check(&saved.video, saved.now)?;
    saved.sound.check(saved.now)?;

    // Only the CPU knows the time that its state stands for. The RAM is refused before it changes anything.
    let before = cpu.state();
    cpu.restore(saved.cpu, memory);
    let restored = if cpu.now() == saved.now { memory.restore(&saved.ram) } else { Err(StateError::Invalid("time")) };
    restored.inspect_err(|_| cpu.restore(before, memory))?;
    wiring.video.restore(saved.video.into_owned());
    wiring.sound.restore(saved.sound);
    wiring.io = saved.io;
    Ok(())
}
