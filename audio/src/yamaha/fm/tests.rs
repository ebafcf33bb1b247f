use fastrand::Rng;
use flyback_core::state::encode;

use super::*;

/// Random settings and runs. Gives every sample, and the state after each run.
fn play(seed: u64, wide: Option<Wide>) -> (Vec<[i32; 2]>, Vec<Vec<u8>>) {
    let (mut random, mut fm) = (Rng::with_seed(seed), Fm::default());
    let mut workspace = Workspace { wide, ..Workspace::default() };
    let (mut sound, mut states) = (Vec::new(), Vec::new());
    for _ in 0..500 {
        let channel = fm.change(random.usize(..CHANNELS));
        (channel.wiring, channel.keys) = (random.u8(..), random.u8(..16) * random.u8(..2));
        for operator in &mut channel.operators {
            operator.0 = [0xFF, 0x1F, 0xFF, 0xFF, 0xFF, 0xFF, 0x0F].map(|bits| random.u8(..) & bits);
        }
        for channel in fm.unsettled() {
            let pitches = [(); OPERATORS].map(|()| Pitch { step: random.u32(..1 << 17), key_code: random.u8(..32) });
            fm.settle(channel, pitches, false);
            fm.set_tremolo(channel, random.u16(..200));
        }
        (0..CHANNELS).for_each(|channel| _ = fm.turn_ssg(channel));
        let mut sums = vec![[0; 2]; random.usize(1..=LONGEST_RUN)];
        let noise = Vec::from_iter((0..sums.len() * random.usize(..2)).map(|_| -random.i32(0..2)));
        fm.play(&mut sums, &noise, &mut workspace);
        sound.extend(sums);
        states.push(encode(&fm));
    }
    (sound, states)
}

#[test]
fn simd_gives_the_sound_and_the_state_of_the_plain_loop() {
    for seed in 0..4 {
        let plain = play(seed, None);
        assert!(plain == play(seed, Wide::detect()), "seed {seed}");
        assert!(plain.0.iter().filter(|&&sums| sums != [0; 2]).count() > plain.0.len() / 2);
    }
}
