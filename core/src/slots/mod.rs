//! Slots and media: what can be plugged into a system, and what has been.
//!
//! A [`System`](crate::system::System) declares its [`Slot`]s and its own [`Medium`]s, under MAME's names. Each
//! option of a slot can bring more of both. The user's choices are [`Fittings`], which the board is built with.

mod fittings;
mod summary;
#[cfg(test)]
mod tests;

pub use self::fittings::{FittedMedium, FittedSlot, Fittings, Image, Refusal};
pub use self::summary::Summary;
use crate::device::Device;
use crate::rom::RomRegion;

/// A connector that takes one of several devices.
#[derive(Clone, Copy, Debug)]
pub struct Slot {
    /// Its name within its owner, such as `slot2`. Its full name is then `ioport:peb:slot2`.
    pub name: &'static str,
    /// What it takes, in order of name.
    pub options: &'static [SlotOption],
    /// The name of the option that it has unless told otherwise.
    pub default: Option<&'static str>,
}

impl Slot {
    /// A slot that starts empty.
    pub const fn new(name: &'static str, options: &'static [SlotOption]) -> Self {
        Self { name, options, default: None }
    }
}

/// A device that fits a slot. Tables spell it `SlotOption { media, ..SlotOption::new(name, device, description) }`.
#[derive(Clone, Copy, Debug)]
pub struct SlotOption {
    /// What the user calls it, such as `tirs232`.
    pub name: &'static str,
    /// MAME's short name for the device, such as `ti99_rs232`, which is also the name of its ROM set.
    pub device: &'static str,
    /// The full title.
    pub description: &'static str,
    /// Its own slots.
    pub slots: &'static [Slot],
    /// Its own media.
    pub media: &'static [Medium],
    /// Its firmware, without which it must still work as far as it can.
    pub roms: &'static [RomRegion],
    /// Lists its chips, with tags that are relative to it.
    pub chips: fn() -> Vec<Device>,
}

impl SlotOption {
    /// A device with no slots, media, firmware or chips.
    pub const fn new(name: &'static str, device: &'static str, description: &'static str) -> Self {
        Self { name, device, description, slots: &[], media: &[], roms: &[], chips: Vec::new }
    }
}

/// A place for something of the host's: a file, or the far end of a serial line.
#[derive(Clone, Copy, Debug)]
pub struct Medium {
    /// Its tag within its owner.
    pub tag: &'static str,
    /// The option that names it, such as `cartridge`. If several have the name, they are numbered from 1.
    pub name: &'static str,
    /// The option's short form, such as `cart`.
    pub brief: &'static str,
    /// What goes there.
    pub kind: MediumKind,
}

/// What a [`Medium`] takes.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum MediumKind {
    /// A file that is read whole before the board is built.
    Image {
        /// The usual extensions, without their dots, for listings. The board decides what it takes.
        extensions: &'static [&'static str],
        /// A file of more bytes is refused unread.
        max_size: usize,
    },
    /// The far end of a [`Board::serial_line`](crate::board::Board::serial_line).
    Serial,
}

impl Medium {
    /// `-cart`.
    pub const fn cartridge(tag: &'static str, extensions: &'static [&'static str], max_size: usize) -> Self {
        Self { tag, name: "cartridge", brief: "cart", kind: MediumKind::Image { extensions, max_size } }
    }

    /// `-serl`.
    pub const fn serial(tag: &'static str) -> Self {
        Self { tag, name: "serial", brief: "serl", kind: MediumKind::Serial }
    }

    /// `-bitb`.
    pub const fn bitbanger(tag: &'static str) -> Self {
        Self { tag, name: "bitbanger", brief: "bitb", kind: MediumKind::Serial }
    }
}
