//! What the scenes need to know of each board.

use flyback_video::k007121::Wiring;

use super::pictures;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Board {
    Contra,
    CombatSchool,
    FlakAttack,
    HauntedCastle,
    LabyrinthRunner,
    FastLane,
}

/// Where the CPU finds a chip.
#[derive(Clone, Copy)]
pub struct Chip {
    pub registers: u16,
    pub scroll: Option<u16>,
    pub maps: u16,
    pub lists: u16,
}

pub struct Plan {
    pub set: &'static str,
    pub wiring: &'static Wiring,
    pub chips: &'static [Chip],
    pub palette: u16,
    /// 256 bytes of work RAM.
    pub work: u16,
    pub graphics_size: usize,
    pub proms: usize,
}

const USUAL: Chip = Chip { registers: 0, scroll: Some(0x20), maps: 0x2000, lists: 0x3000 };
const UNSCROLLED: Chip = Chip { scroll: None, ..USUAL };
const SECOND: Chip = Chip { registers: 0x60, scroll: None, maps: 0x4000, lists: 0x5000 };

impl Board {
    pub const ALL: [Self; 6] = [
        Self::Contra,
        Self::CombatSchool,
        Self::FlakAttack,
        Self::HauntedCastle,
        Self::LabyrinthRunner,
        Self::FastLane,
    ];

    pub fn plan(self) -> Plan {
        let plan = |set, wiring, chips, palette, proms| Plan {
            set,
            wiring,
            chips,
            palette,
            work: 0x1F00,
            graphics_size: 0x8_0000,
            proms,
        };
        match self {
            Self::Contra => plan("contra", &pictures::CONTRA, &[UNSCROLLED, SECOND], 0x0C00, 4),
            Self::CombatSchool => plan("combatsc", &pictures::COMBAT_SCHOOL, &[USUAL, USUAL], 0x0600, 4),
            Self::FlakAttack => {
                let chips = &[Chip { lists: 0x1000, ..UNSCROLLED }];
                Plan { work: 0x3F00, ..plan("mx5000", &pictures::FLAK_ATTACK, chips, 0x0800, 0) }
            }
            Self::HauntedCastle => {
                let chips = &[UNSCROLLED, Chip { registers: 0x200, ..SECOND }];
                Plan { graphics_size: 0x10_0000, ..plan("hcastle", &pictures::HAUNTED_CASTLE, chips, 0x0600, 5) }
            }
            Self::LabyrinthRunner => {
                let chips = &[Chip { maps: 0x3000, lists: 0x2000, ..USUAL }];
                Plan { graphics_size: 0x4_0000, ..plan("tricktrp", &pictures::LABYRINTH_RUNNER, chips, 0x1000, 1) }
            }
            Self::FastLane => plan("fastlane", &pictures::FAST_LANE, &[USUAL], 0x1000, 1),
        }
    }
}
