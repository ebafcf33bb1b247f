//! Flyback's mixer and sound chips.
//!
//! Each chip has two halves. The half that a board holds answers the guest's reads and stamps its writes with their
//! time. The other half lives on the audio worker, where the mixer plays it those writes and takes its samples.

pub mod beep;
pub mod cps3;
pub mod k007232;
pub mod k051649;
mod mixer;
mod opl;
pub mod rack;
pub mod sn94624;
pub mod upd7759;
mod yamaha;
pub mod ym2151;
pub mod ym2203;
pub mod ym3812;
pub mod ymf278b;
pub mod ymz770;
