//! A folder or an archive, as a list of members that can be read and checked.

mod folder;
mod seven_zip;
mod seven_zip_header;
mod shared_reader;
mod zip;

use std::fs::File;
use std::io::{self, Cursor, Read};
use std::path::Path;

use self::shared_reader::SharedReader;

/// Small enough to stay in the processor's cache from unpacking to checksum to copy.
const CHUNK: u64 = 256 << 10;

/// The kinds of place, in MAME's order of search.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub enum Kind {
    Folder,
    Zip,
    SevenZip,
}

impl Kind {
    /// What is at `path`. A pipe or a device is nothing, as reading it might never end.
    pub fn at(path: &Path) -> Option<Self> {
        let metadata = path.metadata().ok()?;
        if metadata.is_dir() {
            return Some(Self::Folder);
        }
        match path.extension().filter(|_| metadata.is_file())?.to_ascii_lowercase().to_str()? {
            "zip" => Some(Self::Zip),
            "7z" => Some(Self::SevenZip),
            _ => None,
        }
    }
}

/// What a listing says of one file.
pub struct Member {
    /// The name without its folders.
    pub name: String,
    /// The innermost folder, or nothing.
    pub folder: String,
    pub size: u64,
    /// Archives state a CRC-32. Folders do not.
    pub crc: Option<u32>,
    /// Members of one block can only be unpacked one after another.
    pub block: usize,
    /// The store's own number for it.
    index: usize,
}

impl Member {
    /// A member that is a block by itself.
    fn new(index: usize, path: &str, size: u64, crc: Option<u32>) -> Self {
        // Names are shown to the user, and must not be able to steer a terminal or forge a line.
        let path = path.replace(char::is_control, "\u{FFFD}");
        let mut parts = path.rsplit(['/', '\\']);
        let [name, folder] = [(); 2].map(|()| parts.next().unwrap_or_default().to_owned());
        Self { name, folder, size, crc, block: index, index }
    }
}

/// Is given a reader of each member in turn.
type Visit<'a> = dyn FnMut(&mut dyn Read) -> io::Result<()> + 'a;

/// What a format must be able to do.
trait Store: Send + Sync {
    /// Visits `members`, which are in order and all in one block, until one fails.
    fn unpack(&self, members: &[&Member], visit: &mut Visit) -> io::Result<()>;
}

type Listing = io::Result<(Vec<Member>, Box<dyn Store>)>;

pub struct Place {
    /// What errors call it.
    name: String,
    pub members: Vec<Member>,
    store: Box<dyn Store>,
}

impl Place {
    pub fn open(path: &Path, kind: Kind) -> Result<Self, String> {
        let file = || File::open(path).map(SharedReader::new);
        let listing = match kind {
            Kind::Folder => folder::list(path),
            Kind::Zip => file().and_then(zip::list),
            Kind::SevenZip => file().and_then(seven_zip::list),
        };
        Self::new(path.display().to_string(), listing)
    }

    /// One loose file.
    pub fn file(path: &Path) -> Result<Self, String> {
        Self::new(path.display().to_string(), folder::single(path))
    }

    pub fn built_in(set: &str, archive: &'static [u8]) -> Result<Self, String> {
        Self::new(format!("the built-in {set}.zip"), zip::list(SharedReader::new(Cursor::new(archive))))
    }

    fn new(name: String, listing: Listing) -> Result<Self, String> {
        match listing {
            Ok((members, store)) => Ok(Self { name, members, store }),
            Err(error) => Err(format!("{name}: {}", cause(&error))),
        }
    }

    /// Reads the members with these numbers, which are in order and all in one block, and gives each one's CRC-32.
    ///
    /// `sink` gets their bytes, with positions in `numbers`. It never gets more than the listed size of any.
    pub fn read(
        &self,
        numbers: &[usize],
        sink: &mut dyn FnMut(usize, &[u8]) -> io::Result<()>,
    ) -> Vec<Result<u32, String>> {
        let members = Vec::from_iter(numbers.iter().map(|&number| &self.members[number]));
        let mut crcs = Vec::new();
        let ended = self.store.unpack(&members, &mut |reader| {
            let position = crcs.len();
            crcs.push(Ok(check(members[position], reader, &mut |chunk| sink(position, chunk))?));
            Ok(())
        });
        let cause = cause(&ended.err().unwrap_or_else(|| io::Error::other("the file is not where it is listed")));
        crcs.extend(members[crcs.len()..].iter().map(|member| Err(format!("{}: {}: {cause}", self.name, member.name))));
        crcs
    }
}

/// Passes a member to `sink`, and holds it to its listed size and checksum.
fn check(member: &Member, reader: &mut dyn Read, sink: &mut dyn FnMut(&[u8]) -> io::Result<()>) -> io::Result<u32> {
    let (mut buffer, mut hasher) = (vec![0; member.size.min(CHUNK) as usize], crc32fast::Hasher::new());
    let mut left = member.size;
    while left > 0 {
        let chunk = &mut buffer[..left.min(CHUNK) as usize];
        reader.read_exact(chunk)?;
        hasher.update(chunk);
        sink(chunk)?;
        left -= chunk.len() as u64;
    }
    let crc = hasher.finalize();
    if reader.read(&mut [0])? > 0 {
        Err(io::Error::other("it is longer than listed"))
    } else if member.crc.is_some_and(|listed| listed != crc) {
        Err(io::Error::other("its checksum is not the one listed"))
    } else {
        Ok(crc)
    }
}

/// An error for something that may be sound, but that we do not read.
fn refusal(reason: impl Into<String>) -> io::Error {
    io::Error::new(io::ErrorKind::Unsupported, reason.into())
}

/// What is neither the host's error nor a refusal comes from a decoder.
fn cause(error: &io::Error) -> String {
    match error.kind() {
        _ if error.raw_os_error().is_some() => error.to_string(),
        io::ErrorKind::Unsupported => error.to_string(),
        io::ErrorKind::UnexpectedEof => "damaged: it ends too soon".into(),
        _ => format!("damaged: {error}"),
    }
}
