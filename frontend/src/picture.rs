//! Turning a frame the way its monitor is mounted.

use flyback_core::host::Frame;
use flyback_core::system::Rotation;

/// Makes `turned` the picture that a player sees, reusing its buffer.
pub fn rotate(frame: &Frame, rotation: Rotation, turned: &mut Frame) {
    let Frame { width, height, ref pixels } = *frame;
    let column = |x: usize| (0..height).map(move |y| pixels[y * width + x]);
    turned.pixels.clear();
    match rotation {
        Rotation::None => turned.pixels.extend(pixels),
        Rotation::Half => turned.pixels.extend(pixels.iter().rev()),
        Rotation::Right => (0..width).for_each(|x| turned.pixels.extend(column(x).rev())),
        Rotation::Left => (0..width).rev().for_each(|x| turned.pixels.extend(column(x))),
    }
    (turned.width, turned.height) = if is_sideways(rotation) { (height, width) } else { (width, height) };
}

/// Whether width and height change places.
pub fn is_sideways(rotation: Rotation) -> bool {
    matches!(rotation, Rotation::Right | Rotation::Left)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn rotations_are_clockwise() {
        let frame = Frame { width: 3, height: 2, pixels: vec![1, 2, 3, 4, 5, 6] };
        let mut turned = Frame::default();
        for (rotation, width, pixels) in [
            (Rotation::None, 3, [1, 2, 3, 4, 5, 6]),
            (Rotation::Right, 2, [4, 1, 5, 2, 6, 3]),
            (Rotation::Half, 3, [6, 5, 4, 3, 2, 1]),
            (Rotation::Left, 2, [3, 6, 2, 5, 1, 4]),
        ] {
            rotate(&frame, rotation, &mut turned);
            assert_eq!(turned, Frame { width, height: 6 / width, pixels: pixels.into() }, "{rotation:?}");
        }
    }
}
