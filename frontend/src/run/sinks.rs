//! Where the workers deliver each frame and each block of sound.

use std::sync::Arc;

use flyback_core::host::{FrameSink, Outputs, SoundSink};
use flyback_core::machine::Machine;
use flyback_core::state::Digest;
use parking_lot::Mutex;

use super::{Hashes, Settings};
use crate::Error;
use crate::capture::WavFile;

/// Used by one worker during the run and by its owner afterwards, so the lock is never contended.
type Lent<T> = Option<Arc<Mutex<T>>>;

/// The consumers whose results are collected at the end. One that was not asked for costs nothing.
pub struct Recorders {
    picture_hash: Lent<Digest>,
    sound_hash: Lent<Digest>,
    wav: Lent<WavFile>,
}

impl Recorders {
    pub fn open(settings: &Settings) -> Result<Self, Error> {
        let wav = settings.wav.as_deref().map(|path| WavFile::create(path, settings.sample_rate, settings.seconds));
        Ok(Self {
            picture_hash: settings.hashes.then(Arc::default),
            sound_hash: settings.hashes.then(Arc::default),
            wav: wav.transpose()?.map(|wav| Arc::new(Mutex::new(wav))),
        })
    }

    /// Outputs that feed the player first, and then the recorders.
    pub fn outputs(&self, mut show: Option<FrameSink>, mut play: Option<SoundSink>) -> Outputs {
        let (picture_hash, sound_hash, wav) = (self.picture_hash.clone(), self.sound_hash.clone(), self.wav.clone());
        Outputs {
            frames: Box::new(move |frame| {
                if let Some(show) = &mut show {
                    show(frame);
                }
                if let Some(hash) = &picture_hash {
                    let mut hash = hash.lock();
                    hash.update(bytemuck::cast_slice(&[frame.width as u32, frame.height as u32]));
                    hash.update(bytemuck::cast_slice(&frame.pixels));
                }
            }),
            sound: Box::new(move |pairs| {
                if let Some(play) = &mut play {
                    play(pairs);
                }
                if let Some(hash) = &sound_hash {
                    hash.lock().update(bytemuck::cast_slice(pairs));
                }
                if let Some(wav) = &wav {
                    wav.lock().write(pairs);
                }
            }),
        }
    }

    /// Finishes the files.
    pub fn finish(&self) -> Result<(), Error> {
        self.wav.as_ref().map_or(Ok(()), |wav| wav.lock().finish())
    }

    /// The hashes of a machine whose workers have been flushed.
    pub fn hashes(&self, machine: &mut Machine) -> Option<Hashes> {
        let picture = self.picture_hash.as_ref()?.lock().value();
        let sound = self.sound_hash.as_ref()?.lock().value();
        Some(Hashes { state: machine.state_hash(), picture, sound })
    }
}
