//! Cartridges' files: what is taken, what is refused and in which words, and what outlasts a run.

use std::io::{Cursor, Write};

use fastrand::Rng;
use flyback_core::host::{Engine, Outputs};
use flyback_core::machine::Machine;
use flyback_tools::ti99_set::Cartridge;
use zip::ZipWriter;
use zip::write::SimpleFileOptions;

use crate::bench::{Console, config};
use crate::probes::Probe;

const LAYOUT: &str = r#"<?xml version="1.0" encoding="utf-8"?>
<romset>
    <resources>
        <rom id="image" file="dump.bin"/>
    </resources>
    <configuration>
        <pcb type="paged378">
            <socket id="rom_socket" uses="image"/>
        </pcb>
    </configuration>
</romset>
"#;

/// Each bank is full of its number, from 1.
fn banks(count: u8) -> Vec<u8> {
    (1..=count).flat_map(|bank| [bank; 0x2000]).collect()
}

fn zip(files: &[(&str, &[u8])]) -> Vec<u8> {
    let mut zip = ZipWriter::new(Cursor::new(Vec::new()));
    for (name, bytes) in files {
        zip.start_file(*name, SimpleFileOptions::default()).unwrap();
        zip.write_all(bytes).unwrap();
    }
    zip.finish().unwrap().into_inner()
}

fn rpk(layout: impl AsRef<[u8]>) -> Vec<u8> {
    zip(&[("layout.xml", layout.as_ref()), ("dump.bin", &banks(4))])
}

fn with_ram(attributes: &str) -> Vec<u8> {
    let layout = LAYOUT.replace("</resources>", &format!("<ram id='ram' {attributes}/></resources>"));
    rpk(layout.replace("paged378", "minimem").replace("</pcb>", "<socket id='ram_socket' uses='ram'/></pcb>"))
}

/// The bank that shows at power-on, and after a write to each of the window's first four words.
fn banks_shown(name: &str, bytes: Vec<u8>) -> Vec<u32> {
    let switches = (0..4).map(|word| format!(" clr @>6000 + 2 * {word}\n mov @>7000, @REPORT\n"));
    let probe = Probe::new(name, &format!("start: mov @>7000, @REPORT\n{}", String::from_iter(switches)));
    let reports = probe.on(|console| console.with_cartridge(name, bytes)).reports(Engine::Interpreter);
    reports.into_iter().map(|(_, word)| word & 0xFF).collect()
}

fn power_on(name: &str, bytes: Vec<u8>) -> Result<Machine, String> {
    let console = Console::running(" data >8300, 4\n inc @>7000\n idle").with_cartridge(name, bytes);
    console.try_power_on(&config(Engine::Interpreter, 1), Outputs::default()).map_err(|error| error.to_string())
}

#[test]
fn a_plain_dump_is_banked_by_its_size_and_inverted_by_its_name() {
    assert_eq!(banks_shown("game.bin", banks(1)), [1, 1, 1, 1, 1]);
    assert_eq!(banks_shown("game8.bin", banks(2)), [1, 1, 2, 1, 2]);
    assert_eq!(banks_shown("GAME3.BIN", banks(4)), [1, 4, 3, 2, 1]);
    assert_eq!(banks_shown("v1.9/game", banks(3)), [1, 1, 2, 3, 0]);
    assert_eq!(banks_shown("v9.1/game", banks(2)), [1, 1, 2, 1, 2]);
    assert_eq!(banks_shown("short.bin", vec![7; 0x1002]), [7; 5]);
}

#[test]
fn a_layout_may_be_in_any_encoding_letter_case_line_ending_or_folder() {
    let utf16 = "\u{FEFF}".encode_utf16().chain(LAYOUT.encode_utf16()).flat_map(u16::to_le_bytes);
    let latin = [LAYOUT.replace("utf-8", "iso-8859-1").as_bytes(), b"<!-- \xA9 1983 -->"].concat();
    let crc = format!("crc='{:08X}' file=", crc32fast::hash(&banks(4)));
    let files = [
        rpk(LAYOUT),
        rpk(Vec::from_iter(utf16)),
        rpk(latin),
        rpk(format!("\u{FEFF}{}", LAYOUT.replace('\n', "\r\n"))),
        rpk(LAYOUT.split_once('\n').unwrap().1.to_uppercase()),
        rpk(LAYOUT.replace("file=", &crc)),
        zip(&[("Game/LAYOUT.XML", LAYOUT.as_bytes()), ("Game/old/dump.bin", b"1"), ("Game/Dump.bin", &banks(4))]),
    ];
    for (index, file) in files.into_iter().enumerate() {
        assert_eq!(banks_shown("named.otherwise", file), [1, 1, 2, 3, 4], "file {index}");
    }
}

