//! What no sane program or saved state has. The test profile checks for overflow.

use fastrand::Rng;
use flyback_core::bus::Width;
use flyback_core::state::{decode, encode};
use flyback_video::cps3::Cps3VideoState;

use crate::chip::*;
use crate::flash;

/// Often at an extreme, where arithmetic fails.
fn garbage(rng: &mut Rng) -> u32 {
    [0, u32::MAX, rng.u32(..), rng.u32(..), rng.u32(..) & rng.u32(..), rng.u32(..0x400)][rng.usize(..6)]
}

/// The hashes of some frames of random writes at random lines, and of all that random reads gave.
fn abuse(seed: u64, processors: usize, graphics: &[u8]) -> Vec<u64> {
    let mut rng = Rng::with_seed(seed);
    let mut chip = Chip::new(processors, graphics);
    // A few groups, with entries, cells and tiles everywhere.
    let mut steps = Vec::new();
    for (address, size) in [(SPRITE_RAM, 0x8_0000), (COLOUR_RAM, 0x4_0000), (TEXT_RAM, 0x1_0000)] {
        steps.push(Step::Fill { address, longs: (0..size / 4).map(|_| garbage(&mut rng)).collect() });
    }
    for bank in [0, 7] {
        steps.push(Step::Write { address: CHARACTER_BANK, width: Width::Word, value: bank });
        steps.push(Step::Fill { address: CHARACTER_WINDOW, longs: (0..0x4_0000).map(|_| garbage(&mut rng)).collect() });
    }
    chip.play(&steps);

    let areas = [(REGISTERS, 0xC0), (REGISTERS, 0x84), (SPRITE_RAM, 0x80), (TEXT_REGISTERS, 0x30), (0, 0x800_0000)];
    let mut hashes = Vec::new();
    for _ in 0..8 {
        for _ in 0..12 {
            // The beam may even go back.
            chip.move_beam(rng.u64(..264));
            for _ in 0..20 {
                let (start, size) = areas[rng.usize(..areas.len())];
                let width = [Width::Byte, Width::Word, Width::Long][rng.usize(..3)];
                let address = start + rng.u32(..size);
                if let Some(dma) = chip.write(address, width, garbage(&mut rng)) {
                    chip.video.finish_dma(dma);
                }
                hashes.push(chip.video.read(address, width).into());
            }
        }
        chip.write(SPRITE_RAM, Width::Long, garbage(&mut rng) >> 1);
        chip.copy_list();
        chip.video.state().check().unwrap();
        hashes.push(hash(&chip.end_frame()));
    }
    hashes
}

#[test]
fn garbage_never_panics_and_draws_the_same_on_any_number_of_threads() {
    let graphics = flash::contents();
    for seed in 0..12 {
        assert_eq!(abuse(seed, 1, &graphics), abuse(seed, 5, &graphics), "seed {seed}");
    }
}

#[test]
fn the_screen_is_never_empty_or_larger_than_the_plane() {
    let mut chip = Chip::new(1, &[]);
    chip.write(ZOOM_X, Width::Word, 0xFF);
    chip.write(ZOOM_Y, Width::Word, 0xFF);
    chip.write(SPRITE_RAM, Width::Long, 0x0001_0010);
    chip.write(SPRITE_RAM + 16, Width::Long, 1 << 31);
    chip.write(SPRITE_RAM + 0x104, Width::Long, 560);
    chip.write(SPRITE_RAM + 0x108, Width::Long, 0x7F7F_000F);
    chip.copy_list();
    for (picture_end, size) in [(0xFFFF, (1024, 448)), (0, (1024, 448)), (1, (1, 1))] {
        chip.write(H_BLANK_END + 2, Width::Word, picture_end);
        chip.write(V_BLANK_END + 2, Width::Word, picture_end);
        let frame = chip.settled_frame();
        assert_eq!((frame.width, frame.height), size);
    }
}

#[test]
fn the_longest_list_is_drawn_to_its_last_entry_and_no_further() {
    const GROUPS: u32 = 512;
    const RED: u32 = 0x001F;
    let fill = |address, longs| Step::Fill { address, longs };
    // Every group has the same 511 sprites, one over another, and imposes its own number as their colour.
    let group = |number: u32| [0x01FF_0400, 0, 1 << 29 | (number % GROUPS) << 16, 0];
    let mut chip = Chip::new(2, &[]);
    chip.play(&[
        fill(SPRITE_RAM, (0..=GROUPS).flat_map(group).collect()),
        fill(SPRITE_RAM + 0x4000, [0, 100 << 16 | 900, 0x0F0F_0005, 0].repeat(511)),
        fill(CHARACTER_WINDOW, vec![0x0101_0101; 64]),
        fill(COLOUR_RAM + 512 * (GROUPS - 1), vec![RED]),
    ]);
    chip.write(ZOOM_X, Width::Word, 0x40);
    chip.write(ZOOM_Y, Width::Word, 0x40);
    chip.copy_list();
    assert_eq!(chip.end_frame().pixels.iter().filter(|&&pixel| pixel == 0xF8_0000).count(), 16 * 16);
}

#[test]
fn a_character_list_ends_once_it_has_filled_the_ram_twice() {
    let graphics = [0x11, 0x11, 0x22, 0x22].map(|byte| [byte; 4]).concat();
    let mut chip = Chip::new(1, &graphics);
    // Each of the middle records writes 4 MB of zeros, well above the list.
    let mut list = vec![0, 0x1000, 0x20_0000];
    list.extend([0x7_FFFF, 0x8_0000, 0x30_0000].repeat(4));
    list.extend([0, 0x1000, 0x20_0004, 1 << 24]);
    chip.play(&[Step::Fill { address: CHARACTER_WINDOW, longs: list }]);
    chip.write(CHARACTER_CONTROL, Width::Word, 0x40);
    assert_eq!(chip.video.read(CHARACTER_WINDOW + 0x8000, Width::Long), 0x1111_1111);
}

#[test]
fn the_6_bit_format_stops_at_the_top_of_character_ram() {
    // Pen 5, and then runs of 64.
    let mut chip = Chip::new(1, &[0x05, 0x7F, 0x7F, 0x7F]);
    let list = vec![2 << 21 | 15, 0xF_FFFF, 0x20_0000, 1 << 24];
    chip.play(&[Step::Fill { address: CHARACTER_WINDOW, longs: list }]);
    chip.write(CHARACTER_CONTROL, Width::Word, 0x40);
    assert_eq!(chip.video.read(CHARACTER_WINDOW, Width::Long), 2 << 21 | 15);
    chip.write(CHARACTER_BANK, Width::Word, 7);
    assert_eq!(chip.video.read(CHARACTER_WINDOW + 0xF_FFFC, Width::Long), 0x0505_0505);
}

#[test]
fn a_state_that_the_chips_cannot_be_in_is_refused() {
    let good = encode(Chip::new(1, &[]).video.state());
    let error_with = |old: &[u8], new: &[u8]| {
        let at = good.windows(old.len()).position(|bytes| bytes == old).unwrap();
        let state: Cps3VideoState = decode(&[&good[..at], new, &good[at + old.len()..]].concat()).unwrap();
        state.check().unwrap_err().to_string()
    };
    assert!(error_with(b"height\xCC\xE0", b"height\x00").contains("screen size"));
    assert!(error_with(b"closed_lines\x00", b"closed_lines\x01").contains("unfinished frame"));
    // One byte fewer: the length, and the first byte after it.
    assert!(error_with(b"memory\xC6\x00\x94\x83\x00\x00", b"memory\xC6\x00\x94\x82\xFF").contains("video memory"));
}
