use super::*;
use crate::device::DeviceTree;
use crate::system::System;

const CARDS: &[SlotOption] = &[
    SlotOption::new("ram", "ram_card", "Memory"),
    SlotOption {
        media: &[Medium::serial("port0"), Medium::serial("port1")],
        chips: || vec![Device::new("uart", "UART")],
        ..SlotOption::new("rs232", "rs232_card", "Serial card")
    },
];
const BOX: SlotOption = SlotOption {
    slots: &[Slot { default: Some("ram"), ..Slot::new("a", CARDS) }, Slot::new("b", CARDS)],
    ..SlotOption::new("box", "box", "Box")
};
const SYSTEM: System = System {
    slots: &[Slot::new("io", &[BOX])],
    media: &[Medium::cartridge("cartridge", &["bin"], 1024)],
    ..System::with_slots("", |_| Vec::new(), |_, _, _, _, _| unreachable!())
};

fn fitted(choices: &[(&str, &str)]) -> Fittings {
    let mut fittings = Fittings::new(&SYSTEM);
    choices.iter().for_each(|(slot, option)| fittings.choose(slot, option).unwrap());
    fittings
}

fn with_cartridge(name: &str, bytes: &[u8]) -> Fittings {
    let mut fittings = fitted(&[]);
    fittings.insert("cart", Image { name: name.into(), bytes: bytes.into() }).unwrap();
    fittings
}

#[test]
fn an_option_brings_its_slots_media_and_chips() {
    assert_eq!(fitted(&[]).option("io:box:a"), None);
    assert_eq!(fitted(&[("io", "box")]).option("io:box:a"), Some("ram"));
    assert_eq!(fitted(&[("io", "box"), ("io:box:a", "")]).option("io:box:a"), None);
    let fittings = fitted(&[("IO", "Box"), ("io:box:b", "rs232")]);
    assert_eq!(Vec::from_iter(fittings.media().iter().map(|medium| &medium.brief)), ["cart", "serl1", "serl2"]);
    assert_eq!(fittings.medium("serial2").unwrap().tag, "io:box:b:rs232:port1");
    assert!(fittings.medium("cart1").is_some() && fittings.medium("serl11").is_none());
    assert!(DeviceTree::new(&fittings.devices(&SYSTEM)).unwrap().find("io:box:b:rs232:uart").is_some());
}

#[test]
fn wrong_choices_are_named() {
    let mut fittings = fitted(&[]);
    assert_eq!(fittings.choose("io:box:a", "ram").unwrap_err().0, "there is no slot 'io:box:a'");
    assert_eq!(fittings.choose("io", "bx").unwrap_err().0, "Unknown slot option 'bx' in slot 'io', which takes: box");
    let large = Image { name: "x.bin".into(), bytes: vec![0; 1025] };
    assert_eq!(fittings.insert("cart", large).unwrap_err().0, "cannot load x.bin: it is over the limit of 1 KiB");
}

#[test]
fn a_summary_admits_only_the_same_slots_and_contents() {
    let admit = |now: Fittings, then: Fittings| Summary::of(&now).admit(&Summary::of(&then));
    assert_eq!(admit(with_cartridge("a/x.bin", b"1"), with_cartridge("y.bin", b"1")), Ok(()));
    assert_eq!(
        admit(with_cartridge("a/x.bin", b"1"), with_cartridge("x.bin", b"2")).unwrap_err(),
        "it was made with \"x.bin\" in -cart, and this run has a file with other contents there"
    );
    assert_eq!(
        admit(fitted(&[]), fitted(&[("io", "box")])).unwrap_err(),
        "it was made with \"box\" in -io, and this run has nothing there"
    );
}
