//! The gates between the UART and the connector: handshake, break and local echo.
//!
//! The far end is taken for a modem, which answers DTR and RTS. So its lines count only while ours are asserted.

use flyback_core::serial::Handshake;
use serde::{Deserialize, Serialize};

use super::switches::Switches;

/// The flip-flops that the LINE and TRANS keys toggle.
#[derive(Clone, Copy, Default, Serialize, Deserialize)]
pub struct Link {
    dtr: bool,
    rts: bool,
}

/// Which ways are open.
pub struct Paths {
    pub receives: bool,
    pub transmits: bool,
    /// The UART hears itself.
    pub echoes: bool,
    /// The lamps.
    pub wait: bool,
    pub on_line: bool,
}

impl Link {
    pub fn press_line(&mut self, switches: &Switches) {
        self.dtr = !self.dtr;
        self.rts = self.dtr && switches.rts_with_dtr;
        self.hold(switches);
    }

    pub fn press_trans(&mut self, switches: &Switches) {
        self.rts = self.dtr && !self.rts;
        self.hold(switches);
    }

    /// One switch keeps both flip-flops set.
    pub fn hold(&mut self, switches: &Switches) {
        self.dtr |= switches.always_on_line;
        self.rts |= switches.always_on_line;
    }

    pub fn paths(self, switches: &Switches, far_end: Handshake) -> Paths {
        let is_answered = if switches.needs_carrier { far_end.dcd } else { far_end.dsr || switches.auto_dsr };
        let (receives, transmits) = (self.dtr && is_answered, self.rts && (far_end.cts || switches.auto_cts));
        Paths {
            receives,
            transmits,
            echoes: !(self.dtr && switches.external_echo),
            wait: self.dtr && !receives,
            on_line: receives && (transmits || !switches.lamp_needs_cts),
        }
    }
}
