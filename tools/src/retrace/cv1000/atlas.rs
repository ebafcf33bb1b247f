//! Many pictures in one, side by side on shelves.

use crate::retrace::art::{Dot, Image};

/// A rectangle of a picture.
#[derive(Clone, Copy)]
pub struct Area {
    pub x: usize,
    pub y: usize,
    pub width: usize,
    pub height: usize,
}

impl Area {
    pub fn whole(image: &Image) -> Self {
        Self { x: 0, y: 0, width: image.width, height: image.height }
    }

    /// The least that holds the centre and all that is not clear.
    pub fn trimmed(image: &Image) -> Self {
        let span = |size: usize, is_used: &dyn Fn(usize) -> bool| {
            let mut used = (0..size).filter(|&at| at == size / 2 || is_used(at));
            let first = used.next().unwrap_or(0);
            (first, used.next_back().unwrap_or(first) + 1 - first)
        };
        let (x, width) = span(image.width, &|x| (0..image.height).any(|y| image.get(x, y) != Dot::Clear));
        let (y, height) = span(image.height, &|y| (0..image.width).any(|x| image.get(x, y) != Dot::Clear));
        Self { x, y, width, height }
    }
}

pub struct Atlas<Pixel> {
    pub width: usize,
    pub pixels: Vec<Pixel>,
    /// Where the next picture goes, if it fits.
    next: (usize, usize),
}

impl<Pixel: Copy + Default> Atlas<Pixel> {
    pub fn new(width: usize) -> Self {
        Self { width, pixels: Vec::new(), next: (0, 0) }
    }

    pub fn height(&self) -> usize {
        self.pixels.len() / self.width
    }

    /// Copies `part` of a picture in, and gives the corner where it went.
    pub fn add(&mut self, image: &Image, part: Area, convert: impl Fn(Dot) -> Pixel) -> (usize, usize) {
        let (left, top) = if self.next.0 + part.width <= self.width { self.next } else { (0, self.height()) };
        self.next = (left + part.width, top);
        self.pixels.resize(self.width * self.height().max(top + part.height), Pixel::default());
        for (y, line) in self.pixels.chunks_mut(self.width).skip(top).take(part.height).enumerate() {
            for (x, pixel) in line[left..][..part.width].iter_mut().enumerate() {
                *pixel = convert(image.get(part.x + x, part.y + y));
            }
        }
        (left, top)
    }
}
