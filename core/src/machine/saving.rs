//! What can be taken out of a machine and put back: its state and its NVRAM.

use super::{Machine, Notice};
use crate::nvram::Nvram;
use crate::state::{Digest, StateError};

impl Machine {
    /// The whole state, which is the same on every engine and thread count.
    pub fn save_state(&mut self) -> Vec<u8> {
        let mut state = Vec::new();
        self.save_state_into(&mut state);
        state
    }

    /// Puts the state in place of a buffer's contents. With a buffer that has held one, this is little but a copy.
    pub fn save_state_into(&mut self, state: &mut Vec<u8>) {
        self.start();
        self.notify(Notice::Save);
        state.clear();
        self.board.save(state);
        self.stamp(state);
    }

    /// Returns to a saved state. On an error the machine runs on as it was.
    pub fn load_state(&mut self, state: &[u8]) -> Result<(), StateError> {
        self.start();
        self.check_fittings(state).map_err(|_| StateError::Invalid("choice of slots and media"))?;
        let before = self.whole_seconds();
        self.board.load(state)?;
        self.seconds_skipped += self.whole_seconds() - before;
        self.take_saved_switches();
        self.notify(Notice::Load);
        Ok(())
    }

    /// A hash of the whole state.
    pub fn state_hash(&mut self) -> u64 {
        let mut state = Vec::new();
        self.board.save(&mut state);
        Digest::of(&state)
    }

    /// A hash of each CPU's cycle count and place, and of RAM, that is cheap enough for every frame.
    ///
    /// Replays hold it, so it must never change. It does not depend on how the state is encoded.
    pub fn frame_check(&self) -> u32 {
        let mut digest = Digest::default();
        for cpu in (0..).map_while(|index| self.board.processor(index)) {
            digest.update(&cpu.cycles().to_le_bytes());
            digest.update(&cpu.pc().to_le_bytes());
        }
        self.board.memory().ram_sample(self.board.frame_number()).for_each(|bytes| digest.update(bytes));
        digest.value() as u32
    }

    /// The contents of every NVRAM chip that the ROM set does not account for.
    pub fn nvram(&mut self) -> Nvram {
        let chips = self.board.nvram_chips().into_iter().filter(|chip| !chip.is_as_in_rom_set);
        chips.filter_map(|chip| self.board.read_nvram(&chip.name).map(|bytes| (chip.name, bytes.into()))).collect()
    }
}
