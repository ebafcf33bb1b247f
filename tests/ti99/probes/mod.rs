//! Programs that ask the console what is where, and how long it takes.

mod probe;
mod traffic;

use flyback_core::host::Engine;
use flyback_core::input::FieldKind;

pub use self::probe::Probe;
use crate::bench::{Console, MEMORY_CARD, system};
use crate::oracle;

const MAP: &str = include_str!("map.asm");
const KEYBOARD: &str = include_str!("keyboard.asm");

fn maps() -> Vec<Probe> {
    vec![
        Probe::new("map", MAP),
        Probe::new("map-32kmem", MAP).on(|console| Console { slots: MEMORY_CARD, ..console }),
        Probe::new("map-16-bit", MAP).on(|console| Console { flipped: &["datamux_16_8:RAM"], ..console }),
        Probe::new("cru", include_str!("cru.asm")),
        Probe::new("timer", include_str!("timer.asm")),
    ]
}

fn keyboards() -> Vec<Probe> {
    const LAST: &str = "q  Q";
    let fields = system().ports.iter().filter(|port| port.tag.contains("COL") || port.tag.contains("JOY"));
    let fields = fields.flat_map(|port| port.fields).filter(|field| !matches!(field.kind, FieldKind::Switch(_)));
    let each = fields.filter(|field| field.name != LAST).map(|field| vec![field.name]);
    let lock = "Alpha Lock non-toggle";
    let locked = [vec![lock], vec![lock, "P1 Up"], vec![lock, "P1 Up", "P2 Up"], vec![lock, "P1 Up", "P2 Up", "FCTN"]];
    let script = |presses: Vec<Vec<&'static str>>| {
        let presses = presses.into_iter().flat_map(|names| [Vec::new(), names]);
        presses.chain([Vec::new(), vec![LAST]]).collect()
    };
    vec![
        Probe { presses: script(each.collect()), ..Probe::new("keyboard", KEYBOARD) },
        Probe { presses: script(locked.to_vec()), ..Probe::new("alpha-lock", KEYBOARD) },
        Probe { presses: script(locked.to_vec()), ..Probe::new("alpha-lock-mended", KEYBOARD) }
            .on(|console| Console { flipped: &["ALPHABUG"], ..console }),
    ]
}

fn interrupts() -> Probe {
    Probe::new("interrupts", include_str!("interrupts.asm"))
}

fn all() -> impl Iterator<Item = Probe> {
    [maps(), traffic::ports(), traffic::cartridges(), keyboards(), vec![interrupts()]].into_iter().flatten()
}

fn check(probes: Vec<Probe>) {
    for probe in probes {
        for engine in Engine::ALL {
            oracle::assert_recorded(&probe.name, &probe.text(&probe.reports(engine)));
        }
    }
}

#[test]
fn the_map_and_its_wait_states_are_mames() {
    check(maps());
}

#[test]
fn groms_video_and_sound_answer_and_hold_ready_as_in_mame() {
    check(traffic::ports());
}

#[test]
fn each_kind_of_cartridge_is_as_in_mame() {
    check(traffic::cartridges());
}

#[test]
fn the_keyboard_and_joysticks_are_wired_as_in_mame() {
    check(keyboards());
}

/// Ours passes a request on at once, and MAME's 9901 at the next step of its timer.
#[test]
fn interrupts_come_as_in_mame_but_for_its_delay() {
    const DELAY: u64 = 64;
    /// A turn of the loop that waits.
    const TURN: u64 = 34;
    let (probe, mames) = (interrupts(), Probe::parse(include_str!("../mame/interrupts.txt")));
    let ours = probe.reports(Engine::Interpreter);
    assert_eq!([Engine::Cranelift, Engine::Portable].map(|engine| probe.reports(engine)), [&ours[..]; 2]);
    assert_eq!(ours.len(), mames.len());
    for (index, ((cycle, word), (mames_cycle, mames_word))) in ours.into_iter().zip(mames).enumerate() {
        let is_on_time = (cycle - TURN..=cycle + TURN + DELAY).contains(&mames_cycle);
        assert!(word == mames_word && is_on_time, "{index}: {word:X} at {cycle}, not {mames_word:X} at {mames_cycle}");
    }
}

#[test]
#[ignore = "needs MAME 0.251"]
fn record_mames_answers() {
    for probe in all() {
        oracle::record(&probe.name, &probe.text(&probe.mames_reports()));
    }
}
