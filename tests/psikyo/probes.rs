//! Scripts, and the tests that their results are MAME's.

use flyback_core::bus::Width::{Byte, Long, Word};
use flyback_core::host::Engine;
use flyback_core::input::FieldKind;

use crate::bench::{self, FRAMES_PER_PRESS};
use crate::guest::SCRATCH;
use crate::script::{Outcome, Script};
use crate::set::Set;
use crate::{eeprom, mame, oracle, scene, sets};

/// One set for each memory map.
const MAPS: [&str; 3] = ["daraku", "gnbarich", "s1945iiibl"];

/// The sets that run a probe, each with the same script.
fn probe(name: &str) -> Vec<Set> {
    let on = |sets: &[&str], write: fn(&mut Script)| sets.iter().map(|set| Set::new(set, write)).collect();
    match name {
        "wiring" => on(&Vec::from_iter(sets::dumped().map(|system| system.name)), wiring),
        "map" => on(&MAPS, map),
        "interrupts" => on(&MAPS[..2], interrupts),
        "watchdog" => on(&MAPS[..2], watchdog),
        "eeprom" => on(&["s1945ii"], eeprom::exercise),
        "mahjong" => on(&["mjgtaste"], mahjong),
        "scenes-224" => on(&["daraku"], |script| scenes(script, 0..56)),
        "scenes-240" => on(&["tgm2"], |script| scenes(script, 100..124)),
        _ => panic!("there is no probe {name}"),
    }
}

/// How each file is loaded, what the ports idle at, and where tile numbers wrap.
fn wiring(script: &mut Script) {
    let at = script.at;
    script.line("program and data").read(Long, 0xF_FFFC).read(Long, at.data_rom).read(Long, at.data_rom + 0x7_FFFC);
    script.line("ports").read(Long, at.inputs).read(Long, at.eeprom());
    script.line("graphics");
    // MAME reads past its array after the last bank that every set has.
    for bank in (0x1F..0x100).step_by(0x20) {
        script.write(Word, at.registers + 0x12, bank).read(Long, at.window() + 0x44);
    }
    script.line("EEPROM");
    (0..3).for_each(|address| eeprom::read(script, address));
    scene::add(script, 1000);
}

/// The first and last long of each range, and the longs around it.
fn map(script: &mut Script) {
    let at = script.at;
    let ranges = [
        ("first program ROM", 0xF_FFF0, 0x10),
        ("second program ROM", 0x1F_FFF0, 0x10),
        ("data ROM", at.data_rom, 0x8_0000),
        ("more data ROM", at.data_rom + 0xF_FFF0, 0x10),
        ("video RAM", at.video_ram, 0x1_0000),
        ("colour RAM", at.colour_ram(), 0x5000),
        ("zoom RAM", at.zoom_ram, 0x200),
        ("usual zoom RAM", at.video_ram + 0x5_0000, 0x200),
        ("registers", at.registers, 0x20),
        ("usual registers", at.video_ram + 0x5_FFE0, 0x20),
        ("window", at.window(), 0x2_0000),
        ("other window", 0x0406_0000, 0x2_0000),
        ("inputs", at.inputs, 8),
        ("past work RAM", 0x0610_0004, 8),
    ];
    script.write(Long, at.registers + 0x10, 0x00AA_30C1);
    for (name, start, size) in ranges {
        script.line(name);
        let places = [start - 4, start, start + size - 4, start + size];
        places.iter().for_each(|&place| _ = script.write(Long, place, 0x0102_0304 ^ place << 4 & 0x0FFF_FFFF));
        places.iter().for_each(|&place| _ = script.read(Long, place));
        script.write(Byte, start + 1, 0xAB).write(Word, 0x2000_0002 + start, 0xCDEF);
        script.read(Long, 0x2000_0000 + start).read(Word, start).read(Byte, start + 3);
    }
    script.line("window by byte");
    (0..4).for_each(|byte| _ = script.read(Byte, at.window() + 0x44 + byte));
    script.write(Byte, at.registers + 0x13, 0xC2).read(Long, at.window() + 0x44).read(Long, 0x0406_0044);

    // A long covers four ports of the sound chip. Its wave registers answer once bank 1's register 5 is set.
    script.line("sound").write(Word, at.sound + 2, 0x0503).delay(100).read(Byte, at.sound).read(Byte, at.sound);
    script.write(Word, at.sound + 4, 0xF912).delay(100).read(Byte, at.sound + 5).read(Long, at.sound + 4);
    script.read(Long, at.sound + 8);
}

