//! The array of pages: a dump that never changes, and the pages that now differ from it.
//!
//! MAME's file lists those. Each is its number, as a little-endian long, and then its bytes. A number that is too
//! high for a page ends the list.

use std::collections::BTreeMap;
use std::ops::{Deref, DerefMut};

use flyback_core::nvram::NvramError;
use serde::{Deserialize, Serialize};

pub(super) const PAGE_SIZE: usize = 2048 + 64;
pub(super) const PAGES: usize = 1 << u16::BITS;
pub(super) const ERASED: u8 = 0xFF;
pub(super) const MAX_LIST_SIZE: usize = PAGES * (size_of::<u32>() + PAGE_SIZE) + size_of::<u32>();

const BLOCK_PAGES: u16 = 64;
const BLANK: &[u8] = &[ERASED; PAGE_SIZE];

#[derive(Clone, Debug, Serialize, Deserialize)]
#[serde(transparent)]
pub(super) struct Page(#[serde(with = "serde_bytes")] Vec<u8>);

impl Page {
    pub fn filled(byte: u8) -> Self {
        Self(vec![byte; PAGE_SIZE])
    }

    pub fn is_whole(&self) -> bool {
        self.len() == PAGE_SIZE
    }
}

impl Deref for Page {
    type Target = [u8];

    #[inline]
    fn deref(&self) -> &[u8] {
        &self.0
    }
}

impl DerefMut for Page {
    #[inline]
    fn deref_mut(&mut self) -> &mut [u8] {
        &mut self.0
    }
}

pub(super) type Changes = BTreeMap<u16, Page>;

pub(super) struct Cells {
    dump: Vec<u8>,
    pub changes: Changes,
}

impl Cells {
    pub fn new(dump: Vec<u8>) -> Self {
        Self { dump, changes: Changes::new() }
    }

    fn dumped(&self, row: u16) -> &[u8] {
        let start = usize::from(row) * PAGE_SIZE;
        self.dump.get(start..start + PAGE_SIZE).unwrap_or(BLANK)
    }

    pub fn page(&self, row: u16) -> &[u8] {
        self.changes.get(&row).map_or_else(|| self.dumped(row), Page::deref)
    }

    fn set(&mut self, row: u16, bytes: &[u8]) {
        if bytes == self.dumped(row) {
            self.changes.remove(&row);
        } else {
            self.changes.insert(row, Page(bytes.into()));
        }
    }

    pub fn program(&mut self, row: u16, bytes: &[u8]) {
        let cleared = Vec::from_iter(self.page(row).iter().zip(bytes).map(|(old, new)| old & new));
        self.set(row, &cleared);
    }

    pub fn erase_block(&mut self, row: u16) {
        let first = row - row % BLOCK_PAGES;
        (0..BLOCK_PAGES).for_each(|page| self.set(first + page, BLANK));
    }

    pub fn list(&self) -> Vec<u8> {
        let mut list = Vec::new();
        for (&row, page) in &self.changes {
            list.extend(u32::from(row).to_le_bytes());
            list.extend_from_slice(page);
        }
        list.extend((PAGES as u32).to_le_bytes());
        list
    }

    pub fn replace(&mut self, contents: &[u8]) -> Result<(), NvramError> {
        // No list has the size of a dump.
        let is_dump = contents.len() == PAGES * PAGE_SIZE;
        let pages = if is_dump { (0..=u16::MAX).zip(contents.chunks(PAGE_SIZE)).collect() } else { parse(contents)? };
        self.changes.clear();
        pages.into_iter().for_each(|(row, bytes)| self.set(row, bytes));
        Ok(())
    }
}

fn parse(mut list: &[u8]) -> Result<Vec<(u16, &[u8])>, NvramError> {
    const CUT_SHORT: NvramError = NvramError::Damaged("its list of pages is cut short");
    let mut pages = Vec::new();
    loop {
        let (number, rest) = list.split_first_chunk().ok_or(CUT_SHORT)?;
        match u16::try_from(u32::from_le_bytes(*number)) {
            Ok(row) => {
                let (bytes, rest) = rest.split_at_checked(PAGE_SIZE).ok_or(CUT_SHORT)?;
                pages.push((row, bytes));
                list = rest;
            }
            Err(_) if rest.is_empty() => return Ok(pages),
            Err(_) => return Err(NvramError::Damaged("it goes on after its list of pages ends")),
        }
    }
}
