//! Random bytes in every register and RAM, at random times.

use fastrand::Rng;
use flyback_core::state::{decode, encode};
use flyback_core::time::Time;

use super::model::Model;
use super::{FRAME_MICROS, LINE_MICROS, NARROW, WIDE, config};
use crate::k007121::{K007121Video, K007121VideoState, Mixer, Socket, Wiring};

const BANKED: Socket = Socket {
    sprite_prom: Some(0),
    tile_prom: Some(1),
    tile_in_rom: |code, bank| code ^ u16::from(bank) << 6,
    sprite_in_rom: |code, bank| code | u16::from(bank & 1) << 14,
};

const fn pair(logic_prom: Option<usize>, splits_palette: bool) -> Mixer {
    Mixer::Pair {
        second: Socket { sprite_prom: Some(2), tile_prom: None, ..BANKED },
        second_wins: |meeting| !meeting.first.is_opaque || meeting.second.is_tile == meeting.priority,
        logic_prom,
        splits_palette,
    }
}

static WIRINGS: [Wiring; 4] = [
    Wiring { first: BANKED, palette_size: 0x800, palette_is_big_endian: true, ..NARROW },
    Wiring { mixer: Mixer::ByColourCode, ..WIDE },
    Wiring { first: BANKED, mixer: pair(None, true), palette_size: 0x100, ..WIDE },
    Wiring { first: BANKED, mixer: pair(Some(3), false), ..NARROW },
];

fn bytes(rng: &mut Rng, count: usize) -> Vec<u8> {
    (0..count).map(|_| rng.u8(..) & rng.u8(..) | rng.u8(..) & rng.u8(..)).collect()
}

/// One write to anything.
fn scribble(video: &mut K007121Video, model: &mut Model, rng: &mut Rng, now: Time) {
    let (now, chip, offset, value) = (|| now, rng.usize(..2), rng.u32(..), rng.u8(..));
    match rng.u8(..16) {
        0 => {
            model.bank = value;
            video.set_graphics_bank(now, value);
        }
        1 => {
            model.priority = value & 1 != 0;
            video.set_priority(now, model.priority);
        }
        2..7 => _ = video.write_register(now, chip, offset, value),
        7..9 => video.write_scroll(now, chip, offset, value),
        9..11 => video.write_palette(now, offset, value),
        _ => video.write_ram(now, chip, offset, value),
    }
}

#[test]
fn garbage_gives_the_models_picture_on_any_number_of_threads_and_through_a_state() {
    for (seed, wiring) in (0..12).zip(WIRINGS.iter().cycle()) {
        let mut rng = Rng::with_seed(seed);
        let (roms, proms) = (vec![bytes(&mut rng, 0x1_8000), bytes(&mut rng, 0x2_0000)], bytes(&mut rng, 0x400));
        let mut model = Model { wiring, roms: &roms, proms: &proms, bank: 0, priority: false, lists: [vec![], vec![]] };
        let start = |threads| K007121Video::new(&config(threads), wiring, roms.clone(), &proms, Box::new(|_| {}));
        let mut videos = [1, 2, 5].map(start);
        for frame in 0..6 {
            let (mut expected, rarity) = (Vec::new(), [1, 8, 200][frame as usize % 3]);
            for line in 0..264 {
                let now = Time::from_micros(frame * FRAME_MICROS + line * LINE_MICROS + rng.u64(..LINE_MICROS));
                let writes = if line == 0 { 20_000 } else { rng.usize(..4) * usize::from(rng.u8(..rarity) == 0) };
                let script = rng.fork();
                expected.extend(line.checked_sub(40).into_iter().flat_map(|y| model.line(&videos[0], y as usize)));
                for video in &mut videos {
                    while video.next_event() <= now {
                        video.handle_event();
                    }
                    let mut script = script.clone();
                    (0..writes).for_each(|_| scribble(video, &mut model, &mut script, now));
                }
                if line == 100 + 20 * frame {
                    let saved = videos.each_mut().map(|video| encode(video.state()));
                    assert!(saved[0] == saved[1] && saved[0] == saved[2], "seed {seed}, frame {frame}");
                    videos[1] = start(2);
                    videos[1].check(&decode(&saved[0]).unwrap(), now).unwrap();
                    videos[1].restore(decode(&saved[0]).unwrap());
                }
            }
            for (number, video) in videos.iter_mut().enumerate() {
                while !video.handle_event() {}
                let difference = video.screenshot().pixels.iter().zip(&expected).position(|(ours, its)| ours != its);
                assert_eq!(difference, None, "seed {seed}, frame {frame}, video {number}");
            }
            model.latch(&videos[0]);
        }
    }
}

#[test]
fn missing_roms_and_proms_are_zeros() {
    for wiring in &WIRINGS {
        let picture = |roms, proms: &[u8]| {
            let mut video = K007121Video::new(&config(1), wiring, roms, proms, Box::new(|_| {}));
            let mut model = Model { wiring, roms: &[], proms, bank: 0, priority: false, lists: [vec![], vec![]] };
            let mut rng = Rng::with_seed(0);
            (0..20_000).for_each(|_| scribble(&mut video, &mut model, &mut rng, Time::ZERO));
            while video.frame_number() < 2 {
                video.handle_event();
            }
            video.screenshot()
        };
        assert!(picture(vec![vec![0; 33]], &[0]) == picture(vec![vec![0; 0x8_0000]; 2], &[0; 0x400]));
    }
}

#[test]
fn a_state_that_does_not_fit_is_refused() {
    let mut video = K007121Video::new(&config(1), &WIDE, Vec::new(), &[], Box::new(|_| {}));
    let good = video.state().clone();
    let refusal = |damage: fn(&mut K007121VideoState)| {
        let mut state = good.clone();
        damage(&mut state);
        video.check(&state, Time::ZERO).unwrap_err().to_string()
    };
    assert!(refusal(|state| state.sprite_ram.clear()).contains("video memory"));
    assert!(refusal(|state| state.raster.screen.width = 256).contains("screen size"));
    assert!(refusal(|state| state.raster.screen.frame = 9).contains("frame number"));
}
