//! The console's saved state. Users' files hold these names: see `docs/saving.md` before changing one.

use std::borrow::Cow;

use flyback_audio::rack::RackState;
use flyback_core::memory::SavedRam;
use flyback_core::state::{self, StateError};
use flyback_core::time::Time;
use flyback_cpus::tms9900::Tms9900State;
use flyback_devices::tmc0430::GromState;
use flyback_video::tms9918a::Tms9918aState;
use serde::{Deserialize, Serialize};

use super::Ti99;
use super::cartridge::CartridgeState;
use super::cru::Interface;
use super::expansion::ExpansionState;

#[derive(Serialize, Deserialize)]
struct State<'a> {
    now: Time,
    cpu: Tms9900State,
    #[serde(borrow)]
    ram: SavedRam<'a>,
    has_wide_ram: bool,
    video: Cow<'a, Tms9918aState>,
    sound: RackState,
    groms: GromState,
    interface: Interface,
    cartridge: CartridgeState,
    cards: ExpansionState,
}

pub(super) fn save(Ti99 { cpu, memory, ram, wiring }: &mut Ti99, bytes: &mut Vec<u8>) {
    let state = State {
        now: cpu.now(),
        cpu: cpu.state(),
        ram: memory.save(),
        has_wide_ram: ram.is_wide(),
        video: Cow::Borrowed(wiring.video.state()),
        sound: wiring.rack.state(),
        groms: wiring.groms.state,
        interface: wiring.interface.clone(),
        cartridge: wiring.cartridge.state(),
        cards: wiring.expansion.state(),
    };
    state::encode_into(&state, bytes);
}

pub(super) fn load(Ti99 { cpu, memory, ram, wiring }: &mut Ti99, bytes: &[u8]) -> Result<(), StateError> {
    let saved: State = state::decode(bytes)?;
    saved.video.check(saved.now)?;
    saved.sound.check(&wiring.rack, saved.now)?;

    // Only the CPU knows the time that its state stands for. The RAM is refused before it changes anything.
    let (cpu_before, cards_before) = (cpu.state(), wiring.expansion.state());
    cpu.restore(saved.cpu);
    let restored = if cpu.now() == saved.now { Ok(()) } else { Err(StateError::Invalid("time")) };
    let restored = restored.and_then(|()| wiring.expansion.restore(&saved.cards, saved.now));
    restored.and_then(|()| memory.restore(&saved.ram)).inspect_err(|_| {
        cpu.restore(cpu_before);
        wiring.expansion.restore(&cards_before, cpu.now()).expect("a card loads what it has saved");
    })?;
    ram.set_wide(memory, saved.has_wide_ram);
    wiring.video.restore(saved.video.into_owned());
    wiring.rack.restore(saved.sound);
    wiring.cartridge.restore(memory, saved.cartridge);
    (wiring.groms.state, wiring.interface) = (saved.groms, saved.interface);
    Ok(())
}
