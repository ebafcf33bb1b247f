//! The register that starts and stops a channel or a sequencer.

/// | Bit | Meaning |
/// | --- | --- |
/// | 0 | Loop |
/// | 1, 2 | 0: stop. 1: start from the top. 2: no change. 3: start unless playing. |
#[derive(Clone, Copy)]
pub struct Key(pub u8);

impl Key {
    pub fn loops(self) -> bool {
        self.0 & 1 != 0
    }

    pub fn stops(self) -> bool {
        self.action() == 0
    }

    pub fn starts(self, playing: bool) -> bool {
        self.action() == 1 || self.action() == 3 && !playing
    }

    fn action(self) -> u8 {
        self.0 >> 1 & 3
    }
}
