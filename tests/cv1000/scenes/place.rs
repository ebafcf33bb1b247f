//! Where things are in video memory, and which places the two emulators can be compared in.

use fastrand::Rng;

pub const MEMORY: [i32; 2] = [8192, 4096];
pub const SCREEN: [i32; 2] = [320, 240];

/// We draw this far beyond the clip window, as MAME has since 2023. MAME 0.251 does not.
const MARGIN: i32 = 32;

#[derive(Clone, Copy, PartialEq)]
pub struct Rectangle {
    pub at: [i32; 2],
    pub size: [i32; 2],
}

/// A number for X and one for Y.
pub fn both<T>(number: impl FnMut(usize) -> T) -> [T; 2] {
    std::array::from_fn(number)
}

impl Rectangle {
    fn overlap(self, other: Self) -> Option<Self> {
        let at = both(|axis| self.at[axis].max(other.at[axis]));
        let end = |of: Self, axis: usize| of.at[axis] + of.size[axis];
        let size = both(|axis| end(self, axis).min(end(other, axis)) - at[axis]);
        (size[0] > 0 && size[1] > 0).then_some(Self { at, size })
    }

    /// A random part, no larger than `size`.
    pub fn part(self, rng: &mut Rng, size: [i32; 2]) -> Self {
        let size = both(|axis| size[axis].min(self.size[axis]));
        Self { at: both(|axis| self.at[axis] + rng.i32(0..=self.size[axis] - size[axis])), size }
    }
}

/// The screen and the clip window of a scene.
pub struct View {
    pub scroll: [i32; 2],
    pub window: [i32; 2],
}

impl View {
    /// The window is the screen, as in a game.
    pub fn plain(rng: &mut Rng) -> Self {
        let scroll = [rng.i32(2500..7000), rng.i32(500..3300)];
        Self { scroll, window: scroll }
    }

    /// The window covers only a part of the screen.
    pub fn shifted(rng: &mut Rng) -> Self {
        let Self { scroll, .. } = Self::plain(rng);
        Self { scroll, window: scroll.map(|place| place + rng.i32(-170..170)) }
    }

    /// The screen wraps around the corners of memory, and the window is in one of them.
    pub fn wrapped(rng: &mut Rng) -> Self {
        let scroll = both(|axis| MEMORY[axis] - rng.i32(1..SCREEN[axis]));
        Self { scroll, window: both(|axis| if rng.bool() { 0 } else { MEMORY[axis] - SCREEN[axis] }) }
    }

    /// The one to four parts of memory that the screen shows.
    pub fn shown(&self) -> Vec<Rectangle> {
        let copies =
            [[0, 0], [1, 0], [0, 1], [1, 1]].map(|wraps| both(|axis| self.scroll[axis] - wraps[axis] * MEMORY[axis]));
        let memory = Rectangle { at: [0, 0], size: MEMORY };
        copies.into_iter().filter_map(|at| Rectangle { at, size: SCREEN }.overlap(memory)).collect()
    }

    /// Whether a clipped draw would show in the window's margin.
    pub fn shows_margin(&self, target: Rectangle) -> bool {
        let window = Rectangle { at: self.window, size: SCREEN };
        let wider =
            Rectangle { at: self.window.map(|place| place - MARGIN), size: SCREEN.map(|side| side + 2 * MARGIN) };
        let mut shown = self.shown().into_iter().filter_map(|part| part.overlap(target));
        shown.any(|part| part.overlap(window) != part.overlap(wider))
    }
}
