//! Scripts, and the tests that their results are MAME's.

use fastrand::Rng;
use flyback_core::host::Engine;

use crate::boards::{self, Board};
use crate::script::{BOOTS, CONTROL, IRQS, Part, Script};
use crate::{corrections, oracle, runs};

type Probe = fn(&mut Script);

const PROBES: [(&str, Probe); 7] = [
    ("map", map),
    ("banks", banks),
    ("ports", ports),
    ("arithmetic", arithmetic),
    ("interrupts", interrupts),
    ("sound-cpu", sound_cpu),
    ("watchdog", watchdog),
];

/// Which of the 256-byte pages keep what is written to their ends, and whether any two are one.
fn find_ram(part: &mut Part, pages: impl Iterator<Item = u16> + Clone) {
    let ends = |page: u16| [(page << 8) + 0x08, page << 8 | 0xFF];
    for page in pages.clone() {
        part.write(ends(page)[0], page as u8).write(ends(page)[1], !page as u8);
    }
    for pages in Vec::from_iter(pages).chunk_by(|one, next| one >> 3 == next >> 3) {
        part.line(&format!("{:02X}00", pages[0])).read(pages.iter().flat_map(|&page| ends(page)));
    }
}

fn map(script: &mut Script) {
    let Script { board, main, sound, .. } = script;
    // These are the guest's own, or hold chips that other probes see to.
    let others = board.others.iter().filter(|range| range.len() < 0x100).map(|range| *range.start());
    let busy = Vec::from_iter(others.chain(board.ports.iter().copied()).chain(board.watchdog).map(|at| at >> 8));
    let own = board.variables() >> 8..=*board.work_ram.end() >> 8;
    find_ram(main, (1..=*board.bank_window.start() >> 8).filter(|page| !busy.contains(page) && !own.contains(page)));
    main.line("registers").write(0x00, 0x55).write(0x06, 0x2A).read([0x00, 0x06]);
    main.line("scroll RAM").write(0x20, 0x55).write(0x3F, 0x2A).read([0x20, 0x3F]);
    main.line("its second half").write(0x40, 0xC2).write(0x5F, 0x81).read([0x40, 0x5F]);
    main.line("ROM").write(0x8000, 0xFF).read([0x8000, 0xFFFF]);
    if let Some(cpu) = &board.sound_cpu {
        let places = [cpu.ram + 0x700, cpu.ram + 0x800, cpu.ram + 0xF00];
        sound.line("sound RAM, and past it").write(places[0], 1).write(places[1], 2).write(places[2], 3).read(places);
    }
}

fn banks(script: &mut Script) {
    let Script { board, main, .. } = script;
    let window = [*board.bank_window.start(), *board.bank_window.end()];
    main.line("at power-on").read(window);
    // MAME stops if it is asked for a bank that has no ROM.
    let (odd_choices, spare_bits): (&[u8], u8) = match board.set {
        "contra" => (&[12, 15], 0xF0),
        "bootcamp" => (&[0x0E, 0x0F, 0x11, 0x1F], 0xA0),
        "mx5000" => (&[1, 3], 0xFC),
        "hcastle" => (&[], 0xE0),
        "tricktrp" => (&[], 0xF8),
        _ => (&[], 0xF3),
    };
    for &choice in board.banks.iter().chain(odd_choices).chain(&[board.banks[1] | spare_bits]) {
        main.line(&format!("{choice:02X}")).write(board.bank_latch, choice).read(window);
    }
    let (bit, places): (u8, &[u16]) = match board.set {
        "bootcamp" => (0x40, &[0x0020, 0x003F, 0x0600, 0x2000, 0x3FFF]),
        "hcastle" => (0x20, &[0x0800, 0x0FFF, 0x1000]),
        _ => return,
    };
    for (choice, value) in [(0, 0x11), (bit, 0x22)] {
        places.iter().fold(main.write(board.bank_latch, choice), |main, &at| main.write(at, value));
    }
    main.line("the other RAM").read(places.iter().copied());
    main.line("the first RAM").write(board.bank_latch, 0).read(places.iter().copied());
    if board.set == "hcastle" {
        main.line("graphics latch").read([0x0418]).write(0x0418, 0xA5).read([0x0418]);
    }
}

