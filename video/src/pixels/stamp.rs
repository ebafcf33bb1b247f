//! The unit in which sprites and tilemaps are drawn.

/// The width and height of a [`Tile`], and the width of a [`Stamp`].
pub const TILE_SIZE: usize = 16;

/// In [`Stamp::columns`], a pixel to leave alone.
pub const SKIP: u8 = 0x80;

/// The columns or rows of a tile that is not scaled.
pub const STRAIGHT: [u8; TILE_SIZE] = [0, 1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12, 13, 14, 15];
/// The same, flipped.
pub const MIRRORED: [u8; TILE_SIZE] = [15, 14, 13, 12, 11, 10, 9, 8, 7, 6, 5, 4, 3, 2, 1, 0];

/// One pen a byte, row by row. Pen 0 is clear.
pub type Tile = [u8; TILE_SIZE * TILE_SIZE];

/// What a pen other than 0 does to the colour number under it.
#[derive(Clone, Copy, Debug)]
pub enum Ink {
    /// Replaces it with `base | pen`.
    Cover { base: u16 },
    /// Replaces it with this.
    Flat(u16),
    /// Sets the bits `(pen & mask) << shift` in it.
    Merge { mask: u8, shift: u8 },
}

/// A tile, stretched over 16 pixels of any number of lines. Flips and scaling are all in the two tables.
#[derive(Clone, Copy)]
pub struct Stamp<'a> {
    pub tile: &'a Tile,
    /// The column of the tile that each pixel shows, or [`SKIP`].
    pub columns: &'a [u8; TILE_SIZE],
    /// The row of the tile that each line shows.
    pub rows: &'a [u8],
}

impl Stamp<'_> {
    /// Gives `draw` each row that the stamp shows, and its place in `numbers`, whose lines are `pitch` apart.
    ///
    /// Drawing a line takes about as many instructions as checking its bounds, so only the last line is checked.
    #[inline(always)]
    #[allow(unsafe_code)]
    pub(super) fn for_each_line(
        self,
        numbers: &mut [u16],
        pitch: usize,
        mut draw: impl FnMut(&[u8; TILE_SIZE], &mut [u16; TILE_SIZE]),
    ) {
        let last = self.rows.len().saturating_sub(1).saturating_mul(pitch);
        assert!(numbers[last..].len() >= TILE_SIZE);
        for (line, &row) in self.rows.iter().enumerate() {
            // SAFETY: no line starts after the last, which has room.
            let line = unsafe { &mut *numbers.as_mut_ptr().add(line * pitch).cast() };
            draw(&self.tile.as_chunks().0[usize::from(row) % TILE_SIZE], line);
        }
    }
}
