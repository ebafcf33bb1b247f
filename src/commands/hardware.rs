//! The lists of what is inside a system, and of what can be plugged into it.

use flyback_core::device::Device;
use flyback_core::system::System;
use flyback_core::time::Clock;

use super::output::Output;
use crate::failure::Failure;

/// For a tag and its indent.
const TAG_WIDTH: usize = 30;

pub fn devices(out: &mut Output, systems: &[&System]) -> Result<(), Failure> {
    for (index, system) in systems.iter().enumerate() {
        if index > 0 {
            out.line("")?;
        }
        out.line(format_args!("Driver {} ({}):", system.name, system.description))?;
        out.line(format_args!("   {:TAG_WIDTH$} {}", "<root>", system.description))?;
        let mut devices = (system.devices)(system);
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

/// No system has a slot.
pub fn slots(out: &mut Output, systems: &[&System]) -> Result<(), Failure> {
    out.line("SYSTEM           SLOT NAME        SLOT OPTIONS     SLOT DEVICE NAME")?;
    empty_table(out, &[16, 16, 16, 28], systems)
}

/// No system takes media: the CPS-3's drive is always empty.
pub fn media(out: &mut Output, systems: &[&System]) -> Result<(), Failure> {
    out.line("SYSTEM           MEDIA NAME       (brief)    IMAGE FILE EXTENSIONS SUPPORTED")?;
    empty_table(out, &[16, 27, 31], systems)
}

fn empty_table(out: &mut Output, widths: &[usize], systems: &[&System]) -> Result<(), Failure> {
    out.line(widths.iter().map(|&width| "-".repeat(width)).collect::<Vec<_>>().join(" "))?;
    systems.iter().try_for_each(|system| out.line(format_args!("{:16} (none)", system.name)))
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
