//! The CRU bits, by the data sheet's names. Bits 0 to 10 write a register, and bits 0 to 7 read the receive buffer.

// Written: which register is loaded.
pub const LXDR: u8 = 11;
pub const LRDR: u8 = 12;
pub const LDIR: u8 = 13;
pub const LDCTRL: u8 = 14;

// Written: test mode, request to send, and break.
pub const TSTMD: u8 = 15;
pub const RTSON: u8 = 16;
pub const BRKON: u8 = 17;

// Written: interrupt enables. Either value clears the source's flag, except the transmitter's.
pub const RIENB: u8 = 18;
pub const XBIENB: u8 = 19;
pub const TIMENB: u8 = 20;
pub const DSCENB: u8 = 21;

// Written, with either value.
pub const RESET: u8 = 31;

// Read: any receive error, and then parity, overrun and framing.
pub const RCVERR: u8 = 9;
pub const RPER: u8 = 10;
pub const ROVER: u8 = 11;
pub const RFER: u8 = 12;

// Read: the first data bit has been sampled, the start bit has, and the input pin.
pub const RFBD: u8 = 13;
pub const RSBD: u8 = 14;
pub const RIN: u8 = 15;

// Read: each interrupt, after its enable.
pub const RBINT: u8 = 16;
pub const XBINT: u8 = 17;
pub const TIMINT: u8 = 19;
pub const DSCINT: u8 = 20;

// Read: the receive buffer is loaded, the transmit buffer is empty, and so is the shift register.
pub const RBRL: u8 = 21;
pub const XBRE: u8 = 22;
pub const XSRE: u8 = 23;

// Read: the timer has run out twice, or once.
pub const TIMERR: u8 = 24;
pub const TIMELP: u8 = 25;

// Read: the handshake lines, as 1 when asserted, and whether either input has changed.
pub const RTS: u8 = 26;
pub const DSR: u8 = 27;
pub const CTS: u8 = 28;
pub const DSCH: u8 = 29;

// Read: any load flag or BRKON, and any interrupt.
pub const FLAG: u8 = 30;
pub const INT: u8 = 31;
