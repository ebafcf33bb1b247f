//! Saving and loading.

use super::*;

fn load(rig: &mut Rig, bytes: &[u8]) {
    let state: Cv1000VideoState = state::decode(bytes).unwrap();
    state.check().unwrap();
    rig.video.restore(state);
}

#[test]
fn a_state_holds_only_the_tiles_that_are_not_blank_whatever_came_before() {
    let mut rig = Rig::new();
    assert!(rig.save().len() < 200);
    rig.run(&[upload(63, 0, 2, &[WHITE; 2]), upload(8191, 4095, 1, &[1])].concat());
    assert_eq!(rig.save().len() / 8192, 3);
    rig.run(&[&UNCLIPPED[..], &copy([0, 100], [64, 0], [1, 1])].concat());
    assert_eq!(rig.save().len() / 8192, 2);
}

#[test]
fn loading_undoes_all_that_came_after_on_any_thread_count() {
    let saved = [1, 2, 5].map(|processors| {
        let mut rig = Rig::with(Unit::fastest(), processors);
        rig.place(SCROLL, 10, 10);
        rig.run(&upload(20, 20, 100, &Vec::from_iter(0..10_000)));
        let (saved, ready_at) = (rig.save(), rig.video.ready_at());
        let picture = rig.end_frame();

        // One change is in a later state, one is only drawn, and one has not left for the worker.
        rig.run(&[upload(30, 30, 1, &[WHITE]), upload(200, 30, 1, &[WHITE])].concat());
        rig.save();
        rig.run(&[upload(100, 100, 1, &[WHITE]), upload(200, 200, 1, &[WHITE])].concat());
        rig.place(SCROLL, 0, 0);
        assert_ne!(rig.end_frame(), picture);
        rig.run(&upload(300, 100, 1, &[WHITE]));

        for rig in [&mut rig, &mut Rig::new()] {
            load(rig, &saved);
            assert_eq!((rig.video.ready_at(), rig.video.frame_number()), (ready_at, 0));
            assert!(rig.save() == saved && rig.end_frame() == picture);
        }
        saved
    });
    assert!(saved[0] == saved[1] && saved[0] == saved[2]);
}

#[test]
fn impossible_states_are_refused() {
    for (number, bytes, fits) in [(8191, 8192, true), (8192, 8192, false), (0, 8191, false)] {
        let tiles = std::collections::BTreeMap::from([(number, serde_bytes::ByteBuf::from(vec![1; bytes]))]);
        let tiles = state::decode(&state::encode(&tiles)).unwrap();
        assert_eq!(Cv1000VideoState { tiles, ..Default::default() }.check().is_ok(), fits);
    }
    let mut state = Cv1000VideoState { frame: 60, ..Default::default() };
    assert_eq!([0, 1, 9].map(|seconds| state.is_at(Time::from_seconds(seconds))), [false, true, false]);
    state.load.ready_at = Time::from_seconds(60);
    assert!(!state.is_at(Time::from_seconds(1)));
}
