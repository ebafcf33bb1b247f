//! Video memory as a state holds it.

use std::collections::BTreeMap;
use std::ops::Range;

use serde::{Deserialize, Serialize};
use serde_bytes::ByteBuf;

use super::memory::{Line, Memory, STRIPS, TILE_HEIGHT};
use crate::cv1000::area::MEMORY_HEIGHT;

const TILES: i32 = STRIPS * MEMORY_HEIGHT / TILE_HEIGHT;
const TILE_BYTES: usize = TILE_HEIGHT as usize * size_of::<Line>();

static BLANK: [u8; TILE_BYTES] = [0; TILE_BYTES];

/// The tiles, 32 pixels wide and 128 high, that are not all zeros. They are numbered row by row, and each has its
/// pixels line by line, low byte first.
///
/// All of video memory is 64 MiB, and little of it changes from one frame to the next. So these are kept between
/// saves, and both saving and loading touch only the tiles that differ.
#[derive(Clone, Default, Serialize, Deserialize)]
#[serde(transparent)]
pub struct Tiles(BTreeMap<u16, ByteBuf>);

impl Tiles {
    /// Whether every tile has a place in video memory, and the right size.
    pub fn fit(&self) -> bool {
        self.0.iter().all(|(&number, bytes)| i32::from(number) < TILES && bytes.len() == TILE_BYTES)
    }

    /// Takes in what has changed in `memory` since the last update or restore.
    pub fn update(&mut self, memory: &mut Memory) {
        for number in memory.take_changes().map(number) {
            let (strip, lines) = place(number);
            let bytes = self.0.entry(number).or_insert_with(|| ByteBuf::from(BLANK.to_vec()));
            let pixels = memory.lines(strip, lines).as_flattened();
            bytes.as_chunks_mut().0.iter_mut().zip(pixels).for_each(|(pair, pixel)| *pair = pixel.to_le_bytes());
            if bytes[..] == BLANK {
                self.0.remove(&number);
            }
        }
    }

    /// Makes `memory` hold these tiles. It held `before` at the last update or restore.
    pub fn restore(&mut self, before: &Self, memory: &mut Memory) {
        self.0.retain(|_, bytes| bytes[..] != BLANK);
        let gone = before.0.keys().filter(|number| !self.0.contains_key(number));
        let different = self.0.iter().filter(|&(number, bytes)| before.0.get(number) != Some(bytes));
        let numbers = gone.chain(different.map(|(number, _)| number)).copied();
        for number in numbers.chain(memory.take_changes().map(number)) {
            let (strip, lines) = place(number);
            let pairs = self.0.get(&number).map_or(&BLANK[..], |bytes| bytes).as_chunks().0;
            let pixels = memory.lines_mut(strip, lines).as_flattened_mut();
            pixels.iter_mut().zip(pairs).for_each(|(pixel, &pair)| *pixel = u16::from_le_bytes(pair));
        }
        // Those were no changes from these tiles.
        drop(memory.take_changes());
    }
}

fn number((strip, top): (i32, i32)) -> u16 {
    (top / TILE_HEIGHT * STRIPS + strip) as u16
}

/// A tile's strip and lines.
fn place(number: u16) -> (i32, Range<i32>) {
    let top = i32::from(number) / STRIPS * TILE_HEIGHT;
    (i32::from(number) % STRIPS, top..top + TILE_HEIGHT)
}
