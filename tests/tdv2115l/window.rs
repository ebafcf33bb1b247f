//! Typing in a real window, under Xvfb. Each step ends with a code that lights a lamp, and waits for the title.

use crate::command::{echoing, text};
use crate::sandbox::{Running, Sandbox};
use crate::server::Server;

struct Desk {
    // Fields drop in this order, so Flyback goes before its display.
    flyback: Running,
    server: Server,
    sandbox: Sandbox,
    window: String,
}

impl Desk {
    fn open(options: &str) -> Self {
        let (sandbox, server) = (echoing(), Server::start());
        let mut command = sandbox.command(&format!("tdv2115l -window -video soft -sound none {options}"));
        let mut flyback = Running::start(command.env("DISPLAY", &server.display));
        let window = flyback.until("a window", |_| server.ask("search --onlyvisible --name ^Flyback"));
        server.xdotool(&format!("windowfocus --sync {window}"));
        Self { flyback, server, sandbox, window }
    }

    #[track_caller]
    fn after(&mut self, action: &str, in_title: &str) {
        self.server.xdotool(action);
        let title = || self.server.ask(&format!("getwindowname {}", self.window));
        self.flyback.until(in_title, |_| title().filter(|title| title.contains(in_title)));
    }

    /// Takes a snapshot and quits, with the emulator's keys on.
    fn finish(mut self) -> Sandbox {
        self.server.xdotool("key F12 Escape");
        self.flyback.wait().exits(0);
        self.sandbox
    }
}

#[test]
fn every_key_goes_to_the_machine_until_scroll_lock_and_a_replay_has_them() {
    let mut desk = Desk::open("-record keys.inp -report played.json");
    desk.after(
        "key p shift+8 semicolon ctrl+e",
        "(ON LINE, CARRIER, ENQUIRY) - All keys go to the machine: Scroll Lock",
    );
    desk.after("key Escape", "(ON LINE, CARRIER)");
    desk.after("key Scroll_Lock p", "paused) - The emulator's keys are on");
    desk.after("key p x ctrl+f", "ACK)");
    let sandbox = desk.finish();
    assert_eq!(text(&sandbox, 0), "p(|x");
    let replayed = sandbox.report("tdv2115l -bench 1000 -playback keys.inp -exit_after_playback");
    assert_eq!(replayed["hashes"], sandbox.json("played.json")["hashes"]);
}

#[test]
fn natural_keys_count_by_their_characters() {
    let mut desk = Desk::open("-natural -uimodekey INSERT");
    desk.server.xdotool("type A*(;{-=");
    desk.after("key ctrl+e Insert", "ENQUIRY) - The emulator's keys are on: Insert");
    desk.after("key shift+Insert", "Warning: the clipboard has no text");
    assert_eq!(text(&desk.finish(), 0), "A*(;{-=");
}

#[test]
fn a_real_shell_on_the_pty_answers_what_is_typed() {
    // That folder has no settings, so only the pty echoes.
    let mut desk = Desk::open("-natural -bitb pty -cfg_directory none");
    let pty =
        |flyback: &Running| Some(flyback.printed("stderr").split_once("the pty is ")?.1.split_once('\n')?.0.to_owned());
    let pty = desk.flyback.until("a pty", pty);
    // The prompt lights ENQUIRY.
    let script = format!("exec <>{pty} >&0 2>&0; stty sane; PS1='\x05> ' exec sh -i");
    let _shell = Running::start(desk.sandbox.program("setsid").args(["sh", "-c", &script]));
    desk.after("sleep 0", "ENQUIRY");
    desk.after("key Escape", "CARRIER)");
    desk.server.xdotool("type echo\t$((6*7))");
    desk.after("key Return", "ENQUIRY");
    desk.after("key Scroll_Lock", "keys are on");
    assert_eq!(text(&desk.finish(), 0).trim_end_matches(['>', '\n']), "> echo$((6*7))\n42");
}
