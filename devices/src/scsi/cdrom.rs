//! What a CD-ROM drive with no disc answers to each command.

use serde::{Deserialize, Serialize};

/// A command descriptor block, padded with zeros.
pub(super) type Cdb = [u8; 12];

const TEST_UNIT_READY: u8 = 0x00;
const REZERO: u8 = 0x01;
const REQUEST_SENSE: u8 = 0x03;
const READ_6: u8 = 0x08;
const SEEK_6: u8 = 0x0B;
const INQUIRY: u8 = 0x12;
const MODE_SELECT: u8 = 0x15;
const MODE_SENSE: u8 = 0x1A;
const START_STOP: u8 = 0x1B;
const RECEIVE_DIAGNOSTIC: u8 = 0x1C;
const SEND_DIAGNOSTIC: u8 = 0x1D;
const PREVENT_REMOVAL: u8 = 0x1E;
const READ_CAPACITY: u8 = 0x25;
const READ_10: u8 = 0x28;
const READ_TOC: u8 = 0x43;
const READ_DISC_INFORMATION: u8 = 0x51;

/// Why the last command that failed did so.
#[derive(Clone, Copy, Debug, Default, Serialize, Deserialize)]
struct Sense {
    key: u8,
    code: u8,
}

const NO_DISC: Sense = Sense { key: 0x02, code: 0x3A };
const INVALID_OPCODE: Sense = Sense { key: 0x05, code: 0x20 };
const INVALID_FIELD: Sense = Sense { key: 0x05, code: 0x24 };

/// A removable CD-ROM drive. The names are those that MAME gives the boot code.
const IDENTITY: &[u8; 36] = b"\x05\x80\x05\x02\x20\0\0\0Sony    CDU-76S         1.0 ";
const NO_SUCH_UNIT: u8 = 0x7F;
const DIAGNOSTIC_RESULT: [u8; 8] = [0, 6, 0, 0, 0, 0, 0, 0];
const SELF_TEST: u8 = 0x04;

const SECTOR_SIZE: u16 = 2048;
const BLOCK_DESCRIPTOR_SIZE: u8 = 8;
const PAGE_BITS: u8 = 0x3F;
const ALL_PAGES: u8 = 0x3F;
/// The mode pages, in the order in which they are sent. The low bits of the first byte are the page's number.
const MODE_PAGES: [&[u8]; 3] = [
    // Disconnection and reconnection.
    &[0x82, 0x0E, 0xE6, 0x1A, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0],
    // Error recovery.
    &[0x01, 0x0A, 0x01, 0x01, 0, 0, 0, 0, 0, 0, 0, 0, 0],
    // Unit attention.
    &[0x80, 0x02, 0, 0],
];

/// How a command goes on.
#[derive(PartialEq)]
pub(super) enum Reply {
    Done,
    Data(Vec<u8>),
    WantsParameters(u8),
    Failed,
}

#[derive(Clone, Debug, Serialize, Deserialize)]
pub(super) struct CdRom {
    /// It stays until the next failure, as in MAME. A real drive clears it at the next command.
    sense: Sense,
    block_size: u16,
}

impl Default for CdRom {
    fn default() -> Self {
        Self { sense: Sense::default(), block_size: SECTOR_SIZE }
    }
}

impl CdRom {
    pub(super) fn execute(&mut self, lun: u8, cdb: &Cdb) -> Reply {
        let limit = usize::from(cdb[4]);
        let long_limit = usize::from(u16::from_be_bytes([cdb[3], cdb[4]]));
        match cdb[0] {
            REZERO | START_STOP | PREVENT_REMOVAL => Reply::Done,
            REQUEST_SENSE => {
                let Sense { key, code } = self.sense;
                data(&[0x70, 0, key, 0, 0, 0, 0, 10, 0, 0, 0, 0, code, 0, 0, 0, 0, 0], limit)
            }
            // The drive has no pages of vital product data.
            INQUIRY if cdb[2] != 0 => Reply::Done,
            INQUIRY if lun != 0 => data(&[&[NO_SUCH_UNIT], &IDENTITY[1..]].concat(), limit),
            INQUIRY => data(IDENTITY, limit),
            MODE_SELECT => Reply::WantsParameters(cdb[4]),
            MODE_SENSE => self.mode_sense(cdb[2] & PAGE_BITS, limit),
            RECEIVE_DIAGNOSTIC => data(&DIAGNOSTIC_RESULT[..7], long_limit),
            SEND_DIAGNOSTIC if cdb[1] & SELF_TEST != 0 => Reply::Done,
            SEND_DIAGNOSTIC => data(&DIAGNOSTIC_RESULT, long_limit),
            TEST_UNIT_READY | READ_6 | SEEK_6 | READ_CAPACITY | READ_10 | READ_TOC | READ_DISC_INFORMATION => {
                self.fail(NO_DISC)
            }
            _ => self.fail(INVALID_OPCODE),
        }
    }

    /// Takes MODE SELECT's data, of which only the block size matters.
    pub(super) fn take_parameters(&mut self, parameters: &[u8]) {
        if let [_, _, _, BLOCK_DESCRIPTOR_SIZE, _, _, _, _, _, 0, high, low, ..] = *parameters {
            let size = u16::from_be_bytes([high, low]);
            if SECTOR_SIZE.is_multiple_of(size) {
                self.block_size = size;
            }
        }
    }

    fn mode_sense(&mut self, page: u8, limit: usize) -> Reply {
        let wanted = MODE_PAGES.into_iter().filter(|bytes| page == ALL_PAGES || page == bytes[0] & PAGE_BITS);
        let pages: Vec<u8> = wanted.flatten().copied().collect();
        if pages.is_empty() {
            return self.fail(INVALID_FIELD);
        }
        const WRITE_PROTECTED: u8 = 0x80;
        let [high, low] = self.block_size.to_be_bytes();
        let mut bytes = vec![0, 0, WRITE_PROTECTED, BLOCK_DESCRIPTOR_SIZE, 0, 0, 0, 0, 0, 0, high, low];
        bytes.extend(pages);
        bytes[0] = bytes.len() as u8;
        data(&bytes, limit)
    }

    fn fail(&mut self, sense: Sense) -> Reply {
        self.sense = sense;
        Reply::Failed
    }
}

fn data(bytes: &[u8], limit: usize) -> Reply {
    Reply::Data(bytes[..bytes.len().min(limit)].to_vec())
}
