//! The Key Tronic keyboard of Tandberg's TDV-2100 series: an AY-3-4592 encoder and two PROMs.
//!
//! The encoder scans a matrix of 15 columns. The first has the modifiers, and the last has four keys with wires of
//! their own. Each other key has a number, by which one PROM gives its code and the other its properties.
//!
//! The key click is not modelled, and the two potentiometers for the repeat are where MAME has them.

use flyback_core::time::{Clock, Time};
use serde::{Deserialize, Serialize};

/// The columns of the matrix, each of eight keys.
pub const COLUMNS: usize = 15;
/// One column a cycle.
pub const SCAN_CLOCK: Clock = Clock::new(8235);
/// The PROM of codes, by key number, Shift and Control.
pub const CODES_SIZE: usize = 0x200;
/// The PROM of properties, by key number and Control.
pub const PROPERTIES_SIZE: usize = 0x100;

const MODIFIER_COLUMN: usize = 0;
const SHIFTS: u8 = 0x03;
const SHIFT_LOCK: u8 = 0x04;
const CONTROL: u8 = 0x08;
const WIRED_COLUMN: usize = COLUMNS - 1;

/// The number of the first key of column 1. The rest count down from it.
const FIRST_KEY: u8 = 0x7E;
/// In a code: the key gives no strobe.
const INHIBITED: u8 = 0x80;
/// Properties.
const IS_LETTER: u8 = 0x01;
const REPEATS: u8 = 0x02;

const REPEAT_DELAY: Time = Time::from_micros(800_000);
const REPEAT_PERIOD: Time = Time::from_micros(50_000);

/// A key that has a wire of its own. The value is its bit in its column.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Wired {
    /// CLEAR.
    Clear = 0x10,
    /// TRANS.
    Trans = 0x20,
    /// LINE.
    Line = 0x40,
    /// BREAK.
    Break = 0x80,
}

/// Something that the keyboard tells the terminal.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Signal {
    /// The strobe rises, with a code on the data lines.
    Strobe(u8),
    /// A wired key has gone down.
    Pressed(Wired),
}

/// All that the keyboard saves. Users' files hold these names.
#[derive(Clone, Debug, Default, Serialize, Deserialize)]
pub struct KeyboardState {
    /// The matrix as it was last scanned.
    seen: [u8; COLUMNS],
    shift_lock: bool,
    repeat: Option<Repeat>,
}

#[derive(Clone, Copy, Debug, Serialize, Deserialize)]
struct Repeat {
    key: u8,
    code: u8,
    at: Time,
}

/// The keyboard.
pub struct Keyboard {
    /// The keys that are down, which are the player's.
    pub matrix: [u8; COLUMNS],
    /// The ALL CAP switch, which shifts the letters.
    pub all_caps: bool,
    /// What it remembers. Any value that decodes is safe.
    pub state: KeyboardState,
    codes: [u8; CODES_SIZE],
    properties: [u8; PROPERTIES_SIZE],
}

impl Keyboard {
    /// The keyboard at power-on, with its PROMs.
    pub fn new(codes: [u8; CODES_SIZE], properties: [u8; PROPERTIES_SIZE]) -> Self {
        Self { matrix: [0; COLUMNS], all_caps: false, state: KeyboardState::default(), codes, properties }
    }

    /// Whether the lamp in SHIFT LOCK is lit.
    pub fn is_shift_locked(&self) -> bool {
        self.state.shift_lock
    }

    /// The level on a key's wire.
    pub fn is_down(&self, key: Wired) -> bool {
        self.state.seen[WIRED_COLUMN] & key as u8 != 0
    }

    /// The next repeat, or the first scan after `now` that will find a change.
    pub fn next_event(&self, now: Time) -> Time {
        let repeat = self.state.repeat.map_or(Time::NEVER, |repeat| repeat.at);
        if self.matrix == self.state.seen {
            return repeat;
        }
        let finds_change = |&cycle: &u64| self.matrix[column_of(cycle)] != self.state.seen[column_of(cycle)];
        (SCAN_CLOCK.cycles_at(now) + 1..).find(finds_change).map_or(repeat, |it| repeat.min(SCAN_CLOCK.time_of(it)))
    }

    /// Does what is due at exactly `now`. Call it at each event.
    pub fn advance(&mut self, now: Time) -> Vec<Signal> {
        let mut signals = Vec::new();
        if let Some(repeat) = self.state.repeat.as_mut().filter(|repeat| repeat.at <= now) {
            repeat.at = now + REPEAT_PERIOD;
            signals.push(Signal::Strobe(repeat.code));
        }
        if self.matrix != self.state.seen
            && let cycle = SCAN_CLOCK.cycles_at(now)
            && SCAN_CLOCK.time_of(cycle) == now
        {
            self.scan(now, column_of(cycle), &mut signals);
        }
        signals
    }

    fn scan(&mut self, now: Time, column: usize, signals: &mut Vec<Signal>) {
        let down = self.matrix[column];
        let pressed = down & !std::mem::replace(&mut self.state.seen[column], down);
        match column {
            MODIFIER_COLUMN => self.state.shift_lock ^= pressed & SHIFT_LOCK != 0,
            WIRED_COLUMN => {
                let keys = [Wired::Clear, Wired::Trans, Wired::Line, Wired::Break].into_iter();
                signals.extend(keys.filter(|&key| pressed & key as u8 != 0).map(Signal::Pressed));
            }
            _ => {
                for row in 0..8 {
                    let key = FIRST_KEY - 8 * (column as u8 - 1) - row;
                    if pressed >> row & 1 != 0 {
                        signals.extend(self.strike(now, key).map(Signal::Strobe));
                    } else if down >> row & 1 == 0 {
                        self.state.repeat.take_if(|repeat| repeat.key == key);
                    }
                }
            }
        }
    }

    fn strike(&mut self, now: Time, key: u8) -> Option<u8> {
        let modifiers = self.state.seen[MODIFIER_COLUMN];
        let control = usize::from(modifiers & CONTROL != 0);
        let properties = self.properties[control << 7 | usize::from(key)];
        let shift = modifiers & SHIFTS != 0 || self.state.shift_lock || self.all_caps && properties & IS_LETTER != 0;
        let code = self.codes[control << 8 | usize::from(shift) << 7 | usize::from(key)];
        (code & INHIBITED == 0).then(|| {
            self.state.repeat = (properties & REPEATS != 0).then_some(Repeat { key, code, at: now + REPEAT_DELAY });
            code
        })
    }
}

fn column_of(cycle: u64) -> usize {
    (cycle % COLUMNS as u64) as usize
}
