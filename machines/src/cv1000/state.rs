//! The board's saved state. Users' files hold these names: see `docs/saving.md` before changing one.

use std::borrow::Cow;

use flyback_audio::ymz770::Ymz770State;
use flyback_core::board::Board;
use flyback_core::memory::SavedRam;
use flyback_core::state::{self, StateError};
use flyback_core::time::Time;
use flyback_cpus::sh3::Sh7709sState;
use flyback_devices::k9f1g08::K9f1g08State;
use flyback_devices::rtc9701::Rtc9701;
use flyback_video::cv1000::Cv1000VideoState;
use serde::{Deserialize, Serialize};

use super::Cv1000;
use super::inputs::BLITRATE;

#[derive(Serialize, Deserialize)]
struct State<'a> {
    /// The NAND flash is saved as its differences from the ROM set, so a state fits no other.
    set: Cow<'a, str>,
    now: Time,
    cpu: Sh7709sState,
    #[serde(borrow)]
    ram: SavedRam<'a>,
    nand: K9f1g08State,
    nand_enabled: bool,
    rtc: Rtc9701,
    video: Cow<'a, Cv1000VideoState>,
    /// In percent. It decides where a game slows down, so a state would not play on alike without it.
    blitter_delay: u32,
    sound: Ymz770State,
}

pub(super) fn save(Cv1000 { set, cpu, memory, wiring }: &mut Cv1000, bytes: &mut Vec<u8>) {
    let state = State {
        set: Cow::Borrowed(set),
        now: cpu.now(),
        cpu: cpu.state(),
        ram: memory.save(),
        nand: wiring.nand.state(),
        nand_enabled: wiring.nand_enabled,
        rtc: wiring.rtc.clone(),
        video: Cow::Borrowed(wiring.video.state()),
        blitter_delay: wiring.controls.0[BLITRATE],
        sound: wiring.sound.state(),
    };
    state::encode_into(&state, bytes);
}

pub(super) fn load(board: &mut Cv1000, bytes: &[u8]) -> Result<(), StateError> {
    let Cv1000 { set, cpu, memory, wiring } = board;
    let state: State = state::decode(bytes)?;
    if state.set != *set {
        return Err(StateError::Damaged(format!("it was saved from {:?}", state.set)));
    }
    state.nand.check()?;
    state.rtc.check()?;
    state.video.check()?;
    state.sound.check(state.now)?;
    if !state.video.is_at(state.now) {
        return Err(StateError::Invalid("frame number"));
    }

    // Only the CPU knows the time that its state stands for. The RAM is refused before it changes anything.
    let before = cpu.state();
    cpu.restore(state.cpu);
    let restored = if cpu.now() == state.now { memory.restore(&state.ram) } else { Err(StateError::Invalid("time")) };
    restored.inspect_err(|_| cpu.restore(before))?;
    wiring.nand.restore(state.nand);
    (wiring.nand_enabled, wiring.rtc) = (state.nand_enabled, state.rtc);
    wiring.video.restore(state.video.into_owned());
    wiring.sound.restore(state.sound);
    board.set_port(BLITRATE, state.blitter_delay);
    Ok(())
}
