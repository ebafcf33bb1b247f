//! The CRU, and what hangs on the 9901.
//!
//! | Addresses | What |
//! | --- | --- |
//! | 0000 to 07FF | The 9901, every 32 bits |
//! | 0800 to 0FFF | The cartridge |
//! | 1000 to 1FFF | Expansion cards |
//!
//! | 9901's pin | Wired to |
//! | --- | --- |
//! | /INT1 | The expansion cards' interrupt |
//! | /INT2 | The video chip's |
//! | /INT3 to /INT10 | The keyboard's rows, and the first five to the joysticks |
//! | /INT11 | The cassette's input, which is silent |
//! | P2 to P4 | The number of the column |
//! | P5 | Alpha Lock, which is sensed while it is low |

use flyback_core::bus::Slice;
use flyback_core::processor::Processor;
use flyback_core::time::Time;
use flyback_cpus::tms9900::Pins;
use flyback_devices::tms9901::{Tms9901, interrupt_pin};
use serde::{Deserialize, Serialize};

use super::CPU_CLOCK;
use super::map::Wiring;

/// The bits below this are the 9901's.
const OUTSIDE: u16 = 0x400;
const MODE_BIT: u16 = 0;
const VIDEO_BIT: u16 = 2;
const FIRST_COLUMN_BIT: u16 = 18;
const ALPHA_LOCK_BIT: u16 = 21;

const CARD_PIN: u32 = interrupt_pin(1);
const VIDEO_PIN: u32 = interrupt_pin(VIDEO_BIT as u32);
const FIRST_ROW_LEVEL: u32 = 3;
const CASSETTE_PIN: u32 = interrupt_pin(11);

/// The address line that is the 9901's S0, and where in a workspace the CRU's base is.
const A10: u32 = 0x20;
const R12: u32 = 24;

/// The CPU's level inputs are tied to this.
const INTERRUPT_LEVEL: u8 = 1;

/// The 9901, and what its outputs were last set to. Any value is a possible one.
#[derive(Clone, Default, Serialize, Deserialize)]
pub struct Interface {
    chip: Tms9901,
    column: u8,
    senses_alpha_lock: bool,
}

impl Wiring {
    pub fn reset_interface(&mut self, cycle: u64) {
        self.interface.chip.reset(cycle);
    }

    /// Call it after the keys or the column may have changed.
    pub fn sense_keys(&mut self) {
        let Interface { chip, column, senses_alpha_lock } = &mut self.interface;
        let rows = self.controls.rows(usize::from(*column % 8), *senses_alpha_lock) & 0xFF;
        chip.drive(0xFF << FIRST_ROW_LEVEL | CASSETTE_PIN, rows << FIRST_ROW_LEVEL);
    }

    /// Call it after anything that could change the 9901's request.
    #[inline]
    pub fn sense_interrupts(&mut self, cycle: u64) {
        let low = (VIDEO_PIN * u32::from(self.video.interrupt())) | (CARD_PIN * u32::from(self.expansion.interrupt()));
        self.interface.chip.drive(VIDEO_PIN | CARD_PIN, !low);
        self.is_interrupting = self.interface.chip.interrupt(cycle).is_some();
    }

    /// In clock mode, each access with A10 high lets the read register catch up with the count. Most accesses never
    /// reach the bus, so the CPU then goes one instruction at a time, and its address and R12's stand for all of its
    /// accesses. Says whether it must.
    pub fn follow_address_lines(&mut self, cpu: &impl Processor) -> bool {
        let (chip, cycle) = (&mut self.interface.chip, cpu.cycles());
        let is_in_clock_mode = chip.read(cycle, MODE_BIT.into());
        let workspace = || cpu.registers()[0];
        if is_in_clock_mode && (cpu.pc() | workspace().wrapping_add(R12)) & A10 != 0 {
            chip.pulse_s0(cycle);
        }
        is_in_clock_mode
    }

    /// When the timer next changes the request.
    pub fn next_timer_interrupt(&self, cycle: u64) -> Time {
        self.interface.chip.next_interrupt(cycle).map_or(Time::NEVER, |due| CPU_CLOCK.time_of(due))
    }

    /// Call it after an access to the cards.
    pub fn follow_cards(&mut self, slice: &mut Slice) {
        self.sense_interrupts(slice.cycle());
        slice.end_by(self.expansion.next_event());
    }

    /// An instruction can run past the frame flag's time before it looks at the pin.
    #[cold]
    fn raise_frame_flag_if_due(&mut self, slice: &Slice) {
        let due = self.video.next_event();
        if due <= slice.now() && due != self.video.next_vblank() {
            self.video.handle_event();
            self.sense_interrupts(slice.cycle());
        }
    }
}

impl Pins for Wiring {
    #[inline]
    fn interrupt(&self) -> Option<u8> {
        self.is_interrupting.then_some(INTERRUPT_LEVEL)
    }

    #[inline]
    fn load(&self) -> bool {
        self.controls.holds_load()
    }

    #[inline]
    fn read_cru(&mut self, slice: &mut Slice, bit: u16) -> bool {
        if bit < OUTSIDE {
            if bit % 32 == VIDEO_BIT && slice.cycle() >= slice.end() {
                self.raise_frame_flag_if_due(slice);
            }
            return self.interface.chip.read(slice.cycle(), bit.into());
        }
        let now = slice.now();
        let answer = self.expansion.ask(|card| card.read_cru(now, bit));
        self.follow_cards(slice);
        answer.or(self.cartridge.read_cru(bit.into())).unwrap_or(false)
    }

    fn write_cru(&mut self, slice: &mut Slice, bit: u16, value: bool) {
        if bit >= OUTSIDE {
            let now = slice.now();
            self.cartridge.write_cru(slice.memory, bit.into(), value);
            self.expansion.cards().for_each(|card| card.write_cru(now, bit, value));
            return self.follow_cards(slice);
        }
        let (cycle, bit, Interface { chip, column, senses_alpha_lock }) =
            (slice.cycle(), bit % 32, &mut self.interface);
        chip.write(cycle, bit.into(), value);
        if let Some(due) = chip.next_interrupt(cycle) {
            slice.end_by_cycle(due);
        }
        match bit {
            FIRST_COLUMN_BIT..ALPHA_LOCK_BIT => {
                let place = bit - FIRST_COLUMN_BIT;
                *column = *column & !(1 << place) | u8::from(value) << place;
            }
            MODE_BIT if value => slice.end_now(),
            ALPHA_LOCK_BIT => *senses_alpha_lock = !value,
            _ => {}
        }
        self.sense_keys();
        self.sense_interrupts(cycle);
    }

    /// The 9901's pins change only at events, and its read register only at writes and between slices.
    fn is_cru_steady(&self, bit: u16) -> bool {
        bit < OUTSIDE || self.expansion.is_empty()
    }
}
