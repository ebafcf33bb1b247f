//! The description of a system that users can name.

use crate::board::Board;
use crate::device::Device;
use crate::host::{Config, Outputs};
use crate::input::Port;
use crate::rom::{RomFile, RomRegion, Roms};
use crate::slots::{Fittings, Medium, Refusal, Slot};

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

/// How well a system is emulated, in the three grades that front ends show.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Status {
    /// No fault is known.
    #[default]
    Good,
    /// It can be played, but these features are not right. They have MAME's names, such as `timing` or `sound`.
    Imperfect(&'static [&'static str]),
    /// It cannot be played yet.
    Preliminary,
}

/// Builds a board as it is at power-on, before its first reset.
pub type Build = fn(&System, Roms, &Config, Outputs) -> Box<dyn Board>;

/// The same for a board with slots or media, which it may refuse. It must accept the defaults.
pub type BuildFitted = fn(&System, Roms, &Fittings, &Config, Outputs) -> Result<Box<dyn Board>, Refusal>;

/// One game or computer. Tables spell it `System { name, ..System::on_board(source, devices, build) }`.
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
    /// The file that MAME has the system in, such as `capcom/cps3.cpp`. Front ends and ini files know a board by it.
    pub source: &'static str,
    /// How well it is emulated.
    pub status: Status,
    /// How the monitor is mounted. It is always 4:3.
    pub rotation: Rotation,
    /// The ROM regions, in groups that sets can share.
    pub roms: &'static [&'static [RomRegion]],
    /// The sets in which MAME keeps the files of devices that are always part of it. They are searched last.
    pub device_sets: &'static [&'static str],
    /// For a built-in system, a zip archive of its files.
    pub built_in: Option<&'static [u8]>,
    /// The input ports.
    pub ports: &'static [Port],
    /// The directions that the cabinet's sticks can point in: 2, 4 or 8.
    pub stick_ways: u8,
    /// The slots that it has whatever is plugged in.
    pub slots: &'static [Slot],
    /// The media that are its own, and no slot option's.
    pub media: &'static [Medium],
    /// Lists the chips.
    pub devices: fn(&System) -> Vec<Device>,
    /// Builds the board.
    pub build: Build,
    /// Builds it with other fittings than the defaults, if they matter to it.
    pub build_fitted: Option<BuildFitted>,
}

impl System {
    /// The base of a board's systems: upright, with eight-way sticks, and with no name, ROMs or ports yet.
    pub const fn on_board(source: &'static str, devices: fn(&System) -> Vec<Device>, build: Build) -> Self {
        Self {
            name: "",
            parent: None,
            description: "",
            year: "",
            manufacturer: "",
            source,
            status: Status::Good,
            rotation: Rotation::None,
            roms: &[],
            device_sets: &[],
            built_in: None,
            ports: &[],
            stick_ways: 8,
            slots: &[],
            media: &[],
            devices,
            build,
            build_fitted: None,
        }
    }

    /// The same for a board that needs to know what is in its slots and media.
    pub const fn with_slots(source: &'static str, devices: fn(&System) -> Vec<Device>, build: BuildFitted) -> Self {
        let with_defaults: Build = |system, roms, config, outputs| {
            let build = system.build_fitted.expect("the system was made with it");
            build(system, roms, &Fittings::new(system), config, outputs).expect("a board accepts its defaults")
        };
        Self { build_fitted: Some(build), ..Self::on_board(source, devices, with_defaults) }
    }

    /// Every ROM region.
    pub fn regions(&self) -> impl Iterator<Item = &'static RomRegion> + use<> {
        self.roms.iter().copied().flatten()
    }

    /// Every ROM file, region by region.
    pub fn files(&self) -> impl Iterator<Item = &'static RomFile> + use<> {
        self.regions().flat_map(|region| region.files)
    }
}
