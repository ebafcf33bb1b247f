//! The manual's description of drawing, one pixel at a time, with no short cuts.

const WIDTH: i32 = 8192;
const HEIGHT: i32 = 4096;

pub struct Model {
    memory: Vec<u16>,
}

impl Model {
    pub fn new() -> Self {
        Self { memory: vec![0; (WIDTH * HEIGHT) as usize] }
    }

    /// Past the right edge is the next line, and past the bottom is the top.
    pub fn at(&mut self, x: i32, y: i32) -> &mut u16 {
        &mut self.memory[((y * WIDTH + x) % (WIDTH * HEIGHT)) as usize]
    }

    pub fn run(&mut self, mut list: &[u16], window: [i32; 2]) {
        let mut clipped = true;
        while let Some(first) = list.first() {
            let number = |index: usize| i32::from(list[index]);
            let length = match first >> 12 {
                0x1 => {
                    self.draw(list, clipped.then_some(window));
                    10
                }
                0x2 => {
                    let (width, height) = (number(6) + 1, number(7) + 1);
                    for index in 0..width * height {
                        *self.at(number(4) + index % width, number(5) + index / width) = list[8 + index as usize];
                    }
                    8 + width * height
                }
                _ => {
                    clipped = list[1] != 0;
                    2
                }
            };
            list = &list[length as usize..];
        }
    }

    fn draw(&mut self, words: &[u16], window: Option<[i32; 2]>) {
        let [from_x, from_y, width, height] = [2, 3, 6, 7].map(|index| i32::from(words[index]));
        let (from_x, from_y, width, height) = (from_x % WIDTH, from_y % HEIGHT, width % WIDTH + 1, height % HEIGHT + 1);
        let has = |bit: u16| words[0] >> bit & 1 != 0;
        for (row, column) in (0..height).flat_map(|row| (0..width).map(move |column| (row, column))) {
            let (x, y) = (i32::from(words[4] as i16) + column, i32::from(words[5] as i16) + row);
            let in_window = window
                .is_none_or(|[left, top]| (left - 32..left + 352).contains(&x) && (top - 32..top + 272).contains(&y));
            if in_window && (0..WIDTH).contains(&x) && (0..HEIGHT).contains(&y) && from_x + width <= WIDTH {
                let column = if has(11) { width - 1 - column } else { column };
                let row = if has(10) { height - 1 - row } else { row };
                let source = *self.at(from_x + column, from_y + row);
                if source >= 0x8000 || !has(8) {
                    *self.at(x, y) = mix(words, source, *self.at(x, y));
                }
            }
        }
    }
}

fn mix(words: &[u16], source: u16, target: u16) -> u16 {
    let times = |a: u16, b: u16| (a * b / 31).min(31);
    let terms = [(10, words[8] & 0xFF), (5, words[9] >> 8), (0, words[9] & 0xFF)].map(|(shift, tint)| {
        let (s, t) = (times(source >> shift & 31, tint / 4), target >> shift & 31);
        let factor = |mode: u16, alpha: u16| [alpha, s, t, 31, 31 - alpha, 31 - s, 31 - t, 31][usize::from(mode & 7)];
        let blended = (times(s, factor(words[0] >> 4, words[1] >> 11)), times(t, factor(words[0], words[1] >> 3 & 31)));
        if words[0] & 0x200 != 0 { blended } else { (s, 0) }
    });
    let sums = terms.map(|(s, t)| if words[0] & 0x207 == 0x202 { terms[0].0 + t } else { s + t });
    sums.into_iter().fold(source >> 15, |pixel, sum| pixel << 5 | sum.min(31))
}
