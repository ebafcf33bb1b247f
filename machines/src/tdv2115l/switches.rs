//! The switches, under MAME's tags and names.

use flyback_core::input::{Field, Port};
use flyback_core::serial::{Format, Parity, StopBits};
use flyback_video::tdv2100::{self, DOT_CLOCK};
use serde::{Deserialize, Serialize};

/// The back panel's word format and echo.
const NO_PARITY: u32 = 0x01;
const EVEN_PARITY: u32 = 0x02;
const TWO_STOP_BITS: u32 = 0x04;
const EXTERNAL_ECHO: u32 = 0x08;
const AUTO_CTS: u32 = 0x10;
const AUTO_DSR: u32 = 0x20;

/// A pair of DIP switches of which exactly one is closed: its mask, and the setting that a question asks about.
type Pair = (u32, u32);

/// The bank at U39.
const LAMPS_BY_KEY: Pair = (0x003, 0x001);
const NEEDS_CARRIER: Pair = (0x00C, 0x008);
const TTY_MODE: u32 = 0x010;
const ALWAYS_ON_LINE: u32 = 0x020;
const LAMP_NEEDS_CTS: Pair = (0x0C0, 0x080);
const NO_ROLL: u32 = 0x100;
const EIGHT_BITS: u32 = 0x200;
/// The bank at U73.
const RTS_WITH_DTR: Pair = (0x3, 0x1);
/// The bank at U61.
const WIDE_EDGE: Pair = (0x003, 0x001);
const AUTO_NEW_LINE: u32 = 0x004;
const UNDERLINE_MODE: u32 = 0x008;
const BLINKING_CURSOR: Pair = (0x030, 0x010);
const SHOW_MARKED: u32 = 0x040;
const SHOW_CONTROLS: u32 = 0x100;
const BLOCK_CURSOR: u32 = 0x200;

#[rustfmt::skip]
pub const PORTS: [Port; 7] = [
    Port { tag: "terminal:sw_invert_video", idle: 1, fields: &[
        Field::configuration(1, "INVERSE VIDEO", &[("Off", 1), ("On", 0)]),
    ] },
    Port { tag: "terminal:sw_rs232_baud", idle: 6, fields: &[
        Field::configuration(7, "SPEED SELECT [Note: Baud-rate]", &[
            ("0: 110", 0), ("1: 300", 1), ("2: 600", 2), ("3: 1200", 3),
            ("4: 2400", 4), ("5: 4800", 5), ("6: 9600", 6), ("7: 19200", 7),
        ]),
    ] },
    Port { tag: "terminal:sw_rs232_settings", idle: NO_PARITY | EVEN_PARITY | TWO_STOP_BITS | EXTERNAL_ECHO, fields: &[
        Field::configuration(NO_PARITY, "RS-232 Parity checking", &[("Off", NO_PARITY), ("On", 0)]),
        Field::configuration(EVEN_PARITY, "RS-232 Parity type", &[("Odd", 0), ("Even", EVEN_PARITY)]),
        Field::configuration(TWO_STOP_BITS, "RS-232 Number of stop bits", &[("One", 0), ("Two", TWO_STOP_BITS)]),
        Field::configuration(EXTERNAL_ECHO, "RS-232 Internal local echo when on-line (for half duplex)", &[
            ("Off", EXTERNAL_ECHO), ("On", 0),
        ]),
        Field::configuration(AUTO_CTS, "RS-232 Automatic RTS with CTS", &[("No", 0), ("Yes", AUTO_CTS)]),
        Field::configuration(AUTO_DSR, "RS-232 Automatic DSR with DTR", &[("No", 0), ("Yes", AUTO_DSR)]),
    ] },
    Port { tag: "terminal:dsw_u39", idle: 0x075, fields: &[
        Field::switch(LAMPS_BY_KEY.0, "ACK/NACK/ENQUIRY lamps", &[
            ("Reset with CLEAR key", 0x001), ("Reset with SYN ctrl-char (^V)", 0x002),
        ]),
        Field::switch(NEEDS_CARRIER.0, "Rx handshake source", &[("DSR", 0x004), ("DCD", 0x008)]),
        Field::switch(TTY_MODE, "Operating mode", &[
            ("TTY mode (no CPU)", TTY_MODE), ("CPU mode (CPU module required)", 0),
        ]),
        Field::switch(ALWAYS_ON_LINE, "DTR/RTS signals", &[
            ("Permanently asserted", ALWAYS_ON_LINE), ("Affected by LINE/TRANS keys", 0),
        ]),
        Field::switch(LAMP_NEEDS_CTS.0, "Require RTS + CTS for ON LINE lamp", &[("Off", 0x040), ("On", 0x080)]),
        Field::switch(NO_ROLL, "Automatic page-roll after end of page", &[("Off", NO_ROLL), ("On", 0)]),
        Field::switch(EIGHT_BITS, "RS-232 data length", &[("8 data bits", EIGHT_BITS), ("7 data bits", 0)]),
    ] },
    Port { tag: "terminal:dsw_u73", idle: 0x9, fields: &[
        Field::switch(RTS_WITH_DTR.0, "Automatic RTS with DTR", &[("Off", 0x2), ("On", 0x1)]),
        Field::switch(0xC, "Current-Loop RxD line (Unused)", &[
            ("10V zener-diode in series", 0x4), ("47 Ohm series resistor", 0x8),
        ]),
    ] },
    Port { tag: "terminal:dsw_u61", idle: 0x0A5, fields: &[
        Field::switch(WIDE_EDGE.0, "Horizontal space between chars", &[
            ("Duplicate edge of previous char", 0x001), ("Draw gap", 0x002),
        ]),
        Field::switch(AUTO_NEW_LINE, "Automatic CR+LF after end of line", &[("Off", 0), ("On", AUTO_NEW_LINE)]),
        Field::switch(UNDERLINE_MODE, "Display mode", &[("Underline mode", UNDERLINE_MODE), ("Attribute mode", 0)]),
        Field::switch(BLINKING_CURSOR.0, "Cursor blinking", &[("Off", 0x020), ("On", 0x010)]),
        Field::switch(SHOW_MARKED, "Hide Attribute-changes or Underlined chars", &[("Off", SHOW_MARKED), ("On", 0)]),
        Field::switch(0x080, "Unused", &[("Off", 0x080), ("On", 0)]),
        Field::switch(SHOW_CONTROLS, "Hide ASCII control characters", &[("Off", SHOW_CONTROLS), ("On", 0)]),
        Field::switch(BLOCK_CURSOR, "Cursor shape", &[("Block", BLOCK_CURSOR), ("Line", 0)]),
    ] },
    Port { tag: "keyboard:sw_all_cap", idle: 1, fields: &[
        Field::configuration(1, "ALL CAP", &[("On", 0), ("Off", 1)]),
    ] },
];

