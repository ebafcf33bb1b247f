//! Mistakes in input ports.

use super::Mistakes;
use crate::input::{Control, Field, FieldKind, Place, Port};
use crate::system::System;

pub(super) fn check(system: &System, found: &mut Mistakes) {
    let ways = system.stick_ways;
    found.unless(matches!(ways, 2 | 4 | 8), format_args!("a stick cannot have {ways} ways"));
    found.check_unique("port tag", system.ports.iter().map(|port| port.tag));
    for port in system.ports {
        found.check_text("port tag", port.tag);
        let mut used = 0;
        for field in port.fields {
            let (place, mask) = (format!("port {}, field {:?}:", port.tag, field.name), field.mask);
            found.check_text(&format!("port {}: field name", port.tag), field.name);
            found.unless(mask != 0, format_args!("{place} the mask is empty"));
            found.unless(used & mask == 0, format_args!("{place} bits {:#x} are another field's", used & mask));
            used |= mask;
            match field.kind {
                FieldKind::Control(control) => {
                    found.unless(counts_from_one(control), format_args!("{place} {control:?} must count from 1"));
                }
                FieldKind::Key(key) => {
                    let can_type = key.symbol(None).is_none() || !key.hosts.is_empty();
                    found.unless(can_type, format_args!("{place} a key that types needs a host key"));
                }
                FieldKind::Switch(settings) => check_switch(&place, port, field, settings, found),
                FieldKind::Relative(relative) => {
                    let (axis, bits) = (relative.axis, u64::from(mask) >> mask.trailing_zeros());
                    found.unless(axis.player() != 0, format_args!("{place} {axis:?} must count from 1"));
                    found.unless((bits + 1).is_power_of_two(), format_args!("{place} a count cannot have gaps"));
                }
            }
            let can_flip = matches!(field.kind, FieldKind::Switch(_)) && mask.is_power_of_two();
            found
                .unless(field.flipped_by.is_none() || can_flip, format_args!("{place} a key can only flip one switch"));
        }
    }
    let fields = system.ports.iter().flat_map(|port| port.fields);
    let hosts = fields.clone().flat_map(|field| if let FieldKind::Key(key) = field.kind { key.hosts } else { &[] });
    found.check_unique("host key", hosts.map(|host| format!("{host:?}")));
    let switches = fields.flat_map(|field| match field.place {
        Place::Bank(bank, numbers) => numbers.iter().map(|number| (bank, number)).collect(),
        Place::Board | Place::Configuration => Vec::new(),
    });
    found.check_unique("DIP switch", switches);
}

fn counts_from_one(control: Control) -> bool {
    use Control::*;
    !matches!(
        control,
        Up(0) | Down(0) | Left(0) | Right(0) | Button(0, _) | Button(_, 0) | Start(0) | Coin(0) | Service(0)
    )
}

fn check_switch(place: &str, port: &Port, field: &Field, settings: &[(&str, u32)], found: &mut Mistakes) {
    for (name, bits) in settings {
        found.check_text(&format!("{place} setting"), name);
        found.unless(bits & !field.mask == 0, format_args!("{place} setting {name:?} has bits outside the mask"));
    }
    found.check_unique(&format!("{place} value"), settings.iter().map(|(_, bits)| bits));
    let has_default = settings.iter().any(|&(_, bits)| bits == port.idle & field.mask);
    found.unless(has_default, format_args!("{place} the port's idle value is none of the settings"));
    if let Place::Bank(_, numbers) = field.place {
        let (switches, bits) = (numbers.len(), field.mask.count_ones() as usize);
        found.unless(switches == bits, format_args!("{place} {switches} switches cannot set {bits} bits"));
    }
}
