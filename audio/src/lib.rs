//! Flyback's mixer and sound chips.
//!
//! Each chip has two halves. The half that a board holds answers the guest's reads and stamps its writes with their
//! time. The other half lives on the audio worker, where the mixer plays it those writes and takes its samples.

pub mod cps3;
pub mod k007232;
mod mixer;
mod opl;
pub mod rack;
pub mod ymf278b;
pub mod ymz770;
