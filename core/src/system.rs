//! The description of a system that users can name.

use crate::board::Board;
use crate::device::Device;
use crate::host::{Config, Outputs};
use crate::input::Port;
use crate::rom::{RomRegion, Roms};

/// How the monitor is mounted, clockwise.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Rotation {
    /// Upright.
    #[default]
    None,
    /// A quarter turn.
    Right,
    /// Upside down.
    Half,
    /// Three quarters of a turn.
    Left,
}

/// One game or computer.
#[derive(Clone, Copy, Debug)]
pub struct System {
    /// The short name, which is MAME's.
    pub name: &'static str,
    /// The set that holds the files which this one shares with it.
    pub parent: Option<&'static str>,
    /// The full title.
    pub description: &'static str,
    /// The year of release.
    pub year: &'static str,
    /// The maker.
    pub manufacturer: &'static str,
    /// How the monitor is mounted. It is always 4:3.
    pub rotation: Rotation,
    /// The ROM regions, in groups that sets can share.
    pub roms: &'static [&'static [RomRegion]],
    /// For a built-in system, a zip archive of its files.
    pub built_in: Option<&'static [u8]>,
    /// The input ports.
    pub ports: &'static [Port],
    /// Lists the chips.
    pub devices: fn(&System) -> Vec<Device>,
    /// Builds the board as it is at power-on, before its first reset.
    pub build: fn(&System, Roms, &Config, Outputs) -> Box<dyn Board>,
}

impl System {
    /// Every ROM region.
    pub fn regions(&self) -> impl Iterator<Item = &'static RomRegion> + use<> {
        self.roms.iter().copied().flatten()
    }
}
