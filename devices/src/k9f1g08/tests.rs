//! What the data sheet has and MAME 0.251 lacks. `tests/cv1000` holds the rest to MAME's values.

use flyback_core::state;

use super::*;

const LATER: Time = Time::from_seconds(1);

/// Each byte of the first 130 pages is its page's number plus its column.
fn chip() -> K9f1g08 {
    K9f1g08::new((0..130 * PAGE_SIZE).map(|at| (at / PAGE_SIZE + at % PAGE_SIZE) as u8).collect())
}

fn send(chip: &mut K9f1g08, command: u8, address: &[u16], data: &[u8], confirm: &[u8]) {
    chip.write_command(Time::ZERO, command);
    address.iter().flat_map(|word| word.to_le_bytes()).for_each(|byte| chip.write_address(byte));
    data.iter().for_each(|&byte| chip.write_data(byte));
    confirm.iter().for_each(|&byte| chip.write_command(Time::ZERO, byte));
}

fn take(chip: &mut K9f1g08) -> [u8; 3] {
    [(); 3].map(|()| chip.read_data(|| LATER))
}

fn read(chip: &mut K9f1g08, row: u16, column: u16) -> [u8; 3] {
    send(chip, READ, &[column, row], &[], &[READ_CONFIRM]);
    take(chip)
}

#[test]
fn an_erase_clears_a_whole_block_and_programming_only_clears_bits() {
    let chip = &mut chip();
    send(chip, ERASE, &[70], &[], &[ERASE_CONFIRM]);
    assert_eq!([63, 64, 127, 128].map(|row| read(chip, row, 0)[0]), [63, 0xFF, 0xFF, 128]);
    send(chip, PROGRAM, &[1, 64], &[0xF0, 0x3C], &[PROGRAM_CONFIRM]);
    send(chip, PROGRAM, &[2, 64], &[0x0F], &[CACHE_PROGRAM_CONFIRM]);
    assert_eq!(read(chip, 64, 0), [0xFF, 0xF0, 0x0C]);
    send(chip, ERASE, &[0xFFFF], &[], &[ERASE_CONFIRM]);
    assert_eq!(chip.cells.changes.len(), 64);
}

#[test]
fn a_page_is_read_at_any_column_and_copied_back_with_changes() {
    let chip = &mut chip();
    assert_eq!(read(chip, 2, 2110), [0x40, 0x41, 0xFF]);
    send(chip, RANDOM_OUTPUT, &[5], &[], &[RANDOM_OUTPUT_CONFIRM]);
    assert_eq!(take(chip), [7, 8, 9]);
    send(chip, READ, &[0, 3], &[], &[READ_FOR_COPY]);
    send(chip, RANDOM_INPUT, &[1, 200], &[0xAA], &[PROGRAM_CONFIRM]);
    assert_eq!(read(chip, 200, 0), [3, 0xAA, 5]);
}

#[test]
fn the_status_is_busy_while_a_page_loads_and_reading_resumes_after_it() {
    let chip = &mut chip();
    send(chip, READ, &[4, 1], &[], &[READ_CONFIRM, READ_STATUS]);
    assert_eq!([24, 25].map(|micros| chip.read_data(|| Time::from_micros(micros))), [0x80, 0xE0]);
    send(chip, READ, &[], &[], &[]);
    assert_eq!(take(chip), [5, 6, 7]);
}

#[test]
fn a_damaged_file_is_refused_and_changes_nothing() {
    let (mut first, mut second) = (chip(), chip());
    send(&mut first, PROGRAM, &[0, 500], &[1], &[PROGRAM_CONFIRM]);
    let file = first.contents();
    second.set_contents(&file).unwrap();
    for damaged in [&[], &file[..100], &file[..file.len() - 1], &[&file[..], &[0]].concat()] {
        assert!(matches!(second.set_contents(damaged), Err(NvramError::Damaged(_))));
    }
    assert_eq!(read(&mut second, 500, 0), [1, 0xFF, 0xFF]);
    second.set_contents(&chip().contents()).unwrap();
    assert!(second.is_unchanged());
}

#[test]
fn a_whole_dump_is_kept_as_its_differences() {
    let mut dump = vec![0; K9f1g08::SIZE as usize];
    let mut chip = K9f1g08::new(vec![0; dump.len()]);
    dump[0xFFFF * PAGE_SIZE + 1] = 9;
    chip.set_contents(&dump).unwrap();
    assert_eq!((read(&mut chip, 0xFFFF, 0), chip.cells.changes.len()), ([0, 9, 0], 1));
}

#[test]
fn a_restored_twin_answers_any_bytes_alike() {
    const COMMANDS: [u8; 14] = [0, 0x30, 0x35, 5, 0xE0, 0x80, 0x85, 0x10, 0x15, 0x60, 0xD0, 0x70, 0x90, 0xFF];
    let (mut random, mut chips) = (fastrand::Rng::with_seed(1), [chip(), chip()]);
    for step in 0..20_000 {
        if step % 5000 == 4999 {
            let saved: K9f1g08State = state::decode(&state::encode(&chips[0].state())).unwrap();
            saved.check().unwrap();
            chips[1] = chip();
            chips[1].restore(saved);
        }
        let (now, byte) = (Time::from_micros(step), random.u8(..) >> random.u8(..8));
        match random.u8(..4) {
            0 => chips.iter_mut().for_each(|chip| chip.write_command(now, COMMANDS[usize::from(byte) % 14])),
            1 => chips.iter_mut().for_each(|chip| chip.write_address(byte)),
            2 => chips.iter_mut().for_each(|chip| chip.write_data(byte)),
            _ => assert_eq!(chips[0].read_data(|| now), chips[1].read_data(|| now)),
        }
    }
    assert!(!chips[0].is_unchanged());
    assert_eq!(chips[0].contents(), chips[1].contents());
}