fn ports(script: &mut Script) {
    let read_all = |script: &mut Script, name: &str| {
        let (board, main) = (script.board, script.main.line(name));
        main.read(*board.ports.first().unwrap() & !7..=*board.ports.first().unwrap() | 7);
        main.read(board.ports.iter().copied().filter(|at| at >> 3 != board.ports[0] >> 3));
        if board.set == "tricktrp" {
            for (chip, register) in [(0x0800, 14), (0x0800, 15), (0x0900, 14), (0x0900, 15)] {
                main.write(chip + 1, register).read([chip]);
            }
        }
    };
    script.change(&[]);
    read_all(script, "idle");
    script.change(&[
        ("P1 Up", 1),
        ("P2 Left", 1),
        ("Coin 1", 1),
        ("P2 Button 2", 1),
        ("Coin A", 5),
        ("Flip Screen", 0),
    ]);
    read_all(script, "changed");
    if script.set == "bootcamp" {
        let names = ["Track Y", "Track X", "Track Y 2", "Track X 2"];
        for counts in [[1, 2, 3, 4], [1, 9, 3, 1], [0xF0, 9, 0x70, 1], [0xF0, 9, 0x70, 1], [0x10, 0xA0, 0x6F, 0x81]] {
            script.change(&Vec::from_iter(names.into_iter().zip(counts)));
            script.main.line(&format!("rolled to {counts:02X?}")).read([0x0407, 0x0404, 0x0405, 0x0406, 0x0407]);
        }
    }
}

fn arithmetic(script: &mut Script) {
    let mut random = Rng::with_seed(1);
    let (part, chip) = match script.board.set {
        "contra" => (&mut script.main, 0x0008),
        "bootcamp" => (&mut script.main, 0x0200),
        "mx5000" => (&mut script.sound, 0x9000),
        "tricktrp" => return collisions(&mut script.main, 0x0D00),
        "fastlane" => return collisions(&mut script.main, 0x0F00),
        _ => return,
    };
    part.line("at power-on").read(chip..chip + 8);
    for divisor in [0, 1, 7, 0x100, 0x1234, 0x8000, 0xFFFF_u16] {
        let [high, low] = divisor.to_be_bytes();
        let operands = [random.u8(..), random.u8(..), high, low, random.u8(..), random.u8(..)];
        part.line(&format!("{operands:02X?}")).writes(chip, &operands).read(chip..chip + 8);
    }
    part.line("without the last operands").write(chip, 1).write(chip + 4, 1).read(chip..chip + 8);
}

/// The last three cases are those that were not known in MAME 0.251.
fn collisions(part: &mut Part, chip: u16) {
    let mut random = Rng::with_seed(2);
    let mut operands = || {
        let [y1, x1, y2, x2] = [(); 4].map(|()| random.u16(0x1F0..0x210));
        [random.u16(..0x8000), random.u16(1..0x300), random.u16(..), 12, y1, x1, y2, x2]
    };
    let bytes = |words: &[u16]| Vec::from_iter(words.iter().flat_map(|word| word.to_be_bytes()));
    for words in (0..10).map(|_| operands()) {
        part.line(&format!("{words:04X?}")).writes(chip, &bytes(&words)).read(chip..chip + 5);
        part.read_bits(chip + 5, 0xFC).read_bits(chip + 7, 0xF8);
    }
    part.line("negative dividend").writes(chip, &bytes(&[0xFF9C, 7])).read(chip..chip + 4);
    part.line("no divisor").writes(chip, &bytes(&[0x1234, 0])).read(chip..chip + 4);
    part.line("direction").writes(chip + 6, &bytes(&[5, 100, 100, 104, 101])).read([chip + 7]);
}

fn interrupts(script: &mut Script) {
    let main = &mut script.main;
    main.line("disabled").delay(20).admit().counts();
    main.line("IRQ").write(7, 2).delay(20).admit().counts();
    main.line("still").admit().counts();
    main.line("raised, then disabled").delay(20).write(7, 0).admit().counts();
    main.line("FIRQ").write(7, 4).delay(40).write(7, 6).write(7, 4).admit().counts();
    let irqs = main.variables + IRQS;
    for control in [0x03, 0x13] {
        let wait = |count| format!("wait{control}_{count}: lda {irqs}|cmpa #{count}|bne wait{control}_{count}");
        main.line(&format!("four frames with {control:02X}")).set(CONTROL, control).write(7, control);
        main.code("andcc #$AF", "").code(&wait(2), "").writes(irqs, &[0; 3]).code(&wait(4), "").write(7, 0).counts();
    }
    // A wrong clock would give another count.
    main.line("frames in 177 ms").set(CONTROL, 2).write(7, 2).code(&format!("first: lda {irqs}|beq first"), "");
    main.delay(177).write(7, 0).counts();
    script.millis = 600;
}

