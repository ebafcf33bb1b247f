//! Gets the pictures of a guest's scenes from MAME, and holds ours against them. It needs `oracle.rs` beside it.

use std::fs::{self, File};
use std::io::BufWriter;
use std::path::Path;

use flyback_core::host::Frame;
use flyback_core::state::Digest;

use crate::oracle;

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

pub fn hash(frame: &Frame) -> u64 {
    let size = [frame.width as u32, frame.height as u32];
    Digest::of(&Vec::from_iter(size.iter().chain(&frame.pixels).flat_map(|value| value.to_le_bytes())))
}

/// The number and hash of each picture, a line each, as `mame/scenes.txt` has them.
pub fn list_hashes(pictures: &[Frame]) -> String {
    pictures.iter().enumerate().map(|(number, picture)| format!("{number} {:016x}\n", hash(picture))).collect()
}

/// Leaves both emulators' pictures in `target/tmp/AREA-scenes`, and fails if any differ.
pub fn assert_equal(ours: &[Frame], mames: &[Frame]) {
    let folder = Path::new(env!("CARGO_TARGET_TMPDIR")).join(concat!(env!("CARGO_CRATE_NAME"), "-scenes"));
    fs::create_dir_all(&folder).unwrap();
    for (number, (ours, mames)) in ours.iter().zip(mames).enumerate() {
        write_png(&folder.join(format!("{number:03}-flyback.png")), ours);
        write_png(&folder.join(format!("{number:03}-mame.png")), mames);
    }
    let different = Vec::from_iter((0..mames.len()).filter(|&number| ours[number] != mames[number]));
    assert!(different.is_empty(), "scenes {different:?} differ: see {}", folder.display());
}

/// Runs a guest that gives each of `count` scenes `frames_per_scene` frames, and takes each picture when
/// `picture_frame` of them have ended.
pub fn pictures_from_mame(
    system: &str,
    write_set: impl FnOnce(&Path),
    count: usize,
    frames_per_scene: u64,
    picture_frame: u64,
) -> Vec<Frame> {
    let lua =
        format!("local SCENES, FRAMES_PER_SCENE, PICTURE_FRAME = {count}, {frames_per_scene}, {picture_frame}{SCRIPT}");
    let scratch = tempfile::tempdir().unwrap();
    write_set(scratch.path());
    fs::write(scratch.path().join("pictures.lua"), lua).unwrap();
    let options = format!(
        "{system} -rompath . -skip_gameinfo -nonvram_save -nothrottle -video none -sound none -norotate -str 60 \
         -autoboot_delay 0 -autoboot_script pictures.lua"
    );
    let output = oracle::command(scratch.path(), &Vec::from_iter(options.split(' ')));
    let picture = |number| {
        let bytes = fs::read(scratch.path().join(format!("{number}.raw")))
            .unwrap_or_else(|error| panic!("MAME left no picture of scene {number}: {error}\n{output:?}"));
        let mut values = bytes.as_chunks().0.iter().map(|&value| u32::from_ne_bytes(value) & 0xFF_FFFF);
        let [width, height] = [(); 2].map(|()| values.next().unwrap() as usize);
        Frame { width, height, pixels: values.collect() }
    };
    (0..count).map(picture).collect()
}

fn write_png(path: &Path, frame: &Frame) {
    let mut png =
        png::Encoder::new(BufWriter::new(File::create(path).unwrap()), frame.width as u32, frame.height as u32);
    png.set_color(png::ColorType::Rgb);
    let bytes = frame.pixels.iter().flat_map(|pixel| pixel.to_be_bytes().into_iter().skip(1));
    png.write_header().unwrap().write_image_data(&Vec::from_iter(bytes)).unwrap();
}