#[test]
fn a_file_that_cannot_be_used_is_refused_with_its_name_and_the_cause() {
    let (good, changed) = (rpk(LAYOUT), |from, to| rpk(LAYOUT.replace(from, to)));
    let long_groms = Cartridge { pcb: "standard", grom: vec![1; 0xA001], ..Cartridge::default() };
    let cases = [
        ("a.bin", Vec::new(), "it is empty"),
        ("a.bin", vec![0; (8 << 20) + 1], "it is over the limit of 8192 KiB"),
        ("a3.bin", banks(17), "a name that ends in 3 or 9 means inverted banks, which hold 128 KiB"),
        ("a.ctg", b"TI-99/4A Module - A".into(), "it is a .ctg file, and a cartridge must be an RPK file or a plain"),
        ("a.rpk", banks(1), "it is cut short, or is not a zip archive"),
        ("a.rpk", good[..good.len() - 30].into(), "it is cut short, or is not a zip archive"),
        ("a.zip", zip(&[("dump.bin", b"1")]), "it has no \"layout.xml\""),
        ("a.rpk", zip(&[("layout.xml", LAYOUT.as_bytes())]), "it has no \"dump.bin\""),
        ("a.rpk", zip(&[("layout.xml", LAYOUT.as_bytes()), ("dump.bin", b"")]), "\"dump.bin\" is empty"),
        ("a.rpk", rpk(vec![b' '; (1 << 20) + 1]), "\"layout.xml\" is over the limit of 1024 KiB"),
        ("a.rpk", long_groms.rpk().unwrap(), "\"grom.bin\" is over the limit of 40 KiB"),
        ("a.rpk", changed("</pcb>", ""), "layout.xml, line 10: "),
        ("a.rpk", changed("configuration", "settings"), "layout.xml has no <configuration> in its place"),
        (
            "a.rpk",
            changed("paged378", "gkracker"),
            "the board type \"gkracker\" is not supported. These are: standard, ",
        ),
        ("a.rpk", changed("type=", "kind="), "layout.xml has a <pcb> with no type"),
        ("a.rpk", changed("<socket ", "<plug "), "layout.xml has no <socket>"),
        (
            "a.rpk",
            changed("rom_socket", "rom3_socket"),
            "layout.xml has the socket \"rom3_socket\", which no board has",
        ),
        (
            "a.rpk",
            changed("uses=\"image", "uses=\"x"),
            "layout.xml puts \"x\" in rom_socket, but has no <rom> with that",
        ),
        ("a.rpk", changed("file=", "sha1='12' file="), "\"dump.bin\" has the sha1 "),
        ("a.rpk", with_ram("length='1M'"), "the RAM's length \"1M\" is not from 1 to 32K"),
        ("a.rpk", with_ram("length='4k' type='persistent'"), "layout.xml has a <ram> with no file"),
        ("a.rpk", with_ram("length='4k' type='persistent' file='../x'"), "the RAM's file \"../x\" is not a plain file"),
    ];
    for (name, bytes, cause) in cases {
        let error = power_on(name, bytes).err().unwrap_or_else(|| panic!("this should be refused: {cause}"));
        assert!(error.starts_with(&format!("cannot load {name}: {cause}")), "{error}");
    }
}

#[test]
fn a_scratched_file_is_refused_or_still_has_its_contents() {
    let (good, mut random, mut refused) = (rpk(LAYOUT), Rng::with_seed(1), 0);
    for _ in 0..150 {
        let mut bytes = good.clone();
        bytes[random.usize(..good.len())] ^= random.u8(1..);
        match power_on("a.rpk", bytes.clone()) {
            Ok(_) => assert_eq!(banks_shown("a.rpk", bytes), [1, 1, 2, 3, 4]),
            Err(error) => refused += usize::from(error.starts_with("cannot load a.rpk: ")),
        }
    }
    assert!(refused > 75, "{refused}");
}

#[test]
fn only_ram_with_a_battery_outlasts_the_power() {
    let mut machine = power_on("a.rpk", with_ram("length='4K' type='persistent' file='minimem.nv'")).unwrap();
    machine.board_mut().write_nvram("minimem.nv", &[0x12; 0x1000]).unwrap();
    assert!(machine.board_mut().write_nvram("minimem.nv", &[0; 0x1001]).is_err());
    machine.run_frame();
    machine.hard_reset();
    machine.run_frame();
    assert_eq!(machine.nvram()["minimem.nv"][..3], [0x12, 0x14, 0x12]);
    assert!(power_on("a.rpk", with_ram("length='4096'")).unwrap().nvram().is_empty());
}
