//! What is asked of every sound chip.

use std::fmt::Debug;

use fastrand::Rng;
use flyback_core::time::{Clock, Time};

use super::{Player, Rig, Score, Take, mame};

/// Each score, with the hash of what MAME 0.251 gave for it, gives the same here on any number of threads.
/// `hash` is mostly [`Take::hash`].
pub fn equals_recorded<R: Rig>(cases: impl IntoIterator<Item = (Score, u64)>, hash: impl Fn(&Take) -> u64) {
    for (case, (score, recorded)) in cases.into_iter().enumerate() {
        for threads in [1, 2] {
            let take = Player::<R>::new(&score, threads).play_to(&score, score.length);
            assert_eq!(hash(&take), recorded, "case {case} with {threads} threads");
        }
    }
}

/// MAME gives the recorded hashes. This prints what it gives, and where we differ.
pub fn mame_gives_recorded<R: Rig>(cases: impl IntoIterator<Item = (Score, u64)>, hash: impl Fn(&Take) -> u64) {
    fn compare<T: PartialEq + Debug>(ours: &[T], mames: &[T]) -> String {
        let differences = || ours.iter().zip(mames).enumerate().filter(|(_, (ours, mames))| ours != mames);
        let first = Vec::from_iter(differences().take(4));
        format!("{} of {} differ {first:?}", differences().count(), mames.len())
    }
    let mut all_as_recorded = true;
    for (score, recorded) in cases {
        let (ours, mames) = (Player::<R>::play(&score), mame::play(&score));
        let clipped = mames.sound.iter().filter(|sample| sample[0].abs() == i16::MAX).count();
        let silent = mames.sound.iter().filter(|&&sample| sample == [0; 2]).count();
        let (sound, reads) = (compare(&ours.sound, &mames.sound), compare(&ours.reads, &mames.reads));
        println!("{:#018X}: {clipped} samples clip, {silent} are 0, {sound}; of reads {reads}", hash(&mames));
        all_as_recorded &= hash(&mames) == recorded;
    }
    assert!(all_as_recorded);
}

/// Up to `end`, samples worked out one at a time equal those worked out in long runs, and leave the same state.
pub fn runs_change_nothing<R: Rig>(score: &Score, end: Time) {
    let under_a_sample = Clock::new(4 * u64::from(score.rate)).time_of(3);
    let [single, long] = [under_a_sample, end].map(|frame| {
        let mut player = Player::<R>::new(score, 1);
        player.frame = frame;
        (player.play_to(score, end), player.rig.save())
    });
    assert!(single.0 == long.0, "the sound or a read differs");
    assert!(single.1 == long.1, "the state differs");
    assert!(!long.0.is_silent());
}

/// A state saved early in the score, and loaded by a player that has gone further, goes on as the run that saved it.
pub fn a_state_goes_on<R: Rig>(score: &Score) {
    let [mut first, mut second] = [1, 2].map(|threads| Player::<R>::new(score, threads));
    first.play_to(score, Time::from_picos(score.length.picos() / 7));
    second.play_to(score, Time::from_picos(score.length.picos() / 4));
    second.rig.load(first.now, &first.rig.save()).unwrap();
    second.now = first.now;
    assert!(first.play_to(score, score.length) == second.play_to(score, score.length));
}

/// A state from the middle of the score with a byte changed is refused, or plays with no panic.
pub fn a_damaged_state_is_refused_or_plays<R: Rig>(score: &Score) {
    let (mut player, mut random) = (Player::<R>::new(score, 1), Rng::with_seed(4));
    player.play_to(score, Time::from_picos(score.length.picos() / 2));
    let (saved, now) = (player.rig.save(), player.now);
    let mut played = 0;
    for _ in 0..1000 {
        let mut bytes = saved.clone();
        bytes[random.usize(..saved.len())] = random.u8(..);
        if player.rig.load(now, &bytes).is_ok() {
            player.now = now;
            played += usize::from(!player.play_to(score, now + Time::from_micros(2000)).sound.is_empty());
        }
    }
    assert!(played > 30);
}
