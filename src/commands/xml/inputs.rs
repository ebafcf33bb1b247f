//! A system's controls, switches and ports.

use std::collections::{BTreeMap, BTreeSet};

use flyback_core::input::{Control, Field, FieldKind, Place, Port};
use flyback_core::system::System;

use super::element::Element;

/// One player's part of the control panel.
#[derive(Default)]
struct Panel {
    has_stick: bool,
    buttons: BTreeSet<u8>,
    mahjong_keys: usize,
}

/// In the order that the DTD demands. Like MAME's, they go by tag and then by mask.
pub fn describe(system: &System) -> Vec<Element> {
    let mut ports = Vec::from_iter(system.ports);
    ports.sort_by_key(|port| port.tag);
    let mut fields = Vec::from_iter(ports.iter().flat_map(|&port| port.fields.iter().map(move |field| (port, field))));
    fields.sort_by_key(|(port, field)| (field.place == Place::Configuration, port.tag, field.mask));

    let controls = fields.iter().filter_map(|(_, field)| match field.kind {
        FieldKind::Control(control) => Some(control),
        _ => None,
    });
    let switches = fields.iter().filter_map(|(port, field)| switch(port, field));
    let ports = ports.iter().map(|port| Element::new("port").with("tag", format_args!(":{}", port.tag)));
    [input(controls, system.stick_ways)].into_iter().chain(switches).chain(ports).collect()
}

fn input(controls: impl Iterator<Item = Control>, ways: u8) -> Element {
    let (mut panels, mut coins, mut has_service) = (BTreeMap::<u8, Panel>::new(), None, false);
    for control in controls {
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
        let main = match (panel.has_stick, panel.buttons.len()) {
            (true, buttons) => Some(control("joy", buttons).with("ways", ways)),
            (false, 0) => None,
            (false, buttons) => Some(control("only_buttons", buttons)),
        };
        main.into_iter().chain((panel.mahjong_keys > 0).then(|| control("mahjong", panel.mahjong_keys)))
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
