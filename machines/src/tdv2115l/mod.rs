//! The Tandberg TDV-2115L (1976): a terminal with no CPU. Keys go to the UART, and what the UART hears is displayed.
//!
//! | File | Job |
//! | --- | --- |
//! | `mod.rs` | Chips, wires, lamps and the passing of time |
//! | `link.rs` | Handshake and local echo |
//! | `keys.rs`, `switches.rs` | The input ports |
//! | `state.rs` | Saving and loading |
//! | `set.rs` | The system and its PROMs |

mod keys;
mod link;
mod set;
mod state;
mod switches;

use flyback_audio::beep::Beep;
use flyback_audio::rack::{Rack, RackBuilder, Route};
use flyback_core::board::{Board, WorkerTimes};
use flyback_core::device::Device;
use flyback_core::host::{Config, Frame, Outputs};
use flyback_core::keyboard::Pace;
use flyback_core::memory::Memory;
use flyback_core::processor::Processor;
use flyback_core::rom::Roms;
use flyback_core::serial::{SerialLine, Word};
use flyback_core::state::StateError;
use flyback_core::time::{Clock, Time};
use flyback_devices::ay51013::Ay51013;
use flyback_devices::tdv2100_keyboard::{Keyboard, SCAN_CLOCK, Signal, Wired};
use flyback_video::tdv2100::{Call, DOT_CLOCK, Display, FONT_SIZE, TOTAL, VISIBLE};
use serde::{Deserialize, Serialize};

use self::link::{Link, Paths};
pub(crate) use self::set::SYSTEMS;
use self::switches::Switches;

const BELL_HZ: u32 = 2000;
const BELL_TIME: Time = Time::from_micros(70_000);
/// The real one has a knob.
const BELL_GAIN: f32 = 0.25;

fn devices() -> Vec<Device> {
    vec![
        Device::new("terminal", "Tandberg TDV-2100 series Display Logic terminal module"),
        Device::screen("terminal:screen", DOT_CLOCK, VISIBLE, TOTAL),
        Device::speaker("terminal:mono"),
        Device::sound("terminal:beep", "Beep", Clock::new(BELL_HZ.into())).needing(&["^mono"]),
        Device::new("terminal:uart", "AY-5-1013 UART"),
        Device::new("keyboard", "Tandberg TDV-2100 series Keyboard"),
        Device::new("keyboard:scan_clock", "Clock").clocked(SCAN_CLOCK),
    ]
}

/// The lamps that stay lit until something puts them out.
#[derive(Clone, Copy, Default, Serialize, Deserialize)]
struct Lamps {
    error: bool,
    enquiry: bool,
    ack: bool,
    nak: bool,
}

/// All between the keyboard, the display and the far end of the line.
#[derive(Clone, Default, Serialize, Deserialize)]
struct Logic {
    /// The last code from the keyboard, until the UART has room for it.
    strobed: Option<u8>,
    uart: Ay51013,
    link: Link,
    line: SerialLine,
    lamps: Lamps,
}

struct Terminal {
    now: Time,
    display: Display,
    keyboard: Keyboard,
    logic: Logic,
    bell: Beep,
    rack: Rack,
    switch_ports: [u32; switches::PORTS.len()],
    switches: Switches,
}

fn prom<const SIZE: usize>(roms: &mut Roms, tag: &str) -> [u8; SIZE] {
    let bytes = roms.take(tag).unwrap_or_default();
    std::array::from_fn(|address| bytes.get(address).copied().unwrap_or(0))
}

impl Terminal {
    fn new(mut roms: Roms, config: &Config, outputs: Outputs) -> Self {
        let mut font = prom(&mut roms, set::FONT);
        // The socket for the control codes' glyphs is empty, and its outputs float high.
        font[..FONT_SIZE / 4].fill(0xFF);
        let mut rack = RackBuilder::new();
        let switch_ports = switches::PORTS.map(|port| port.idle);
        let mut terminal = Self {
            now: Time::ZERO,
            display: Display::new(config, font, prom(&mut roms, set::ADDRESSES), outputs.frames),
            keyboard: Keyboard::new(prom(&mut roms, set::KEY_CODES), prom(&mut roms, set::KEY_PROPERTIES)),
            logic: Logic::default(),
            bell: Beep::new(&mut rack, BELL_HZ, Route::mono(BELL_GAIN)),
            rack: rack.start(config, outputs.sound),
            switch_ports,
            switches: Switches::of(switch_ports),
        };
        terminal.obey_switches();
        terminal
    }

    fn obey_switches(&mut self) {
        let (now, switches) = (self.now, self.switches);
        self.display.set_switches(now, switches.display);
        self.keyboard.all_caps = switches.all_caps;
        self.logic.link.hold(&switches);
        self.logic.line.set_formats(now, Some(switches.format), Some(switches.format));
        self.settle();
    }

    fn paths(&self) -> Paths {
        self.logic.link.paths(&self.switches, self.logic.line.handshake())
    }