/// What the switches say.
#[derive(Clone, Copy, PartialEq, Eq, Serialize, Deserialize)]
pub struct Switches {
    pub format: Format,
    pub external_echo: bool,
    /// The terminal answers its own RTS or DTR.
    pub auto_cts: bool,
    pub auto_dsr: bool,
    /// CLEAR puts out the ENQUIRY, ACK and NAK lamps, in place of SYN.
    pub lamps_by_key: bool,
    /// The receiver waits for DCD, in place of DSR.
    pub needs_carrier: bool,
    /// Otherwise the keyboard and the UART wait for a CPU module, which this model lacks.
    pub tty_mode: bool,
    pub always_on_line: bool,
    pub lamp_needs_cts: bool,
    pub rts_with_dtr: bool,
    pub all_caps: bool,
    pub display: tdv2100::Switches,
}

impl Switches {
    pub fn of([video, speed, panel, u39, u73, u61, caps]: [u32; PORTS.len()]) -> Self {
        let is = |port: u32, (mask, setting): Pair| port & mask == setting;
        Self {
            format: format(speed & 7, panel, u39),
            external_echo: panel & EXTERNAL_ECHO != 0,
            auto_cts: panel & AUTO_CTS != 0,
            auto_dsr: panel & AUTO_DSR != 0,
            lamps_by_key: is(u39, LAMPS_BY_KEY),
            needs_carrier: is(u39, NEEDS_CARRIER),
            tty_mode: u39 & TTY_MODE != 0,
            always_on_line: u39 & ALWAYS_ON_LINE != 0,
            lamp_needs_cts: is(u39, LAMP_NEEDS_CTS),
            rts_with_dtr: is(u73, RTS_WITH_DTR),
            all_caps: caps & 1 == 0,
            display: tdv2100::Switches {
                auto_roll: u39 & NO_ROLL == 0,
                auto_new_line: u61 & AUTO_NEW_LINE != 0,
                inverse: video & 1 == 0,
                wide_edge: is(u61, WIDE_EDGE),
                underline_mode: u61 & UNDERLINE_MODE != 0,
                hide_marked: u61 & SHOW_MARKED == 0,
                hide_controls: u61 & SHOW_CONTROLS == 0,
                blinking_cursor: is(u61, BLINKING_CURSOR),
                block_cursor: u61 & BLOCK_CURSOR != 0,
            },
        }
    }
}

/// A third of the dot clock passes two counters, and then the UART takes 16 cycles a bit.
fn format(speed: u32, panel: u32, u39: u32) -> Format {
    let (u46, u22) = (if speed == 0 { 15 } else { 11 }, 256 >> speed);
    Format {
        bit: DOT_CLOCK.time_of(3 * u46 * u22 * 16),
        data_bits: if u39 & EIGHT_BITS != 0 { 8 } else { 7 },
        parity: match (panel & NO_PARITY != 0, panel & EVEN_PARITY != 0) {
            (true, _) => Parity::None,
            (false, true) => Parity::Even,
            (false, false) => Parity::Odd,
        },
        stop_bits: if panel & TWO_STOP_BITS != 0 { StopBits::Two } else { StopBits::One },
    }
}
