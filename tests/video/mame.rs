//! Gets the scenes' pictures from MAME.

use std::fs;
use std::path::Path;

use flyback_tools::cps3_set::SET_NAME;

use crate::chip::{Chip, hash};
use crate::generator::{SCENES, scene};
use crate::pictures::{assert_equal, pictures_from_mame};
use crate::player::{self, FRAMES_PER_SCENE, PICTURE_FRAME};

/// Rewrites `mame-hashes.txt`, and leaves MAME's pictures and ours side by side in `target/tmp/video-scenes`.
#[test]
#[ignore = "needs MAME"]
fn record_mames_pictures() {
    let write_set = |rompath: &Path| player::images().write_folder(rompath).unwrap();
    let mames = pictures_from_mame(SET_NAME, write_set, SCENES, FRAMES_PER_SCENE, PICTURE_FRAME);
    let lines = String::from_iter(mames.iter().map(|picture| format!("{:016x}\n", hash(picture))));
    fs::write(Path::new(env!("CARGO_MANIFEST_DIR")).join("tests/video/mame-hashes.txt"), lines).unwrap();

    let graphics = crate::flash::contents();
    let mut chip = Chip::new(1, &graphics);
    let ours = (0..SCENES).map(|number| {
        chip.play(&scene(number));
        chip.settled_frame()
    });
    assert_equal(&Vec::from_iter(ours), &mames);
}
