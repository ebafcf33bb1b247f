//! Runs a program on MAME's console.

use std::fs;
use std::path::Path;

use flyback_tools::ti99_set::SET_NAME;

use crate::bench::{Console, system};
use crate::oracle;

/// MAME crashes as it starts this system more often than not.
const ATTEMPTS: usize = 60;

/// Runs a Lua script in `folder`, and gives the file `answer` that it writes last.
pub fn ask_in(folder: &Path, console: &Console, lua: &str) -> String {
    console.images.write_folder(folder).unwrap();
    fs::write(folder.join("ask.lua"), lua).unwrap();
    let mut options = format!(
        "{SET_NAME} -rompath . -skip_gameinfo -nothrottle -video none -sound none -str {} \
         -autoboot_delay 0 -autoboot_script ask.lua",
        oracle::LIMIT_SECONDS
    );
    options.extend(console.slots.iter().map(|(slot, option)| format!(" -{slot} {option}")));
    if let Some(image) = &console.cartridge {
        fs::write(folder.join(&image.name), &image.bytes).unwrap();
        options += &format!(" -cart {}", image.name);
    }
    let mut complaint = String::new();
    for _ in 0..ATTEMPTS {
        write_settings(folder, console);
        let output = oracle::command(folder, &Vec::from_iter(options.split(' ')));
        if let Ok(answer) = fs::read_to_string(folder.join("answer")) {
            return answer;
        }
        complaint = String::from_utf8_lossy(&[output.stdout, output.stderr].concat()).into();
        if output.status.code().is_some() {
            break;
        }
    }
    panic!("MAME gave no answer: {complaint}")
}

/// The same, in a folder of its own.
pub fn ask(console: &Console, lua: &str) -> String {
    ask_in(tempfile::tempdir().unwrap().path(), console, lua)
}

fn write_settings(folder: &Path, console: &Console) {
    let ports = system().ports.iter().filter(|port| console.flipped.contains(&port.tag)).map(|port| {
        let (tag, idle) = (port.tag, port.idle);
        format!(r#"<port tag=":{tag}" type="CONFIG" mask="1" defvalue="{idle}" value="{}"/>"#, idle ^ 1)
    });
    let ports = String::from_iter(ports);
    let text =
        format!(r#"<mameconfig version="10"><system name="{SET_NAME}"><input>{ports}</input></system></mameconfig>"#);
    fs::create_dir_all(folder.join("cfg")).unwrap();
    fs::write(folder.join(format!("cfg/{SET_NAME}.cfg")), text).unwrap();
}
