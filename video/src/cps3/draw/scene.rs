//! The display list, decoded and sorted into strips, so that a band looks only at what may touch it.

use super::sprite::Sprite;
use super::strip::STRIP_LINES;
use super::tilemap::TilemapBand;
use crate::cps3::NORMAL_WIDTH;
use crate::cps3::layout::{LIST, PLANE_HEIGHT};
use crate::cps3::list::{Entry, Group, MAX_GROUPS, RECORD_SIZE};

const STRIPS: usize = PLANE_HEIGHT / STRIP_LINES;

pub enum Item {
    Sprite(Sprite),
    Tilemap(TilemapBand),
}

#[derive(Default)]
pub struct Scene {
    items: Vec<Item>,
    /// For each strip, the items that touch it, from back to front.
    strips: [Vec<u32>; STRIPS],
    area: usize,
}

/// One bit for each strip that has some of `height` lines from `top` on.
fn strips_of(top: i32, height: i32) -> u32 {
    let [start, end] = [top, top + height].map(|line| line.clamp(0, PLANE_HEIGHT as i32) as usize);
    (1 << end.div_ceil(STRIP_LINES)) - (1 << (start / STRIP_LINES))
}

impl Scene {
    pub fn decode(&mut self, memory: &[u8]) {
        self.items.clear();
        self.strips.iter_mut().for_each(Vec::clear);
        self.area = 0;
        let groups = (0..MAX_GROUPS).map(|index| Group::read(memory, LIST, index));
        for group in groups.take_while(|group| !group.is_end()) {
            let scroll = group.scroll(memory);
            for index in 0..group.count() {
                let entry = Entry::read(memory, LIST, group.drawn_from() + index * RECORD_SIZE);
                let [width, height] = entry.size();
                match entry.tiles_log2() {
                    [_, None] => {}
                    [None, Some(_)] => {
                        let band = TilemapBand::new(entry, scroll);
                        let strips = strips_of(band.top(), height);
                        self.add(Item::Tilemap(band), strips, NORMAL_WIDTH * height as usize);
                    }
                    [Some(columns), Some(rows)] => {
                        let sprite = Sprite::new(group, entry, scroll, [columns, rows]);
                        let strips = sprite.rows().fold(0, |strips, (top, height)| strips | strips_of(top, height));
                        self.add(Item::Sprite(sprite), strips, (width * height) as usize);
                    }
                }
            }
        }
    }

    #[inline(always)]
    fn add(&mut self, item: Item, mut strips: u32, area: usize) {
        if strips != 0 {
            while strips != 0 {
                self.strips[strips.trailing_zeros() as usize].push(self.items.len() as u32);
                strips &= strips - 1;
            }
            self.items.push(item);
            self.area = self.area.saturating_add(area);
        }
    }

    /// The items that touch the strip which has `line`, from back to front.
    #[inline(always)]
    pub fn items_at(&self, line: usize) -> impl ExactSizeIterator<Item = &Item> {
        self.strips[line / STRIP_LINES].iter().map(|&index| &self.items[index as usize])
    }

    /// About how many pixels the items have together.
    pub fn area(&self) -> usize {
        self.area
    }
}
