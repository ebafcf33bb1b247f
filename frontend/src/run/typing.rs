//! Text on its way to an emulated keyboard: what is pasted, typed by character, or given for after the start.

use flyback_core::input::Control;
use flyback_core::keyboard::{Symbol, Typist};
use flyback_core::machine::Machine;
use flyback_core::time::Time;

use super::Settings;
use crate::tell;

/// The most characters that can wait, which is hours of typing.
const LIMIT: usize = 1 << 20;
/// How many of the characters that have no key a warning shows.
const EXAMPLES: usize = 8;

pub struct Typing {
    typist: Typist,
    /// The text for after the start, and when it is due on the machine's clock.
    at_start: Option<(String, Time)>,
    /// Whether the player had keys down in the last frame.
    hands_were_on: bool,
    is_pasting: bool,
}

impl Typing {
    pub fn new(settings: &Settings, machine: &Machine) -> Self {
        let due = machine.now() + Time::from_seconds(settings.type_after_seconds);
        // A replay has every key that was pressed.
        let at_start = settings.type_at_start.clone().filter(|_| settings.playback.is_none()).map(|text| (text, due));
        Self { typist: Typist::new(machine.system().ports), at_start, hands_were_on: false, is_pasting: false }
    }

    /// Whether there is anything to type, now or later.
    pub fn is_busy(&self) -> bool {
        self.at_start.is_some() || self.typist.waiting() > 0
    }

    /// Whether posted text is still being typed.
    pub fn is_pasting(&self) -> bool {
        self.is_pasting
    }

    /// Types text after whatever is waiting. An error is a warning for the user, of what will not be typed.
    pub fn post(&mut self, text: &str) -> Result<(), String> {
        if !self.typist.has_keyboard() {
            return Err("nothing is typed, since this system has no keyboard".into());
        }
        if self.typist.waiting() + text.chars().count() > LIMIT {
            return Err(format!("nothing is typed, since the text has over {LIMIT} characters"));
        }
        let mut missing = self.typist.post(text.trim_start_matches('\u{FEFF}'));
        self.is_pasting = self.typist.waiting() > 0;
        let count = missing.len();
        missing.sort_unstable();
        missing.dedup();
        let examples = String::from_iter(missing.iter().take(EXAMPLES));
        if count == 0 { Ok(()) } else { Err(format!("no key types {count} of the characters, such as {examples:?}")) }
    }

    /// Types one stroke. The repeats of a key that is held never pile up.
    pub fn strike(&mut self, symbol: Symbol, is_repeat: bool) {
        if !is_repeat || self.typist.waiting() == 0 {
            self.typist.post_symbol(symbol);
        }
    }

    /// Drops what is waiting.
    pub fn cancel(&mut self) {
        self.typist.cancel();
    }

    /// Puts the keys for the next frame in place of the player's, while there is something to type.
    pub fn next_frame(&mut self, machine: &Machine, held: &mut Vec<Control>) {
        if let Some((text, _)) = self.at_start.take_if(|(_, due)| *due <= machine.now())
            && let Err(warning) = self.post(&text)
        {
            tell(format_args!("Warning: {warning}"));
        }
        let is_key = |control: &Control| matches!(control, Control::Key(_));
        if self.typist.waiting() > 0 {
            held.retain(|control| !is_key(control));
            // The machine must see the Shift of the paste key come up first.
            if !std::mem::take(&mut self.hands_were_on) {
                held.extend(self.typist.next_frame(machine.board().typing_pace()));
            }
            self.is_pasting &= self.typist.waiting() > 0;
        } else {
            self.hands_were_on = held.iter().any(is_key);
        }
    }
}

#[cfg(test)]
mod tests {
    use flyback_core::host::{Config, Outputs};
    use flyback_core::keyboard::HostKey::{A, Backspace, LeftShift};
    use flyback_core::rom::Roms;

    use super::*;

    fn terminal() -> (Machine, Typing) {
        let system = flyback_machines::find("tdv2115l").unwrap();
        let machine = Machine::new(system, Roms::default(), &Config::default(), Outputs::default()).unwrap();
        let typing = Typing::new(&Settings::default(), &machine);
        (machine, typing)
    }

    #[test]
    fn a_paste_takes_the_keyboard_from_the_player_and_leaves_the_other_controls() {
        let ((machine, mut typing), [a, shift, cr]) = (terminal(), [A, LeftShift, Backspace].map(Control::Key));
        let frame = |typing: &mut Typing| {
            let mut held = vec![Control::Up(1), shift];
            typing.next_frame(&machine, &mut held);
            assert_eq!(held.remove(0), Control::Up(1));
            held
        };
        assert_eq!(frame(&mut typing), [shift]);
        typing.post("\u{FEFF}a\r\naaa").unwrap();
        assert_eq!([(); 4].map(|()| frame(&mut typing)), [vec![], vec![a], vec![], vec![cr]]);
        typing.cancel();
        while typing.is_pasting() {
            assert_eq!(frame(&mut typing), []);
        }
        assert_eq!(frame(&mut typing), [shift]);
    }

    #[test]
    fn too_much_text_is_refused_whole_and_repeats_do_not_pile_up() {
        let (_, mut typing) = terminal();
        assert!(typing.post(&"a".repeat(LIMIT + 1)).is_err() && !typing.is_busy());
        for is_repeat in [true, true, false] {
            typing.strike(Symbol::Char('a'), is_repeat);
        }
        assert_eq!(typing.typist.waiting(), 2);
    }
}
