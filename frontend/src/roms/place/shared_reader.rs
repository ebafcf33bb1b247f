//! One open archive that many threads read.

use std::io::{self, Read, Seek, SeekFrom};
use std::sync::Arc;

use parking_lot::Mutex;

trait Source: Read + Seek + Send {}

impl<T: Read + Seek + Send> Source for T {}

/// Each clone has its own position. The lock is held only to fetch bytes, never to unpack them.
#[derive(Clone)]
pub struct SharedReader {
    source: Arc<Mutex<dyn Source>>,
    position: u64,
}

impl SharedReader {
    pub fn new(source: impl Read + Seek + Send + 'static) -> Self {
        Self { source: Arc::new(Mutex::new(source)), position: 0 }
    }
}

impl Read for SharedReader {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        let mut source = self.source.lock();
        // Only a damaged directory points so far that the host objects.
        source.seek(SeekFrom::Start(self.position)).map_err(|_| io::ErrorKind::UnexpectedEof)?;
        let count = source.read(buffer)?;
        self.position += count as u64;
        Ok(count)
    }
}

impl Seek for SharedReader {
    fn seek(&mut self, to: SeekFrom) -> io::Result<u64> {
        let position = match to {
            SeekFrom::Start(position) => Some(position),
            SeekFrom::Current(offset) => self.position.checked_add_signed(offset),
            SeekFrom::End(offset) => self.source.lock().seek(SeekFrom::End(0))?.checked_add_signed(offset),
        };
        self.position = position.ok_or(io::ErrorKind::UnexpectedEof)?;
        Ok(self.position)
    }
}
