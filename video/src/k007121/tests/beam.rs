//! Writes in mid-frame.

use super::{Bench, NARROW, WIDE, WIDE_LAYOUT};

#[test]
fn a_write_changes_only_the_lines_below_the_beam() {
    let writes: [fn(&mut Bench); 7] = [
        |bench| _ = bench.set(0, 3),
        |bench| _ = bench.set(4, 0x11),
        |bench| _ = bench.set(6, 0x10),
        |bench| _ = bench.set(7, 0x08),
        |bench| (0..32).for_each(|column| bench.scroll(column, 4)),
        |bench| bench.fill(0, |_, _| 9),
        |bench| (0x20..0x40).for_each(|offset| bench.video.write_palette(|| bench.now, offset, 1)),
    ];
    for (number, write) in writes.into_iter().enumerate() {
        let mut bench = Bench::with_art(&NARROW, &[], |code, x, y| ((code + x + y) % 13) as u32);
        bench.fill(0, |column, row| column + 3 * row);
        bench.set(1, 0b110);
        let before = bench.picture();
        bench.run_into_line(100);
        write(&mut bench);
        let (split, after) = (bench.finish_frame(), bench.finish_frame());
        assert!(before[100] != after[100] && before[101] != after[101], "write {number} shows");
        assert!(split[..=100] == before[..=100] && split[101..] == after[101..], "write {number}");
    }
}

#[test]
fn a_write_that_cannot_show_never_asks_for_the_time() {
    let mut bench = Bench::new(&WIDE);
    bench.set(3, WIDE_LAYOUT);
    bench.run_into_line(100);
    let (video, never) = (&mut bench.video, || panic!("it asked"));
    video.write_ram(never, 0, 0x0123, 0);
    video.write_register(never, 0, 7, 0);
    video.write_register(never, 0, 3, WIDE_LAYOUT | 0x08);
    video.write_scroll(never, 0, 4, 1);
    video.write_palette(never, 0x100, 0xFF);
    for offset in [0x0805, 0x0FFF, 0x1000, 0x1FFF] {
        video.write_ram(never, 0, offset, 0x5A);
        assert_eq!(video.read_ram(0, offset), 0x5A);
    }
}
