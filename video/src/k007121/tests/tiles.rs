//! The tilemap, where MAME 0.251 has no board that shows what the chip does.

use super::{Bench, FLIP, NARROW, TILE, WIDE, WIDE_LAYOUT, pen_of};

fn tile(code: usize) -> u32 {
    TILE | pen_of(code)
}

#[test]
fn bit_2_of_register_1_picks_rows_or_columns_whose_values_replace_the_registers() {
    let mut bench = Bench::new(&NARROW);
    bench.cell(10, 12, 0, 1);
    (0..32).for_each(|strip| bench.scroll(strip, strip as u8));
    bench.set(0, 16);
    bench.set(2, 24);
    let mut corner_with = |modes| {
        bench.set(1, modes);
        let picture = bench.picture().concat();
        picture.iter().position(|&number| number == tile(1)).map(|at| [at % 256, at / 256 + 16])
    };
    assert_eq!(corner_with(0b000), Some([80 - 16, 96 - 24]));
    assert_eq!(corner_with(0b100), Some([80 - 16, 96 - 24]));
    // The cell is in the screen's row 9.
    assert_eq!(corner_with(0b010), Some([80 - 9, 96 - 24]));
    // The first value is for the map's column 2.
    assert_eq!(corner_with(0b110), Some([80 - 16, 96 - 8]));
}

#[test]
fn a_rows_ninth_bit_reaches_the_second_map_or_makes_it_text() {
    let mut bench = Bench::new(&NARROW);
    bench.fill(0, |column, _| 1 + column);
    bench.write(0x1000, &[1, 0, 16 + 8, 0, 6]);
    (0..32).for_each(|row| bench.scroll(row, 16));
    bench.scroll(32 + 3, 1);
    let mut rows_with = |modes| {
        bench.set(1, modes);
        let picture = bench.picture();
        [[picture[0][0], picture[0][255]], [picture[8][0], picture[8][255]]]
    };
    assert_eq!(rows_with(0b0010), [[tile(3), tile(34)], [pen_of(4), tile(2)]]);
    assert_eq!(rows_with(0b1010), [[tile(3), tile(2)], [tile(33), tile(64)]]);
}

#[test]
fn only_bit_0_of_the_scroll_rams_second_half_exists() {
    let mut bench = Bench::new(&NARROW);
    bench.scroll(5, 0xA4);
    bench.scroll(32 + 5, 0x53);
    assert_eq!([5, 32 + 5].map(|offset| bench.video.read_scroll(0, offset)), [0xA4, 0xA5]);
}

#[test]
fn register_6_lets_attributes_flip_tiles_but_not_the_side_columns() {
    let mut bench = Bench::with_art(&WIDE, &[], |_, x, y| (x / 4 + y / 4 * 2) as u32);
    bench.set(3, WIDE_LAYOUT);
    bench.fill(0x30, |_, _| 0);
    for flips in 0..4 {
        bench.set(6, flips << 1);
        let picture = bench.picture();
        assert_eq!([picture[0][0], picture[0][40]], [TILE, TILE | u32::from(flips)]);
    }
}

#[test]
fn the_side_columns_are_banked_like_the_rest() {
    let mut bench = Bench::new(&WIDE);
    bench.fill(0x80, |_, _| 7);
    bench.set(3, WIDE_LAYOUT | 1);
    bench.set(4, 0xF5);
    let picture = bench.picture();
    assert_eq!([picture[0][0], picture[0][40]], [tile(0x2000 | 5 << 9 | 0x107); 2]);
}

#[test]
fn the_narrow_layout_lies_between_blank_borders_of_the_wide_window() {
    let mut bench = Bench::new(&WIDE);
    bench.fill(0, |column, _| 1 + column);
    bench.set(6, 0x30);
    for (layering, shown) in [(0, 16..272), (0x40, 24..264)] {
        bench.set(3, layering);
        let line = (0..280).map(|x| if shown.contains(&x) { 0x60 | tile(1 + (x - 16) / 8) } else { 0 });
        assert_eq!(bench.picture()[100], Vec::from_iter(line));
    }
}

#[test]
fn flipping_turns_the_whole_picture_round() {
    for (wiring, layout) in [(&WIDE, WIDE_LAYOUT), (&NARROW, 0)] {
        let mut rng = fastrand::Rng::with_seed(1);
        let mut bench = Bench::with_art(wiring, &[], |code, x, y| ((code + x * x + 3 * y) % 16) as u32);
        bench.write(0, &[(); 0x2000].map(|()| rng.u8(..)));
        (0..64).for_each(|offset| bench.scroll(offset, rng.u8(..)));
        for modes in 0..16 {
            (0..)
                .zip([rng.u8(..), modes, rng.u8(..), layout, 0, 0, 0, 0])
                .for_each(|(at, byte)| _ = bench.set(at, byte));
            let upright = bench.picture().concat();
            bench.set(7, FLIP);
            assert!(bench.picture().concat().iter().eq(upright.iter().rev()), "modes {modes}");
        }
    }
}
