//! Sprites: their sizes, their limit, their latch, and what covers them.

use super::{Bench, FLIP, NARROW, Picture, Socket, TILE, WIDE, WIDE_LAYOUT, Wiring, pen_of};

const LIST: u32 = 0x1000;

/// The last byte of a sprite of each size.
const S8X8: u8 = 6;
const S16X8: u8 = 2;
const S8X16: u8 = 4;
const S16X16: u8 = 0;
const S32X32: u8 = 8;

/// At a place in the picture.
fn sprite(code: u16, x: u8, y: u8, last: u8) -> [u8; 5] {
    [(code >> 2) as u8, (code << 2 & 0xC | code >> 10 & 3) as u8, y + 16, x, last | (code >> 12 << 6) as u8]
}

/// The left, top, width and height of the sprites' pixels.
fn extent(picture: &Picture) -> Option<[usize; 4]> {
    let places = picture.iter().enumerate().flat_map(|(y, line)| (0..line.len()).map(move |x| (x, y)));
    let (xs, ys): (Vec<_>, Vec<_>) = places.filter(|&(x, y)| (1..TILE).contains(&picture[y][x])).unzip();
    let (left, top) = (*xs.iter().min()?, *ys.iter().min()?);
    Some([left, top, xs.iter().max()? + 1 - left, ys.iter().max()? + 1 - top])
}

/// What shows of a sprite that follows `count` others, which lie below the picture.
fn extent_after(bench: &mut Bench, count: usize, size: u8, last_size: u8) -> Option<[usize; 4]> {
    let mut list = vec![sprite(0, 0, 224, size); 0x800 / 5];
    list[count] = sprite(16, 50, 60, last_size);
    bench.write(LIST, list.as_flattened());
    extent(&bench.picture())
}

#[test]
fn a_frame_has_264_blocks_of_which_a_sprite_costs_its_area() {
    let mut bench = Bench::new(&NARROW);
    for (size, cost) in [(S8X8, 1), (S16X8, 2), (S8X16, 2), (S16X16, 4), (S32X32, 16)] {
        assert_eq!(extent_after(&mut bench, 263 / cost, size, S8X8), Some([50, 60, 8, 8]), "size {size}");
        assert_eq!(extent_after(&mut bench, 263 / cost + 1, size, S8X8), None, "size {size}");
    }
}

#[test]
fn the_sprite_at_the_limit_loses_its_lower_lines() {
    let mut bench = Bench::new(&NARROW);
    assert_eq!(extent_after(&mut bench, 263, S8X8, S32X32), Some([50, 60, 32, 2]));
    assert_eq!(extent_after(&mut bench, 261, S8X8, S16X16), Some([50, 60, 16, 12]));
    assert_eq!(extent_after(&mut bench, 16, S32X32, S32X32), Some([50, 60, 32, 16]));
}

#[test]
fn the_list_and_its_bank_are_latched_at_line_240() {
    let mut bench = Bench::new(&NARROW);
    bench.write(LIST, &sprite(1, 10, 100, S8X8));
    bench.write(LIST + 0x800, &sprite(1, 20, 100, S8X8));
    assert_eq!(extent(&bench.finish_frame()), None);
    // Just after the latch.
    bench.set(3, 0x08);
    bench.write(LIST, &sprite(1, 30, 100, S8X8));
    assert_eq!(extent(&bench.finish_frame()), Some([10, 100, 8, 8]));
    // Just before it.
    bench.run_into_line(223);
    bench.set(3, 0);
    assert_eq!(extent(&bench.finish_frame()), Some([20, 100, 8, 8]));
    assert_eq!(extent(&bench.finish_frame()), Some([30, 100, 8, 8]));
}

#[test]
fn the_largest_sprites_ignore_the_low_four_bits_of_their_code() {
    const BLOCKS: [[usize; 4]; 4] = [[0, 1, 4, 5], [2, 3, 6, 7], [8, 9, 12, 13], [10, 11, 14, 15]];
    let mut bench = Bench::new(&NARROW);
    for code in 0x2B50..0x2B60 {
        bench.write(LIST, &sprite(code, 0, 0, S32X32));
        let picture = bench.picture();
        let pens = [0, 8, 16, 24].map(|y| [0, 8, 16, 24].map(|x| picture[y][x]));
        assert_eq!(pens, BLOCKS.map(|row| row.map(|block| pen_of(0x2B50 + block))), "code {code:X}");
    }
}

#[test]
fn the_offset_of_the_side_columns_also_applies_when_flipped() {
    let mut bench = Bench::new(&WIDE);
    bench.set(3, WIDE_LAYOUT);
    bench.write(LIST, &sprite(4, 10, 20, S16X8));
    assert_eq!(extent(&bench.picture()), Some([40 + 10, 20, 16, 8]));
    bench.set(7, FLIP);
    assert_eq!(extent(&bench.picture()), Some([280 - 40 - 10 - 16, 224 - 20 - 8, 16, 8]));
}

#[test]
fn sprites_stay_out_of_the_side_columns() {
    let mut bench = Bench::new(&WIDE);
    bench.set(3, WIDE_LAYOUT);
    bench.write(LIST, &sprite(4, 250, 20, S16X8 | 1));
    assert_eq!(extent(&bench.picture()), Some([40, 20, 10, 8]));
}

#[test]
fn a_pen_is_clear_if_the_prom_makes_its_colour_0() {
    const WIRING: Wiring = Wiring { first: Socket { sprite_prom: Some(0), ..Socket::BARE }, ..NARROW };
    let prom = Vec::from_iter((0..=255).map(|at: u8| 0xF0 | at >> 4 ^ at));
    let mut bench = Bench::with_art(&WIRING, &prom, |code, x, _| if code == 0 { 0 } else { x as u32 });
    bench.write(LIST, &[1, 0x30, 16, 0, S8X8]);
    assert_eq!(bench.picture()[0][..8], [3, 2, 1, TILE, 7, 6, 5, 4]);
}

#[test]
fn marked_tiles_cover_sprites_as_register_3_says() {
    let mut bench = Bench::new(&NARROW);
    bench.set(4, 0xF0);
    bench.write(LIST, &sprite(16, 0, 0, S32X32));
    for (column, (attribute, code)) in (0..).zip([(0x40, 9), (0x40, 0), (0, 9)]) {
        bench.cell(column, 2, attribute, code);
    }
    let mut tiles_shown = |layering, effects| {
        bench.set(3, layering);
        bench.set(6, effects);
        let picture = bench.picture();
        [0, 8, 16].map(|x| picture[0][x] & TILE != 0)
    };
    assert_eq!(tiles_shown(0x24, 0x08), [true, false, false]);
    assert_eq!(tiles_shown(0x04, 0x08), [true, true, false]);
    assert_eq!(tiles_shown(0x20, 0x08), [false; 3]);
    assert_eq!(tiles_shown(0x24, 0x00), [false; 3]);
}
