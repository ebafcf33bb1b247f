//! Every option. The parser, `-help` and `docs/options.md` all come from this table.

use super::spec::{Kind, Spec};

/// 115 days, which is well inside what the machine's clock can count.
const SECONDS: Kind = Kind::Number { min: 0, max: 10_000_000 };
const MAX_PROCESSORS: u32 = 256;

/// The options under their headings.
#[rustfmt::skip]
pub const SECTIONS: &[(&str, &[Spec])] = &[
    ("Commands", &[
        Spec::new("help", &["h", "?"], Kind::Command, "", "Show the options and the systems"),
        Spec::new("version", &[], Kind::Command, "", "Show the version"),
    ]),
    ("Files", &[
        Spec::new("rompath", &["rp", "biospath", "bp"], Kind::Path("PATHS"), "roms",
            "Folders that hold ROM sets, with ; between them"),
        Spec::new("snapshot_directory", &[], Kind::Path("FOLDER"), "snap", "Where snapshots go"),
        Spec::new("wavwrite", &[], Kind::Path("FILE"), "", "Record the sound as a WAV file"),
    ]),
    ("Picture and sound", &[
        Spec::new("video", &[], Kind::Choice(&["auto", "accel", "opengl", "bgfx", "soft", "none"]), "auto",
            "How to show the picture; accel, opengl and bgfx all mean the graphics driver"),
        Spec::new("window", &["w"], Kind::Flag, "0", "Start in a window instead of full screen"),
        Spec::new("rotate", &[], Kind::Flag, "1", "Turn the picture as the monitor is mounted"),
        Spec::new("sound", &[], Kind::Choice(SOUND_OUTPUTS), "auto",
            "How to play the sound; all but none mean the default device"),
        Spec::new("samplerate", &["sr", "srf"], Kind::Number { min: 1000, max: 1_000_000 }, "48000",
            "The rate of the mixed sound, in hertz"),
    ]),
    ("Speed and measuring", &[
        Spec::new("throttle", &[], Kind::Flag, "1", "Hold the machine to its real speed"),
        Spec::new("seconds_to_run", &["str"], SECONDS, "0",
            "Stop after N emulated seconds and save a snapshot; 0 is never"),
        Spec::new("bench", &[], SECONDS, "0", "The same as -str N -video none -sound none -nothrottle"),
        Spec::new("report", &[], Kind::Path("FILE"), "", "Write speed, timings and hashes as JSON"),
        Spec::new("numprocessors", &["np"], Kind::NumberOrAuto { min: 1, max: MAX_PROCESSORS }, "auto",
            "The host processors to use; with 1, workers run inline"),
    ]),
    ("Recompiler", &[
        Spec::new("drc", &[], Kind::Flag, "1", "Use the recompiler instead of the interpreter"),
        Spec::new("drc_use_c", &[], Kind::Flag, "0", "Use its portable back end instead of Cranelift"),
        Spec::new("drc_log_uml", &[], Kind::Flag, "0", "Log each region's intermediate form to drcuml_<cpu>.asm"),
        Spec::new("drc_log_native", &[], Kind::Flag, "0", "Log each region's host code to drcbex64_<cpu>.asm"),
        Spec::new("drc_compare", &[], Kind::Flag, "0", "Run the interpreter too, and stop at the first difference"),
    ]),
    ("Accepted for MAME's scripts", &[
        Spec::new("readconfig", &["rc"], Kind::Flag, "1", "No effect: Flyback reads no ini file"),
        Spec::new("skip_gameinfo", &[], Kind::Flag, "0", "No effect: Flyback shows no information screen"),
    ]),
];

/// MAME's names, on all of its hosts.
const SOUND_OUTPUTS: &[&str] = &["auto", "sdl", "portaudio", "pulse", "coreaudio", "dsound", "xaudio2", "none"];

pub fn all() -> impl Iterator<Item = &'static Spec> {
    SECTIONS.iter().flat_map(|(_, specs)| *specs)
}

/// The option with this name or short form.
pub fn find(name: &str) -> Option<&'static Spec> {
    all().find(|spec| spec.name == name || spec.short.contains(&name))
}
