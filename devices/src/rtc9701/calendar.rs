//! The clock's registers. They step at each whole second of emulated time, which is worked out when they are used.
//!
//! | Register | Holds, in BCD |
//! | --- | --- |
//! | 0, 1, 2 | Second, minute, hour |
//! | 3 | Weekday, as one bit from Sunday's bit 0 |
//! | 4, 5, 6 | Day, month, year |
//! | 7 | The century, which is always 20 |

use chrono::{DateTime, Datelike, Timelike};
use flyback_core::time::{Clock, Time};
use serde::{Deserialize, Serialize};

const SECONDS: Clock = Clock::new(1);
const CENTURY_REGISTER: u8 = 7;
const CENTURY: u8 = 0x20;
const SATURDAY: u8 = 1 << 6;

#[derive(Clone, Debug, Serialize, Deserialize)]
pub(super) struct Calendar {
    registers: [u8; CENTURY_REGISTER as usize],
    /// The second of emulated time that they have been stepped to.
    reached: u64,
}

fn bcd(number: u32) -> u8 {
    (number / 10 % 10 * 16 + number % 10) as u8
}

/// Steps a register, and says whether it has gone round. One that was set too high goes round at once.
fn step(register: &mut u8, first: u8, last: u8) -> bool {
    let goes_round = *register >= last;
    *register = match *register & 0xF {
        _ if goes_round => first,
        0..9 => *register + 1,
        _ => (*register | 0xF) + 1,
    };
    goes_round
}

impl Calendar {
    pub fn new(now: Time, date: i64) -> Self {
        let date = DateTime::from_timestamp(date, 0).unwrap_or_default();
        let [second, minute, hour, day, month, year] =
            [date.second(), date.minute(), date.hour(), date.day(), date.month(), date.year().unsigned_abs()].map(bcd);
        let weekday = 1 << date.weekday().num_days_from_sunday();
        Self { registers: [second, minute, hour, weekday, day, month, year], reached: SECONDS.cycles_at(now) }
    }

    pub fn read(&mut self, now: Time, number: u8) -> u8 {
        let fixed = if number == CENTURY_REGISTER { CENTURY } else { 0 };
        self.register(now, number).map_or(fixed, |register| *register)
    }

    pub fn write(&mut self, now: Time, number: u8, value: u8) {
        if let Some(register) = self.register(now, number) {
            *register = value;
        }
    }

    fn register(&mut self, now: Time, number: u8) -> Option<&mut u8> {
        let present = SECONDS.cycles_at(now);
        (std::mem::replace(&mut self.reached, present)..present).for_each(|_| self.tick());
        self.registers.get_mut(usize::from(number))
    }

    fn tick(&mut self) {
        let [second, minute, hour, weekday, day, month, year] = &mut self.registers;
        if step(second, 0, 0x59) && step(minute, 0, 0x59) && step(hour, 0, 0x23) {
            *weekday = if *weekday >= SATURDAY { 1 } else { *weekday << 1 };
            let last_day = match *month {
                0x02 if (*year / 16 * 10 + *year % 16).is_multiple_of(4) => 0x29,
                0x02 => 0x28,
                0x04 | 0x06 | 0x09 | 0x11 => 0x30,
                _ => 0x31,
            };
            if step(day, 1, last_day) && step(month, 1, 0x12) {
                step(year, 0, 0x99);
            }
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn every_midnight_of_the_century_leads_to_the_right_day() {
        const DAY: i64 = 86_400;
        const YEAR_2000: i64 = 946_684_800;
        for midnight in (0..=36_525).map(|day| YEAR_2000 + day * DAY) {
            let mut calendar = Calendar::new(Time::ZERO, midnight - 2);
            calendar.read(Time::from_micros(3_999_999), 0);
            assert_eq!(calendar.registers, Calendar::new(Time::ZERO, midnight + 1).registers);
        }
    }

    #[test]
    fn impossible_values_go_round() {
        let mut calendar = Calendar { registers: [0xFF; 7], reached: 0 };
        calendar.tick();
        assert_eq!(calendar.registers, [0, 0, 0, 1, 1, 1, 0]);
        assert_eq!(Calendar::new(Time::ZERO, i64::MAX).registers, [0, 0, 0, 1 << 4, 1, 1, 0x70]);
    }
}
