//! A terminal on generated PROMs, with the far end of its line and a hand on its keys.

use std::num::NonZeroUsize;
use std::sync::{Arc, Mutex};

use flyback_core::host::{Config, Frame, Outputs};
use flyback_core::input::{Control, FieldKind};
use flyback_core::keyboard::{HostKey, Typist};
use flyback_core::machine::Machine;
use flyback_core::rom::{RomFault, RomFile, RomSource, Roms};
use flyback_core::serial::{Arrival, Handshake, SerialLine};
use flyback_core::system::System;
use flyback_tools::tdv2115l_set;

pub const BRIGHT: u32 = 0x00_FF00;
pub const DIM: u32 = 0x00_C000;

/// The nine dots of each line of a character's place.
pub type Cell = [u16; 14];
pub const FULL: u16 = 0x1FF;
pub const BLANK: Cell = [0; 14];

pub fn system() -> &'static System {
    flyback_machines::find("tdv2115l").unwrap()
}

/// A plain character, with its ninth dot as the default switches have it.
pub fn glyph(code: u8) -> Cell {
    std::array::from_fn(|line| u16::from(tdv2115l_set::glyph(code)[line])).map(|dots| dots << 1 | dots & 1)
}

pub fn inverted(cell: Cell) -> Cell {
    cell.map(|dots| dots ^ FULL)
}

pub fn with_line(mut cell: Cell, line: usize) -> Cell {
    cell[line] = FULL;
    cell
}

struct Generated;

impl RomSource for Generated {
    fn read(&self, file: &RomFile) -> Result<Vec<u8>, RomFault> {
        Ok(tdv2115l_set::files().into_iter().find(|(name, _)| *name == file.name).unwrap().1)
    }
}

pub struct Rig {
    pub machine: Machine,
    sound: Arc<Mutex<Vec<i16>>>,
}

impl Rig {
    pub fn new() -> Self {
        Self::with(&[])
    }

    /// Switched on with some switches, by name, at other settings.
    pub fn with(switches: &[(&str, &str)]) -> Self {
        Self::on(&Generated, 1, switches)
    }

    pub fn threaded() -> Self {
        Self::on(&Generated, 3, &[])
    }

    pub fn on(proms: &dyn RomSource, threads: usize, switches: &[(&str, &str)]) -> Self {
        let (mut config, sound) = (Config::default(), Arc::new(Mutex::new(Vec::new())));
        config.processors = NonZeroUsize::new(threads).unwrap();
        let heard = Arc::clone(&sound);
        let outputs = Outputs {
            sound: Box::new(move |pairs| heard.lock().unwrap().extend(pairs.iter().map(|pair| pair[0]))),
            ..Outputs::default()
        };
        let roms = Roms::load(system().regions(), proms).unwrap();
        let mut rig = Self { machine: Machine::new(system(), roms, &config, outputs).unwrap(), sound };
        switches.iter().for_each(|(name, setting)| rig.switch(name, setting));
        rig.machine.start();
        rig
    }

    /// Moves the switch whose name starts with `name`.
    pub fn switch(&mut self, name: &str, setting: &str) {
        let found = system().ports.iter().enumerate().find_map(|(index, port)| {
            port.fields.iter().find_map(|field| match field.kind {
                FieldKind::Switch(settings) if field.name.starts_with(name) => Some((index, field.mask, settings)),
                _ => None,
            })
        });
        let (index, mask, settings) = found.expect(name);
        let (_, bits) = settings.iter().find(|(other, _)| other.starts_with(setting)).expect(setting);
        self.machine.set_switches(index, self.machine.switches()[index] & !mask | bits);
    }

    pub fn frames(&mut self, count: usize) -> &mut Self {
        (0..count).for_each(|_| self.machine.run_frame());
        self
    }

    pub fn line(&mut self) -> &mut SerialLine {
        self.machine.board_mut().serial_line(0).unwrap()
    }

