//! Replays: how a machine began, all that was done to it, and a check for each frame.
//!
//! Users' files hold the names in this file: see `docs/saving.md` before changing one.

mod player;
mod recorder;

use flyback_core::nvram::Nvram;
use flyback_core::serial::Arrival;
use flyback_core::slots::Summary;
use serde::{Deserialize, Serialize};
use serde_bytes::ByteBuf;

pub use self::player::Player;
pub use self::recorder::Recorder;

/// The body of a replay's file.
#[derive(Serialize, Deserialize)]
struct Replay {
    /// At power-on, in seconds since 1970 by the cabinet's clock.
    date: i64,
    /// Each port's tag, and its value with nothing held. Events count ports in this order.
    ports: Vec<(String, u32)>,
    coins: Vec<u32>,
    nvram: Nvram,
    #[serde(default, skip_serializing_if = "Summary::is_empty")]
    fittings: Summary,
    /// In order, each with the number of frames that came before it.
    events: Vec<(u32, Event)>,
    /// The machine's `frame_check` after each frame.
    checks: Vec<u32>,
}

/// Something that is done to a machine between two frames.
#[derive(Serialize, Deserialize)]
pub enum Event {
    /// A port has a new value.
    Port(usize, u32),
    SoftReset,
    HardReset,
    /// A state is loaded. This is its whole file.
    Load(ByteBuf),
    /// Something reaches the far end of a serial line.
    Serial(usize, Arrival),
}
