//! Gets the scenes' pictures from MAME.

use std::fs::{self, File};
use std::io::BufWriter;
use std::path::Path;
use std::process::Command;

use flyback_core::host::Frame;
use flyback_tools::cps3_set::SET_NAME;

use crate::chip::{Chip, hash};
use crate::generator::{SCENES, scene};
use crate::player::{self, FRAMES_PER_SCENE, PICTURE_FRAME};

/// Leaves each scene's picture in a file: its width, its height and its pixels, 32 bits each.
const SCRIPT: &str = r#"
local screen, frames = manager.machine.screens[":screen"], 0
emu.register_frame_done(function()
    frames = frames + 1
    if frames % FRAMES_PER_SCENE == PICTURE_FRAME then
        local scene = frames // FRAMES_PER_SCENE
        local file = io.open(scene .. ".raw", "wb")
        file:write(string.pack("=I4I4", screen.width, screen.height), (screen:pixels()))
        file:close()
        if scene == SCENES - 1 then manager.machine:exit() end
    end
end)
"#;

fn pictures_from_mame() -> Vec<Frame> {
    let folder = tempfile::tempdir().unwrap();
    player::images().write_folder(folder.path()).unwrap();
    let constants =
        format!("local FRAMES_PER_SCENE, PICTURE_FRAME, SCENES = {FRAMES_PER_SCENE}, {PICTURE_FRAME}, {SCENES}");
    fs::write(folder.path().join("pictures.lua"), constants + SCRIPT).unwrap();

    let debians = Path::new("/usr/games/mame");
    let output = Command::new(if debians.exists() { debians } else { Path::new("mame") })
        .current_dir(folder.path())
        .envs([("SDL_VIDEODRIVER", "dummy"), ("SDL_AUDIODRIVER", "dummy")])
        .args([SET_NAME, "-rompath", ".", "-noreadconfig", "-skip_gameinfo", "-nonvram_save", "-nothrottle"])
        .args(["-video", "none", "-sound", "none", "-str", "60"])
        .args(["-autoboot_delay", "0", "-autoboot_script", "pictures.lua"])
        .output()
        .expect("MAME must be installed");

    let picture = |number| {
        let bytes = fs::read(folder.path().join(format!("{number}.raw")))
            .unwrap_or_else(|error| panic!("MAME left no picture of scene {number}: {error}\n{output:?}"));
        let mut values = bytes.as_chunks().0.iter().map(|&value| u32::from_ne_bytes(value) & 0xFF_FFFF);
        let [width, height] = [(); 2].map(|()| values.next().unwrap() as usize);
        Frame { width, height, pixels: values.collect() }
    };
    (0..SCENES).map(picture).collect()
}

fn write_png(path: &Path, frame: &Frame) {
    let mut png =
        png::Encoder::new(BufWriter::new(File::create(path).unwrap()), frame.width as u32, frame.height as u32);
    png.set_color(png::ColorType::Rgb);
    let bytes = frame.pixels.iter().flat_map(|pixel| pixel.to_be_bytes().into_iter().skip(1));
    png.write_header().unwrap().write_image_data(&Vec::from_iter(bytes)).unwrap();
}

/// Rewrites `mame-hashes.txt`, and leaves MAME's pictures and ours side by side in `target/tmp/scenes`.
#[test]
#[ignore = "needs MAME"]
fn record_mames_pictures() {
    let pictures = pictures_from_mame();
    let lines = String::from_iter(pictures.iter().map(|picture| format!("{:016x}\n", hash(picture))));
    fs::write(Path::new(env!("CARGO_MANIFEST_DIR")).join("tests/video/mame-hashes.txt"), lines).unwrap();

    let folder = Path::new(env!("CARGO_TARGET_TMPDIR")).join("scenes");
    fs::create_dir_all(&folder).unwrap();
    let graphics = crate::flash::contents();
    let mut chip = Chip::new(1, &graphics);
    let mut different = Vec::new();
    for (number, theirs) in pictures.iter().enumerate() {
        chip.play(&scene(number));
        let ours = chip.settled_frame();
        write_png(&folder.join(format!("{number:02}-mame.png")), theirs);
        write_png(&folder.join(format!("{number:02}-flyback.png")), &ours);
        if ours != *theirs {
            different.push(number);
        }
    }
    assert!(different.is_empty(), "scenes {different:?} differ: see {}", folder.display());
}
