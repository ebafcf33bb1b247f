//! Output files that appear whole or not at all.

use std::fs::{self, File};
use std::io::{self, BufWriter, Seek, SeekFrom, Write};
use std::path::{Path, PathBuf};

use tempfile::{NamedTempFile, TempPath};

use crate::Error;

/// A file that is written beside its target, and takes the target's place on [`commit`](Self::commit).
///
/// Dropped without that, it leaves the target as it was. A device or a pipe is written directly.
pub struct PendingFile {
    target: PathBuf,
    writer: BufWriter<File>,
    /// The temporary name and the final one, which differs from `target` if that is a link.
    rename: Option<(TempPath, PathBuf)>,
    /// The first failed write. Workers have no one to tell, so `commit` reports it.
    failure: Option<io::Error>,
}

impl PendingFile {
    /// Starts the file, which proves that `target` can be written.
    pub fn create(target: &Path) -> Result<Self, Error> {
        Self::open(target).map_err(Error::writing(target))
    }

    fn open(target: &Path) -> io::Result<Self> {
        let pending =
            |file, rename| Self { target: target.into(), writer: BufWriter::new(file), rename, failure: None };
        if let Some(stream) = standard_stream(target) {
            return Ok(pending(stream?, None));
        }
        let mut destination = target.to_owned();
        let mut permissions = None;
        match fs::metadata(target) {
            Ok(old) => {
                // This refuses a folder or a protected file, which a rename would fail on late, or replace.
                let file = File::options().append(true).open(target)?;
                if !old.is_file() || is_descriptor(target) {
                    return Ok(pending(file, None));
                }
                destination = fs::canonicalize(target)?;
                permissions = Some(old.permissions());
            }
            Err(error) if error.kind() != io::ErrorKind::NotFound => return Err(error),
            Err(_) if names_a_folder(target) => return Err(io::ErrorKind::IsADirectory.into()),
            Err(_) => {}
        }
        let (file, name) = temporary_in(destination.parent().unwrap_or(target))?.into_parts();
        if let Some(permissions) = permissions {
            // Some file systems have none to set.
            let _ = file.set_permissions(permissions);
        }
        Ok(pending(file, Some((name, destination))))
    }

    /// Puts the file in its place, unless any write has failed.
    pub fn commit(&mut self) -> Result<(), Error> {
        self.finish().map_err(Error::writing(&self.target))
    }

    fn finish(&mut self) -> io::Result<()> {
        let rename = self.rename.take();
        self.failure.take().map_or_else(|| self.writer.flush(), Err)?;
        if let Some((temporary, destination)) = rename {
            self.writer.get_ref().sync_data()?;
            temporary.persist(destination)?;
        }
        Ok(())
    }

    fn noting_failure<T>(&mut self, result: io::Result<T>) -> io::Result<T> {
        result.map_err(|error| match error.kind() {
            io::ErrorKind::Interrupted => error,
            _ => self.failure.get_or_insert(error).kind().into(),
        })
    }
}

impl Write for PendingFile {
    fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
        let result = self.writer.write(bytes);
        self.noting_failure(result)
    }

    fn flush(&mut self) -> io::Result<()> {
        let result = self.writer.flush();
        self.noting_failure(result)
    }
}

impl Seek for PendingFile {
    fn seek(&mut self, position: SeekFrom) -> io::Result<u64> {
        // Others write to a stream too, so no place in it is ours to go back to.
        let is_stream = is_descriptor(&self.target);
        let result = if is_stream { Err(io::ErrorKind::NotSeekable.into()) } else { self.writer.seek(position) };
        self.noting_failure(result)
    }
}

/// Whether `path` stands for an open stream. It may lead to a plain file that the shell is writing too.
fn is_descriptor(path: &Path) -> bool {
    ["/dev/stdout", "/dev/stderr", "/dev/fd", "/proc/self/fd"].iter().any(|stream| path.starts_with(stream))
}

/// Our own handle on standard output or error. One that was opened by name would have a position of its own, and
/// what we print would overwrite what went through it.
fn standard_stream(path: &Path) -> Option<io::Result<File>> {
    #[cfg(unix)]
    let duplicate = |stream: &dyn std::os::fd::AsFd| Some(stream.as_fd().try_clone_to_owned().map(File::from));
    #[cfg(not(unix))]
    let duplicate = |_: &dyn Write| None;
    match path.to_str()? {
        "/dev/stdout" | "/dev/fd/1" | "/proc/self/fd/1" => duplicate(&io::stdout()),
        "/dev/stderr" | "/dev/fd/2" | "/proc/self/fd/2" => duplicate(&io::stderr()),
        _ => None,
    }
}

fn names_a_folder(path: &Path) -> bool {
    path.to_string_lossy().ends_with(std::path::is_separator)
}

/// A hidden file in `folder` that is removed when dropped.
pub(crate) fn temporary_in(folder: &Path) -> io::Result<NamedTempFile> {
    // Opening it here gives ordinary permissions, and errors that do not mention the temporary name.
    tempfile::Builder::new().prefix(".flyback-").make_in(folder, |path| File::create_new(path))
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_old_file_stays_whole_until_the_commit() {
        let folder = tempfile::tempdir().unwrap();
        let path = folder.path().join("report");
        fs::write(&path, "old").unwrap();
        for commit in [false, true] {
            let mut file = PendingFile::create(&path).unwrap();
            file.write_all(b"new").and_then(|()| file.flush()).unwrap();
            assert_eq!(fs::read(&path).unwrap(), b"old");
            if commit {
                file.commit().unwrap();
            }
        }
        assert_eq!(fs::read(&path).unwrap(), b"new");
        assert_eq!(fs::read_dir(&folder).unwrap().count(), 1);
    }

    #[test]
    fn a_target_that_cannot_be_written_is_refused_by_name() {
        let folder = tempfile::tempdir().unwrap();
        for name in ["", "absent/file", "absent/", &"long".repeat(100)] {
            let path = folder.path().join(name);
            let message = PendingFile::create(&path).err().unwrap().to_string();
            assert!(message.starts_with(&format!("cannot write {}: ", path.display())), "{message}");
        }
    }

    #[test]
    #[cfg(unix)]
    fn a_link_is_followed_and_kept() {
        let folder = tempfile::tempdir().unwrap();
        let [real, link] = ["real", "link"].map(|name| folder.path().join(name));
        fs::write(&real, "old").unwrap();
        std::os::unix::fs::symlink(&real, &link).unwrap();
        let mut file = PendingFile::create(&link).unwrap();
        file.write_all(b"new").unwrap();
        file.commit().unwrap();
        assert!(link.is_symlink());
        assert_eq!(fs::read(&real).unwrap(), b"new");
    }

    #[test]
    fn a_failed_write_that_was_ignored_fails_the_commit() {
        let folder = tempfile::tempdir().unwrap();
        let path = folder.path().join("log");
        let mut file = PendingFile::create(&path).unwrap();
        let _ = file.seek(SeekFrom::Current(-1));
        assert!(file.commit().is_err());
        assert_eq!(fs::read_dir(&folder).unwrap().count(), 0);
    }
}
