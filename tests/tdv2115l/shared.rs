//! Tandberg's own PROMs, from `roms/` in the folder that `FLYBACK_SHARED` names.

use std::fs::File;
use std::io::BufReader;
use std::path::PathBuf;

use flyback_core::keyboard::HostKey::*;
use flyback_frontend::RomPath;

use crate::keyboard::typable;
use crate::rig::{Rig, cell_of, system};
use crate::sandbox::{Running, Sandbox};

fn roms() -> PathBuf {
    PathBuf::from(std::env::var_os("FLYBACK_SHARED").expect("FLYBACK_SHARED names the folder")).join("roms")
}

fn real(switches: &[(&str, &str)]) -> Rig {
    Rig::on(&RomPath::new(system(), &[roms()]), 1, switches)
}

#[test]
#[ignore = "needs the PROMs"]
fn shared_proms_verify() {
    let sandbox = Sandbox::new();
    let ended = Running::start(sandbox.command("-verifyroms tdv2115l -rompath").arg(roms())).wait();
    assert!(ended.exits(0).stdout.contains("romset tdv2115l is good"), "{ended:#?}");
}

/// The sheet has six rows of sixteen characters, each of 8 by 16 dots, in black.
#[test]
#[ignore = "needs the PROMs"]
fn shared_font_sheet_equals_the_characters_on_the_screen() {
    let file = BufReader::new(File::open(roms().join("tdv2115l-font.png")).unwrap());
    let mut reader = png::Decoder::new(file).read_info().unwrap();
    let mut sheet = vec![0; 128 * 96 * 4];
    reader.next_frame(&mut sheet).unwrap();
    let picture = real(&[]).send(Vec::from_iter(b' '..=b'~')).picture();
    for index in 0..95 {
        let expected: [u16; 14] = std::array::from_fn(|line| {
            let start = (index / 16 * 16 + line) * 128 + index % 16 * 8;
            (start..start + 8).fold(0, |dots, pixel| dots << 1 | u16::from(sheet[4 * pixel] < 0x80))
        });
        assert_eq!(cell_of(&picture, index / 80, index % 80).map(|dots| dots >> 1), expected, "{:#x}", index + 0x20);
    }
}

#[test]
#[ignore = "needs the PROMs"]
fn shared_address_proms_give_every_place_its_own_byte_at_every_roll() {
    let mut random = fastrand::Rng::with_seed(1);
    let rows = Vec::from_iter((0..51).map(|_| String::from_iter((0..80).map(|_| random.alphanumeric()))));
    let (mut rolled, mut written) = (real(&[]), real(&[]));
    rolled.send(rows[..24].concat());
    for last in 24..rows.len() {
        let page = &rows[last - 23..=last];
        written.machine.hard_reset();
        assert!(rolled.send(&rows[last]).picture() == written.send(page.concat()).picture(), "{last}");
    }
}

#[test]
#[ignore = "needs the PROMs"]
fn shared_keyboard_proms_send_what_each_key_is_said_to() {
    let mut rig = real(&[]);
    assert_eq!(rig.type_text(&typable()).sent(), typable());
    let keys = [Up, Down, Left, Right, Home, PageUp, PageDown, F11, F12, Insert, RightControl, PrintScreen, NumLock];
    keys.into_iter().chain([Enter, PadEnter, Pad7]).for_each(|key| _ = rig.tap(&[key]));
    assert_eq!(rig.sent(), "\x1c\x0b\x08\x18\x1d\x0c\x17\x04\x19\x0e\x0f\x02\x03\n\r7");
    assert_eq!(real(&[("ALL CAP", "On")]).tap(&[A]).tap(&[Quote]).tap(&[Digit1]).sent(), "A[1");
}
