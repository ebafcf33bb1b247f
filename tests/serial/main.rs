//! Slots, media and serial lines, as a user meets them. Every socket is on loopback.

#[cfg(target_os = "linux")]
mod lines;
mod options;
#[allow(dead_code)]
#[path = "../cli/sandbox.rs"]
mod sandbox;

use flyback_cpus::{assembler, tms9900};
use flyback_tools::{tdv2115l_set, ti99_set};

use self::sandbox::Sandbox;

const TI: &str = "ti99_4a -ioport peb -ioport:peb:slot6 tirs232";

/// A folder with both systems' sets. The TI's ROM is `echo.asm`.
fn sandbox() -> Sandbox {
    let sandbox = Sandbox::new();
    let rom = assembler::assemble(&tms9900::Syntax, include_str!("echo.asm")).unwrap().image(0..0x2000);
    ti99_set::Images { rom, grom: Vec::new() }.write_folder(&sandbox.path("roms")).unwrap();
    tdv2115l_set::write_folder(&sandbox.path("roms")).unwrap();
    sandbox
}
