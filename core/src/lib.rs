//! Time, memory, inputs and the life cycle of a Flyback machine.
//!
//! A [`system::System`] describes a machine and builds its [`board::Board`]. A [`machine::Machine`] runs that
//! board frame by frame. Nothing here knows a chip, or touches a file, a window or a sound card.

pub mod board;
pub mod bus;
pub mod device;
pub mod host;
pub mod input;
pub mod keyboard;
pub mod machine;
pub mod memory;
pub mod nvram;
pub mod processor;
pub mod rom;
pub mod scheduler;
pub mod serial;
pub mod shared_rom;
pub mod slots;
pub mod state;
pub mod system;
pub mod time;
pub mod validity;
pub mod watchdog;
pub mod worker;
#[doc(hidden)]
pub mod xml;
