//! Konami's 007452, which multiplies bytes and divides words. Both are unsigned, and take no time here.
//!
//! | Offset | Read | Write |
//! | --- | --- | --- |
//! | 0, 1 | The product, low byte first | The factors. The second starts the multiplication. |
//! | 2, 3 | The remainder, low byte first | The divisor, high byte first |
//! | 4, 5 | The quotient, low byte first | The dividend, high byte first. Its low byte starts the division. |
//! | 6, 7 | 0 | Ignored |

use serde::{Deserialize, Serialize};

/// The operands and the last results. The default is the chip after a reset.
#[derive(Clone, Debug, Default, Serialize, Deserialize)]
pub struct K007452 {
    operands: [u8; 6],
    product: u16,
    remainder: u16,
    quotient: u16,
}

impl K007452 {
    /// Reads one of its eight addresses, which changes nothing.
    pub fn read(&self, offset: u8) -> u8 {
        let result = [self.product, self.remainder, self.quotient, 0][usize::from(offset / 2 % 4)];
        result.to_le_bytes()[usize::from(offset % 2)]
    }

    /// Writes one of its eight addresses.
    pub fn write(&mut self, offset: u8, value: u8) {
        let offset = usize::from(offset % 8);
        if let Some(operand) = self.operands.get_mut(offset) {
            *operand = value;
        }
        let [first, second, divisor @ .., dividend_high, dividend_low] = self.operands;
        match offset {
            1 => self.product = u16::from(first) * u16::from(second),
            5 => {
                let [dividend, divisor] = [[dividend_high, dividend_low], divisor].map(u16::from_be_bytes);
                self.quotient = dividend.checked_div(divisor).unwrap_or(u16::MAX);
                self.remainder = dividend.checked_rem(divisor).unwrap_or(0);
            }
            _ => {}
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn results(chip: &mut K007452, writes: &[(u8, u8)]) -> [u8; 8] {
        writes.iter().for_each(|&(offset, value)| chip.write(offset, value));
        std::array::from_fn(|offset| chip.read(offset as u8))
    }

    #[test]
    fn only_the_last_operand_starts_the_work() {
        let chip = &mut K007452::default();
        assert_eq!(results(chip, &[(0, 200), (2, 1), (3, 0), (4, 0xAB), (6, 1), (7, 1)]), [0; 8]);
        assert_eq!(results(chip, &[(1, 250), (5, 0xCD)]), [0x50, 0xC3, 0xCD, 0, 0xAB, 0, 0, 0]);
    }

    #[test]
    fn a_division_by_zero_gives_the_largest_quotient() {
        assert_eq!(results(&mut K007452::default(), &[(5, 7)])[2..6], [0, 0, 0xFF, 0xFF]);
    }
}
