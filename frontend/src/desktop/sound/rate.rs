//! The controller that matches the machine's sample rate to the device's. All times are in seconds.

/// The furthest that the pitch is bent: a third of a semitone, and far more than any working clock needs.
pub const MAX_CORRECTION: f64 = 0.02;

/// The queue jumps by a frame at one end and by a block at the other. Followed closely, that would be a warble.
const SMOOTHING: f64 = 0.5;
/// The correction for each second that the queue is off its target.
const PROPORTIONAL_GAIN: f64 = 0.4;
/// A quarter of the square of the proportional gain is the fastest that does not overshoot.
const INTEGRAL_GAIN: f64 = PROPORTIONAL_GAIN * PROPORTIONAL_GAIN / 4.0;

/// A proportional-integral controller of the queue's length. It reads no clock and touches no device.
pub struct RateControl {
    target: f64,
    /// How far the queue is short of the target, smoothed.
    shortfall: f64,
    /// The integral, which settles at the difference between the two clocks.
    drift: f64,
}

impl RateControl {
    /// Aims to keep `target` seconds queued.
    pub fn new(target: f64) -> Self {
        Self { target, shortfall: 0.0, drift: 0.0 }
    }

    /// The factor by which to stretch the next `span` seconds of sound, when `queued` seconds are waiting.
    pub fn stretch(&mut self, queued: f64, span: f64) -> f64 {
        let limited = |correction: f64| correction.clamp(-MAX_CORRECTION, MAX_CORRECTION);
        self.shortfall += (self.target - queued - self.shortfall) * span / (SMOOTHING + span);
        self.drift = limited(self.drift + INTEGRAL_GAIN * self.shortfall * span);
        1.0 + limited(self.drift + PROPORTIONAL_GAIN * self.shortfall)
    }

    /// Forgets what it has learnt, after a gap or a flood that says nothing of the clocks.
    pub fn restart(&mut self) {
        *self = Self::new(self.target);
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    const FRAME: f64 = 1.0 / 59.6;
    const BLOCK: f64 = 512.0 / 48_000.0;
    const TARGET: f64 = 0.045;

    #[test]
    fn ten_minutes_against_a_wrong_clock_neither_run_dry_nor_fall_behind() {
        for device_speed in [0.995, 1.0, 1.005] {
            let mut random = fastrand::Rng::with_seed(1);
            let mut control = RateControl::new(TARGET);
            let (mut queued, mut next_block) = (TARGET, 0.0);
            for frame in 0..(600.0 / FRAME) as u32 {
                // The host's scheduler makes each frame up to 8 ms late.
                let now = f64::from(frame) * FRAME + 0.008 * random.f64();
                while next_block < now {
                    queued -= BLOCK;
                    next_block += BLOCK / device_speed;
                    assert!(queued > 0.0, "an underrun at {now} s");
                }
                let stretch = control.stretch(queued, FRAME);
                assert!(queued < TARGET + 0.025, "{queued} s of delay at {now} s");
                if now > 60.0 {
                    // A tenth of a percent is under two cents, which no one hears.
                    assert!((stretch - device_speed).abs() < 0.001, "a stretch of {stretch} at {now} s");
                    assert!((queued - TARGET).abs() < 0.012, "{queued} s of delay at {now} s");
                }
                queued += FRAME * stretch;
            }
        }
    }
}
