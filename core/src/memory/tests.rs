use super::*;
use crate::bus::Width::{Byte, Long, Word};

fn board() -> (Memory, Space, Block, Mapping) {
    let mut memory = Memory::new(0x2000);
    let space = memory.add_space(Layout::Big);
    let ram = memory.add_ram("ram", 0x2000, Layout::Big);
    let bank = memory.map_bank(space, 0x8000, 0x1000, ram, Access::RAM);
    (memory, space, ram, bank)
}

#[test]
fn a_big_endian_space_has_its_high_byte_first() {
    let (mut memory, space, ram, _) = board();
    memory.write(ram, 4, Long, 0x1122_3344);
    assert_eq!(memory.peek(space, Access::READ, 0x8004, Byte), Some(0x11));
    assert_eq!(memory.peek(space, Access::READ, 0x8006, Word), Some(0x3344));
}

#[test]
fn misaligned_and_unmapped_accesses_are_left_to_the_bus() {
    let (memory, space, ..) = board();
    assert_eq!(memory.locate(space, Access::READ, 0x8002, Long), None);
    assert_eq!(memory.locate(space, Access::READ, 0x9000, Byte), None);
}

#[test]
fn a_bank_switch_shows_other_bytes_and_is_reported() {
    let (mut memory, space, ram, bank) = board();
    let watcher = memory.add_watcher();
    memory.write(ram, 0x1000, Byte, 7);
    memory.switch(bank, Some(0x1000));
    assert_eq!(memory.peek(space, Access::FETCH, 0x8000, Byte), Some(7));
    memory.switch(bank, None);
    assert_eq!(memory.peek(space, Access::FETCH, 0x8000, Byte), None);
    assert_eq!(memory.take_changes(watcher), [Change::Mapping(bank)]);
}

#[test]
fn only_a_new_value_in_a_marked_byte_is_reported_and_only_to_its_watcher() {
    let (mut memory, space, ram, bank) = board();
    let [ours, theirs] = [memory.add_watcher(), memory.add_watcher()];
    let code = memory.locate(space, Access::FETCH, 0x8000, Word).unwrap();
    memory.watch(ours, code, Word);
    for watcher in [ours, theirs] {
        assert_eq!(memory.take_changes(watcher), [Change::Mapping(bank)], "stores must now check the marks");
    }

    memory.write(ram, 2, Word, 0xFFFF);
    memory.write(ram, 0, Word, 0);
    assert!(!memory.has_changes(ours));

    memory.write(ram, 1, Byte, 9);
    assert_eq!(memory.take_changes(ours), [Change::Byte(code)]);
    assert!(!memory.has_changes(theirs));
}

#[test]
fn restoring_ram_reports_the_code_it_replaces() {
    let (mut memory, space, ram, _) = board();
    let watcher = memory.add_watcher();
    let saved = memory.save().into_owned();
    memory.write(ram, 0, Byte, 1);
    let code = memory.locate(space, Access::FETCH, 0x8000, Byte).unwrap();
    memory.watch(watcher, code, Byte);
    memory.restore(&saved).unwrap();
    assert_eq!(memory.read(ram, 0, Byte), 0);
    assert!(memory.take_changes(watcher).contains(&Change::Byte(code)));
}

#[test]
fn ram_of_another_size_is_refused() {
    let mut other = Memory::new(0x1000);
    other.add_ram("ram", 0x1000, Layout::Big);
    assert!(matches!(board().0.restore(&other.save()), Err(StateError::Invalid("ram"))));
}

#[test]
fn a_rom_bank_is_switched_unreported_and_each_of_its_parts_has_its_own_code_addresses() {
    let mut memory = Memory::new(0x1000);
    let (space, watcher) = (memory.add_narrow_space(), memory.add_watcher());
    let rom = memory.add_rom("rom", 0x400, Layout::Little);
    memory.write(rom, 0x105, Byte, 7);
    let bank = memory.map_rom_bank(space, 0x6100, 0x100, rom);
    memory.switch(bank, Some(0x100));
    let (code_address, at) = (memory.code_address(space, 0x6105), memory.locate(space, Access::FETCH, 0x6105, Byte));
    assert_eq!((space.wrap(code_address), at.map(|at| memory.load(at, Byte))), (0x6105, Some(7)));

    memory.switch(bank, Some(0x300));
    assert_ne!(memory.code_address(space, 0x6105), code_address);
    assert_eq!(memory.locate_code(space, code_address, Byte), at);
    assert_eq!((memory.take_changes(watcher), memory.window(bank)), (vec![], None));
    // The next page is no part of it.
    assert_eq!((memory.code_address(space, 0x6200), memory.locate(space, Access::READ, 0x6200, Byte)), (0x6200, None));
}
