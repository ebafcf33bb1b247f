//! The terms in which each board is described.

use std::ops::RangeInclusive;

use flyback_core::device::Device;
use flyback_core::time::Clock;
use flyback_video::k007121::Wiring;

use super::cpus::CpuKind;
use super::sound::Socket;

/// The tags of the CPUs, and of their regions.
pub const MAIN_TAG: &str = "maincpu";
pub const SOUND_TAG: &str = "audiocpu";

/// The sound crystal.
pub const COLOUR_BURST: Clock = Clock::new(3_579_545);
/// The video crystal over 8: the main CPU's bus, and the clock of the YM2203s.
pub const THREE_MHZ: Clock = Clock::new(24_000_000).divided_by(8);

/// What a CPU finds at each address. A later line hides an earlier one.
pub type Map = &'static [(RangeInclusive<u16>, Part)];

/// A board.
pub struct Model {
    pub main: (CpuKind, Map),
    pub sound: Option<(CpuKind, Map)>,
    pub pictures: &'static Wiring,
    /// The region of each 007121.
    pub graphics: &'static [&'static str],
    /// Whether the first 007121's NMI reaches the main CPU. Its IRQ always does, and its FIRQ never.
    pub has_nmi: bool,
    pub speakers: &'static [&'static str],
    pub sound_chips: &'static [Socket],
    /// What a reset does to the banks and to the choice of 007121. The 007121s' own reset does the rest.
    pub at_reset: Outputs,
}

/// Something on a bus.
#[derive(Clone, Copy)]
pub enum Part {
    /// The CPU's region, from this offset.
    Rom(u32),
    /// One of `count` parts of it that follow `offset`.
    RomBank {
        offset: u32,
        count: u8,
    },
    /// RAM, under its name in a state.
    Ram(&'static str),
    /// One of two halves of a RAM.
    RamBank(&'static str),
    /// A 007121's registers.
    Registers(Which),
    /// Its scroll RAM.
    Scroll(Which),
    /// Its RAM, from this offset.
    VideoRam(Which, u16),
    Palette,
    /// An input port. The line does not count on a set without it.
    Port(&'static str),
    Trackballs,
    /// A latch, and the meaning of its bits.
    Latch(fn(u8) -> Outputs),
    /// The same, for the one latch that can be read back.
    ReadableLatch(fn(u8) -> Outputs),
    /// Any write starts and feeds it.
    Watchdog,
    K007452,
    K051733,
    /// The main CPU writes the byte for the sound CPU here.
    CommandOut,
    /// The sound CPU reads it here.
    CommandIn,
    /// Any write interrupts the sound CPU.
    SoundInterrupt,
    /// Any write withdraws that.
    SoundAcknowledge,
    /// A sound chip by its index, and what to XOR the offset with to find its register.
    Sound(u8, u8),
    /// Games come here to no known effect. It reads 0.
    Ignored,
}

/// One of a board's 007121s.
#[derive(Clone, Copy)]
pub enum Which {
    First,
    Second,
    /// The one that [`Outputs::video_chip`] picks.
    Chosen,
}

/// The lines that a write to a latch drives. It leaves the others alone.
#[derive(Clone, Copy)]
pub struct Outputs {
    pub rom_bank: Option<u8>,
    pub ram_bank: Option<u8>,
    /// A rising edge of bit 0 or 1 steps a counter.
    pub coin_counters: Option<u8>,
    pub video_chip: Option<u8>,
    pub graphics_bank: Option<u8>,
    pub priority: Option<bool>,
    /// A 007232 by its index, and the bank of each of its voices.
    pub sample_banks: Option<(u8, [u8; 2])>,
}

/// No line.
pub const NONE: Outputs = Outputs {
    rom_bank: None,
    ram_bank: None,
    coin_counters: None,
    video_chip: None,
    graphics_bank: None,
    priority: None,
    sample_banks: None,
};

impl Model {
    fn has(&self, is_wanted: fn(&Part) -> bool) -> bool {
        let maps = [self.main.1].into_iter().chain(self.sound.map(|(_, map)| map));
        maps.flatten().any(|(_, part)| is_wanted(part))
    }

    /// The chips, under MAME 0.251's tags and names.
    pub fn devices(&self) -> Vec<Device> {
        let others = [
            ("watchdog", "Watchdog Timer", self.has(|part| matches!(part, Part::Watchdog))),
            ("k007452", "Konami 007452 math chip", self.has(|part| matches!(part, Part::K007452))),
            ("k051733", "K051733 Protection", self.has(|part| matches!(part, Part::K051733))),
            ("soundlatch", "Generic 8-bit latch", self.sound.is_some()),
        ];
        let video_tags: &[_] = if self.graphics.len() == 1 { &["k007121"] } else { &["k007121_1", "k007121_2"] };

        let mut devices = vec![self.main.0.device(MAIN_TAG)];
        devices.extend(self.sound.map(|(kind, _)| kind.device(SOUND_TAG)));
        devices.extend(others.into_iter().filter(|other| other.2).map(|(tag, kind, _)| Device::new(tag, kind)));
        devices.push(Device::screen("screen", self.pictures.pixel_clock(), self.pictures.visible(), Wiring::TOTAL));
        devices.extend(video_tags.iter().map(|tag| Device::new(tag, "K007121 Sprite/Tilemap Controller")));
        devices.extend(self.speakers.iter().map(|tag| Device::speaker(tag)));
        devices.extend(self.sound_chips.iter().map(Socket::device));
        devices
    }
}

/// What the sets on a board share, with the monitor as most boards have it.
macro_rules! on {
    ($model:ident, $source:literal) => {
        flyback_core::system::System {
            year: "1987",
            manufacturer: "Konami",
            rotation: flyback_core::system::Rotation::Right,
            ..flyback_core::system::System::on_board(
                $source,
                |_| $model.devices(),
                |system, roms, config, outputs| {
                    Box::new($crate::konami::Konami::new(&$model, system, roms, config, outputs))
                },
            )
        }
    };
}
pub(super) use on;
