//! Video memory as a state holds it.

use std::collections::BTreeMap;

use serde::{Deserialize, Serialize};
use serde_bytes::ByteBuf;

use super::memory::{Memory, TILE_SIDE};
use crate::cv1000::area::{Area, MEMORY_HEIGHT, MEMORY_WIDTH};

const COLUMNS: i32 = MEMORY_WIDTH / TILE_SIDE;
const ROWS: i32 = MEMORY_HEIGHT / TILE_SIDE;
const LINE_BYTES: usize = TILE_SIDE as usize * size_of::<u16>();
const TILE_BYTES: usize = TILE_SIDE as usize * LINE_BYTES;

static BLANK: [u8; TILE_BYTES] = [0; TILE_BYTES];

/// The squares that are not all zeros, numbered row by row. Each has its pixels line by line, low byte first.
///
/// All of video memory is 64 MiB, and little of it changes from one frame to the next. So these are kept between
/// saves, and both saving and loading touch only the squares that differ.
#[derive(Clone, Default, Serialize, Deserialize)]
#[serde(transparent)]
pub struct Tiles(BTreeMap<u16, ByteBuf>);

impl Tiles {
    /// Whether every tile has a place in video memory, and the right size.
    pub fn fit(&self) -> bool {
        self.0.iter().all(|(&number, bytes)| i32::from(number) < COLUMNS * ROWS && bytes.len() == TILE_BYTES)
    }

    /// Takes in what has changed in `memory` since the last update or restore.
    pub fn update(&mut self, memory: &mut Memory) {
        for number in memory.take_changes().map(number) {
            let (area, bytes) = (area(number), self.0.entry(number).or_insert_with(|| ByteBuf::from(BLANK.to_vec())));
            for (y, line) in area.lines().zip(bytes.chunks_mut(LINE_BYTES)) {
                let pairs = line.as_chunks_mut().0.iter_mut();
                pairs.zip(memory.line(area, y)).for_each(|(pair, pixel)| *pair = pixel.to_le_bytes());
            }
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
            let bytes = self.0.get(&number).map_or(&BLANK[..], |bytes| bytes);
            for (line, bytes) in memory.lines_mut(area(number)).zip(bytes.chunks(LINE_BYTES)) {
                line.iter_mut().zip(bytes.as_chunks().0).for_each(|(pixel, &pair)| *pixel = u16::from_le_bytes(pair));
            }
        }
        // Those were no changes from these tiles.
        drop(memory.take_changes());
    }
}

fn number((column, row): (i32, i32)) -> u16 {
    (row * COLUMNS + column) as u16
}

fn area(number: u16) -> Area {
    let (column, row) = (i32::from(number) % COLUMNS, i32::from(number) / COLUMNS);
    Area::new(column * TILE_SIDE, row * TILE_SIDE, TILE_SIDE, TILE_SIDE)
}
