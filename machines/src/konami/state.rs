//! The board's saved state. Users' files hold these names: see `docs/saving.md` before changing one.

use std::borrow::Cow;

use flyback_core::memory::SavedRam;
use flyback_core::state::{self, StateError};
use flyback_core::time::Time;
use flyback_video::k007121::K007121VideoState;
use serde::{Deserialize, Serialize};

use super::Konami;
use super::bus::Io;
use super::cpus::{Cpu, CpuState};
use super::link::LAG;
use super::sound::SoundState;

#[derive(Serialize, Deserialize)]
struct State<'a> {
    set: Cow<'a, str>,
    now: Time,
    /// The main CPU, and then any other.
    cpus: Vec<CpuState>,
    #[serde(borrow)]
    ram: SavedRam<'a>,
    video: Cow<'a, K007121VideoState>,
    sound: SoundState,
    io: Io,
}

pub(super) fn save(board: &mut Konami, bytes: &mut Vec<u8>) {
    let (now, cpus) = (board.main_cpu.now(), board.cpu_states());
    let Konami { set, memory, wiring, .. } = board;
    let (video, sound, io) = (Cow::Borrowed(wiring.video.state()), wiring.sound.state(), wiring.io.clone());
    state::encode_into(&State { set: Cow::Borrowed(set), now, cpus, ram: memory.save(), video, sound, io }, bytes);
}

pub(super) fn load(board: &mut Konami, bytes: &[u8]) -> Result<(), StateError> {
    let saved: State = state::decode(bytes)?;
    if saved.set != board.set {
        return Err(StateError::Damaged(format!("it was saved from {:?}", saved.set)));
    }
    board.wiring.video.check(&saved.video, saved.now)?;
    board.wiring.sound.check(&saved.sound, saved.now)?;
    saved.io.link.check(saved.now)?;

    // Only a CPU knows the time that its state stands for. The RAM is refused before it changes anything.
    let before = board.cpu_states();
    let restored = if !board.restore_cpus(saved.cpus) {
        Err(StateError::Invalid("CPU"))
    } else if !board.is_at(saved.now) {
        Err(StateError::Invalid("time"))
    } else {
        board.memory.restore(&saved.ram)
    };
    restored.inspect_err(|_| _ = board.restore_cpus(before))?;
    let Konami { memory, wiring, .. } = board;
    wiring.video.restore(saved.video.into_owned());
    wiring.sound.restore(saved.sound);
    wiring.io = saved.io;
    wiring.map_banks(memory);
    Ok(())
}

impl Konami {
    fn cpu_states(&self) -> Vec<CpuState> {
        [&self.main_cpu].into_iter().chain(&self.sound_cpu).map(Cpu::state).collect()
    }

    /// Says whether the states were those of such CPUs.
    fn restore_cpus(&mut self, states: Vec<CpuState>) -> bool {
        let cpus = Vec::from_iter([&mut self.main_cpu].into_iter().chain(&mut self.sound_cpu));
        cpus.len() == states.len() && cpus.into_iter().zip(states).all(|(cpu, state)| cpu.restore(state))
    }

    fn is_at(&self, now: Time) -> bool {
        self.main_cpu.now() == now && self.sound_cpu.as_ref().is_none_or(|cpu| (now - LAG..=now).contains(&cpu.now()))
    }
}
