//! The state before the first reset, to which a hard reset returns.

use crate::board::Board;

const PAGE_SIZE: usize = 4096;

/// It is kept for the machine's whole life and is nearly all zeros, so only the other pages are stored.
pub(super) struct PowerOn {
    length: usize,
    pages: Vec<(usize, Box<[u8]>)>,
}

impl PowerOn {
    pub fn of(board: &mut dyn Board) -> Self {
        let mut state = Vec::new();
        board.save(&mut state);
        let pages = (0..).step_by(PAGE_SIZE).zip(state.chunks(PAGE_SIZE));
        let pages = pages.filter(|(_, page)| **page != [0; PAGE_SIZE]).map(|(start, page)| (start, page.into()));
        Self { length: state.len(), pages: pages.collect() }
    }

    pub fn restore(&self, board: &mut dyn Board) {
        let mut state = vec![0; self.length];
        for (start, page) in &self.pages {
            state[*start..][..page.len()].copy_from_slice(page);
        }
        board.load(&state).expect("a board loads what it has saved");
    }
}
