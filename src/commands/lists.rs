//! The lists of systems, in MAME's columns.

use flyback_core::system::System;

use super::output::Output;
use super::selection;
use crate::failure::Failure;

pub fn full(out: &mut Output, systems: &[&System]) -> Result<(), Failure> {
    out.line("Name:             Description:")?;
    systems.iter().try_for_each(|system| out.line(format_args!("{:17} \"{}\"", system.name, system.description)))
}

pub fn sources(out: &mut Output, systems: &[&System]) -> Result<(), Failure> {
    systems.iter().try_for_each(|system| out.line(format_args!("{:16} {}", system.name, system.source)))
}

pub fn clones(out: &mut Output, systems: &[&System]) -> Result<(), Failure> {
    out.line("Name:            Clone of:")?;
    let mut clones = systems.iter().filter_map(|system| Some((system.name, system.parent?)));
    clones.try_for_each(|(name, parent)| out.line(format_args!("{name:16} {parent}")))
}

pub fn brothers(out: &mut Output, systems: &[&System]) -> Result<(), Failure> {
    let mut row =
        |source: &str, name: &str, parent: &str| out.line(format!("{source:20} {name:16} {parent}").trim_end());
    row("Source file:", "Name:", "Parent:")?;
    let mut brothers =
        selection::all().into_iter().filter(|it| systems.iter().any(|system| system.source == it.source));
    brothers.try_for_each(|brother| row(brother.source, brother.name, brother.parent.unwrap_or_default()))
}
