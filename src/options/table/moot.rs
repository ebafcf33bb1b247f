//! The options that are accepted, and do not apply to Flyback.

use crate::options::spec::{Group, Spec, Status, any, command, off, on};

const fn group(heading: &'static str, reason: &'static str, specs: &'static [Spec]) -> Group {
    Group { heading, status: Status::Moot(reason), specs }
}

#[rustfmt::skip]
pub const GROUPS: &[Group] = &[
    group("bgfx", "Flyback does not draw with bgfx", &[
        any("bgfx_path", "bgfx"), any("bgfx_backend", "auto"), off("bgfx_debug"), any("bgfx_screen_chains", "default"),
        any("bgfx_shadow_mask", "slot-mask.png"), any("bgfx_lut", "lut-default.png"), any("bgfx_avi_name", "auto"),
    ]),
    group("OpenGL", "Flyback does not have MAME's OpenGL renderer", &[
        off("gl_forcepow2texture"), off("gl_notexturerect"), on("gl_vbo"), on("gl_pbo"), off("gl_glsl"),
        any("gl_glsl_filter", "1"), any("glsl_shader_mame#", "none").numbered(0, 9),
        any("glsl_shader_screen#", "none").numbered(0, 9), any("gl_lib", "auto"),
    ]),
    group("SDL", "Flyback does not use SDL", &[
        any("videodriver vd", "auto"), any("renderdriver rd", "auto"), any("audiodriver ad", "auto"),
        off("sdlvideofps"), any("scalemode sm", "none"), on("centerh"), on("centerv"), any("attach_window", ""),
        off("keymap"), any("keymap_file", "keymap.dat"), off("sixaxis"),
        any("joy_idx#", "auto").numbered(0, 8).unwritten(), any("keyb_idx#", "auto").numbered(0, 8).unwritten(),
        any("mouse_index#", "auto").numbered(1, 8).unwritten(),
    ]),
    group("PortAudio", "Flyback does not use PortAudio", &[
        any("pa_api", "none"), any("pa_device", "none"), any("pa_latency", "0"),
    ]),
    group("Providers", "Flyback has one way to reach each part of the host", &[
        any("keyboardprovider", "auto"), any("mouseprovider", "auto"), any("lightgunprovider", "auto"),
        any("joystickprovider", "auto"), any("monitorprovider", "auto"), any("uifontprovider", "auto"),
    ]),
    group("Several screens", "Flyback shows one screen in one window", &[
        any("numscreens", "1"), off("useallheads"), any("screen#", "auto").numbered(0, 3),
        any("aspect#", "auto").numbered(0, 3), any("resolution# r#", "auto").numbered(0, 3),
    ]),
    group("Display modes", "Flyback never changes the display's mode", &[off("switchres")]),
    group("Latency", "Flyback always shows a frame as soon as it is drawn", &[off("lowlatency lolat")]),
    group("Artwork", "Flyback shows the screen alone, with no artwork or views", &[
        any("artpath artwork_directory", "artwork"), off("artwork_crop artcrop"), any("fallback_artwork", ""),
        any("override_artwork", ""), any("view", "auto"), any("view#", "auto").numbered(0, 3), any("snapview", "auto"),
        on("use_backdrops backdrop").unwritten(), on("use_overlays overlay").unwritten(),
        on("use_bezels bezel").unwritten(), on("use_cpanels cpanel").unwritten(),
        on("use_marquees marquee").unwritten(),
    ]),
    group("Vector beams", "no system has a vector monitor", &[
        any("beam_width_min", "1.0"), any("beam_width_max", "1.0"), any("beam_dot_size", "1.0"),
        any("beam_intensity_weight", "0"), any("flicker", "0"),
    ]),
    group("Light guns", "no system has a light gun", &[
        off("lightgun gun"), off("offscreen_reload reload"), any("lightgun_device", "keyboard"),
        any("lightgun_index#", "auto").numbered(1, 8), any("crosshairpath", "crosshair"),
    ]),
    group("Analog controls", "no system has such a control", &[
        any("paddle_device paddle", "keyboard"), any("adstick_device adstick", "keyboard"),
        any("pedal_device pedal", "keyboard"), any("dial_device dial", "keyboard"),
        any("positional_device", "keyboard"),
    ]),
    group("Several keyboards and mice", "Flyback takes all keyboards as one, and all mice", &[
        off("multikeyboard multikey"), off("multimouse"),
    ]),
    group("Samples", "no system plays recorded samples", &[on("samples"), any("samplepath sp", "samples")]),
    group("MIDI", "no system has a MIDI port", &[command("listmidi mlist", "")]),
    group("Networks", "Flyback links no machines, and serves no web pages or lamp signals", &[
        command("listnetwork nlist", ""), any("comm_localhost", "0.0.0.0"), any("comm_localport", "15112"),
        any("comm_remotehost", "127.0.0.1"), any("comm_remoteport", "15112"), off("comm_framesync"), off("http"),
        any("http_port", "8080"), any("http_root", "web"), any("output", "auto"),
    ]),
    group("Software lists", "no system has a software list", &[
        command("listsoftware lsoft", "[PATTERN]"), command("verifysoftware vsoft", "[PATTERN]"),
        command("getsoftlist glist", "[PATTERN]"), command("verifysoftlist vlist", "[PATTERN]"),
        any("hashpath hash_directory hash", "hash"), any("swpath", "software"),
    ]),
    group("Disks", "no system has a hard disk or shares files with the host", &[
        any("diff_directory", "diff"), any("share_directory", "share"),
    ]),
    group("Memory size", "every system has one size of RAM", &[any("ramsize ram", "")]),
    group("Information screen", "Flyback always starts the system at once", &[off("skip_gameinfo")]),
    group("MAME's interface", "Flyback does not have MAME's menus, fonts, translations or plugin files", &[
        any("ui", "cabinet"), any("uifont", "default"), any("fontpath", "."), any("language lang", ""),
        any("languagepath", "language"), any("pluginspath", "plugins"), any("debugger_font dfont", "auto"),
        any("debugger_font_size dfontsize", "0"),
    ]),
    group("Side reports", "Flyback does not write this report", &[
        any("speaker_report", "0"), off("record_timecode").unwritten(),
    ]),
];