fn sound_cpu(script: &mut Script) {
    let Script { board, main, sound, .. } = script;
    let Some(cpu) = &board.sound_cpu else { return };
    main.delay(10).write(cpu.command_out, 0x5A).delay(20).write(cpu.interrupt, 0).write(cpu.interrupt, 0);
    sound.line("at power-on").read([cpu.command_in]).admit().counts().delay(20);
    sound.line("command").read([cpu.command_in; 2]).admit().counts().delay(20);
    sound.line("two interrupts").admit().counts();
    sound.line("and again").admit().counts();
    if !cpu.is_z80 {
        sound.line("acknowledged").write(0x4000, 0).admit().counts();
    }

    // The second timer, set to about 11 ms.
    let (address, settings) = match board.set {
        "hcastle" => (cpu.status, [[0x03, 0xDE], [0x04, 0x42]]),
        "bootcamp" => (cpu.status, [[0x26, 0xE3], [0x27, 0x0A]]),
        _ => (cpu.status - 1, [[0x12, 0xDA], [0x14, 0x0A]]),
    };
    settings.iter().for_each(|setting| _ = sound.writes(address, setting).delay(1));
    sound.line("timer, before and after").delay(9).read([cpu.status]).delay(2).read([cpu.status]).admit().counts();
    if board.set == "bootcamp" {
        sound.line("speech: idle, then on each edge, and reset").write(0xC000, 1).write(0x9000, 0).write(0xA000, 0);
        sound.delay(2).write(0xC000, 0).write(0xC000, 1).read([0xB000]);
        for (at, value) in [(0x9000, 2), (0x9000, 0), (0xC000, 0)] {
            sound.write(at, value).delay(1).read([0xB000]);
        }
    } else if board.set == "hcastle" {
        sound.line("wave RAM").write(0x9801, 0x12).write(0x987F, 0x34).read([0x9801, 0x987F]);
    }
}

/// If the watchdog fires, the log is that of the second life, and shows what the reset kept.
fn watchdog(script: &mut Script) {
    let Script { board, main, sound, .. } = script;
    let progress = main.variables + 8;
    main.line("lives, progress, bank, palette");
    main.read([main.variables + BOOTS, progress, *board.bank_window.start(), *board.palette.start()]);
    main.write(board.bank_latch, board.banks[2]).write(*board.palette.start(), 0x12);
    // Contra's is an address that the game writes as if it were one.
    let at = board.watchdog.unwrap_or(0x001E);
    main.delay(100).write(at, 0).delay(200).write(at, 0).delay(2850);
    (1..4).for_each(|step| _ = main.write(progress, step).delay(100));
    if let Some(cpu) = &board.sound_cpu {
        sound.line("sound CPU's lives").read([cpu.ram + BOOTS]);
    }
    script.millis = 3500;
}

fn text(name: &str, run: impl Fn(&Script) -> [Vec<u8>; 2]) -> String {
    let write = PROBES.iter().find(|probe| probe.0 == name).unwrap().1;
    let script = |board: &'static Board, set| {
        let mut script = Script { set, ..Script::new(board) };
        write(&mut script);
        script
    };
    let mut scripts = Vec::from(boards::ALL.map(|board| script(board, board.set)));
    scripts.extend((name == "ports").then(|| script(&boards::COMBAT_SCHOOL, "combatsc")));
    scripts.retain(|script| script.main.log_length() + script.sound.log_length() > 0);
    scripts.iter().map(|script| script.describe(run(script))).collect()
}

#[track_caller]
fn assert_as_in_mame(name: &str, engine: Engine) {
    corrections::assert_recorded(name, &text(name, |script| runs::here(script, engine)));
}

#[test]
fn each_memory_map_answers_as_mames() {
    assert_as_in_mame("map", Engine::Interpreter);
}

#[test]
fn banks_switch_as_in_mame() {
    assert_as_in_mame("banks", Engine::Cranelift);
}

#[test]
fn controls_switches_and_trackballs_are_where_mame_has_them() {
    assert_as_in_mame("ports", Engine::Portable);
}

#[test]
fn the_arithmetic_chips_give_mames_results() {
    assert_as_in_mame("arithmetic", Engine::Interpreter);
}

#[test]
fn the_main_cpus_interrupts_come_and_go_as_in_mame() {
    assert_as_in_mame("interrupts", Engine::Cranelift);
}

#[test]
fn the_sound_cpu_gets_its_commands_interrupts_and_timers_as_in_mame() {
    assert_as_in_mame("sound-cpu", Engine::Cranelift);
}

#[test]
fn a_watchdog_wakes_when_it_is_fed_and_resets_both_cpus() {
    assert_as_in_mame("watchdog", Engine::Cranelift);
}

#[test]
#[ignore = "needs MAME 0.251"]
fn record_mames_probes() {
    PROBES.into_iter().for_each(|(name, _)| oracle::record(name, &text(name, runs::in_mame)));
}
