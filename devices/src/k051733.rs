//! Konami's 051733, which divides, takes square roots, makes random numbers and looks for collisions.
//!
//! Words have their high byte first. Results are ready at once, and repeat every eight addresses.
//!
//! | Offset | Read | Write |
//! | --- | --- | --- |
//! | 0x00 | The quotient, signed | The dividend |
//! | 0x02 | The remainder | The divisor |
//! | 0x04 | The square root, with 8 bits of fraction of which the last is 0 | Its operand |
//! | 0x06 | A random byte | The reach of a collision, across and down |
//! | 0x07 | 0xFF if the objects are out of reach, or else the direction from one to the other | |
//! | 0x08, 0x0A | | The first object's Y and X |
//! | 0x0C, 0x0E | | The second object's Y and X |
//!
//! The timer at 0x10, which can raise an NMI, is not modelled: no board of ours wires it.

use serde::{Deserialize, Serialize};

const NO_COLLISION: u8 = 0xFF;

/// The bits of the shift register whose sum is its next bit.
const TAPS: u16 = 1 << 1 | 1 << 8 | 1 << 12;

/// The operands and the source of random numbers. The default is the chip after a reset.
#[derive(Clone, Debug, Serialize, Deserialize)]
pub struct K051733 {
    operands: [u8; 16],
    /// It moves on by a bit at every access.
    shift_register: u16,
}

impl Default for K051733 {
    fn default() -> Self {
        Self { operands: [0; 16], shift_register: 0xFF }
    }
}

impl K051733 {
    /// Reads one of its 32 addresses.
    pub fn read(&mut self, offset: u8) -> u8 {
        let random = self.shift();
        let [dividend, divisor] = [0, 1].map(|index| self.word(index).cast_signed());
        let word = match offset % 8 {
            0 | 1 if divisor == 0 => 0,
            0 | 1 => dividend.wrapping_div(divisor).cast_unsigned(),
            2 | 3 if divisor == 0 => dividend.cast_unsigned(),
            2 | 3 => dividend.wrapping_rem(divisor).cast_unsigned(),
            4 | 5 => (u32::from(self.word(2)) << 16).isqrt() as u16 & !1,
            6 => return random,
            _ => return self.collision(),
        };
        word.to_be_bytes()[usize::from(offset % 2)]
    }

    /// Writes one of its 32 addresses.
    pub fn write(&mut self, offset: u8, value: u8) {
        self.shift();
        if let Some(operand) = self.operands.get_mut(usize::from(offset % 32)) {
            *operand = value;
        }
    }

    fn word(&self, index: usize) -> u16 {
        u16::from_be_bytes(self.operands.as_chunks().0[index])
    }

    /// Gives the random byte from before the shift.
    fn shift(&mut self) -> u8 {
        let before = self.shift_register;
        self.shift_register = before << 1 | (before & TAPS).count_ones() as u16 & 1;
        before as u8
    }

    fn collision(&self) -> u8 {
        /// By whether the second object is to the right, whether it is below, and whether it is further down or up
        /// than across.
        const OCTANTS: [[[u8; 2]; 2]; 2] = [[[0, 6], [1, 2]], [[4, 7], [5, 3]]];
        let [reach, y1, x1, y2, x2] = [3, 4, 5, 6, 7].map(|index| self.word(index));
        let (across, down) = (x1.abs_diff(x2), y1.abs_diff(y2));
        if across.max(down) > reach {
            return NO_COLLISION;
        }
        OCTANTS[usize::from(x2 > x1)][usize::from(y2 > y1)][usize::from(down > across)]
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    /// The results as words, after these operands.
    fn results(operands: &[u16]) -> [u16; 4] {
        let mut chip = K051733::default();
        (0..).zip(operands.iter().flat_map(|word| word.to_be_bytes())).for_each(|(at, byte)| chip.write(at, byte));
        [0x18, 0x0A, 4, 6].map(|offset| u16::from_be_bytes([chip.read(offset), chip.read(offset + 1)]))
    }

    #[test]
    fn division_is_signed_and_survives_its_two_hard_cases() {
        let divide = |dividend: i16, divisor: i16| {
            let [quotient, remainder, ..] = results(&[dividend, divisor].map(i16::cast_unsigned));
            [quotient, remainder].map(u16::cast_signed)
        };
        assert_eq!([divide(-100, 7), divide(100, -7)], [[-14, -2], [-14, 2]]);
        assert_eq!([divide(1234, 0), divide(i16::MIN, -1)], [[0, 1234], [i16::MIN, 0]]);
    }

    #[test]
    fn a_square_root_is_rounded_down_to_an_even_number() {
        assert_eq!([0, 2, 3, 81, 0xFFFF].map(|operand| results(&[0, 0, operand])[2]), [0, 362, 442, 0x900, 0xFFFE]);
    }

    #[test]
    fn a_collision_within_reach_gives_its_octant() {
        let at = |across: i16, down: i16| {
            results(&[0, 0, 0, 5, 100, 100, (100 + down).cast_unsigned(), (100 + across).cast_unsigned()])[3] as u8
        };
        let clockwise = [at(5, 2), at(2, 5), at(-2, 5), at(-5, 2), at(-5, -2), at(-2, -5), at(2, -5), at(5, -2)];
        assert_eq!(clockwise, [5, 3, 2, 1, 0, 6, 7, 4]);
        assert_eq!([at(0, 0), at(3, 0), at(0, 3), at(3, 3), at(-3, 3), at(3, -3)], [0, 4, 2, 5, 1, 4]);
        assert_eq!([at(6, 0), at(0, -6)], [NO_COLLISION; 2]);
    }

    #[test]
    fn every_access_moves_the_random_numbers_on() {
        let mut chip = K051733::default();
        assert_eq!([6; 4].map(|offset| chip.read(offset)), [0xFF, 0xFF, 0xFE, 0xFC]);
        chip.write(0x13, 0);
        chip.read(0);
        assert_eq!(chip.read(6), 0xE7);
    }
}
