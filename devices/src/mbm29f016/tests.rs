use flyback_core::state::{decode, encode};

use super::*;

impl Cells for Vec<u8> {
    fn get(&self, address: u32) -> u8 {
        self[address as usize]
    }

    fn set(&mut self, address: u32, bytes: &[u8]) {
        self[address as usize..][..bytes.len()].copy_from_slice(bytes);
    }
}

const OLD: u8 = 0x11;
const UNLOCK: [(u32, u8); 2] = [(0x555, 0xAA), (0x2AA, 0x55)];

/// A chip full of [`OLD`], and a clock.
struct Bench {
    chip: Mbm29f016,
    cells: Vec<u8>,
    now: Time,
}

impl Bench {
    fn new() -> Self {
        Self { chip: Mbm29f016::default(), cells: vec![OLD; SIZE as usize], now: Time::ZERO }
    }

    fn wait(&mut self, micros: u64) {
        self.now = self.now + Time::from_micros(micros);
    }

    fn read(&mut self, address: u32) -> u8 {
        self.chip.read(self.now, address).unwrap_or(self.cells[address as usize])
    }

    fn write(&mut self, cycles: &[(u32, u8)]) {
        cycles.iter().for_each(|&(address, value)| self.chip.write(self.now, address, value, &mut self.cells));
    }

    fn program(&mut self, address: u32, value: u8) {
        self.write(&[UNLOCK[0], UNLOCK[1], (0x555, 0xA0), (address, value)]);
    }

    fn erase(&mut self, address: u32, command: u8) {
        self.write(&[UNLOCK[0], UNLOCK[1], (0x555, 0x80), UNLOCK[0], UNLOCK[1], (address, command)]);
    }
}

#[test]
fn identify_lasts_until_reset_and_ignores_high_address_bits() {
    let mut bench = Bench::new();
    bench.write(&[(0x5555, 0xAA), (0x1F_2AAA, 0x55), (0x5555, 0x90), (0, 0x12)]);
    assert_eq!([0, 1, 2, 0x1_0001].map(|address| bench.read(address)), [0x04, 0xAD, 0, 0xAD]);
    assert!(!bench.chip.shows_cells());
    bench.write(&[(0x123, 0xF0)]);
    assert!(bench.chip.shows_cells());
}

#[test]
fn only_a_whole_sequence_programs_and_it_takes_any_value() {
    let mut bench = Bench::new();
    bench.write(&[(5, 0), UNLOCK[0], (0, 0), UNLOCK[1], (0x555, 0xA0), (5, 0)]);
    bench.program(6, 0xF0);
    bench.write(&[(7, 0)]);
    assert_eq!([5, 6, 7].map(|address| bench.read(address)), [OLD, 0xF0, OLD]);
}

#[test]
fn sectors_join_an_erase_for_50_microseconds_and_each_takes_a_second() {
    let mut bench = Bench::new();
    bench.erase(0x1_2345, 0x30);
    bench.wait(49);
    bench.write(&[(0x3_0000, 0x30)]);
    bench.wait(50);
    bench.write(&[(0x4_0000, 0x30), (0, 0xF0)]);
    bench.wait(2_000_000 - 100);
    assert_eq!([0; 3].map(|address| bench.read(address)), [0x4C, 0x08, 0x4C]);
    bench.wait(1);
    assert_eq!([0, 1, 2, 3, 4].map(|sector| bench.read(sector << 16)), [OLD, 0xFF, OLD, 0xFF, OLD]);
}

#[test]
fn a_suspended_erase_frees_the_other_sectors_and_keeps_its_remaining_time() {
    let mut bench = Bench::new();
    bench.erase(0, 0x30);
    bench.wait(400_000);
    bench.write(&[(0, 0xB0)]);
    bench.wait(5_000_000);
    bench.program(0x1_0000, 0x22);
    bench.program(0, 0x33);
    assert_eq!([0, 0, 0x1_0000].map(|address| bench.read(address)), [0xC4, 0xC0, 0x22]);
    bench.write(&[(0, 0x30)]);
    bench.wait(599_999);
    assert_eq!(bench.read(0x1_0000), 0x4C);
    bench.wait(1);
    assert_eq!(bench.read(0), 0xFF);
}

#[test]
fn a_chip_erase_cannot_be_suspended() {
    let mut bench = Bench::new();
    bench.erase(0x555, 0x10);
    bench.write(&[(0, 0xB0)]);
    bench.wait(15_999_999);
    assert_eq!(bench.read(0), 0x4C);
    bench.wait(1);
    assert_eq!(bench.read(0), 0xFF);
    assert!(bench.cells.iter().all(|&cell| cell == 0xFF));
}

#[test]
fn a_state_holds_only_what_differs_and_undoes_later_changes() {
    let mut bench = Bench::new();
    bench.program(0x2_0000, 0x22);
    bench.program(0x3_0000, 0x33);
    bench.program(0x3_0000, OLD);
    let mut state: Mbm29f016State = decode(&encode(&bench.chip.state())).unwrap();
    assert_eq!(Vec::from_iter(state.changed.keys()), [&2]);

    let cells = bench.cells.clone();
    bench.erase(0x555, 0x10);
    state.check().unwrap();
    bench.chip.restore(&state, &mut bench.cells);
    assert!(bench.cells == cells && bench.chip.shows_cells());

    state.changed.insert(SECTORS, state.changed[&2].clone());
    assert!(state.check().is_err());
}
