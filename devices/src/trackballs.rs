//! The counters of two trackballs, as Combat School reads them.
//!
//! There are four addresses: the first ball's Y and X, then the second's. Each gives seven bits of a count, and in bit
//! 7 whether that count last went down. Reading the first address takes a new sample of all four.
//!
//! The real circuit is not known. This is MAME's model of it.

use serde::{Deserialize, Serialize};

const FELL: u8 = 0x80;

/// The counts, and the last sample of them.
#[derive(Clone, Debug, Default, Serialize, Deserialize)]
pub struct Trackballs {
    counts: [u8; 4],
    sampled: [u8; 4],
    fell: [bool; 4],
}

impl Trackballs {
    /// Where each axis is now.
    pub fn counts(&self) -> [u8; 4] {
        self.counts
    }

    /// Moves one of the four axes.
    pub fn set_count(&mut self, axis: usize, count: u8) {
        self.counts[axis] = count;
    }

    /// Forgets the sample.
    pub fn reset(&mut self) {
        *self = Self { counts: self.counts, ..Self::default() };
    }

    /// Reads one of the four addresses.
    pub fn read(&mut self, offset: u8) -> u8 {
        let axis = usize::from(offset % 4);
        if axis == 0 {
            self.sample();
        }
        self.sampled[axis] & !FELL | if self.fell[axis] { FELL } else { 0 }
    }

    /// An axis that has stood still while the other moved takes its direction from that one.
    fn sample(&mut self) {
        for y in [0, 2] {
            let [down, across] =
                [y, y + 1].map(|axis| self.counts[axis].wrapping_sub(self.sampled[axis]).cast_signed());
            self.fell[y] = if down == 0 { across > 0 } else { down < 0 };
            self.fell[y + 1] = if across == 0 { down < 0 } else { across < 0 };
        }
        self.sampled = self.counts;
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn only_the_first_address_samples_and_a_still_axis_follows_the_other() {
        let mut balls = Trackballs::default();
        let mut roll_to = |counts: [u8; 4], order: [u8; 4]| {
            (0..).zip(counts).for_each(|(axis, count)| balls.set_count(axis, count));
            order.map(|offset| balls.read(offset))
        };
        assert_eq!(roll_to([3, 0xFE, 0, 0], [1, 0, 1, 2]), [0, 3, 0xFE, 0]);
        assert_eq!(roll_to([3, 0xFF, 0xFF, 0], [0, 1, 2, 3]), [0x83, 0x7F, 0xFF, 0x80]);
        assert_eq!(roll_to([3, 0xFF, 0xFF, 0], [0, 1, 2, 3]), [3, 0x7F, 0x7F, 0]);
    }
}
