//! The lists of what is inside a system, and of what can be plugged into it.

use flyback_core::device::Device;
use flyback_core::slots::{FittedMedium, Fittings, MediumKind};
use flyback_core::system::System;
use flyback_core::time::Clock;

use super::output::Output;
use crate::failure::Failure;
use crate::options::Options;

/// For a tag and its indent.
const TAG_WIDTH: usize = 30;

pub fn devices(out: &mut Output, systems: &[&System], options: &Options) -> Result<(), Failure> {
    for (index, system) in systems.iter().enumerate() {
        if index > 0 {
            out.line("")?;
        }
        out.line(format_args!("Driver {} ({}):", system.name, system.description))?;
        out.line(format_args!("   {:TAG_WIDTH$} {}", "<root>", system.description))?;
        let mut devices = options.fittings(system)?.0.devices(system);
        devices.sort_by(|one, other| one.tag.split(':').cmp(other.tag.split(':')));
        devices.iter().try_for_each(|device| out.line(row(device)))?;
    }
    Ok(())
}

fn row(device: &Device) -> String {
    let indent = "  ".repeat(device.tag.matches(':').count());
    let name = indent + device.tag.rsplit(':').next().unwrap_or_default();
    let clock = device.clock.map(|clock| format!(" @ {}", frequency(clock))).unwrap_or_default();
    format!("   {name:TAG_WIDTH$} {}{clock}", device.kind)
}

/// Cut to two decimals and not rounded, as MAME has it.
fn frequency(clock: Clock) -> String {
    let hz = clock.hz() as u64;
    match [(1_000_000_000, "GHz"), (1_000_000, "MHz"), (1000, "kHz")].into_iter().find(|&(unit, _)| hz >= unit) {
        Some((unit, name)) => format!("{}.{:02} {name}", hz / unit, hz % unit * 100 / unit),
        None => format!("{hz} Hz"),
    }
}

pub fn slots(out: &mut Output, systems: &[&System], options: &Options) -> Result<(), Failure> {
    let heading = "SYSTEM           SLOT NAME        SLOT OPTIONS     SLOT DEVICE NAME";
    table(out, heading, &[16, 16, 16, 28], systems, options, |system, fittings| {
        let mut rows = Vec::new();
        for slot in fittings.slots() {
            for (index, option) in slot.slot.options.iter().enumerate() {
                let [system, slot] = [(system, rows.len()), (&*slot.name, index)].map(|(it, row)| first_only(it, row));
                rows.push(format!("{system:16} {slot:16} {:16} {}", option.name, option.description));
            }
            rows.push(String::new());
        }
        rows
    })
}

fn first_only(name: &str, row: usize) -> &str {
    if row == 0 { name } else { "" }
}

pub fn media(out: &mut Output, systems: &[&System], options: &Options) -> Result<(), Failure> {
    let heading = "SYSTEM           MEDIA NAME       (brief)    IMAGE FILE EXTENSIONS SUPPORTED";
    table(out, heading, &[16, 27, 31], systems, options, |system, fittings| {
        let row = |FittedMedium { name, brief, medium, .. }| {
            let extensions = match medium.kind {
                MediumKind::Image { extensions, .. } => extensions,
                MediumKind::Serial => &[""],
            };
            let extensions = String::from_iter(extensions.iter().map(|extension| format!(".{extension:5}")));
            format!("{system:16} {name:16} {:10} {extensions}", format!("({brief})"))
        };
        fittings.media().into_iter().map(row).collect()
    })
}

fn table(
    out: &mut Output,
    heading: &str,
    widths: &[usize],
    systems: &[&System],
    options: &Options,
    rows: impl Fn(&str, &Fittings) -> Vec<String>,
) -> Result<(), Failure> {
    let mut lines = vec![heading.to_owned(), Vec::from_iter(widths.iter().map(|&width| "-".repeat(width))).join(" ")];
    for system in systems {
        let rows = rows(system.name, &options.fittings(system)?.0);
        lines.extend(if rows.is_empty() { vec![format!("{:16} (none)", system.name)] } else { rows });
    }
    lines.iter().try_for_each(|line| out.line(line))
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn frequencies_are_cut_as_mame_cuts_them() {
        let texts = [60, 32_768, 28_636_350, 102_400_000].map(|hz| frequency(Clock::new(hz)));
        assert_eq!(texts, ["60 Hz", "32.76 kHz", "28.63 MHz", "102.40 MHz"]);
    }
}
