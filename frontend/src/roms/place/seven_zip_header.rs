//! Learning how large a 7z archive's directory is, before any of it is unpacked.
//!
//! The directory is usually compressed itself, so a small archive can hold a vast one. The reader that we use has a
//! single limit for that and for dictionaries, which is far too loose here.

use std::io::{self, Read, Seek, SeekFrom};

const SIGNATURE: &[u8] = b"7z\xBC\xAF\x27\x1C";
const START_HEADER_SIZE: u64 = 32;

/// The description of a packed directory is some 35 bytes long, and up to 100 with a password.
const DESCRIPTION_LIMIT: u64 = 256;

// Property numbers.
const END: u8 = 0x00;
const PACK_INFO: u8 = 0x06;
const UNPACK_INFO: u8 = 0x07;
const SIZE: u8 = 0x09;
const CRC: u8 = 0x0A;
const FOLDER: u8 = 0x0B;
const CODERS_UNPACK_SIZE: u8 = 0x0C;
const ENCODED_HEADER: u8 = 0x17;

// A coder's flags.
const ID_LENGTH: u8 = 0x0F;
const HAS_MANY_STREAMS: u8 = 0x10;
const HAS_PROPERTIES: u8 = 0x20;

/// The size of the directory once it is unpacked. An archive of no files has none.
pub fn directory_size(reader: &mut (impl Read + Seek)) -> io::Result<u64> {
    let start: [u8; START_HEADER_SIZE as usize] = Fields(reader).bytes()?;
    if !start.starts_with(SIGNATURE) {
        return Err(io::Error::other("not a 7z archive"));
    }
    // A writer fills this in last.
    if start[8..12] != crc32fast::hash(&start[12..]).to_le_bytes() {
        return Err(io::Error::other("its header is broken, or was never finished"));
    }
    let mut fields = Fields(&mut &start[12..]);
    let (offset, size) = (u64::from_le_bytes(fields.bytes()?), u64::from_le_bytes(fields.bytes()?));
    if size == 0 {
        return Ok(0);
    }
    let position = offset.saturating_add(START_HEADER_SIZE);
    if position.saturating_add(size) > reader.seek(SeekFrom::End(0))? {
        return Err(io::ErrorKind::UnexpectedEof.into());
    }
    reader.seek(SeekFrom::Start(position))?;
    let mut fields = Fields(&mut reader.take(size.min(DESCRIPTION_LIMIT)));
    Ok(if fields.byte()? == ENCODED_HEADER { fields.unpacked_size()?.max(size) } else { size })
}

struct Fields<'a>(&'a mut dyn Read);

impl Fields<'_> {
    /// Walks the description of one packed stream and its chain of coders, and gives the largest that any puts out.
    fn unpacked_size(&mut self) -> io::Result<u64> {
        self.expect(&[PACK_INFO])?;
        let _position = self.number()?;
        self.expect(&[1, SIZE])?;
        let _packed_size = self.number()?;
        match self.byte()? {
            CRC => {
                let _all_defined_and_crc: [u8; 5] = self.bytes()?;
                self.expect(&[END])?;
            }
            END => {}
            _ => return Err(nonsense()),
        }
        // One folder, described here.
        self.expect(&[UNPACK_INFO, FOLDER, 1, 0])?;
        let coders = self.number()?;
        for _ in 0..coders {
            let flags = self.byte()?;
            self.skip(u64::from(flags & ID_LENGTH))?;
            if flags & HAS_MANY_STREAMS != 0 {
                self.expect(&[1, 1])?;
            }
            if flags & HAS_PROPERTIES != 0 {
                let length = self.number()?;
                self.skip(length)?;
            }
        }
        for _ in 1..coders {
            let _bound_streams = (self.number()?, self.number()?);
        }
        self.expect(&[CODERS_UNPACK_SIZE])?;
        (0..coders).try_fold(0, |largest, _| Ok(self.number()?.max(largest)))
    }

    /// The first byte's leading ones count the low bytes that follow, and its other bits go above those.
    fn number(&mut self) -> io::Result<u64> {
        let first = self.byte()?;
        let (count, mut low) = (first.leading_ones(), [0; 8]);
        self.0.read_exact(&mut low[..count as usize])?;
        let high = u64::from(first) & (0xFF >> count);
        Ok(u64::from_le_bytes(low) | high.unbounded_shl(8 * count))
    }

    fn expect(&mut self, bytes: &[u8]) -> io::Result<()> {
        bytes.iter().try_for_each(|&byte| if self.byte()? == byte { Ok(()) } else { Err(nonsense()) })
    }

    fn skip(&mut self, count: u64) -> io::Result<()> {
        (0..count).try_for_each(|_| self.byte().map(drop))
    }

    fn byte(&mut self) -> io::Result<u8> {
        self.bytes().map(|[byte]| byte)
    }

    fn bytes<const N: usize>(&mut self) -> io::Result<[u8; N]> {
        let mut bytes = [0; N];
        self.0.read_exact(&mut bytes).map(|()| bytes)
    }
}

pub fn nonsense() -> io::Error {
    io::Error::other("its directory makes no sense")
}
