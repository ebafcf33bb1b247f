//! The sound chips' part of a saved state.

use flyback_audio::k051649::K051649State;
use flyback_audio::rack::RackState;
use flyback_audio::upd7759::Upd7759State;
use flyback_audio::ym2151::Ym2151State;
use flyback_audio::ym2203::Ym2203State;
use flyback_audio::ym3812::Ym3812State;
use flyback_core::state::StateError;
use flyback_core::time::Time;
use serde::{Deserialize, Serialize};

use super::{Chip, Sound};

#[derive(Serialize, Deserialize)]
pub struct SoundState {
    chips: Vec<ChipState>,
    rack: RackState,
}

#[derive(Serialize, Deserialize)]
enum ChipState {
    Ym2151(Ym2151State),
    Ym2203(Ym2203State),
    Ym3812(Ym3812State),
    K007232,
    K051649(Box<K051649State>),
    Upd7759(Upd7759State),
}

impl Sound {
    pub fn state(&mut self) -> SoundState {
        let chips = self.chips.iter().map(|chip| match chip {
            Chip::Ym2151(chip) => ChipState::Ym2151(chip.state()),
            Chip::Ym2203(chip, _) => ChipState::Ym2203(chip.state()),
            Chip::Ym3812(chip) => ChipState::Ym3812(chip.state()),
            Chip::K007232(..) => ChipState::K007232,
            Chip::K051649(chip) => ChipState::K051649(Box::new(chip.state())),
            Chip::Upd7759(chip) => ChipState::Upd7759(chip.state()),
        });
        SoundState { chips: chips.collect(), rack: self.rack.state() }
    }

    pub fn check(&self, state: &SoundState, now: Time) -> Result<(), StateError> {
        let fits = |pair: (&Chip, &ChipState)| match pair {
            (Chip::K051649(_), ChipState::K051649(state)) => state.check().is_ok(),
            (Chip::Ym2151(_), ChipState::Ym2151(_))
            | (Chip::Ym2203(..), ChipState::Ym2203(_))
            | (Chip::Ym3812(_), ChipState::Ym3812(_))
            | (Chip::K007232(..), ChipState::K007232)
            | (Chip::Upd7759(_), ChipState::Upd7759(_)) => true,
            _ => false,
        };
        if self.chips.len() != state.chips.len() || !self.chips.iter().zip(&state.chips).all(fits) {
            return Err(StateError::Invalid("sound chip"));
        }
        state.rack.check(&self.rack, now)
    }

    /// Returns to a state that has passed [`check`](Self::check).
    pub fn restore(&mut self, state: SoundState) {
        for pair in self.chips.iter_mut().zip(state.chips) {
            match pair {
                (Chip::Ym2151(chip), ChipState::Ym2151(state)) => chip.restore(state),
                (Chip::Ym2203(chip, _), ChipState::Ym2203(state)) => chip.restore(state),
                (Chip::Ym3812(chip), ChipState::Ym3812(state)) => chip.restore(state),
                (Chip::K051649(chip), ChipState::K051649(state)) => chip.restore(*state),
                (Chip::Upd7759(chip), ChipState::Upd7759(state)) => chip.restore(state),
                _ => {}
            }
        }
        self.rack.restore(state.rack);
        self.settled = None;
    }
}
