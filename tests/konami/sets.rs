//! The sets' controls, coin counters and the loading of their files are MAME's. `tests/commands` has the listings.

use std::collections::BTreeSet;
use std::fs;

use flyback_core::host::{Engine, Outputs};
use flyback_core::rom::{RomFault, RomFile, RomSource, Roms};
use flyback_core::state::Digest;
use flyback_core::system::System;
use flyback_core::time::Time;
use flyback_tools::konami_set::Images;

use crate::boards::{self, Board};
use crate::oracle::{self, LIST_FIELDS, between};
use crate::script::Script;
use crate::{bench, corrections};

fn dumped() -> impl Iterator<Item = &'static System> {
    flyback_machines::systems().filter(|system| Board::of(system).is_some() && system.built_in.is_none())
}

/// MAME keeps one field of each name in a port, so the switches without a use are left out.
fn each_layout(fields: impl Fn(&'static str) -> Vec<String>) -> String {
    let describe = |name| {
        let fields = fields(name).into_iter().filter(|line| !line.ends_with(" Unused") && !line.ends_with(" Unknown"));
        format!("== {name}\n{}\n", Vec::from_iter(BTreeSet::from_iter(fields)).join("\n"))
    };
    boards::ALL.map(|board| board.set).into_iter().chain(["gryzor", "combatsc"]).map(describe).collect()
}

#[test]
fn the_controls_have_mames_ports_bits_and_names() {
    let fields = |name| {
        let ports = flyback_machines::find(name).unwrap().ports.iter();
        ports
            .flat_map(|port| port.fields.iter().map(|field| format!("{} {:08X} {}", port.tag, field.mask, field.name)))
            .collect()
    };
    oracle::assert_recorded("controls", &each_layout(fields));
}

/// Each file is noise of its own.
struct Noise;

impl RomSource for Noise {
    fn read(&self, file: &RomFile) -> Result<Vec<u8>, RomFault> {
        Ok(bench::noise(Digest::of(file.name.as_bytes()), file.size as usize))
    }
}

/// The places in each region that show where each file has gone, and which way round.
fn places(system: &System) -> Vec<(&'static str, Vec<u32>)> {
    let of_file = |file: &RomFile| {
        [file.offset, file.second_half.unwrap_or(file.offset + file.size / 2)].map(|at| (at & !1) + 0x10)
    };
    let regions = system.regions().filter(|region| !["pals", "plds"].contains(&region.tag));
    regions
        .map(|region| (region.tag, region.files.iter().flat_map(of_file).flat_map(|at| [at, at + 1]).collect()))
        .collect()
}

#[test]
fn every_file_of_every_set_is_loaded_where_mame_loads_it() {
    let lines = dumped().map(|system| {
        let mut roms = Roms::load(system.regions(), &Noise).unwrap();
        // On these boards MAME 0.251 swaps each pair of bytes as it draws, and not as it loads.
        let swaps = ["mx5000", "hcastle", "tricktrp", "fastlane"].contains(&system.parent.unwrap_or(system.name));
        let bytes = places(system).into_iter().flat_map(|(tag, places)| {
            let (region, is_graphics) = (roms.take(tag).unwrap(), tag.starts_with("gfx") || tag.starts_with("k007121"));
            places.into_iter().map(move |at| format!("{:02X}", region[at as usize ^ usize::from(swaps && is_graphics)]))
        });
        format!("{} {}\n", system.name, String::from_iter(bytes))
    });
    oracle::assert_recorded("loading", &String::from_iter(lines));
}

#[test]
fn images_come_back_from_the_files_of_every_set() {
    for system in dumped() {
        let board = Board::of(system).unwrap();
        let images = Images { program: bench::noise(3, 0x8000), ..Images::default() };
        let mut roms = bench::with_noise(board, system.name, images).roms().unwrap();
        let graphics = ["gfx", "gfx1", "k007121_1"].into_iter().find_map(|tag| roms.take(tag)).unwrap();
        assert!(graphics[..0x4_0000] == bench::noise(2, 0x4_0000), "{}", system.name);
        let main = roms.take("maincpu").unwrap();
        assert!(main.chunks(0x8000).any(|part| part == bench::noise(3, 0x8000)), "{}", system.name);
    }
}

/// Steps the first counter three times and the second twice, with levels that stay between.
fn count_coins(board: &'static Board) -> Script {
    let (mut script, (latch, first)) = (Script::new(board), board.coins);
    [1, 1, 3, 0, 1, 2, 3, 0].into_iter().for_each(|lines| _ = script.main.write(latch, lines * first));
    script
}

#[test]
fn coin_counters_step_as_in_mame() {
    let lines = boards::ALL.map(|board| {
        let mut machine = bench::power_on(&count_coins(board).lay_out(), Engine::Interpreter, 1, Outputs::default());
        machine.run_until(Time::from_micros(1000));
        format!("== {}\ncounters: {:?}\n", board.set, machine.board().coin_counters())
    });
    corrections::assert_recorded("coins", &lines.concat());
}

#[test]
#[ignore = "needs MAME 0.251"]
fn record_mames_controls_loading_and_coins() {
    let fields = |name| {
        let write_set = |rompath: &_| Images::default().lay_out(name).unwrap().write_folder(rompath).unwrap();
        oracle::ask(name, write_set, LIST_FIELDS).lines().map(String::from).collect()
    };
    oracle::record("controls", &each_layout(fields));

    let lines = dumped().map(|system| {
        let write_set = |rompath: &std::path::Path| {
            let folder = rompath.join(system.name);
            fs::create_dir(&folder).unwrap();
            system.files().for_each(|file| fs::write(folder.join(file.name), Noise.read(file).unwrap()).unwrap());
        };
        let reads = places(system).into_iter().flat_map(|(tag, places)| {
            places.into_iter().map(move |at| format!("file:write(('%02X'):format(regions[':{tag}']:read_u8({at})))\n"))
        });
        let lua = format!(
            "local file, regions = io.open('answer', 'w'), manager.machine.memory.regions\n{}file:close()\nos.exit()",
            String::from_iter(reads)
        );
        format!("{} {}\n", system.name, oracle::ask(system.name, write_set, &lua))
    });
    oracle::record("loading", &String::from_iter(lines));

    let lines = boards::ALL.map(|board| {
        let folder = tempfile::tempdir().unwrap();
        count_coins(board).lay_out().write_folder(folder.path()).unwrap();
        let options = "-rompath . -skip_gameinfo -nothrottle -video none -sound none -str 1 -cfg_directory .";
        oracle::command(folder.path(), &Vec::from_iter([board.set].into_iter().chain(options.split(' '))));
        let cfg = fs::read_to_string(folder.path().join(format!("{}.cfg", board.set))).unwrap();
        let counts = cfg.split("<coins ").skip(1).map(|coins| between(coins, "number=\"", '"').parse::<u32>().unwrap());
        format!("== {}\ncounters: {:?}\n", board.set, Vec::from_iter(counts))
    });
    oracle::record("coins", &lines.concat());
}
