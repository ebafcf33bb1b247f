//! From text to the keys that are down in each frame.

use std::collections::VecDeque;

use super::{HostKey, Key, Modifier, Role, Symbol};
use crate::input::{Control, FieldKind, Port};

/// How fast a machine can be typed on with nothing lost, in frames.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Pace {
    /// How long a key is down. Its modifier goes down a frame earlier.
    pub hold: u16,
    /// How long all keys are then up.
    pub gap: u16,
    /// The same after the key that ends a line, which gives a program work to do.
    pub line_gap: u16,
}

impl Default for Pace {
    fn default() -> Self {
        Self { hold: 3, gap: 3, line_gap: 12 }
    }
}

#[derive(Clone, Copy)]
struct Stroke {
    modifier: Option<HostKey>,
    key: HostKey,
    ends_line: bool,
}

/// Types on a system's keyboard. Call [`next_frame`](Self::next_frame) before each frame, and hold what it gives.
pub struct Typist {
    keys: Vec<Key>,
    strokes: VecDeque<Stroke>,
    /// The frames spent on the first stroke.
    frames: u32,
}

impl Typist {
    /// A typist for the keys among `ports`, with nothing to type.
    pub fn new(ports: &[Port]) -> Self {
        let keys = ports.iter().flat_map(|port| port.fields).filter_map(|field| match field.kind {
            FieldKind::Key(key) if !key.hosts.is_empty() => Some(key),
            _ => None,
        });
        Self { keys: keys.collect(), strokes: VecDeque::new(), frames: 0 }
    }

    /// Whether there is a keyboard to type on.
    pub fn has_keyboard(&self) -> bool {
        !self.keys.is_empty()
    }

    /// Adds text to what is waiting, and gives the characters that were left out because no key types them.
    /// LF, CR and CR LF each end one line.
    pub fn post(&mut self, text: &str) -> Vec<char> {
        let text = text.replace("\r\n", "\r").replace('\n', "\r");
        text.chars().filter(|&character| !self.post_symbol(Symbol::Char(character))).collect()
    }

    /// Adds one stroke, and says whether any key gives it.
    pub fn post_symbol(&mut self, symbol: Symbol) -> bool {
        let stroke = self.stroke(symbol);
        self.strokes.extend(stroke);
        stroke.is_some()
    }

    /// Whether a key, with or without a modifier, types `symbol`.
    pub fn can_type(&self, symbol: Symbol) -> bool {
        self.stroke(symbol).is_some()
    }

    /// How many strokes are waiting or under way.
    pub fn waiting(&self) -> usize {
        self.strokes.len()
    }

    /// Drops all but the stroke that is under way.
    pub fn cancel(&mut self) {
        self.strokes.truncate(usize::from(self.frames > 0));
    }

    /// The keys to hold during the next frame.
    pub fn next_frame(&mut self, pace: Pace) -> Vec<Control> {
        let Some(&Stroke { modifier, key, ends_line }) = self.strokes.front() else { return Vec::new() };
        let down = u32::from(modifier.is_some());
        let up = down + u32::from(pace.hold.max(1));
        let end = up + u32::from(if ends_line { pace.line_gap } else { pace.gap }.max(1));
        let held = [modifier.filter(|_| self.frames < up), (down..up).contains(&self.frames).then_some(key)];
        self.frames += 1;
        if self.frames >= end {
            self.frames = 0;
            self.strokes.pop_front();
        }
        held.into_iter().flatten().map(Control::Key).collect()
    }

    /// A key that types `symbol` alone comes before one that needs a modifier. Last comes the key in a named place.
    fn stroke(&self, symbol: Symbol) -> Option<Stroke> {
        let host_of = |is_wanted: &dyn Fn(&Key) -> bool| Some(self.keys.iter().find(|key| is_wanted(key))?.hosts[0]);
        let by_symbol = [None].into_iter().chain(Modifier::ALL.map(Some)).find_map(|with| {
            let key = host_of(&|key| key.gives(with, symbol))?;
            let modifier = match with {
                Some(modifier) => Some(host_of(&|key| key.role == Role::Modifier(modifier))?),
                None => None,
            };
            Some(Stroke { modifier, key, ends_line: symbol == Symbol::Char('\r') })
        });
        by_symbol.or_else(|| {
            let Symbol::Named(host) = symbol else { return None };
            let is_there =
                |key: &Key| key.hosts.contains(&host) && key.role == Role::Plain && key.symbol(None).is_none();
            Some(Stroke { modifier: None, key: host_of(&is_there)?, ends_line: false })
        })
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::input::Field;

    const LEFT: Symbol = Symbol::Named(HostKey::Left);
    const PORT: Port = Port {
        tag: "KEYS",
        idle: 0,
        fields: &[
            Field::key(1, Key::on(&[HostKey::A]).types('a').shifted('A').with(Modifier::Function, LEFT), "A"),
            Field::key(2, Key::on(&[HostKey::LeftShift, HostKey::RightShift]).modifier(Modifier::Shift), "SHIFT"),
            Field::key(4, Key::on(&[HostKey::Enter]).types('\r').also(&[(None, Symbol::Char('¶'))]), "ENTER"),
            Field::key(8, Key::on(&[HostKey::F1]), "HELP"),
        ],
    };

    fn typed(typist: &mut Typist) -> Vec<u32> {
        let pace = Pace { hold: 2, gap: 1, line_gap: 2 };
        std::iter::from_fn(|| (typist.waiting() > 0).then(|| PORT.value(&typist.next_frame(pace)))).collect()
    }

    #[test]
    fn a_modifier_goes_down_first_and_every_key_comes_up_between_strokes() {
        let mut typist = Typist::new(&[PORT]);
        assert_eq!(typist.post("aa€A"), ['€']);
        assert_eq!(typed(&mut typist), [1, 1, 0, 1, 1, 0, 2, 3, 3, 0]);
    }

    #[test]
    fn every_line_ending_is_one_stroke_and_a_longer_gap() {
        let mut typist = Typist::new(&[PORT]);
        assert_eq!(typist.post("\n\r\n\r"), []);
        assert_eq!(typed(&mut typist), [4, 4, 0, 0].repeat(3));
    }

    #[test]
    fn a_symbol_whose_modifier_is_missing_cannot_be_typed() {
        assert!(!Typist::new(&[PORT]).post_symbol(LEFT));
    }

    #[test]
    fn a_key_is_also_found_by_an_alias_or_if_it_types_nothing_by_its_place() {
        let mut typist = Typist::new(&[PORT]);
        let symbols = [Symbol::Char('¶'), Symbol::Named(HostKey::F1), Symbol::Named(HostKey::Enter)];
        assert_eq!(symbols.map(|symbol| typist.post_symbol(symbol)), [true, true, false]);
        assert_eq!(typed(&mut typist), [4, 4, 0, 8, 8, 0]);
    }

    #[test]
    fn a_stroke_under_way_outlasts_a_cancel() {
        let mut typist = Typist::new(&[PORT]);
        typist.post("Aaa");
        typist.next_frame(Pace::default());
        typist.cancel();
        assert_eq!(typed(&mut typist), [3, 3, 0]);
    }
}
