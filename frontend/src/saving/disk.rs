//! Finding, reading and replacing the files that outlast a run.

use std::fs::{self, File};
use std::io::{self, Read, Write};
use std::path::{Path, PathBuf};

use crate::file::temporary_in;
use crate::{Error, PendingFile, tell};

/// `folder/name`, with each part of `name` spelt as it is on the disk if it is there in another letter case.
pub fn locate(folder: &Path, name: impl AsRef<Path>) -> PathBuf {
    name.as_ref().components().fold(folder.to_owned(), |parent, part| {
        let exact = parent.join(part);
        if exact.exists() {
            return exact;
        }
        let names = fs::read_dir(or_here(&parent)).into_iter().flatten().flatten().map(|entry| entry.file_name());
        names.filter(|other| other.eq_ignore_ascii_case(part)).min().map_or(exact, |other| parent.join(other))
    })
}

fn or_here(folder: &Path) -> &Path {
    if folder.as_os_str().is_empty() { Path::new(".") } else { folder }
}

/// Opens a plain file. Opening a pipe could wait for ever, and a device could have no end.
pub fn open(path: &Path) -> io::Result<File> {
    if fs::metadata(path)?.is_file() { File::open(path) } else { Err(io::Error::other("it is not a plain file")) }
}

/// The contents of a file of at most `limit` bytes, or `None` if there is no such file.
pub fn read(path: &Path, limit: usize) -> Result<Option<Vec<u8>>, Error> {
    let read = open(path).and_then(|file| {
        let size = file.metadata()?.len();
        if size > limit as u64 {
            return Err(io::Error::other(format!("it has {size} bytes, and the limit is {limit}")));
        }
        let mut bytes = Vec::with_capacity(size as usize);
        file.take(limit as u64).read_to_end(&mut bytes).map(|_| bytes)
    });
    match read {
        Err(error) if matches!(error.kind(), io::ErrorKind::NotFound | io::ErrorKind::NotADirectory) => Ok(None),
        read => read.map(Some).map_err(Error::loading(path)),
    }
}

/// Starts a file, and any folders that it needs.
pub fn create(path: &Path) -> Result<PendingFile, Error> {
    path.parent().map_or(Ok(()), fs::create_dir_all).map_err(Error::writing(path))?;
    PendingFile::create(path)
}

/// Gives a file these contents, or leaves it as it was.
pub fn replace(path: &Path, contents: &[u8]) -> Result<(), Error> {
    finish(create(path)?, contents)
}

/// Fills a file and puts it in its place.
pub fn finish(mut file: PendingFile, contents: &[u8]) -> Result<(), Error> {
    // A failed write fails the commit.
    let _ = file.write_all(contents);
    file.commit()
}

/// Proves that files can be made in a folder, without making the folder.
pub fn check_folder(folder: &Path) -> Result<(), Error> {
    let nearest = folder.ancestors().map(or_here).find(|folder| folder.exists()).unwrap_or(folder);
    temporary_in(nearest).map(drop).map_err(Error::writing(folder))
}

/// Moves a file that could not be loaded out of the way of a new one. It may be a later release's, or be mended.
pub fn set_aside(path: &Path) -> Result<(), Error> {
    if path.exists() {
        let mut names = (1_u64..).map(|number| path.with_added_extension(format!("old{number}")));
        let kept = names.find(|name| name.symlink_metadata().is_err()).expect("a folder cannot hold every name");
        fs::rename(path, &kept).map_err(Error::writing(path))?;
        tell(format_args!("Kept the old {} as {}", path.display(), kept.display()));
    }
    Ok(())
}
