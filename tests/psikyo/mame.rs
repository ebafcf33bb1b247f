//! Runs a set in MAME.

use std::fs::{self, File};
use std::path::Path;

use flyback_core::host::Frame;

use crate::bench::FRAMES_PER_PRESS;
use crate::guest::{DONE, LOG, PICTURE};
use crate::oracle;
use crate::script::Outcome;
use crate::set::Set;

/// MAME runs this again after each reset, but keeps its globals. Its `pixels` are those of the frame before.
const RUN: &str = r#"
if not started then
    started = true
    local machine, frames, kept, wanted = manager.machine, 0, 0, 0
    local memory, screen = machine.devices[":maincpu"].spaces.program, machine.screens[":screen"]
    emu.register_frame_done(function()
        frames = frames + 1
        if wanted > kept then
            local file = io.open(FOLDER .. "/" .. kept, "wb")
            file:write((screen:pixels()))
            file:close()
            kept = kept + 1
        end
        wanted = memory:read_u32(PICTURE)
        local held = PRESSES[frames // FRAMES_PER_PRESS + 1]
        for _, port in pairs(held and machine.ioport.ports or {}) do
            for name, field in pairs(port.fields) do
                if field.type_class ~= "dipswitch" and field.type_class ~= "config" then
                    field:set_value(held:find("<" .. name .. ">", 1, true) and 1 or 0)
                end
            end
        end
        if memory:read_u32(DONE) == 0 and frames < LAST_FRAME then return end
        local file = io.open("answer", "w")
        for index = 0, LENGTH - 1 do file:write(memory:read_u32(LOG + 4 * index), "\n") end
        file:close()
        machine:exit()
    end)
end"#;

pub fn run(set: &Set) -> Outcome {
    let (folder, script) = (tempfile::tempdir().unwrap(), &set.script);
    let presses = script.presses.iter().map(|names| format!("'<{}>', ", names.join("><")));
    let constants = format!(
        "local DONE, LOG, PICTURE, FRAMES_PER_PRESS = {DONE}, {LOG}, {PICTURE}, {FRAMES_PER_PRESS}\n\
         local LENGTH, LAST_FRAME, FOLDER, PRESSES = {}, {}, {:?}, {{{}}}",
        script.log_length(),
        script.last_frame,
        folder.path(),
        String::from_iter(presses),
    );
    let answer = oracle::ask(set.system.name, |rompath| set.write_folder(rompath), &(constants + RUN));
    let pictures = (0..).map_while(|number| fs::read(folder.path().join(number.to_string())).ok()).map(|bytes| {
        let pixels = Vec::from_iter(bytes.as_chunks().0.iter().map(|&pixel| u32::from_ne_bytes(pixel) & 0xFF_FFFF));
        Frame { width: 320, height: pixels.len() / 320, pixels }
    });
    Outcome { log: answer.lines().map(|line| line.parse().unwrap()).collect(), pictures: pictures.collect() }
}

/// Leaves each of MAME's pictures above ours, in `target/tmp/psikyo`.
pub fn show(name: &str, mames: &Outcome, ours: &Outcome) {
    let folder = Path::new(env!("CARGO_TARGET_TMPDIR")).join("psikyo");
    fs::create_dir_all(&folder).unwrap();
    for (number, (mames, ours)) in mames.pictures.iter().zip(&ours.pictures).enumerate() {
        let file = File::create(folder.join(format!("{name}-{number:02}.png"))).unwrap();
        let mut png = png::Encoder::new(file, mames.width as u32, (mames.height + ours.height) as u32);
        png.set_color(png::ColorType::Rgb);
        png.set_compression(png::Compression::Fastest);
        let pixels = mames.pixels.iter().chain(&ours.pixels).flat_map(|pixel| [16, 8, 0].map(|at| (pixel >> at) as u8));
        png.write_header().unwrap().write_image_data(&Vec::from_iter(pixels)).unwrap();
    }
}
