//! The registers of the PPU, the picture processor. They are 16 bits wide, and all but the status are write-only.
//!
//! | Offset | Meaning |
//! | --- | --- |
//! | 00-1F | Eight global scrolls, X then Y, which take effect when the list is copied |
//! | 0C, read | Status: bit 0 list copy, bit 1 character DMA, bit 2 palette DMA busy |
//! | 20-5F | Four [`Tilemap`]s |
//! | 60, 62, 64, 66 | Horizontal end of sync, blank, picture and line |
//! | 6E | Horizontal screen zoom |
//! | 70, 72, 74, 76 | Vertical end of sync, blank, picture and frame |
//! | 7E | Vertical screen zoom |
//! | 80 | Pixel clock and screen flip, not modelled |
//! | 82 | List copy control |
//! | 86 | Character RAM bank |
//! | 88 | Flash bank, which belongs to the board |
//! | 96, 98 | Character DMA: the list's address, and bit 6 of 98 to start |
//! | A0, A4, A8 | Palette DMA: source, first colour and fade, 32 bits each |
//! | AC, AE | Palette DMA: the length, and bit 1 of AE to start |

use super::layout::{PLANE_HEIGHT, PLANE_WIDTH, REGISTERS, SPRITE_RAM, bit, bits, word};
use crate::screen::Screen;

pub const GLOBAL_SCROLLS: usize = 0x00;
pub const STATUS: usize = 0x0C;
pub const TILEMAPS: usize = 0x20;
pub const TILEMAPS_END: usize = 0x60;
const H_BLANK_END: usize = 0x62;
const H_PICTURE_END: usize = 0x64;
pub const ZOOM_X: usize = 0x6E;
const V_BLANK_END: usize = 0x72;
const V_PICTURE_END: usize = 0x74;
pub const ZOOM_Y: usize = 0x7E;
pub const LIST_CONTROL: usize = 0x82;
pub const CHARACTER_BANK: usize = 0x86;
pub const CHARACTER_LIST: usize = 0x96;
pub const CHARACTER_CONTROL: usize = 0x98;
pub const PALETTE_SOURCE: usize = 0xA0;
pub const PALETTE_DESTINATION: usize = 0xA4;
pub const PALETTE_FADE: usize = 0xA8;
pub const PALETTE_LENGTH: usize = 0xAC;
pub const PALETTE_CONTROL: usize = 0xAE;

pub const LIST_BUSY: u8 = 1;
pub const CHARACTER_BUSY: u8 = 2;
pub const PALETTE_BUSY: u8 = 4;

/// The screen zoom that shows one pixel of the plane in each pixel of the screen.
pub const UNIT_ZOOM: usize = 0x40;

/// Tilemaps and line scroll tables start on these boundaries of sprite RAM.
pub const BLOCK_SIZE: usize = 0x1000;
const BLOCKS_PER_MAP: usize = 4;

#[inline(always)]
pub fn register(memory: &[u8], offset: usize) -> u16 {
    word(memory, REGISTERS, offset)
}

/// How far the plane advances for each pixel of the screen, in parts of [`UNIT_ZOOM`].
#[inline(always)]
pub fn zoom(memory: &[u8], offset: usize) -> usize {
    usize::from(register(memory, offset) & 0xFF).min(2 * UNIT_ZOOM)
}

/// The width and height of the frame after `screen`.
///
/// As in MAME, the height is taken only along with a new width, and an empty picture is ignored. That hides the
/// values that the registers pass through while a program sets them one by one.
pub fn next_size(memory: &[u8], screen: &Screen) -> (usize, usize) {
    let span = |from, to| usize::from(register(memory, to).saturating_sub(register(memory, from)));
    let width = span(H_BLANK_END, H_PICTURE_END).min(PLANE_WIDTH);
    let height = span(V_BLANK_END, V_PICTURE_END).min(PLANE_HEIGHT);
    if width == 0 || width == screen.width || height == 0 { (screen.width, screen.height) } else { (width, height) }
}

/// The registers of one tilemap.
///
/// | Offset | Bits | Meaning |
/// | --- | --- | --- |
/// | 0, 2 | 9-0 | Scroll X and Y |
/// | 6 | 15 | Enable |
/// | 6 | 14 | Line scroll |
/// | 6 | 13, 12 | Line zoom, not modelled |
/// | 6 | 11, 10 | Flip the whole map in X and Y |
/// | 8 | 14-8, 6-0 | The blocks of the line scroll table and of the map |
#[derive(Clone, Copy, PartialEq, Eq)]
pub struct Tilemap {
    pub scroll_x: usize,
    pub scroll_y: usize,
    pub flip_x: bool,
    pub flip_y: bool,
    /// The offset in sprite RAM of 64 by 64 cells.
    pub cells: usize,
    /// The offset in sprite RAM of 1,024 line scrolls.
    pub line_scrolls: Option<usize>,
}

impl Tilemap {
    pub const COUNT: usize = 4;
    const STRIDE: usize = 16;

    /// A tilemap, if it is enabled.
    #[inline(always)]
    pub fn read(memory: &[u8], number: usize) -> Option<Self> {
        let field = |offset| u32::from(register(memory, TILEMAPS + number * Self::STRIDE + offset));
        let (control, blocks) = (field(6), field(8));
        bit(control, 15).then(|| Self {
            scroll_x: bits(field(0), 9, 0) as usize,
            scroll_y: bits(field(2), 9, 0) as usize,
            flip_x: bit(control, 11),
            flip_y: bit(control, 10),
            cells: bits(blocks, 6, 0) as usize * BLOCK_SIZE,
            line_scrolls: bit(control, 14).then_some(bits(blocks, 14, 8) as usize * BLOCK_SIZE),
        })
    }

    /// The tilemap that a register between [`TILEMAPS`] and [`TILEMAPS_END`] belongs to.
    pub fn number_of(offset: usize) -> usize {
        (offset - TILEMAPS) / Self::STRIDE
    }
}

/// For each block of sprite RAM, whether an enabled tilemap reads it.
pub type ShownBlocks = [bool; SPRITE_RAM.size / BLOCK_SIZE];

pub fn shown_blocks(memory: &[u8]) -> ShownBlocks {
    let mut shown = [false; _];
    for tilemap in (0..Tilemap::COUNT).filter_map(|number| Tilemap::read(memory, number)) {
        let cells = (tilemap.cells..).step_by(BLOCK_SIZE).take(BLOCKS_PER_MAP);
        for offset in cells.chain(tilemap.line_scrolls) {
            shown[offset % SPRITE_RAM.size / BLOCK_SIZE] = true;
        }
    }
    shown
}
