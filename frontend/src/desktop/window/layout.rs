//! Where the picture goes in the window.

use flyback_core::system::Rotation;

use crate::picture;

/// A rectangle of the window, in pixels.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Area {
    pub x: u32,
    pub y: u32,
    pub width: u32,
    pub height: u32,
}

/// The shape of the monitor, as width and height. It is 4:3 however many pixels the board puts on it.
pub fn aspect(rotation: Rotation) -> (u32, u32) {
    if picture::is_sideways(rotation) { (3, 4) } else { (4, 3) }
}

/// The largest area of that shape in the middle of a window, which must not be empty.
pub fn fit((across, down): (u32, u32), (window_width, window_height): (u32, u32)) -> Area {
    let width = (window_height * across / down).clamp(1, window_width);
    let height = (window_width * down / across).clamp(1, window_height);
    Area { x: (window_width - width) / 2, y: (window_height - height) / 2, width, height }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_picture_keeps_its_shape_between_bars() {
        let upright = aspect(Rotation::None);
        assert_eq!(fit(upright, (1920, 1080)), Area { x: 240, y: 0, width: 1440, height: 1080 });
        assert_eq!(fit(upright, (400, 900)), Area { x: 0, y: 300, width: 400, height: 300 });
        assert_eq!(fit(upright, (1, 1)), Area { x: 0, y: 0, width: 1, height: 1 });
        assert_eq!(fit(aspect(Rotation::Left), (1920, 1080)), Area { x: 555, y: 0, width: 810, height: 1080 });
    }
}
