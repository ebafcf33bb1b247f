//! One 007121's graphics ROM, and maps of its tiles.

const SIZE: usize = 8;
const COLUMNS: usize = 32;
/// The picture starts at line 16.
const FIRST_ROW: usize = 2;
/// From a cell's attribute to its code, and from one map to the next.
const CODES: usize = 0x400;
const MAP: usize = 0x800;

type Tile = [u8; SIZE * SIZE / 2];

#[derive(Default)]
pub struct Rom(Vec<Tile>);

impl Rom {
    /// Adds a tile from the pen at each place, and gives its code.
    pub fn add(&mut self, pen: impl Fn(usize, usize) -> u8) -> usize {
        self.0.push(std::array::from_fn(|at| pen(at % 4 * 2, at / 4) << 4 | pen(at % 4 * 2 + 1, at / 4)));
        self.0.len() - 1
    }

    /// The same, unless the ROM has it already.
    fn find_or_add(&mut self, pen: impl Fn(usize, usize) -> u8) -> usize {
        let last = self.add(pen);
        let first = self.0.iter().position(|tile| *tile == self.0[last]).unwrap_or(last);
        self.0.truncate(last + usize::from(first == last));
        first
    }

    /// Adds the 16 blocks of the largest sprite, of which a smaller one uses the top left corner. Gives its code.
    pub fn add_sprite(&mut self, pen: impl Fn(usize, usize) -> u8) -> usize {
        let code = self.0.len().next_multiple_of(16);
        self.0.resize(code, Tile::default());
        for block in 0..16 {
            let (column, row) = (block & 1 | block >> 1 & 2, block >> 1 & 1 | block >> 2 & 2);
            self.add(|x, y| pen(SIZE * column + x, SIZE * row + y));
        }
        code
    }

    pub fn bytes(&self) -> Vec<u8> {
        self.0.concat()
    }
}

/// A chip's two maps, as its RAM holds them.
pub struct Maps(pub Vec<u8>);

/// Which map.
#[derive(Clone, Copy)]
pub enum Map {
    Main,
    Side,
}

impl Maps {
    /// Every cell shows tile 0.
    pub fn new() -> Self {
        Self(vec![0; 2 * MAP])
    }

    /// `row` counts from the top of the picture. The program makes attribute bits 3-6 the code's bits 9-12.
    pub fn put(&mut self, map: Map, (column, row): (usize, usize), code: usize, colours: u8) {
        let at = map as usize * MAP + (FIRST_ROW + row) * COLUMNS + column;
        self.0[at] = (code >> 8 << 7 | code >> 9 << 3) as u8 | colours;
        self.0[at + CODES] = code as u8;
    }

    /// Fills the first rows of the main map with a picture.
    pub fn paint(&mut self, rom: &mut Rom, rows: usize, pen: impl Fn(usize, usize) -> u8) {
        for (column, row) in (0..rows * COLUMNS).map(|cell| (cell % COLUMNS, cell / COLUMNS)) {
            let code = rom.find_or_add(|x, y| pen(SIZE * column + x, SIZE * row + y));
            self.put(Map::Main, (column, row), code, 0);
        }
    }
}
