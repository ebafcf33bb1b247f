//! The keyboard and the joysticks, which are active low, and the console's switches.

use flyback_core::input::{Control, Field, Port};
use flyback_core::keyboard::HostKey::{self, *};
use flyback_core::keyboard::{Key, Modifier, Symbol};

/// Where each port is in [`PORTS`]. The first eight are the columns that the 9901 selects.
const FIRST_JOYSTICK: usize = 6;
const ALPHA_LOCK: usize = 8;
const ALPHA_LOCK_HELD: usize = 9;
const ALPHA_LOCK_BLOCKS: usize = 10;
const LOAD_KEY: usize = 11;
const WIDE_RAM: usize = 12;

/// The row that Alpha Lock shares with FCTN, 1 to 5, and each joystick's up.
const SHARED_ROW: u32 = 0x10;

const fn key(hosts: &'static [HostKey], alone: char, shifted: char) -> Key {
    Key::on(hosts).types(alone).shifted(shifted)
}

/// A key with a character on its front.
const fn fronted(hosts: &'static [HostKey], alone: char, shifted: char, front: char) -> Key {
    key(hosts, alone, shifted).with(Modifier::Function, Symbol::Char(front))
}

/// A key that FCTN makes a command, which stands for the host key `command`.
const fn commanding(hosts: &'static [HostKey], alone: char, shifted: char, command: HostKey) -> Key {
    key(hosts, alone, shifted).with(Modifier::Function, Symbol::Named(command))
}

const fn column(tag: &'static str, fields: &'static [Field]) -> Port {
    Port { tag, idle: 0xFF, fields }
}

macro_rules! joystick {
    ($player:literal) => {
        column(
            concat!("joyport:twinjoy:JOY", $player),
            &[
                Field::control(0x01, Control::Button($player, 1), concat!("P", $player, " Button 1")),
                Field::control(0x02, Control::Left($player), concat!("P", $player, " Left")),
                Field::control(0x04, Control::Right($player), concat!("P", $player, " Right")),
                Field::control(0x08, Control::Down($player), concat!("P", $player, " Down")),
                Field::control(0x10, Control::Up($player), concat!("P", $player, " Up")),
            ],
        )
    };
}

const OFF_ON: &[(&str, u32)] = &[("Off", 0), ("On", 1)];

