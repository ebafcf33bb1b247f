//! The mixed sound as a WAV file.

use std::io::{self, Seek, SeekFrom, Write};
use std::path::{Path, PathBuf};
use std::sync::Arc;

use hound::{SampleFormat, WavSpec, WavWriter};
use parking_lot::Mutex;

use crate::{Error, PendingFile, tell};

/// The header counts bytes in 32 bits, its own included, and a pair of samples takes four.
const MAX_PAIRS: u32 = (u32::MAX - 64) / 4;

/// A recording in 16-bit stereo.
pub struct WavFile {
    path: PathBuf,
    file: Shared,
    /// `None` once finished.
    writer: Option<WavWriter<Shared>>,
    /// The pairs that still fit.
    room: u32,
}

impl WavFile {
    /// Refuses at once a run of `seconds` that the format cannot hold.
    pub fn create(path: &Path, sample_rate: u32, seconds: Option<u64>) -> Result<Self, Error> {
        // A run goes on to the end of the frame, so its last second must not be the last that fits.
        let max_seconds = u64::from(MAX_PAIRS / sample_rate) - 1;
        if seconds.is_some_and(|seconds| seconds > max_seconds) {
            let why = format!("a WAV file holds at most {max_seconds} seconds at {sample_rate} Hz");
            return Err(Error::Write(path.to_owned(), io::Error::other(why)));
        }
        let mut file = Shared(Arc::new(Mutex::new(PendingFile::create(path)?)));
        // The header is finished last, so a pipe will not do.
        file.stream_position().map_err(Error::writing(path))?;
        let spec = WavSpec { channels: 2, sample_rate, bits_per_sample: 16, sample_format: SampleFormat::Int };
        let writer = WavWriter::new(file.clone(), spec).map_err(io::Error::other).map_err(Error::writing(path))?;
        Ok(Self { path: path.to_owned(), file, writer: Some(writer), room: MAX_PAIRS })
    }

    /// Adds to the recording. A failure is kept for [`finish`](Self::finish).
    pub fn write(&mut self, pairs: &[[i16; 2]]) {
        let count = pairs.len().min(self.room as usize);
        let Some(writer) = self.writer.as_mut().filter(|_| count > 0) else { return };
        let mut block = writer.get_i16_writer(2 * count as u32);
        pairs[..count].as_flattened().iter().for_each(|&sample| block.write_sample(sample));
        let _ = block.flush();
        self.room -= count as u32;
        if self.room == 0 {
            tell(format_args!("Warning: {} is as long as a WAV file can be, and ends here", self.path.display()));
        }
    }

    /// Completes the header and puts the file in its place.
    pub fn finish(&mut self) -> Result<(), Error> {
        // Only a write can fail here, and the file reports that with its true cause.
        let _ = self.writer.take().map(WavWriter::finalize);
        self.file.0.lock().commit()
    }
}

/// A second handle on the file, since `hound` does not give its writer back.
#[derive(Clone)]
struct Shared(Arc<Mutex<PendingFile>>);

impl Write for Shared {
    fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
        self.0.lock().write(bytes)
    }

    fn flush(&mut self) -> io::Result<()> {
        self.0.lock().flush()
    }
}

impl Seek for Shared {
    fn seek(&mut self, position: SeekFrom) -> io::Result<u64> {
        self.0.lock().seek(position)
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_full_recording_keeps_what_fitted() {
        let folder = tempfile::tempdir().unwrap();
        let path = folder.path().join("sound.wav");
        let mut wav = WavFile::create(&path, 22_050, None).unwrap();
        wav.room = 3;
        for block in [&[[1, -1], [2, -2]][..], &[], &[[3, -3], [4, -4]], &[[5, -5]]] {
            wav.write(block);
        }
        wav.finish().unwrap();
        let reader = hound::WavReader::open(&path).unwrap();
        assert_eq!((reader.spec().channels, reader.spec().sample_rate), (2, 22_050));
        assert_eq!(reader.into_samples().map(Result::unwrap).collect::<Vec<i16>>(), [1, -1, 2, -2, 3, -3]);
    }
}
