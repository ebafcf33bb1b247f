//! Playing the mixed sound on the host's default device.
//!
//! The machine makes sound by the system clock, and the card plays it by a crystal of its own. Between them is a
//! queue, which [`rate::RateControl`] keeps at one length by resampling a little faster or slower.

mod queue;
mod rate;
#[cfg(test)]
mod tests;

use std::num::NonZero;
use std::time::Duration;

use flyback_core::host::SoundSink;
use rodio::cpal::{self, BufferSize};
use rodio::{ChannelCount, DeviceSinkBuilder, DeviceSinkError, MixerDeviceSink, SampleRate, Source};

use self::queue::Drain;
use crate::tell;

/// The pairs that we ask the device to take at a time: about 10 ms, where `rodio` would choose 50.
const BLOCK: u32 = 512;
/// The block that we allow for, in seconds, if the device chooses its own.
const UNKNOWN_BLOCK: f64 = 0.05;
const STEREO: ChannelCount = NonZero::new(2).unwrap();

/// The open device, which plays until this is dropped.
pub struct Speaker {
    _device: MixerDeviceSink,
}

impl Speaker {
    /// Gives the sink for sound mixed at `sample_rate`, or the reason why it cannot be played.
    pub fn open(sample_rate: u32) -> Result<(Self, SoundSink), String> {
        let mut device = open_device().map_err(|error| format!("the device cannot be opened ({})", cause(&error)))?;
        device.log_on_drop(false);
        let rate = device.config().sample_rate();
        let block = match *device.config().buffer_size() {
            BufferSize::Fixed(pairs) => f64::from(pairs) / f64::from(rate.get()),
            BufferSize::Default => UNKNOWN_BLOCK,
        };
        let (mut feed, drain) = queue::new(sample_rate, rate.get(), block).map_err(|error| error.to_string())?;
        device.mixer().add(Samples { drain, rate, right: None });
        Ok((Self { _device: device }, Box::new(move |pairs| feed.push(pairs))))
    }
}

fn open_device() -> Result<MixerDeviceSink, DeviceSinkError> {
    // With no card, ALSA would print a screenful ahead of our one line.
    #[cfg(target_os = "linux")]
    let _ = alsa::Output::local_error_handler();

    // A device that has gone away fails again on every block.
    let mut told = false;
    let warn_once = move |error: cpal::Error| {
        if !std::mem::replace(&mut told, true) {
            tell(format_args!("Warning: the sound device reports: {error}"));
        }
    };
    let builder = DeviceSinkBuilder::from_default_device()?.with_buffer_size(BufferSize::Fixed(BLOCK));
    builder.with_error_callback(warn_once).open_sink_or_fallback()
}

/// The driver's own words, which say more than `rodio`'s.
fn cause(error: &dyn std::error::Error) -> String {
    error.source().unwrap_or(error).to_string()
}

/// The queue as the endless left, right, left, right that `rodio` pulls on the device's thread.
struct Samples {
    drain: Drain,
    rate: SampleRate,
    right: Option<f32>,
}

impl Iterator for Samples {
    type Item = f32;

    fn next(&mut self) -> Option<f32> {
        self.right.take().or_else(|| {
            let [left, right] = self.drain.pull();
            self.right = Some(right);
            Some(left)
        })
    }
}

impl Source for Samples {
    fn current_span_len(&self) -> Option<usize> {
        None
    }

    fn channels(&self) -> ChannelCount {
        STEREO
    }

    fn sample_rate(&self) -> SampleRate {
        self.rate
    }

    fn total_duration(&self) -> Option<Duration> {
        None
    }
}
