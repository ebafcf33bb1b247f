//! The options that work.

use crate::options::spec::{Group, Kind, Spec, Status, command, off, on};

/// 115 days, which is well inside what the machine's clock can count.
const SECONDS: Kind = Kind::Number { min: 0, max: 10_000_000 };
const MAX_PROCESSORS: u32 = 256;
const FILE: Kind = Kind::Path("FILE");
const FOLDER: Kind = Kind::Folder;

/// MAME's names, on all of its hosts.
const VIDEO_OUTPUTS: &[&str] = &["auto", "accel", "opengl", "bgfx", "d3d", "gdi", "soft", "none"];
const SOUND_OUTPUTS: &[&str] =
    &["auto", "sdl", "portaudio", "pulse", "pipewire", "coreaudio", "dsound", "wasapi", "xaudio2", "none"];

const fn group(heading: &'static str, specs: &'static [Spec]) -> Group {
    Group { heading, status: Status::Works, specs }
}

#[rustfmt::skip]
pub const GROUPS: &[Group] = &[
    group("Commands", &[
        command("help h ?", "").help("Show the options that work, and the systems"),
        command("version", "").help("Show the version"),
        command("showusage su", "").help("Show every option"),
        command("validate valid", "[PATTERN]").help("Check the descriptions of systems for mistakes"),
        command("createconfig cc", "").help("Write the options in force to flyback.ini"),
        command("showconfig sc", "[SYSTEM]").help("Show the options in force, as an ini file"),
        command("listxml lx", "[PATTERN...]").help("Describe systems in XML, for front ends and ROM managers"),
        command("listfull ll", "[PATTERN...]").help("List names and titles"),
        command("listsource ls", "[PATTERN...]").help("List the source file that MAME has each system in"),
        command("listclones lc", "[PATTERN]").help("List clones and their parents"),
        command("listbrothers lb", "[PATTERN]").help("List the systems that run on the same board"),
        command("listdevices ld", "[PATTERN]").help("List a system's chips"),
        command("listslots lslot", "[PATTERN]").help("List a system's expansion slots"),
        command("listmedia lm", "[PATTERN]").help("List the media that a system can be given"),
        command("listcrc", "[PATTERN...]").help("List the CRC-32 of each ROM file"),
        command("listroms lr", "[PATTERN...]").help("List the ROM files that a system needs"),
        command("listsamples", "[PATTERN]").help("List the sound samples that a system needs"),
        command("verifyroms", "[PATTERN...]").help("Check the sets in -rompath"),
        command("verifysamples", "[PATTERN]").help("Check the sets of sound samples"),
        command("romident", "PATH").help("Identify a file, or those in an archive or a folder"),
        on("dtd").help("Begin the output of -listxml with its DTD").unwritten(),
    ]),
    group("Ini files", &[
        on("readconfig rc").help("Read ini files"),
        off("writeconfig wc").help("At exit, write the options in force to SYSTEM.ini in the first folder of -inipath"),
        Spec::new("inipath", Kind::Paths, "$HOME/.mame;.;ini").help("Folders that hold ini files"),
    ]),
    group("ROM sets", &[
        Spec::new("rompath rp biospath bp", Kind::Paths, "roms").help("Folders that hold ROM sets, with ; between them"),
        Spec::new("bios", Kind::Text("NAME"), "").help("Which of a system's BIOS versions to run"),
    ]),
    group("Folders", &[
        Spec::new("cfg_directory", FOLDER, "cfg").help("Where each system's settings go"),
        Spec::new("nvram_directory", FOLDER, "nvram").help("Where NVRAM goes"),
        Spec::new("input_directory", FOLDER, "inp").help("Where replays go"),
        Spec::new("state_directory", FOLDER, "sta").help("Where save states go"),
        Spec::new("snapshot_directory", FOLDER, "snap").help("Where snapshots go"),
    ]),
    group("Saving and replays", &[
        Spec::new("state", Kind::Path("SLOT"), "").help("Start from a save state"),
        off("autosave").help("Save a state at exit, and start from it next time"),
        Spec::new("statename", Kind::Text("NAME"), "%g").help("The folder of a system's states; %g is its name"),
        Spec::new("record rec", FILE, "").help("Record a replay"),
        Spec::new("playback pb", FILE, "").help("Play a replay"),
        off("exit_after_playback").help("Stop at the end of the replay"),
        on("nvram_save nvwrite").help("Save NVRAM at exit"),
    ]),
    group("Picture and sound", &[
        Spec::new("video", Kind::Choice(VIDEO_OUTPUTS), "auto")
            .help("How to show the picture; all but auto, soft and none mean the graphics driver"),
        off("window w").help("Start in a window instead of full screen"),
        on("rotate").help("Turn the picture as the monitor is mounted"),
        Spec::new("sound", Kind::Choice(SOUND_OUTPUTS), "auto")
            .help("How to play the sound; all but none mean the default device"),
        Spec::new("samplerate sr", Kind::Number { min: 1000, max: 1_000_000 }, "48000")
            .help("The rate of the mixed sound, in hertz"),
        Spec::new("wavwrite", FILE, "").help("Record the sound as a WAV file"),
    ]),
    group("Keyboards", &[
        off("natural nat").help("Type by character, whatever the host's layout"),
        off("ui_active").help("Start with the emulator's own keys on"),
        Spec::new("uimodekey umk", Kind::Text("KEY"), "auto")
            .help("The key that turns them on and off; auto is Scroll Lock"),
        Spec::new("autoboot_command ab", Kind::Text("TEXT"), "").help("Type this after the start; \\n ends a line"),
        Spec::new("autoboot_delay", SECONDS, "0").help("Wait N emulated seconds before typing it"),
    ]),
    group("Speed and measuring", &[
        on("throttle").help("Hold the machine to its real speed"),
        Spec::new("seconds_to_run str", SECONDS, "0")
            .help("Stop after N emulated seconds and save a snapshot; 0 is never"),
        Spec::new("bench", SECONDS, "0").help("The same as -str N -video none -sound none -nothrottle"),
        Spec::new("report", FILE, "").help("Write speed, timings and hashes as JSON").unwritten(),
        Spec::new("numprocessors np", Kind::NumberOrAuto { min: 1, max: MAX_PROCESSORS }, "auto")
            .help("The host processors to use; with 1, workers run inline"),
    ]),
    group("Recompiler", &[
        on("drc").help("Use the recompiler instead of the interpreter"),
        off("drc_use_c").help("Use its portable back end instead of Cranelift"),
        off("drc_log_uml").help("Log each region's intermediate form to drcuml_<cpu>.asm"),
        off("drc_log_native").help("Log each region's host code to drcbex64_<cpu>.asm"),
        off("drc_compare").help("Run the interpreter too, and stop at the first difference").unwritten(),
    ]),
    group("Diagnostics", &[
        off("verbose v").help("Say what is loaded and saved"),
        off("log").help("Write the machine's log to error.log"),
        off("oslog").help("Print the machine's log on standard error"),
        Spec::new("watchdog wdog", SECONDS, "0").help("Give up when no frame ends for N seconds; 0 is never"),
    ]),
];
