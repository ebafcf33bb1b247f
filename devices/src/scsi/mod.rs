//! A SCSI bus with a WD33C93A controller and one CD-ROM drive, which has no disc.
//!
//! | File | Job |
//! | --- | --- |
//! | `registers.rs` | The controller's register map and codes |
//! | `wd33c93a.rs` | The controller as its host sees it |
//! | `sequencer.rs` | The controller as the bus sees it: selection and transfers, byte by byte |
//! | `target.rs` | A target's side of the protocol |
//! | `cdrom.rs` | What the drive answers to each command |
//!
//! Where MAME and the data sheet differ, this follows MAME, with which the CPS-3's boot code is known to work.
//! Not modelled: the controller's interrupt and DMA request pins, its target role, reselection and parity.

mod cdrom;
mod registers;
mod sequencer;
mod target;
mod wd33c93a;

pub use self::wd33c93a::Wd33c93a;

#[cfg(test)]
mod tests;