pub const PORTS: &[Port] = &[
    column(
        "COL0",
        &[
            Field::key(0x01, commanding(&[Equals], '=', '+', F12), "= + QUIT"),
            Field::key(0x02, Key::on(&[Space]).types(' '), "Space"),
            Field::key(0x04, Key::on(&[Enter]).types('\r'), "Enter"),
            Field::key(0x10, Key::on(&[RightAlt, LeftAlt]).modifier(Modifier::Function), "FCTN"),
            Field::key(0x20, Key::on(&[LeftShift, RightShift]).modifier(Modifier::Shift), "Shift"),
            Field::key(0x40, Key::on(&[LeftControl, RightControl]).modifier(Modifier::Control), "CTRL"),
        ],
    ),
    column(
        "COL1",
        &[
            Field::key(0x01, key(&[Stop], '.', '>'), ".  >"),
            Field::key(0x02, key(&[L], 'l', 'L'), "l  L"),
            Field::key(0x04, fronted(&[O], 'o', 'O', '\''), "o  O  '"),
            Field::key(0x08, commanding(&[Digit9], '9', '(', F9), "9 ( BACK"),
            Field::key(0x10, commanding(&[Digit2], '2', '@', F2), "2  @  F2"),
            Field::key(0x20, commanding(&[S], 's', 'S', Left), "s  S  Cursor Left"),
            Field::key(0x40, fronted(&[W], 'w', 'W', '~'), "w  W  ~"),
            Field::key(0x80, commanding(&[X], 'x', 'X', Down), "x  X  Cursor Down"),
        ],
    ),
    column(
        "COL2",
        &[
            Field::key(0x01, key(&[Comma], ',', '<'), ",  <"),
            Field::key(0x02, key(&[K], 'k', 'K'), "k  K"),
            Field::key(0x04, fronted(&[I], 'i', 'I', '?'), "i  I  ?"),
            Field::key(0x08, commanding(&[Digit8], '8', '*', F8), "8 * REDO"),
            Field::key(0x10, commanding(&[Digit3], '3', '#', F3), "3 # ERASE"),
            Field::key(0x20, commanding(&[D], 'd', 'D', Right), "d  D  Cursor Right"),
            Field::key(0x40, commanding(&[E], 'e', 'E', Up), "e  E  Cursor Up"),
            Field::key(0x80, fronted(&[C], 'c', 'C', '`'), "c  C  `"),
        ],
    ),
    column(
        "COL3",
        &[
            Field::key(0x01, key(&[M], 'm', 'M'), "m  M"),
            Field::key(0x02, key(&[J], 'j', 'J'), "j  J"),
            Field::key(0x04, fronted(&[U], 'u', 'U', '_'), "u  U  _"),
            Field::key(0x08, commanding(&[Digit7], '7', '&', F7), "7 & AID"),
            Field::key(0x10, commanding(&[Digit4], '4', '$', F4), "4 $ CLEAR"),
            Field::key(0x20, fronted(&[F], 'f', 'F', '{'), "f  F  {"),
            Field::key(0x40, fronted(&[R], 'r', 'R', '['), "r  R  ["),
            Field::key(0x80, key(&[V], 'v', 'V'), "v  V"),
        ],
    ),
    column(
        "COL4",
        &[
            Field::key(0x01, key(&[N], 'n', 'N'), "n  N"),
            Field::key(0x02, key(&[H], 'h', 'H'), "h  H"),
            Field::key(0x04, key(&[Y], 'y', 'Y'), "y  Y"),
            Field::key(0x08, commanding(&[Digit6], '6', '^', F6), "6 ^ PROC'D"),
            Field::key(0x10, commanding(&[Digit5], '5', '%', F5), "5 % BEGIN"),
            Field::key(0x20, fronted(&[G], 'g', 'G', '}'), "g  G  }"),
            Field::key(0x40, fronted(&[T], 't', 'T', ']'), "t  T  ]"),
            Field::key(0x80, key(&[B], 'b', 'B'), "b  B"),
        ],
    ),
    column(
        "COL5",
        &[
            Field::key(0x01, key(&[Slash], '/', '-'), "/  -"),
            Field::key(0x02, key(&[Colon], ';', ':'), ";  :"),
            Field::key(0x04, fronted(&[P], 'p', 'P', '"'), "p  P  \""),
            Field::key(0x08, commanding(&[Digit0], '0', ')', F10), "0  )  F10"),
            Field::key(0x10, commanding(&[Digit1], '1', '!', Delete), "1  !  Delete"),
            Field::key(0x20, fronted(&[A], 'a', 'A', '|'), "a  A  |"),
            Field::key(0x40, key(&[Q], 'q', 'Q'), "q  Q"),
            Field::key(0x80, fronted(&[Z], 'z', 'Z', '\\'), "z  Z  \\"),
        ],
    ),
    joystick!(1),
    joystick!(2),
    Port {
        tag: "ALPHA",
        idle: SHARED_ROW,
        fields: &[Field::key(SHARED_ROW, Key::on(&[CapsLock]).latching(), "Alpha Lock")],
    },
    // For a real TI keyboard, whose key locks by itself.
    Port {
        tag: "ALPHA1",
        idle: SHARED_ROW,
        fields: &[Field::key(SHARED_ROW, Key::on(&[Menu]), "Alpha Lock non-toggle")],
    },
    Port { tag: "ALPHABUG", idle: 1, fields: &[Field::configuration(1, "Alpha Lock blocks joystick up", OFF_ON)] },
    Port { tag: "LOADINT", idle: 1, fields: &[Field::key(1, Key::on(&[PrintScreen]), "Load interrupt")] },
    Port {
        tag: "datamux_16_8:RAM",
        idle: 0,
        fields: &[Field::configuration(1, "Console 32 KiB RAM upgrade (16 bit)", OFF_ON)],
    },
];

/// The value of each port.
pub struct Controls {
    ports: [u32; PORTS.len()],
    has_joysticks: bool,
}

impl Controls {
    pub fn new(has_joysticks: bool) -> Self {
        Self { ports: std::array::from_fn(|index| PORTS[index].idle), has_joysticks }
    }

    pub fn set(&mut self, index: usize, value: u32) {
        if self.has_joysticks || !(FIRST_JOYSTICK..ALPHA_LOCK).contains(&index) {
            self.ports[index] = value;
        }
    }

    #[inline]
    pub fn holds_load(&self) -> bool {
        self.ports[LOAD_KEY] & 1 == 0
    }

    pub fn wants_wide_ram(&self) -> bool {
        self.ports[WIDE_RAM] & 1 != 0
    }

    /// The levels of the eight rows, while one of the eight columns is selected.
    #[inline]
    pub fn rows(&self, column: usize, senses_alpha_lock: bool) -> u32 {
        let (rows, alpha_lock) =
            (self.ports[column], self.ports[ALPHA_LOCK] & self.ports[ALPHA_LOCK_HELD] & SHARED_ROW);
        match column {
            // The locked key pulls the row up harder than a joystick's long cable can pull it down.
            FIRST_JOYSTICK.. if self.ports[ALPHA_LOCK_BLOCKS] & 1 != 0 => rows | alpha_lock ^ SHARED_ROW,
            ..FIRST_JOYSTICK if senses_alpha_lock => rows & !SHARED_ROW | alpha_lock,
            _ => rows,
        }
    }
}
