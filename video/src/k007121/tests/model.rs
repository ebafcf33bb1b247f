//! The picture worked out a pixel at a time from what the CPU can read, with nothing kept and nothing shared.

use crate::k007121::{K007121Video, Meeting, Mixer, Pixel, Socket, Window, Wiring};

pub struct Model<'a> {
    pub wiring: &'static Wiring,
    pub roms: &'a [Vec<u8>],
    pub proms: &'a [u8],
    pub bank: u8,
    pub priority: bool,
    /// Each chip's list, as it was at line 240.
    pub lists: [Vec<u8>; 2],
}

#[derive(Clone, Copy)]
struct Dot {
    is_tile: bool,
    code: usize,
    colour: usize,
}

impl Model<'_> {
    pub fn latch(&mut self, video: &K007121Video) {
        self.lists = [0, 1].map(|chip| {
            let start = 0x1000 + u32::from(video.read_register(chip, 3) & 8) * 0x100;
            (start..start + 0x800).map(|offset| video.read_ram(chip, offset)).collect()
        });
    }

    fn colour(&self, chip: usize, prom: Option<usize>, code: usize, block: u16, x: usize, y: usize) -> usize {
        let rom = &self.roms[chip];
        let pen = usize::from(rom[(usize::from(block) * 32 + y * 4 + x / 2) % rom.len()] >> (4 - x % 2 * 4) & 15);
        prom.map_or(pen, |prom| usize::from(self.proms[prom * 256 + code * 16 + pen] & 15))
    }

    fn sprite_line(&self, chip: usize, socket: &Socket, line: usize) -> [Option<Dot>; 512] {
        let (mut dots, mut pixels_left) = ([None; 512], 264 * 64);
        for sprite in self.lists[chip].as_chunks::<5>().0 {
            let [middle, low, top, left, last] = sprite.map(usize::from);
            let (width, height) = *[(16, 16), (16, 8), (8, 16), (8, 8), (32, 32)].get(last >> 1 & 7).unwrap_or(&(8, 8));
            let down = (line + 256 - top) % 256;
            for across in (0..width).filter(|across| down < height && down * width + across < pixels_left) {
                let x = if last & 0x10 != 0 { width - 1 - across } else { across };
                let y = if last & 0x20 != 0 { height - 1 - down } else { down };
                let place = |x: usize, y: usize| x >> 3 & 1 | y >> 2 & 2 | x >> 2 & 4 | y >> 1 & 8;
                let code = last >> 6 << 12 | (low & 3) << 10 | middle << 2 | low >> 2 & 3;
                let block =
                    (socket.sprite_in_rom)((code & !place(width - 1, height - 1) | place(x, y)) as u16, self.bank);
                let colour = self.colour(chip, socket.sprite_prom, low >> 4, block, x % 8, y % 8);
                if colour != 0 {
                    dots[(left + last % 2 * 256 + across) % 512] = Some(Dot { is_tile: false, code: low >> 4, colour });
                }
            }
            pixels_left = usize::saturating_sub(pixels_left, width * height);
        }
        dots
    }

    /// A chip's line across the wide window, with nothing where it blanks.
    fn chip_line(&self, video: &K007121Video, chip: usize, socket: &Socket, y: usize) -> Vec<Option<Dot>> {
        let r: [usize; 8] = std::array::from_fn(|index| video.read_register(chip, index as u32).into());
        let scroll = |offset: usize| usize::from(video.read_scroll(chip, offset as u32));
        let (is_wide, is_flipped) = (r[3] & 0x10 != 0, r[7] & 8 != 0);
        let line = if is_flipped { 239 - y } else { 16 + y };
        let sprites = self.sprite_line(chip, socket, line);
        let tile = |x: usize, y: usize, flips: usize| {
            let cell = (x / 256 * 0x800 + y % 256 / 8 * 32 + x % 256 / 8) as u32;
            let [attribute, low] = [cell, cell + 0x400].map(|at| usize::from(video.read_ram(chip, at)));
            let mut code = low | attribute >> 7 << 8 | (r[3] & 1) << 13;
            for bit in 0..4 {
                let source =
                    if r[4] >> (4 + bit) & 1 != 0 { r[4] >> bit } else { attribute >> (3 + (r[5] >> (2 * bit) & 3)) };
                code |= (source & 1) << (9 + bit);
            }
            let (colour_code, flips) = (attribute & (7 | (r[6] & 1) << 3), attribute >> 3 & r[6] & flips);
            let (x, y) = ((x % 8) ^ ((flips >> 1 & 1) * 7), (y % 8) ^ ((flips >> 2) * 7));
            let colour =
                self.colour(chip, socket.tile_prom, colour_code, (socket.tile_in_rom)(code as u16, self.bank), x, y);
            let covers = attribute & 0x40 != 0 && r[6] & 8 != 0 && r[3] & 4 != 0 && (r[3] & 0x20 == 0 || colour != 0);
            (Dot { is_tile: true, code: colour_code, colour }, covers)
        };
        let field = |x: usize| {
            let ninth = scroll(32 + line / 8) & 1;
            if !is_wide && r[1] & 8 != 0 && ninth != 0 {
                return tile(256 + x, line, 0).0;
            }
            let map_x = x + if r[1] & 6 == 2 { scroll(line / 8) | ninth << 8 } else { r[0] | (r[1] & 1) << 8 };
            let map_y = line + if r[1] & 6 == 6 { scroll((map_x / 8 + 30) % 32) } else { r[2] };
            let (dot, covers) = tile(map_x % if is_wide || r[1] & 8 != 0 { 256 } else { 512 }, map_y, 6);
            sprites[x].filter(|_| !covers).unwrap_or(dot)
        };
        let dot = |x: usize| {
            if is_wide {
                let x = if is_flipped { 279 - x } else { x };
                return Some(if x < 40 { tile(256 + x, line, 0).0 } else { field(x - 40) });
            }
            let shown = if r[3] & 0x40 != 0 { 24..264 } else { 16..272 };
            shown.contains(&x).then(|| field(if is_flipped { 271 - x } else { x - 16 }))
        };
        (0..280).map(dot).collect()
    }

    pub fn line(&self, video: &K007121Video, y: usize) -> Vec<u32> {
        let first = self.chip_line(video, 0, &self.wiring.first, y);
        let second = match &self.wiring.mixer {
            Mixer::Pair { second, .. } => self.chip_line(video, 1, second, y),
            _ => Vec::new(),
        };
        let seven_bits = |chip, dot: Dot| {
            usize::from(video.read_register(chip, 6) & 0x30) << 1 | usize::from(dot.is_tile) << 4 | dot.colour
        };
        let number = |x: usize, dot: Dot| match self.wiring.mixer {
            Mixer::Single => seven_bits(0, dot),
            Mixer::ByColourCode => usize::from(dot.is_tile) << 8 | dot.code << 4 | dot.colour,
            Mixer::Pair { second_wins, logic_prom, splits_palette, .. } => {
                let dots = [dot, second[x].unwrap_or(Dot { is_tile: true, code: 0, colour: 0 })];
                let [first, second] = dots.map(|dot| Pixel { is_tile: dot.is_tile, is_opaque: dot.colour != 0 });
                let [a7, a6, a5, a4] =
                    [self.priority, second.is_tile, first.is_tile, second.is_opaque].map(usize::from);
                let chip = usize::from(match logic_prom {
                    Some(prom) => self.proms[prom << 8 | a7 << 7 | a6 << 6 | a5 << 5 | a4 << 4 | dot.colour] & 1 != 0,
                    None => second_wins(Meeting { first, second, priority: self.priority }),
                });
                if splits_palette {
                    chip << 6 | seven_bits(chip, dots[chip]) & 0x3F
                } else {
                    seven_bits(chip, dots[chip])
                }
            }
        };
        let pixel = |x: usize| {
            let at = 2 * first[x].map_or(0, |dot| number(x, dot)) as u32;
            let bytes = [at, at + 1].map(|at| video.read_palette(at));
            let colour =
                if self.wiring.palette_is_big_endian { u16::from_be_bytes(bytes) } else { u16::from_le_bytes(bytes) };
            [0, 5, 10].into_iter().fold(0, |pixel, shift| pixel << 8 | (u32::from(colour >> shift & 31) * 33 / 4))
        };
        if self.wiring.window == Window::Wide { 0..280 } else { 16..272 }.map(pixel).collect()
    }
}
