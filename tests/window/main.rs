//! Playing in a real window, under Xvfb, and through a sound device. Each step waits for what it expects, so none
//! depends on the host's speed.

#![cfg(all(target_os = "linux", feature = "desktop"))]

mod panel;
#[allow(dead_code, reason = "tests/cli uses the rest")]
#[path = "../cli/sandbox.rs"]
mod sandbox;
mod server;
mod sound;

use crate::panel::{BLUE, Panel, is_about, picture};
use crate::sandbox::{Running, Sandbox};

/// MAME's default keys, with the port and bit that its CPS-3 gives each.
#[rustfmt::skip]
const KEYS: [(&str, usize, u32); 25] = [
    ("Up", 0, 0), ("Down", 0, 1), ("Left", 0, 2), ("Right", 0, 3),
    ("Control_L", 0, 4), ("Alt_L", 0, 5), ("space", 0, 6), ("Shift_L", 1, 19), ("z", 1, 18), ("x", 1, 17),
    ("r", 0, 8), ("f", 0, 9), ("d", 0, 10), ("g", 0, 11),
    ("a", 0, 12), ("s", 0, 13), ("q", 0, 14), ("w", 1, 20), ("e", 1, 21),
    ("9", 0, 16), ("F2", 0, 17), ("5", 0, 24), ("6", 0, 25), ("1", 0, 28), ("2", 0, 29),
];

/// Presses keys, resizes the window and quits. Gives what Flyback said.
fn play(mut panel: Panel) -> String {
    // Three keys at once, which also show that the picture is neither flipped nor in the wrong colours.
    let held = [0x0100_0001, 0x0004_0000, 0x0100_0001];
    panel.after("keydown Up keydown 5 keydown z", held);

    // As in a drag, some of these land in the middle of drawing a frame.
    for burst in 0..5 {
        let steps =
            (0..20).map(|step| format!("windowsize {} {} 300 sleep 0.005", panel.window, 300 + 20 * burst + step));
        panel.server.xdotool(&steps.collect::<Vec<_>>().join(" "));
    }

    for (width, height, expected) in [
        (600, 300, [100, 0, 400, 300]),
        (320, 460, [0, 110, 320, 240]),
        (640, 480, [0, 0, 640, 480]),
        (200, 120, [20, 0, 160, 120]),
    ] {
        panel.server.xdotool(&format!("windowmove {0} 0 0 windowsize {0} {width} {height}", panel.window));
        let has_bars = [width, height] != expected[2..];
        let expected = (Some(expected), has_bars.then_some([0, 0, width, height]), Some(held));
        panel.expect("the picture, the bars and the lamps", expected, |screen| {
            (picture(screen), screen.extent_of(|colour| colour == [0; 3]), panel::lamps(screen))
        });
    }

    panel.after("keyup Up keyup 5 keyup z", [0, 0, held[2]]);
    panel.server.xdotool("key Escape");
    let ended = panel.flyback.wait();
    assert!(ended.exits(0).stdout.starts_with("Average speed: "), "{ended:#?}");
    ended.stderr
}

#[test]
fn the_software_window_plays() {
    play(Panel::open("-video soft", &[]));
}

#[test]
fn the_graphics_drivers_window_plays() {
    let said = play(Panel::open("-video accel", &[]));
    assert!(!said.contains("-video soft"), "{said}");
}

#[test]
fn with_no_graphics_driver_the_software_window_takes_over() {
    let no_driver = [("VK_ICD_FILENAMES", "absent"), ("VK_DRIVER_FILES", "absent"), ("WGPU_BACKEND", "vulkan")];
    let said = play(Panel::open("-video accel", &no_driver));
    assert!(said.contains("Warning: using -video soft"), "{said}");
}

#[test]
fn every_default_key_works_its_own_switch() {
    let panel = Panel::open("", &[]);
    let mut since_reset = 0;
    for (key, port, bit) in KEYS {
        let mut lamps = [0; 3];
        lamps[port] = 1 << bit;
        since_reset |= lamps[0];
        lamps[2] = since_reset;
        panel.after(&format!("keydown {key}"), lamps);
        panel.server.xdotool(&format!("keyup {key}"));
    }
    panel.after("key F3", [0; 3]);
    panel.after("key --delay 0 5", [0, 0, 1 << 24]);
}

#[test]
fn keys_are_let_go_when_the_window_loses_the_keyboard() {
    let panel = Panel::open("-video accel", &[]);
    panel.after("mousemove 100 100 keydown Left", [4, 0, 4]);
    let root = panel.server.ask("search --maxdepth 0 --name .*").unwrap();
    panel.after(&format!("windowfocus {root}"), [0, 0, 4]);
}

#[test]
fn a_paused_game_says_so_and_takes_a_snapshot_and_a_signal() {
    let mut panel = Panel::open("-video soft -report report.json", &[]);
    let Panel { flyback, server, sandbox, window } = &mut panel;
    for paused in [true, false, true] {
        server.xdotool("key p");
        let title = || server.ask(&format!("getwindowname {window}"));
        flyback.until("the title", |_| title().filter(|title| title.ends_with("(paused)") == paused));
    }
    server.xdotool("key F12");
    flyback.until("a snapshot", |flyback| flyback.printed("stderr").find("Snapshot: snap/sfiii3n/0000.png"));
    let (size, rgb) = sandbox.png("snap/sfiii3n/0000.png");
    assert!(size == (384, 224) && rgb.as_chunks().0.iter().copied().all(is_about(BLUE)));
    flyback.signal("TERM");
    flyback.wait().exits(0);
    assert_eq!(sandbox.json("report.json")["system"], "sfiii3n");
}

#[test]
fn states_are_saved_and_loaded_by_key_and_a_replay_has_it_all() {
    let mut panel = Panel::open("-video soft -record keys.inp -report played.json", &[]);
    let hears = |panel: &mut Panel, keys: &str, news: &str| {
        panel.server.xdotool(keys);
        panel.flyback.until(news, |flyback| flyback.printed("stderr").find(news));
    };
    // The third row of lamps remembers keys, and so shows which state the machine is in.
    panel.after("key Up", [0, 0, 1]);
    panel.server.xdotool("key shift+F7");
    let title = || panel.server.ask(&format!("getwindowname {}", panel.window));
    panel.flyback.until("the question", |_| title().filter(|title| title.contains("to save a state")));
    hears(&mut panel, "key Down 1", "Saved sta/sfiii3n/1.sta");
    panel.after("key F7 Escape Left", [0, 0, 5]);
    hears(&mut panel, "key F7 a", "Warning: cannot load sta/sfiii3n/a.sta");
    panel.after("key Right", [0, 0, 13]);
    panel.after("key F7 1", [0, 0, 1]);
    panel.after("key shift+F3", [0; 3]);
    panel.after("key Left", [0, 0, 4]);
    panel.after("key F3", [0; 3]);
    panel.server.xdotool("key Escape");
    panel.flyback.wait().exits(0);
    let replayed = panel.sandbox.report("sfiii3n -bench 1000 -nodrc -playback keys.inp -exit_after_playback");
    assert_eq!(replayed["hashes"], panel.sandbox.json("played.json")["hashes"]);
}

#[test]
fn retrace_gives_the_same_hashes_in_a_window() {
    let (sandbox, server) = (Sandbox::new(), server::Server::start());
    let mut command = sandbox.command("retrace -str 1 -report window.json");
    Running::start(command.env("DISPLAY", &server.display)).wait().exits(0).says("Warning: no sound");
    assert_eq!(sandbox.json("window.json")["hashes"], sandbox.report("retrace -bench 1")["hashes"]);
}