fn interrupts(script: &mut Script) {
    let (control, sound) = (script.at.interrupt_control(), script.at.sound);
    script.line("at power-on").admit(0);
    script.line("vertical blank, by mask, and again").frames(1).admit(4).admit(3).admit(0);
    for (width, offset, value) in [
        (Long, 0, 0xC0_0000),
        (Long, 0, 0x40_0000),
        (Long, 0, !0xC0_0000),
        (Byte, 1, 0x80),
        (Byte, 1, 0),
        (Byte, 3, 0xC0),
    ] {
        script.line(&format!("{width:?} of {value:X} at {offset}")).frames(1).write(width, control + offset, value);
        script.admit(0);
    }
    script.line("a read").frames(1).read(Long, control).admit(0);
    script.line("sound timer, before and after").write(Word, sound, 0x02F0).delay(20).write(Word, sound, 0x0401);
    script.delay(1000).admit(4).delay(1000).admit(12).admit(0).read(Byte, sound);
    script.line("withdrawn").write(Word, sound, 0x0460).delay(20).write(Word, sound, 0x0480).delay(20).admit(0);
}

/// If the watchdog fires, the log is that of the second pass, and shows what the reset kept.
fn watchdog(script: &mut Script) {
    let at = script.at;
    script.last_frame = 320;
    script
        .line("progress, video, interrupt")
        .read(Long, SCRATCH)
        .read(Long, at.registers)
        .read(Long, at.bank(9))
        .admit(0);
    script.line("a write to the EEPROM that only an earlier pass can have allowed");
    eeprom::write(script, 0, 0x5A);
    eeprom::read(script, 0);
    eeprom::allow(script, true);
    script.write(Long, at.registers, 0x1234).write(Long, at.bank(9), 0x5678);
    script
        .line("control")
        .frames(20)
        .read(Long, at.interrupt_control())
        .frames(90)
        .read(Byte, at.interrupt_control() + 3);
    (0..4)
        .for_each(|progress| _ = script.frames(if progress == 0 { 177 } else { 2 }).write(Long, SCRATCH, progress + 1));
}

fn mahjong(script: &mut Script) {
    let fields = flyback_machines::find("mjgtaste").unwrap().ports.iter().flat_map(|port| port.fields);
    let controls = fields.filter(|field| matches!(field.kind, FieldKind::Control(_))).map(|field| vec![field.name]);
    let chords = [["P1 Mahjong N", "P1 Mahjong B"], ["P1 Mahjong Ron", "1 Player Start"], ["P1 Mahjong A", "Coin 1"]];
    script.presses = [vec![]].into_iter().chain(controls).chain(chords.map(Vec::from)).collect();
    script.frames(2);
    for names in script.presses.clone() {
        script.line(&format!("[{}]", names.join(", "))).read(Long, 0x0300_0000).frames(FRAMES_PER_PRESS as u32);
    }
}

fn scenes(script: &mut Script, seeds: std::ops::Range<u64>) {
    seeds.for_each(|seed| scene::add(script, seed));
    scene::add_motion(script, 4);
}

fn text(name: &str, mut run: impl FnMut(&Set) -> Outcome) -> String {
    probe(name).iter().map(|set| format!("== {}\n{}", set.system.name, set.script.text(&run(set)))).collect()
}

#[track_caller]
fn assert_as_in_mame(name: &str, engine: Engine, threads: usize) {
    oracle::assert_recorded(name, &text(name, |set| bench::run(set, engine, threads)));
}

#[test]
fn every_set_loads_its_files_and_draws_from_them() {
    assert_as_in_mame("wiring", Engine::Interpreter, 1);
}

#[test]
fn each_memory_map_answers_as_mames() {
    assert_as_in_mame("map", Engine::Cranelift, 1);
}

#[test]
fn interrupts_come_and_go_as_in_mame() {
    assert_as_in_mame("interrupts", Engine::Cranelift, 2);
}

#[test]
fn only_the_ps3_has_a_watchdog_and_its_reset_spares_the_video_and_eeprom() {
    assert_as_in_mame("watchdog", Engine::Portable, 2);
}

#[test]
fn the_eeprom_obeys_every_command_and_takes_mames_time() {
    Engine::ALL.into_iter().for_each(|engine| assert_as_in_mame("eeprom", engine, 1));
}

#[test]
fn the_mahjong_panel_is_encoded_as_in_mame() {
    assert_as_in_mame("mahjong", Engine::Interpreter, 1);
}

#[test]
fn scenes_of_224_lines_are_mames_inline_and_on_several_threads() {
    assert_as_in_mame("scenes-224", Engine::Interpreter, 1);
    assert_as_in_mame("scenes-224", Engine::Cranelift, 5);
}

#[test]
fn scenes_of_240_lines_are_mames() {
    assert_as_in_mame("scenes-240", Engine::Portable, 2);
}

#[test]
#[ignore = "needs MAME 0.251"]
fn record_mames_probes() {
    for name in ["scenes-224", "scenes-240", "map", "interrupts", "watchdog", "eeprom", "mahjong", "wiring"] {
        let run = |set: &Set| {
            let mames = mame::run(set);
            mame::show(&format!("{name}-{}", set.system.name), &mames, &bench::run(set, Engine::Interpreter, 1));
            mames
        };
        oracle::record(name, &text(name, run));
    }
}
