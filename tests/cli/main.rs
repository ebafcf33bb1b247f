//! The `flyback` command as a user meets it, with no display and no sound card.

mod diagnostics;
mod engines;
mod measuring;
mod options;
#[cfg(target_os = "linux")]
mod outputs;
mod sandbox;
mod sets;
#[cfg(target_os = "linux")]
mod stopping;
