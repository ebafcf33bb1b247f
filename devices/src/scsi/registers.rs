//! The WD33C93A's registers, and the codes that they hold.
//!
//! | Register | Name | Contents |
//! | --- | --- | --- |
//! | 00 | Own ID | For the reset command: bits 0-2 the ID, bit 3 advanced features. After it: the CDB's size |
//! | 01 | Control | Bit 2 and bit 3: interrupt at an intermediate and at the ending disconnect |
//! | 02 | Time-out | Only stored |
//! | 03-0E | CDB | The command for the target |
//! | 0F | Target LUN | Bits 0-2. Select-and-transfer leaves the target's status byte here |
//! | 10 | Command phase | How far select-and-transfer has come: see [`progress`] |
//! | 11 | Synchronous transfer | Only stored |
//! | 12-14 | Transfer count | High byte first |
//! | 15 | Destination ID | Bits 0-2 |
//! | 16 | Source ID | Bit 7: the target may disconnect |
//! | 17 | SCSI status | See [`status`]. Reading it acknowledges the interrupt |
//! | 18 | Command | Bits 0-6: see [`command`]. Bit 7: transfer a single byte |
//! | 19 | Data | A FIFO of 12 bytes |
//! | 1F | Auxiliary status | See [`auxiliary`] |

pub const OWN_ID: usize = 0x00;
pub const CONTROL: usize = 0x01;
pub const CDB: usize = 0x03;
pub const TARGET_LUN: usize = 0x0F;
pub const COMMAND_PHASE: usize = 0x10;
pub const TRANSFER_COUNT: usize = 0x12;
pub const DESTINATION_ID: usize = 0x15;
pub const SOURCE_ID: usize = 0x16;
pub const SCSI_STATUS: usize = 0x17;
pub const COMMAND: usize = 0x18;
pub const DATA: usize = 0x19;
pub const AUXILIARY_STATUS: usize = 0x1F;
pub const ADDRESSES: usize = 0x20;

/// A SCSI ID or a LUN.
pub const UNIT_BITS: u8 = 0x07;
pub const ADVANCED_FEATURES: u8 = 0x08;
pub const CDB_SIZE_BITS: u8 = 0x0F;
pub const INTERMEDIATE_DISCONNECT: u8 = 0x04;
pub const ENDING_DISCONNECT: u8 = 0x08;
pub const ENABLE_RESELECTION: u8 = 0x80;
pub const SINGLE_BYTE: u8 = 0x80;
pub const FIFO_SIZE: usize = 12;

pub mod auxiliary {
    pub const INTERRUPT: u8 = 0x80;
    pub const COMMAND_IGNORED: u8 = 0x40;
    pub const BUSY: u8 = 0x20;
    pub const DATA_READY: u8 = 0x01;
}

pub mod command {
    pub const RESET: u8 = 0x00;
    pub const ABORT: u8 = 0x01;
    pub const ASSERT_ATN: u8 = 0x02;
    pub const NEGATE_ACK: u8 = 0x03;
    pub const DISCONNECT: u8 = 0x04;
    pub const SELECT_WITH_ATN: u8 = 0x06;
    pub const SELECT: u8 = 0x07;
    pub const SELECT_WITH_ATN_AND_TRANSFER: u8 = 0x08;
    pub const SELECT_AND_TRANSFER: u8 = 0x09;
    pub const SET_IDI: u8 = 0x0F;
    pub const TRANSFER_INFO: u8 = 0x20;
}

pub mod progress {
    pub const SELECTING: u8 = 0x00;
    pub const SELECTED: u8 = 0x10;
    /// Plus the bytes sent.
    pub const SENDING_CDB: u8 = 0x30;
    pub const COUNT_EXHAUSTED: u8 = 0x46;
    pub const STATUS_RECEIVED: u8 = 0x50;
    pub const COMPLETE: u8 = 0x60;
}

pub mod status {
    pub const RESET: u8 = 0x00;
    pub const RESET_WITH_ADVANCED_FEATURES: u8 = 0x01;
    pub const SELECTED: u8 = 0x11;
    pub const SELECT_AND_TRANSFER_DONE: u8 = 0x16;
    /// Plus the phase that the target now asks for.
    pub const TRANSFER_DONE: u8 = 0x18;
    pub const SELECTION_ABORTED: u8 = 0x22;
    /// Plus the phase.
    pub const TRANSFER_ABORTED: u8 = 0x28;
    pub const INVALID_COMMAND: u8 = 0x40;
    pub const SELECTION_TIMED_OUT: u8 = 0x42;
    /// Plus the phase.
    pub const UNEXPECTED_PHASE: u8 = 0x48;
    pub const DISCONNECTED: u8 = 0x85;
    /// Plus the phase.
    pub const SERVICE_REQUIRED: u8 = 0x88;
}
