//! The probes in `guest/`, each against what it wrote in MAME.

use std::fs;

use flyback_core::host::Engine;
use flyback_core::input::Control;
use flyback_core::rom::RomSource;
use flyback_tools::cv1000_set::{Images, SET_NAME};

use crate::{bench, oracle, sets};

/// MAME runs this again after each reset, but keeps its globals.
const READ_TEXT: &str = r#"
if not started then
    started = true
    local memory, resets = manager.machine.devices[":maincpu"].spaces.program, RESETS
    emu.register_frame_done(function()
        local length = memory:read_u32(LENGTH)
        if length == 0 then return end
        memory:write_u32(LENGTH, 0)
        resets = resets - 1
        if resets >= 0 then return manager.machine:soft_reset() end
        local file = io.open("answer", "w")
        for index = 0, length - 1 do file:write(string.char(memory:read_u8(LENGTH + 4 + index))) end
        file:close()
        manager.machine:exit()
    end)
end"#;

fn resets(probe: &str) -> u32 {
    (probe == "reset").into()
}

fn check(probe: &str) {
    for engine in Engine::ALL {
        println!("On {engine:?}");
        let mut machine = bench::power_on(SET_NAME, probe, engine);
        for _ in 0..resets(probe) {
            bench::finish(&mut machine);
            machine.soft_reset();
        }
        oracle::assert_recorded(probe, &bench::finish(&mut machine));
    }
}

macro_rules! probes {
    ($($probe:literal: $test:ident,)+) => {
        const COMPARED: &[&str] = &[$($probe),+];
        $(#[test]
        fn $test() {
            check($probe);
        })+
    };
}

probes! {
    "map": memories_and_registers_answer_at_every_width_and_nowhere_else,
    "ports": the_ports_show_their_pins,
    "reset": a_soft_reset_reaches_only_the_chips_that_have_the_line,
    "flash": the_nand_flash_is_identified_read_erased_and_programmed,
    "eeprom": the_eeprom_follows_its_pins,
    "clock": the_clock_is_set_and_counts,
    "timers": the_timers_count_reload_and_interrupt,
    "dma": dma_moves_memory_flash_and_code,
    "interrupts": interrupts_come_by_level_and_stay_until_withdrawn,
    "exceptions": traps_save_the_state_and_switch_banks,
}

const HELD: [(Control, &str); 7] = [
    (Control::Up(1), "P1 Up"),
    (Control::Button(1, 3), "P1 Button 3"),
    (Control::Right(2), "P2 Right"),
    (Control::Button(2, 4), "P2 Button 4"),
    (Control::Coin(2), "Coin 2"),
    (Control::Start(1), "1 Player Start"),
    (Control::Service(3), "Service 3"),
];

#[test]
fn held_controls_and_a_moved_switch_reach_the_guest() {
    let mut machine = bench::power_on("ibara", "ports", Engine::default());
    machine.set_switches(0, 2);
    machine.set_controls(&HELD.map(|(control, _)| control));
    oracle::assert_recorded("held", &bench::finish(&mut machine));
}

#[test]
fn what_mame_lacks_follows_the_data_sheets() {
    let expected = "\
the NAND flash's ready pin after a read command, and 15 and 30 us later: DF DF FF
each DMA channel's interrupt: 00000800 00000820 00000840 00000860
";
    for engine in Engine::ALL {
        assert_eq!(bench::finish(&mut bench::power_on(SET_NAME, "beyond_mame", engine)), expected, "{engine:?}");
    }
}

#[test]
fn every_set_has_the_memories_of_its_board() {
    for system in sets::dumped() {
        let program_size = system.regions().next().unwrap().files[0].size;
        let ours = bench::finish(&mut bench::power_on(system.name, "wiring", Engine::Interpreter));
        println!("In {}", system.name);
        oracle::assert_recorded(if program_size == 4 << 20 { "wiring-d" } else { "wiring-b" }, &ours);
    }
}

/// Runs images in MAME as any set, and gives the file `answer` that a Lua script writes.
pub fn ask_mame(set: &str, images: &Images, lua: &str) -> String {
    let write_set = |rompath: &std::path::Path| {
        let folder = rompath.join(set);
        fs::create_dir(&folder).unwrap();
        for file in flyback_machines::find(set).unwrap().files() {
            fs::write(folder.join(file.name), images.read(file).unwrap()).unwrap();
        }
    };
    oracle::ask(set, write_set, lua)
}

fn run_in_mame(set: &str, probe: &str, first: &str) -> String {
    let length = 0x0C00_0000 + bench::LENGTH;
    let lua = READ_TEXT.replace("RESETS", &resets(probe).to_string()).replace("LENGTH", &length.to_string());
    ask_mame(set, &bench::probe(probe), &format!("{first}{lua}"))
}

#[test]
#[ignore = "needs MAME 0.251"]
fn record_mames_probes() {
    COMPARED.iter().for_each(|probe| oracle::record(probe, &run_in_mame(SET_NAME, probe, "")));
    let hold = |name| {
        let field = format!("port.fields['{name}']");
        format!("for _, port in pairs(manager.machine.ioport.ports) do if {field} then {field}:set_value(1) end end\n")
    };
    let switch = "manager.machine.ioport.ports[':DSW'].fields['Special Mode'].user_value = 2\n";
    oracle::record("held", &run_in_mame("ibara", "ports", &(HELD.map(|(_, name)| hold(name)).concat() + switch)));
}

#[test]
#[ignore = "needs MAME 0.251"]
fn record_mames_wiring() {
    oracle::record("wiring-b", &run_in_mame("deathsml", "wiring", ""));
    oracle::record("wiring-d", &run_in_mame("ddpdfk", "wiring", ""));
}
