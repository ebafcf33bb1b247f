//! A strip of text under the picture, for a full screen, which has no title to show lamps and keys in.

use flyback_core::host::Frame;
use font8x8::legacy::BASIC_LEGACY;

const GLYPH_SIZE: usize = 8;
const LINE_HEIGHT: usize = 12;
const TOP_MARGIN: usize = (LINE_HEIGHT - GLYPH_SIZE) / 2;
const PAPER: u32 = 0x20_2020;
const INK: u32 = 0xFF_B000;

/// Adds as many lines to the bottom of `frame` as `text` needs.
pub fn append(frame: &mut Frame, text: &str) {
    let glyphs = Vec::from_iter(text.chars().map(|it| BASIC_LEGACY[if it.is_ascii() { it } else { '?' } as usize]));
    for line in glyphs.chunks((frame.width / GLYPH_SIZE).max(1)) {
        for y in 0..LINE_HEIGHT {
            let is_ink = |x: usize| {
                let dots = line.get(x / GLYPH_SIZE)?.get(y.checked_sub(TOP_MARGIN)?)?;
                Some(dots >> (x % GLYPH_SIZE) & 1 != 0)
            };
            frame.pixels.extend((0..frame.width).map(|x| if is_ink(x) == Some(true) { INK } else { PAPER }));
        }
        frame.height += LINE_HEIGHT;
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn text_wraps_below_a_picture_that_stays_as_it_was() {
        let mut frame = Frame { width: 20, height: 1, pixels: vec![7; 20] };
        append(&mut frame, "");
        assert_eq!(frame.height, 1);
        append(&mut frame, "  å");
        assert_eq!((frame.height, frame.pixels.len(), &frame.pixels[..20]), (25, 500, &[7; 20][..]));
        assert_eq!([20..260, 260..500].map(|line| frame.pixels[line].contains(&INK)), [false, true]);
    }
}
