//! The media and slots that a system has by default.

use flyback_core::slots::{FittedMedium, FittedSlot, Fittings, MediumKind};
use flyback_core::system::System;

use super::element::Element;

pub fn describe(system: &System) -> impl Iterator<Item = Element> {
    let fittings = Fittings::new(system);
    fittings.media().into_iter().map(medium).chain(fittings.slots().into_iter().map(slot))
}

fn medium(FittedMedium { name, brief, tag, medium }: FittedMedium) -> Element {
    let extensions = match medium.kind {
        MediumKind::Image { extensions, .. } => extensions,
        MediumKind::Serial => &[""],
    };
    Element::new("device")
        .with("type", medium.name)
        .with("tag", tag)
        .holding([Element::new("instance").with("name", name).with("briefname", brief)])
        .holding(extensions.iter().map(|extension| Element::new("extension").with("name", extension)))
}

fn slot(FittedSlot { name, slot, .. }: FittedSlot) -> Element {
    Element::new("slot").with("name", name).holding(slot.options.iter().map(|option| {
        let element = Element::new("slotoption").with("name", option.name).with("devname", option.device);
        element.flag("default", slot.default == Some(option.name))
    }))
}