    /// Starts bytes on their way.
    pub fn post(&mut self, bytes: impl AsRef<[u8]>) -> &mut Self {
        self.machine.deliver(0, &Arrival::Bytes(bytes.as_ref().into()));
        self
    }

    /// Sends bytes at about 9600 baud, and runs until a whole frame shows them.
    pub fn send(&mut self, bytes: impl AsRef<[u8]>) -> &mut Self {
        self.post(&bytes).frames(bytes.as_ref().len() / 15 + 2)
    }

    pub fn handshake(&mut self, [cts, dsr, dcd]: [bool; 3]) -> &mut Self {
        self.machine.deliver(0, &Arrival::Handshake(Handshake { cts, dsr, dcd }));
        self.frames(1)
    }

    /// What has reached the far end since the last call.
    pub fn sent(&mut self) -> String {
        self.line().take_sent().into_iter().map(char::from).collect()
    }

    /// Runs a frame with exactly these keys down.
    pub fn hold(&mut self, keys: &[HostKey]) -> &mut Self {
        self.machine.set_controls(&Vec::from_iter(keys.iter().copied().map(Control::Key)));
        self.frames(1)
    }

    /// Presses the keys one after another, and lets go of all.
    pub fn tap(&mut self, keys: &[HostKey]) -> &mut Self {
        (1..=keys.len()).for_each(|count| _ = self.hold(&keys[..count]));
        self.hold(&[])
    }

    pub fn type_text(&mut self, text: &str) -> &mut Self {
        let mut typist = Typist::new(system().ports);
        assert_eq!(typist.post(text), []);
        while typist.waiting() > 0 {
            self.machine.set_controls(&typist.next_frame(self.machine.board().typing_pace()));
            self.frames(1);
        }
        self
    }

    pub fn lamps(&self) -> String {
        self.machine.board().lamps().join(", ")
    }

    /// The left side since the last call, at 48 kHz.
    pub fn sound(&mut self) -> Vec<i16> {
        self.machine.board_mut().flush();
        std::mem::take(&mut self.sound.lock().unwrap())
    }

    pub fn picture(&mut self) -> Frame {
        self.machine.board_mut().screenshot()
    }

    /// The rows of plain text, down to the last that has any, with `|` between them.
    pub fn text(&mut self) -> String {
        let pixels = self.picture().pixels;
        tdv2115l_set::read_text(|index| pixels[index] != 0).join("|").trim_end_matches('|').into()
    }

    pub fn cell(&mut self, row: usize, column: usize) -> Cell {
        cell_of(&self.picture(), row, column)
    }

    /// The brightest pixel in a character's place.
    pub fn ink(&mut self, row: usize, column: usize) -> u32 {
        let picture = self.picture();
        (0..14).flat_map(|line| pixels_of(&picture, row, column, line)).copied().max().unwrap()
    }

    /// The row and column of the line cursor, if it shows. No glyph of ours has dots on its line.
    pub fn cursor(&mut self) -> Option<(usize, usize)> {
        let picture = self.picture();
        let mut places = (0..25).flat_map(|row| (0..80).map(move |column| (row, column)));
        places.find(|&(row, column)| pixels_of(&picture, row, column, 12) == [BRIGHT; 9])
    }
}

fn pixels_of(picture: &Frame, row: usize, column: usize, line: usize) -> &[u32] {
    &picture.pixels[(14 * row + line) * picture.width + 36 + 9 * column..][..9]
}

pub fn cell_of(picture: &Frame, row: usize, column: usize) -> Cell {
    let dots = |pixels: &[u32]| pixels.iter().fold(0, |dots, &pixel| dots << 1 | u16::from(pixel != 0));
    std::array::from_fn(|line| dots(pixels_of(picture, row, column, line)))
}

/// The codes that put the cursor somewhere.
pub fn at(row: u8, column: u8) -> String {
    [0x10, row, column].map(char::from).iter().collect()
}
