use crate::{TI, sandbox};

#[test]
fn listings_follow_the_slot_options_in_mames_layout() {
    let sandbox = sandbox();
    let list = |line: &str| sandbox.run(line).exits(0).stdout.clone();
    let serial = "ti99_4a          serial2          (serl2)    .     \n";
    assert!(list(&format!("{TI} -listmedia")).ends_with(serial));
    assert!(!list("ti99_4a -listmedia").contains(serial));
    let card = "\n                                  tirs232          TI-99 RS232/PIO interface\n\n";
    assert_eq!(list("ti99_4a -ioport peb -listslots").matches(card).count(), 7);
    assert!(list(&format!("{TI} -listdevices")).contains("uart1                TMS9902 ACC @ 3.00 MHz"));
    let xml = list("-listxml ti99_4a");
    assert!(xml.contains("<instance name=\"cartridge\" briefname=\"cart\"/>"));
    assert!(xml.contains("<slotoption name=\"peb\" devname=\"peribox\"/>"));

    sandbox.put("ti99_4a.ini", "ioport peb\nioport:peb:slot3 tirs232\nbitb pty\n");
    assert!(list("ti99_4a -listmedia").ends_with(serial));
    assert!(!list("ti99_4a -listmedia -ioport=").contains(serial));
    assert!(list("ti99_4a -showconfig -cart a.bin").contains("\ncart                      a.bin\n"));
}

#[test]
fn wrong_options_have_mames_exit_codes() {
    let sandbox = sandbox();
    for (line, code, message) in [
        ("ti99_4a -ioport foo", 3, "Unknown slot option 'foo' in slot 'ioport'"),
        ("ti99_4a -ioport:peb:slot2 32kmem", 6, "unknown option: -ioport:peb:slot2"),
        ("ti99_4a -serl1 x", 6, "unknown option: -serl1"),
        ("retrace -cart x", 6, "unknown option: -cart"),
        ("ti99_4a -cart", 6, "option -cart expected a parameter"),
        ("ti99_4a -cart none.rpk", 4, "cannot load none.rpk"),
        ("tdv2115l -bitb socket.127.0.0.1", 4, "socket.HOST:PORT"),
    ] {
        sandbox.run(&format!("-bench 1 {line}")).exits(code).says(message);
    }
}

#[test]
fn a_state_needs_its_own_slots_and_cartridge() {
    let sandbox = sandbox();
    for (name, byte) in [("one8.bin", 1), ("moved8.bin", 1), ("two8.bin", 2)] {
        sandbox.put(name, [byte; 0x2000]);
    }
    sandbox.run(&format!("{TI} -bench 1 -cart one8.bin -autosave")).exits(0);
    let resume = |options: &str| sandbox.run(&format!("{TI} -bench 1 -state auto {options}"));
    resume("-cart moved8.bin").exits(0);
    resume("-cart two8.bin").exits(3).says("it was made with \"one8.bin\" in -cart, and this run has \"two8.bin\"");
    resume("-cart one8.bin -ioport:peb:slot2 32kmem").exits(3).says("nothing in -ioport:peb:slot2");
}