    /// Takes every level to where it leads, as of now.
    fn settle(&mut self) {
        let (now, paths, Switches { format, tty_mode, .. }) = (self.now, self.paths(), self.switches);
        let Logic { strobed, uart, line, .. } = &mut self.logic;
        uart.transmit(now, format);
        if let Some(code) = strobed.take_if(|_| tty_mode && uart.can_take()) {
            uart.load(now, format, code);
        }
        line.set_ready(now, paths.receives);
        line.advance(now);
        line.set_txd(now, !paths.transmits || uart.output() && !self.keyboard.is_down(Wired::Break));
        let input = (line.rxd() || !paths.receives) && (uart.output() || !paths.echoes);
        if let Some(word) = uart.receive(now, format, input) {
            self.hear(word);
        }
    }

    fn hear(&mut self, word: Word) {
        let lamps = &mut self.logic.lamps;
        lamps.error |= word.parity_error;
        match self.switches.tty_mode.then(|| self.display.take(self.now, word.data)).flatten() {
            Some(Call::Bell) => self.bell.ring(&mut self.rack, self.now, BELL_TIME),
            Some(Call::Enquiry) => lamps.enquiry = true,
            Some(Call::Ack) => lamps.ack = true,
            Some(Call::Nak) => lamps.nak = true,
            Some(Call::Sync) if !self.switches.lamps_by_key => {
                *lamps = Lamps { error: lamps.error, ..Lamps::default() }
            }
            Some(Call::Sync) | None => {}
        }
    }

    fn scan_keyboard(&mut self) {
        let (logic, switches) = (&mut self.logic, &self.switches);
        for signal in self.keyboard.advance(self.now) {
            match signal {
                Signal::Strobe(code) => logic.strobed = Some(code),
                Signal::Pressed(Wired::Clear) if switches.lamps_by_key => logic.lamps = Lamps::default(),
                Signal::Pressed(Wired::Clear) => logic.lamps.error = false,
                Signal::Pressed(Wired::Line) => logic.link.press_line(switches),
                Signal::Pressed(Wired::Trans) => logic.link.press_trans(switches),
                // It acts by its level.
                Signal::Pressed(Wired::Break) => {}
            }
        }
    }

    fn next_event(&self) -> Time {
        self.keyboard.next_event(self.now).min(self.logic.uart.next_event()).min(self.logic.line.next_event())
    }
}

impl Board for Terminal {
    /// The line reaches neither the keyboard nor the far end.
    fn reset(&mut self) {
        let logic = &mut self.logic;
        (logic.strobed, logic.link, logic.lamps) = Default::default();
        logic.uart.reset();
        self.display.reset(self.now);
        self.obey_switches();
    }

    fn now(&self) -> Time {
        self.now
    }

    fn frame_number(&self) -> u64 {
        self.display.frame_number()
    }

    fn run_slice(&mut self, limit: Time) {
        let vblank = self.display.next_vblank();
        let end = limit.min(vblank).max(self.now);
        while let at = self.next_event()
            && at <= end
        {
            self.now = self.now.max(at);
            self.scan_keyboard();
            self.settle();
        }
        self.now = end;
        if vblank <= end {
            self.display.vblank();
            self.rack.advance(end);
        }
    }

    fn set_port(&mut self, index: usize, value: u32) {
        match index.checked_sub(keys::PORTS.len()) {
            None => self.keyboard.matrix[index] = value as u8,
            Some(index) if self.switch_ports[index] != value => {
                self.switch_ports[index] = value;
                self.switches = Switches::of(self.switch_ports);
                self.obey_switches();
            }
            Some(_) => {}
        }
    }

    /// A frame is many scans, so only the line sets the pace.
    fn typing_pace(&self) -> Pace {
        let frame = DOT_CLOCK.time_of((TOTAL[0] * TOTAL[1]).into());
        let gap = self.switches.format.word_time().picos().div_ceil(frame.picos()) as u16;
        Pace { hold: 1, gap, line_gap: gap + Pace::default().line_gap }
    }

    fn lamps(&self) -> Vec<&'static str> {
        let (paths, lamps) = (self.paths(), self.logic.lamps);
        let all = [
            ("ON LINE", paths.on_line),
            ("CARRIER", self.logic.line.handshake().dcd),
            ("ERROR", lamps.error),
            ("ENQUIRY", lamps.enquiry),
            ("ACK", lamps.ack),
            ("NAK", lamps.nak),
            ("WAIT", paths.wait),
            ("SHIFT LOCK", self.keyboard.is_shift_locked()),
        ];
        all.into_iter().filter_map(|(name, is_lit)| is_lit.then_some(name)).collect()
    }

    fn serial_line(&mut self, index: usize) -> Option<&mut SerialLine> {
        (index == 0).then_some(&mut self.logic.line)
    }

    fn flush(&mut self) -> WorkerTimes {
        WorkerTimes { audio: self.rack.flush(), video: self.display.flush() }
    }

    fn screenshot(&mut self) -> Frame {
        self.display.screenshot()
    }

    fn memory(&self) -> &Memory {
        self.display.memory()
    }

    fn processor(&self, _: usize) -> Option<&dyn Processor> {
        None
    }

    fn processor_mut(&mut self, _: usize) -> Option<&mut dyn Processor> {
        None
    }

    fn save(&mut self, state: &mut Vec<u8>) {
        state::save(self, state);
    }

    fn load(&mut self, state: &[u8]) -> Result<(), StateError> {
        state::load(self, state)
    }
}
