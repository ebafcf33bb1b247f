//! The expansion box: its slots, and the cards that have more than memory.
//!
//! To add a card, implement [`Card`], and give it a line in [`CARDS`] and another in [`card`].

use std::collections::BTreeMap;

use flyback_core::serial::SerialLine;
use flyback_core::slots::{Fittings, Slot, SlotOption};
use flyback_core::state::StateError;
use flyback_core::time::Time;
use serde_bytes::ByteBuf;

use super::rs232::{self, Rs232};

const MEMORY_CARD: &str = "32kmem";

/// What each slot takes, in order of name.
const CARDS: &[SlotOption] =
    &[SlotOption::new(MEMORY_CARD, "ti99_32kmem", "TI-99 32KiB memory expansion card"), rs232::OPTION];

/// The card for a slot, by the slot's full name. The memory card is none, since the CPU maps it.
fn card(fittings: &Fittings, slot: &str, option: &str) -> Option<Box<dyn Card>> {
    (option == rs232::OPTION.name).then(|| Box::new(Rs232::new(fittings, slot)) as _)
}

/// The first slot holds the cable to the console.
const BOX_SLOTS: &[Slot] = &[
    Slot::new("slot2", CARDS),
    Slot::new("slot3", CARDS),
    Slot::new("slot4", CARDS),
    Slot::new("slot5", CARDS),
    Slot::new("slot6", CARDS),
    Slot::new("slot7", CARDS),
    Slot::new("slot8", CARDS),
];

pub const IO_PORT: Slot = Slot::new(
    "ioport",
    &[SlotOption { slots: BOX_SLOTS, ..SlotOption::new("peb", "peribox", "Peripheral expansion box") }],
);

/// A card on the 8-bit bus. It sees every access to 4000 to 5FFF and every CRU bit but the 9901's, and answers for
/// its own. Times never go back.
pub trait Card: Send {
    fn reset(&mut self, now: Time);

    /// Reads one byte. Of a word, the odd address comes first.
    fn read(&mut self, now: Time, address: u16) -> Option<u8>;

    fn write(&mut self, now: Time, address: u16, value: u8);

    /// The bit's number is half of its address.
    fn read_cru(&mut self, now: Time, bit: u16) -> Option<bool>;

    fn write_cru(&mut self, now: Time, bit: u16, value: bool);

    /// Whether it pulls /EXTINT low, as of the last time that it was given.
    fn interrupt(&self) -> bool;

    /// When [`advance`](Self::advance) is next due.
    fn next_event(&self) -> Time;

    /// Does all that is due by `now`.
    fn advance(&mut self, now: Time);

    /// One for each of its serial media.
    fn serial_lines(&mut self) -> Vec<&mut SerialLine>;

    /// Its state, as [`flyback_core::state::encode`] gives it.
    fn save(&self) -> Vec<u8>;

    /// On an error nothing has changed.
    fn load(&mut self, state: &[u8], now: Time) -> Result<(), StateError>;
}

/// Each card's state, by its slot.
pub type ExpansionState = BTreeMap<String, ByteBuf>;

pub struct Expansion {
    pub has_memory_card: bool,
    cards: Vec<(String, Box<dyn Card>)>,
}

impl Expansion {
    pub fn new(fittings: &Fittings) -> Self {
        let filled =
            Vec::from_iter(fittings.slots().into_iter().filter_map(|slot| Some((slot.name, slot.option?.name))));
        let cards = filled.iter().filter_map(|(slot, option)| Some((slot.clone(), card(fittings, slot, option)?)));
        Self { has_memory_card: filled.iter().any(|&(_, option)| option == MEMORY_CARD), cards: cards.collect() }
    }

    #[inline]
    pub fn is_empty(&self) -> bool {
        self.cards.is_empty()
    }

    pub fn cards(&mut self) -> impl Iterator<Item = &mut Box<dyn Card>> {
        self.cards.iter_mut().map(|(_, card)| card)
    }

    /// Asks every card. If several answer, the last is heard.
    pub fn ask<T>(&mut self, mut question: impl FnMut(&mut dyn Card) -> Option<T>) -> Option<T> {
        self.cards().fold(None, |answer, card| question(&mut **card).or(answer))
    }

    pub fn interrupt(&self) -> bool {
        self.cards.iter().any(|(_, card)| card.interrupt())
    }

    pub fn next_event(&self) -> Time {
        self.cards.iter().map(|(_, card)| card.next_event()).fold(Time::NEVER, Time::min)
    }

    pub fn state(&self) -> ExpansionState {
        self.cards.iter().map(|(slot, card)| (slot.clone(), card.save().into())).collect()
    }

    /// After an error some cards may have changed.
    pub fn restore(&mut self, state: &ExpansionState, now: Time) -> Result<(), StateError> {
        let missing = || StateError::Invalid("expansion card");
        self.cards.iter_mut().try_for_each(|(slot, card)| card.load(state.get(slot).ok_or_else(missing)?, now))
    }
}
