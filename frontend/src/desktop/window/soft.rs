//! Showing frames with no graphics driver: scaled by the CPU, and handed over by `softbuffer`.

use std::error::Error;
use std::sync::Arc;

use flyback_core::host::Frame;
use softbuffer::{Context, SoftBufferError, Surface};
use winit::window::Window;

use super::layout::Area;

/// The weight of a whole pixel. With eight bits of it, red and blue blend in one multiplication.
const WHOLE: u32 = 256;
const RED_AND_BLUE: u32 = 0x00FF_00FF;
const GREEN: u32 = 0x0000_FF00;

pub struct Soft {
    surface: Surface<Arc<Window>, Arc<Window>>,
    /// The frame's rows at the window's scale.
    rows: Vec<u32>,
}

impl Soft {
    pub fn new(window: &Arc<Window>) -> Result<Self, SoftBufferError> {
        Ok(Self { surface: Surface::new(&Context::new(Arc::clone(window))?, Arc::clone(window))?, rows: Vec::new() })
    }

    pub fn draw(&mut self, frame: &Frame, window: (u32, u32), area: Area) -> Result<(), Box<dyn Error>> {
        self.surface.resize(window.0.try_into()?, window.1.try_into()?)?;
        let mut buffer = self.surface.buffer_mut()?;
        scale(frame, &mut self.rows, &mut buffer, window.0 as usize, area);
        Ok(buffer.present()?)
    }
}

/// The pixels of the frame under one pixel of the window, along one axis.
#[derive(Clone, Copy)]
struct Tap {
    first: usize,
    second: usize,
    /// The second's share of [`WHOLE`].
    weight: u32,
}

/// Pixels stay sharp, and blend only where a window pixel straddles two. Without that, uneven widths shimmer.
fn taps(from: usize, to: usize) -> impl Iterator<Item = Tap> {
    (0..to).map(move |index| {
        // In these units a pixel of the frame is `to` wide, and one of the window `from`.
        let first = index * from / to;
        let overhang = ((index + 1) * from).saturating_sub((first + 1) * to);
        Tap { first, second: (first + 1).min(from - 1), weight: (overhang * WHOLE as usize / from) as u32 }
    })
}

fn blend(first: u32, second: u32, weight: u32) -> u32 {
    let mix = |mask: u32| (((first & mask) * (WHOLE - weight) + (second & mask) * weight) / WHOLE) & mask;
    mix(RED_AND_BLUE) | mix(GREEN)
}

/// Stretches `frame` over `area` of `window`, first across into `rows` and then down, and makes the rest black.
fn scale(frame: &Frame, rows: &mut Vec<u32>, window: &mut [u32], window_width: usize, area: Area) {
    let [x, y, width, height] = [area.x, area.y, area.width, area.height].map(|value| value as usize);
    let columns: Vec<_> = taps(frame.width, width).collect();
    rows.clear();
    for row in frame.pixels.chunks_exact(frame.width) {
        rows.extend(columns.iter().map(|tap| blend(row[tap.first], row[tap.second], tap.weight)));
    }

    window[..y * window_width].fill(0);
    window[(y + height) * window_width..].fill(0);
    let row = |index: usize| &rows[index * width..][..width];
    for (line, tap) in window.chunks_exact_mut(window_width).skip(y).zip(taps(frame.height, height)) {
        line[..x].fill(0);
        line[x + width..].fill(0);
        let picture = &mut line[x..x + width];
        if tap.weight == 0 {
            picture.copy_from_slice(row(tap.first));
        } else {
            for ((pixel, &first), &second) in picture.iter_mut().zip(row(tap.first)).zip(row(tap.second)) {
                *pixel = blend(first, second, tap.weight);
            }
        }
    }
}

#[cfg(test)]
mod tests {
    use super::super::layout;
    use super::*;

    #[test]
    fn only_a_straddling_pixel_is_blended() {
        let frame = Frame { width: 2, height: 1, pixels: vec![0xFF_0000, 0x00_80FF] };
        let mut window = [1; 15];
        scale(&frame, &mut Vec::new(), &mut window, 5, Area { x: 1, y: 1, width: 3, height: 2 });
        let line = [0, 0xFF_0000, 0x7F_407F, 0x00_80FF, 0];
        assert_eq!(window, [[0; 5], line, line].as_flattened());
    }

    #[test]
    fn a_plain_frame_fills_exactly_its_area_at_any_size() {
        const COLOUR: u32 = 0xFF_7F01;
        let mut random = fastrand::Rng::with_seed(1);
        for _ in 0..500 {
            let [width, height, window_width, window_height] = [(); 4].map(|()| random.usize(1..40));
            let frame = Frame { width, height, pixels: vec![COLOUR; width * height] };
            let area = layout::fit((4, 3), (window_width as u32, window_height as u32));
            let mut window = vec![1; window_width * window_height];
            scale(&frame, &mut Vec::new(), &mut window, window_width, area);
            window.retain(|&pixel| pixel != 0);
            assert_eq!(window, vec![COLOUR; (area.width * area.height) as usize]);
        }
    }
}
