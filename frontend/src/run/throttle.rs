//! Holding emulated time to real time.

use std::time::{Duration, Instant};

use flyback_core::time::Time;

/// After a longer hold-up, such as a pause, the lost time is given up: making it good would be a burst of speed.
const MAX_CATCH_UP: Duration = Duration::from_millis(100);

/// Says how long to sleep before each frame. Every deadline counts from one origin, so oversleeping never adds up.
#[derive(Default)]
pub struct Throttle {
    origin: Option<(Time, Instant)>,
}

impl Throttle {
    /// The time from `now` until the machine should be at `emulated`.
    pub fn wait(&mut self, emulated: Time, now: Instant) -> Duration {
        let (emulated_origin, real_origin) = *self.origin.get_or_insert((emulated, now));
        let due = real_origin + Duration::from_secs_f64((emulated - emulated_origin).seconds());
        if now > due + MAX_CATCH_UP {
            self.origin = Some((emulated, now));
        }
        due.saturating_duration_since(now)
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    /// The real milliseconds that 1000 frames of 10 ms take, if each sleep is followed by `delay(frame)` more.
    fn simulate(delay: impl Fn(u64) -> u64) -> u128 {
        let (mut throttle, start) = (Throttle::default(), Instant::now());
        let mut now = start;
        for frame in 0..1000 {
            now += throttle.wait(Time::from_micros(frame * 10_000), now) + Duration::from_millis(delay(frame));
        }
        (now + throttle.wait(Time::from_seconds(10), now) - start).as_millis()
    }

    #[test]
    fn short_delays_are_made_good() {
        assert_eq!(simulate(|frame| if frame % 100 == 0 { 60 } else { 3 }), 10_000);
    }

    #[test]
    fn a_long_delay_is_not() {
        assert_eq!(simulate(|frame| if frame == 500 { 2010 } else { 3 }), 12_000);
    }
}
