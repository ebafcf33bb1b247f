//! `-listxml`: systems as front ends and ROM managers expect MAME to describe them.

mod element;
mod inputs;
mod slots;

use flyback_core::device::{Device, Role};
use flyback_core::rom::{Dump, RomFile, bios_choices};
use flyback_core::system::{Rotation, Status, System};

use self::element::Element;
use super::output::Output;
use crate::failure::Failure;

/// Front ends read MAME's version from the start of this, and ROM managers take it as the version of the sets.
const BUILD: &str = concat!("0.251 (Flyback ", env!("CARGO_PKG_VERSION"), ")");

/// The version of MAME's files of settings.
const CONFIG_VERSION: u32 = 10;

pub fn list(out: &mut Output, systems: &[&System], with_dtd: bool) -> Result<(), Failure> {
    if with_dtd {
        out.line(format_args!("<?xml version=\"1.0\"?>\n<!DOCTYPE mame [\n{}]>\n", include_str!("listing.dtd")))?;
    }
    let root = Element::new("mame").with("build", BUILD).with("debug", "no").with("mameconfig", CONFIG_VERSION);
    out.line(root.holding(systems.iter().map(|system| machine(system))))
}

fn machine(system: &System) -> Element {
    let devices = (system.devices)(system);
    let with_role = |roles: &'static [Role]| devices.iter().filter(|device| roles.contains(&device.role));
    let texts = [("description", system.description), ("year", system.year), ("manufacturer", system.manufacturer)];
    Element::new("machine")
        .with("name", system.name)
        .with("sourcefile", system.source)
        .maybe("cloneof", system.parent)
        .maybe("romof", system.parent)
        .holding(texts.map(|(name, text)| Element::text(name, text)))
        .holding(bios_sets(system))
        .holding(system.regions().flat_map(|region| region.files.iter().filter_map(|file| rom(file, region.tag))))
        .holding(with_role(&[Role::Cpu]).map(|device| chip("cpu", device)))
        .holding(with_role(&[Role::Speaker, Role::Sound]).map(|device| chip("audio", device)))
        .holding(devices.iter().filter_map(|device| display(device, system.rotation)))
        .holding([Element::new("sound").with("channels", with_role(&[Role::Speaker]).count())])
        .holding(inputs::describe(system))
        .holding(driver(system.status))
        .holding(slots::describe(system))
}

fn bios_sets(system: &System) -> impl Iterator<Item = Element> {
    bios_choices(system.regions()).into_iter().enumerate().map(|(index, bios)| {
        let set = Element::new("biosset").with("name", bios.name).with("description", bios.description);
        set.flag("default", index == 0)
    })
}

/// A built-in file is left out, or ROM managers would report it missing.
fn rom(file: &RomFile, region: &str) -> Option<Element> {
    let status = match file.dump {
        Dump::Good(_) => None,
        Dump::Bad(_) => Some("baddump"),
        Dump::Missing => Some("nodump"),
        Dump::BuiltIn => return None,
    };
    let rom = Element::new("rom")
        .with("name", file.name)
        .maybe("merge", file.merge)
        .maybe("bios", file.bios.map(|bios| bios.name))
        .with("size", file.size)
        .maybe("crc", file.crc().map(|crc| format!("{crc:08x}")))
        .maybe("sha1", file.checksums().map(|checksums| checksums.sha1))
        .maybe("status", status);
    Some(rom.with("region", region).with("offset", format_args!("{:x}", file.offset)))
}

fn chip(kind: &str, device: &Device) -> Element {
    let chip = Element::new("chip").with("type", kind).with("tag", device.tag.trim_start_matches(':'));
    chip.with("name", device.kind).maybe("clock", device.clock.map(|clock| clock.hz() as u64))
}

fn display(device: &Device, rotation: Rotation) -> Option<Element> {
    let Role::Screen { visible: [width, height], total: [across, down] } = device.role else { return None };
    let pixel_clock = device.clock?.hz().floor();
    let degrees = match rotation {
        Rotation::None => 0,
        Rotation::Right => 90,
        Rotation::Half => 180,
        Rotation::Left => 270,
    };
    let display = Element::new("display")
        .with("tag", device.tag.trim_start_matches(':'))
        .with("type", "raster")
        .with("rotate", degrees)
        .with("width", width)
        .with("height", height)
        .with("refresh", format_args!("{:.6}", pixel_clock / f64::from(across) / f64::from(down)))
        .with("pixclock", pixel_clock);
    let sweep =
        [("htotal", across), ("hbend", 0), ("hbstart", width), ("vtotal", down), ("vbend", 0), ("vbstart", height)];
    Some(sweep.into_iter().fold(display, |display, (name, value)| display.with(name, value)))
}

fn driver(status: Status) -> impl Iterator<Item = Element> {
    let (overall, emulation, features): (_, _, &[&str]) = match status {
        Status::Good => ("good", "good", &[]),
        Status::Imperfect(features) => ("imperfect", "good", features),
        Status::Preliminary => ("preliminary", "preliminary", &[]),
    };
    let driver = Element::new("driver").with("status", overall).with("emulation", emulation);
    let feature = |name| Element::new("feature").with("type", name).with("status", "imperfect");
    [driver.with("savestate", "supported")].into_iter().chain(features.iter().map(feature))
}

#[cfg(test)]
mod tests {
    use flyback_core::input::{Control::*, Field, Port};
    use flyback_core::rom::{Bios, Checksums, RomRegion};
    use flyback_core::time::Clock;

    use super::*;

    const SHA1: &str = "00112233445566778899aabbccddeeff00112233";
    const BIOS: Bios = Bios { name: "v1", description: "First" };
    const FILES: &[RomFile] = &[
        RomFile { merge: Some("b"), bios: Some(&BIOS), ..RomFile::new("a", 16, Dump::Bad(Checksums::new(10, SHA1))) },
        RomFile { offset: 16, ..RomFile::new("c", 16, Dump::Missing) },
    ];
    const FIELDS: &[Field] = &[
        Field::configuration(0x40, "Delay", &[("No", 0), ("Yes", 0x40)]),
        Field::switch(0x30, "Region", &[("Japan", 0), ("World", 0x10)]).at("SW1", &[2, 1]),
        Field::control(1, Left(1), "Left"),
        Field::control(2, Button(1, 3), "Fire"),
        Field::control(4, Coin(1), "Coin"),
    ];

    /// Some of this is in no real system.
    #[test]
    fn dumps_switches_and_faults_are_spelled_as_mame_spells_them() {
        let system = System {
            name: "sample",
            description: "Cat & Mouse",
            year: "1990",
            manufacturer: "<unknown>",
            status: Status::Imperfect(&["timing"]),
            rotation: Rotation::Left,
            roms: &[&[RomRegion { tag: "cpu", files: FILES }]],
            ports: &[Port { tag: "IN", idle: 0x17, fields: FIELDS }],
            stick_ways: 4,
            devices: |_| vec![Device::screen("screen", Clock::new(7_159_087), [320, 240], [443, 262])],
            ..*flyback_machines::find("retrace").unwrap()
        };
        assert_eq!(machine(&system).to_string(), include_str!("sample.xml").replace("\r\n", "\n").trim_end());
    }
}
