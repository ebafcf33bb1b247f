//! Character RAM, as the drawing code sees it.

use crate::cps3::layout::CHARACTER_RAM;
use crate::memory::PAGE_SIZE;
use crate::pixels::Tile;

const COUNT: usize = CHARACTER_RAM.size / size_of::<Tile>();
const _: () = assert!(size_of::<Tile>() == PAGE_SIZE);

/// Which tiles have anything to show. Most cells of a front tilemap are blank, and so are many sprites' corners.
pub struct Tiles {
    inked: Box<[bool; COUNT]>,
}

impl Default for Tiles {
    fn default() -> Self {
        Self { inked: Box::new([false; _]) }
    }
}

impl Tiles {
    pub fn update(&mut self, memory: &[u8], pages: &[usize]) {
        for number in pages.iter().filter_map(|&page| CHARACTER_RAM.offset_of(page)).map(|at| at / PAGE_SIZE) {
            self.inked[number] = *tile(memory, number) != [0; _];
        }
    }

    /// A tile, unless it is blank. Its number wraps.
    #[inline(always)]
    pub fn get<'a>(&self, memory: &'a [u8], number: usize) -> Option<&'a Tile> {
        self.inked[number % COUNT].then(|| tile(memory, number))
    }
}

#[inline(always)]
fn tile(memory: &[u8], number: usize) -> &Tile {
    &CHARACTER_RAM.of(memory).as_chunks().0[number % COUNT]
}
