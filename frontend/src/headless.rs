//! What stands in for the window and the sound card in a build without the `desktop` feature: both refuse to open.

use flyback_core::host::{FrameSink, SoundSink};
use flyback_core::system::{Rotation, System};

use crate::run::Remote;
use crate::{Error, Settings};

const REASON: &str = "this build of Flyback lacks the `desktop` feature";

pub enum Display {}

impl Display {
    pub fn open(_: &System, _: Rotation, _: &Settings) -> Result<Self, Error> {
        Err(Error::Display(REASON.into()))
    }

    pub fn sink(&self) -> FrameSink {
        match *self {}
    }

    pub fn show<T>(self, _: impl FnOnce(Remote) -> Result<T, Error>) -> Result<T, Error> {
        match self {}
    }
}

pub enum Speaker {}

/// Like the real one, it is there to be dropped.
impl Drop for Speaker {
    fn drop(&mut self) {}
}

impl Speaker {
    pub fn open(_: u32) -> Result<(Self, SoundSink), String> {
        Err(REASON.into())
    }
}
