//! The options that are accepted, and will work in a later version.

use crate::options::spec::{Group, Spec, Status, any, off, on};

const fn group(heading: &'static str, specs: &'static [Spec]) -> Group {
    Group { heading, status: Status::Later, specs }
}

#[rustfmt::skip]
pub const GROUPS: &[Group] = &[
    group("Debugger", &[
        off("debug d"), any("debugscript", ""), off("debuglog"), any("debugger", "auto"),
        any("debugger_port", "23946"), any("comment_directory", "comments"), off("update_in_pause"),
    ]),
    group("Controls", &[
        any("ctrlr", ""), any("ctrlrpath ctrlr_directory", "ctrlr"), off("mouse"), on("joystick joy"),
        any("joystick_map joymap", "auto"), any("joystick_deadzone joy_deadzone jdz", "0.3"),
        any("joystick_saturation joy_saturation jsat", "0.85"), off("joystick_contradictory joy_contradictory"),
        off("steadykey steady"), on("coin_lockout coinlock"), any("coin_impulse", "0"),
        any("trackball_device trackball", "keyboard"), any("mouse_device", "mouse"),
    ]),
    group("Menus", &[
        off("confirm_quit"), on("ui_mouse"), off("rewind"), any("rewind_capacity", "100"),
    ]),
    group("Capture", &[
        any("aviwrite", ""), any("mngwrite", ""), any("snapname", "%g/%i"), any("snapsize", "auto"),
        on("snapbilinear"), off("burnin"),
    ]),
    group("Pacing", &[
        any("speed", "1.0"), off("refreshspeed rs"), any("frameskip fs", "0"), off("autoframeskip afs"), on("sleep"),
        off("waitvsync vs"), off("syncrefresh srf"),
    ]),
    group("Window and scaling", &[
        on("maximize max"), any("screen", "auto"), any("aspect screen_aspect", "auto"), any("resolution r", "auto"),
        on("keepaspect ka"), on("unevenstretch ues"), off("unevenstretchx uesx"), off("unevenstretchy uesy"),
        off("autostretchxy asxy"), off("intoverscan ios"), any("intscalex sx", "0"), any("intscaley sy", "0"),
        on("filter glfilter flt"), any("prescale", "1"),
    ]),
    group("Picture adjustments", &[
        off("ror"), off("rol"), off("autoror"), off("autorol"), off("flipx"), off("flipy"), any("brightness", "1.0"),
        any("contrast", "1.0"), any("gamma", "1.0"), any("pause_brightness", "0.65"), any("effect", "none"),
    ]),
    group("Sound adjustments", &[any("volume vol", "0"), on("compressor"), any("audio_latency", "2")]),
    group("Scripts and cheats", &[
        any("autoboot_script script", ""),
        off("console"), on("plugins"), any("plugin", ""), any("noplugin", ""), off("cheat c"),
        any("cheatpath", "cheat"), any("homepath", "."),
    ]),
];
