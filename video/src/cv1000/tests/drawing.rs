//! Every instruction set and thread count against the model.

use fastrand::Rng;

use super::model::Model;
use super::*;

/// Every instruction set on one thread, and the fastest with helpers.
fn rigs() -> Vec<(String, Rig)> {
    let hosts = Unit::all().map(|unit| (unit, 1)).chain([(Unit::fastest(), 5)]);
    hosts.map(|(unit, processors)| (format!("{unit:?} on {processors}"), Rig::with(unit, processors))).collect()
}

/// Runs a list everywhere, and compares the screens at `views`.
fn compare(rigs: &mut [(String, Rig)], model: &mut Model, list: &[u16], window: [i32; 2], views: &[[i32; 2]]) {
    model.run(list, window);
    for (_, rig) in &mut *rigs {
        rig.place(CLIP, window[0] as u32, window[1] as u32);
        rig.run(list);
    }
    for &[left, top] in views {
        let expected = Vec::from_iter((0..320 * 240).map(|index| {
            let pixel = u32::from(*model.at((left + index % 320) & 8191, (top + index / 320) & 4095));
            u32::from_be_bytes([0, (pixel >> 10 << 3) as u8, (pixel >> 5 << 3) as u8, (pixel << 3) as u8])
        }));
        for (host, rig) in &mut *rigs {
            rig.place(SCROLL, left as u32, top as u32);
            let wrong = rig.end_frame().iter().zip(&expected).position(|(ours, expected)| ours != expected);
            assert_eq!(wrong, None, "{host}, frame {}, at {left}, {top}", rig.video.frame_number());
        }
    }
}

#[test]
fn every_pair_of_modes_is_exact_for_every_pair_of_channels() {
    let (mut rigs, mut model, mut rng) = (rigs(), Model::new(), Rng::with_seed(1));
    let ramp = |value: fn(u16) -> u16| {
        Vec::from_iter((0..1024).map(value).map(|value| value << 10 | (31 - value) << 5 | (value ^ 21)))
    };
    let (sources, targets) =
        (upload(0, 500, 32, &ramp(|index| index % 32)), upload(32, 500, 32, &ramp(|index| index / 32)));
    // Each pair meets every alpha. The last 32 rounds have no tint, and the others all tints between them.
    for round in 0..64 {
        let mut list = [&sources[..], &targets].concat();
        for pair in 0..64 {
            let place = [pair as i16 % 8 * 32, pair as i16 / 8 * 30];
            let mut blend = copy([0, 500], place, [32, 32]);
            blend[0] |= 0x200 | (pair / 8) << 4 | (pair % 8);
            blend[1] = (round % 32) << 11 | ((round * 7 + pair) % 32) << 3;
            if round < 32 {
                blend[8..].fill_with(|| rng.u16(..));
            }
            list.extend([copy([32, 500], place, [32, 32]), blend].as_flattened());
        }
        compare(&mut rigs, &mut model, &list, [0, 0], &[[0, 0]]);
    }
}

fn random_style(rng: &mut Rng, mut draw: [u16; 10]) -> [u16; 10] {
    (draw[0], draw[1]) = (draw[0] | rng.u16(..0x1000), rng.u16(..));
    if rng.u8(..8) == 0 {
        // All of the source and none of the target, or nearly.
        (draw[0], draw[1]) = (draw[0] & 0xFF00 | 4, draw[1] | 0xF0F0);
    }
    match rng.u8(..4) {
        0 => draw[8..].fill_with(|| rng.u16(..)),
        1 => draw[8..].fill_with(|| 0x7C7C + (rng.u16(..) & 0x0F0F)),
        _ => {}
    }
    draw
}

fn noise(rng: &mut Rng, x: u16, y: u16, width: u16, height: usize) -> Vec<u16> {
    upload(x, y, width, &Vec::from_iter((0..usize::from(width) * height).map(|_| rng.u16(..))))
}

/// All in the four corners of memory, so that sources and targets overlap, and run off every edge.
#[test]
fn draws_that_overlap_and_wrap_equal_the_model() {
    let (mut rigs, mut model) = (rigs(), Model::new());
    for seed in 0..60 {
        let rng = &mut Rng::with_seed(seed);
        let corner = |rng: &mut Rng| [rng.i16(-150..150) & 8191, rng.i16(-110..110) & 4095];
        let mut list = [&UNCLIPPED[..], &noise(rng, 8192 - 160, 4096 - 120, 320, 240)].concat();
        for _ in 0..60 {
            let ([x, y], size) = (corner(rng), [rng.u16(1..100), rng.u16(1..100)]);
            let to = match rng.u8(..4) {
                0 => corner(rng).map(|place| place - rng.i16(0..60)),
                1 => [x + rng.i16(-40..40), y],
                2 => [x + rng.i16(-1..=1), y + rng.i16(-1..=1)],
                _ => [x + rng.i16(-90..90), y + rng.i16(-90..90)],
            };
            match rng.u8(..16) {
                0 => list.extend([0xC000, rng.u16(..4) / 3]),
                1 => list.extend(noise(rng, x as u16, y as u16, size[0], 9)),
                _ => list.extend(random_style(rng, copy([x as u16, y as u16], to, size))),
            }
        }
        let window = corner(rng).map(|place| i32::from(place) - rng.i32(0..400));
        compare(&mut rigs, &mut model, &list, window, &[[-160, -120]]);
    }
}

/// Enough for helpers to share, with now and then a draw that reads what the others drew.
#[test]
fn crowds_of_sprites_equal_the_model() {
    let (mut rigs, mut model) = (rigs(), Model::new());
    for seed in 0..6 {
        let rng = &mut Rng::with_seed(seed);
        let mut list = noise(rng, 600, 100, 256, 256);
        for index in 1..2500 {
            let from = if index % 1100 == 0 { [200, 200] } else { [rng.u16(600..800), rng.u16(100..300)] };
            let draw = copy(from, [rng.i16(20..460), rng.i16(20..380)], [rng.u16(1..70), rng.u16(1..50)]);
            list.extend(random_style(rng, draw));
        }
        compare(&mut rigs, &mut model, &list, [100, 100], &[[60, 60], [140, 140]]);
    }
}
