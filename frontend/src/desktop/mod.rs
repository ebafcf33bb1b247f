//! The window and the sound card. `headless.rs` takes this module's place in a build without them.

mod sound;
mod window;

pub use sound::Speaker;
pub use window::Display;
