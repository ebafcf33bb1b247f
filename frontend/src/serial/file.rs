//! A file as a far end. One that has contents is only read, and a new or empty one is only written.

use std::fs::{self, File, OpenOptions};
use std::io::{self, Read, Write};
use std::path::Path;

use super::{Peer, is_passing};
use crate::tell;

pub fn open(path: &Path) -> io::Result<Box<dyn Peer>> {
    let (reads, writes) = match fs::metadata(path) {
        Ok(found) if found.is_dir() => return Err(io::Error::other("it is a folder")),
        Ok(found) if found.is_file() => (found.len() > 0, found.len() == 0),
        Ok(found) => (true, is_two_way(found.file_type())),
        Err(_) => (false, true),
    };
    let mut options = OpenOptions::new();
    options.read(reads).append(writes).create(!reads);
    #[cfg(unix)]
    {
        use nix::fcntl::OFlag;
        std::os::unix::fs::OpenOptionsExt::custom_flags(&mut options, (OFlag::O_NONBLOCK | OFlag::O_NOCTTY).bits());
    }
    let name = path.display().to_string();
    let file = options.open(path)?;
    match (reads, writes) {
        (true, false) => tell(format_args!("Serial line: reading {name}. What the machine sends is not kept.")),
        (false, true) => tell(format_args!("Serial line: writing {name}")),
        _ => {}
    }
    Ok(Box::new(Stream { name, file, reads, writes }))
}

/// A terminal is. A named pipe would give the machine its own output.
fn is_two_way(kind: fs::FileType) -> bool {
    #[cfg(unix)]
    return std::os::unix::fs::FileTypeExt::is_char_device(&kind);
    #[cfg(not(unix))]
    return !kind.is_file();
}

/// An open file. A direction that fails is given up.
pub struct Stream {
    pub name: String,
    pub file: File,
    pub reads: bool,
    pub writes: bool,
}

/// The count of bytes moved. A lasting error clears `works`.
fn count(result: io::Result<usize>, works: &mut bool, verb: &str, name: &str) -> usize {
    if let Some(error) = result.as_ref().err().filter(|error| !is_passing(error)) {
        tell(format_args!("Warning: the serial line cannot {verb} {name} any more: {error}"));
        *works = false;
    }
    result.unwrap_or(0)
}

impl Peer for Stream {
    fn receive(&mut self, buffer: &mut [u8]) -> usize {
        if !self.reads || buffer.is_empty() {
            return 0;
        }
        count(self.file.read(buffer), &mut self.reads, "read", &self.name)
    }

    fn send(&mut self, bytes: &[u8]) -> usize {
        if self.writes { count(self.file.write(bytes), &mut self.writes, "write", &self.name) } else { bytes.len() }
    }
}
