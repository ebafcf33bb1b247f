//! A system's controls, switches and ports.

use std::collections::{BTreeMap, BTreeSet};

use flyback_core::input::{Control, Field, FieldKind, Place, Port, Relative};
use flyback_core::system::System;

use super::element::Element;

/// One player's part of the control panel.
#[derive(Default)]
struct Panel {
    has_stick: bool,
    buttons: BTreeSet<u8>,
    mahjong_keys: usize,
    keyboard_keys: usize,
    /// Each axis of the trackball, with its highest count.
    trackball: Vec<(Relative, u32)>,
}

/// In the order that the DTD demands. Like MAME's, they go by tag and then by mask.
pub fn describe(system: &System) -> Vec<Element> {
    let mut ports = Vec::from_iter(system.ports);
    ports.sort_by_key(|port| port.tag);
    let mut fields = Vec::from_iter(ports.iter().flat_map(|&port| port.fields.iter().map(move |field| (port, field))));
    fields.sort_by_key(|(port, field)| (field.place == Place::Configuration, port.tag, field.mask));

    let input = input(fields.iter().map(|&(_, field)| field), system.stick_ways);
    let switches = fields.iter().filter_map(|(port, field)| switch(port, field));
    [input].into_iter().chain(switches).chain(ports.into_iter().map(port)).collect()
}

fn port(port: &Port) -> Element {
    let analogue = port.fields.iter().filter(|field| matches!(field.kind, FieldKind::Relative(_)));
    let element = Element::new("port").with("tag", format_args!(":{}", port.tag));
    element.holding(analogue.map(|field| Element::new("analog").with("mask", field.mask)))
}

fn input<'a>(fields: impl Iterator<Item = &'a Field>, ways: u8) -> Element {
    let (mut panels, mut coins, mut has_service) = (BTreeMap::<u8, Panel>::new(), None, false);
    for field in fields {
        if let FieldKind::Relative(relative) = field.kind {
            let highest = field.mask >> field.mask.trailing_zeros();
            panels.entry(relative.axis.player()).or_default().trackball.push((relative, highest));
        }
        if let FieldKind::Key(_) = field.kind {
            panels.entry(1).or_default().keyboard_keys += 1;
        }
        let FieldKind::Control(control) = field.kind else { continue };
        match control {
            Control::Up(player) | Control::Down(player) | Control::Left(player) | Control::Right(player) => {
                panels.entry(player).or_default().has_stick = true;
            }
            Control::Button(player, button) => _ = panels.entry(player).or_default().buttons.insert(button),
            Control::Mahjong(_) => panels.entry(1).or_default().mahjong_keys += 1,
            Control::Coin(slot) => coins = coins.max(Some(slot)),
            Control::ServiceMode => has_service = true,
            _ => {}
        }
    }
    let players = panels.keys().max().copied().unwrap_or(0);
    let controls = panels.iter().flat_map(|(player, panel)| {
        let control = |kind, buttons: usize| {
            let control = Element::new("control").with("type", kind).maybe("player", (players > 1).then_some(player));
            control.maybe("buttons", (buttons > 0).then_some(buttons))
        };
        let main = match (panel.has_stick, panel.trackball.last(), panel.buttons.len()) {
            (true, _, buttons) => Some(control("joy", buttons).with("ways", ways)),
            (false, Some((relative, highest)), buttons) => Some(
                control("trackball", buttons)
                    .with("minimum", 0)
                    .with("maximum", highest)
                    .with("sensitivity", relative.sensitivity)
                    .with("keydelta", relative.key_delta)
                    .flag("reverse", panel.trackball.iter().any(|(relative, _)| relative.reversed)),
            ),
            (false, None, 0) => None,
            (false, None, buttons) => Some(control("only_buttons", buttons)),
        };
        let keys = [("keyboard", panel.keyboard_keys), ("mahjong", panel.mahjong_keys)];
        main.into_iter().chain(keys.map(|(kind, keys)| (keys > 0).then(|| control(kind, keys))).into_iter().flatten())
    });
    Element::new("input").with("players", players).maybe("coins", coins).flag("service", has_service).holding(controls)
}

fn switch(port: &Port, field: &Field) -> Option<Element> {
    let FieldKind::Switch(settings) = field.kind else { return None };
    let (outer, inner) = match field.place {
        Place::Configuration => ("configuration", "confsetting"),
        _ => ("dipswitch", "dipvalue"),
    };
    let mut switch = Element::new(outer).with("name", field.name).with("tag", port.tag).with("mask", field.mask);
    if let Place::Bank(bank, numbers) = field.place {
        let location = |number| Element::new("diplocation").with("name", bank).with("number", number);
        switch = switch.holding(numbers.iter().map(location));
    }
    Some(switch.holding(settings.iter().map(|&(name, bits)| {
        Element::new(inner).with("name", name).with("value", bits).flag("default", bits == port.idle & field.mask)
    })))
}
