//! Reads the sound ROM as a stream of bits, the highest of each byte first.

/// The bits that one [`Bits::peek`] is sure to hold.
const PEEKED: u32 = u64::BITS - 7;

/// A place in the ROM. Past the end it reads zeros.
pub struct Bits<'a> {
    rom: &'a [u8],
    pub position: usize,
}

impl<'a> Bits<'a> {
    pub fn new(rom: &'a [u8], position: usize) -> Self {
        Self { rom, position }
    }

    pub fn overran(&self) -> bool {
        self.position.div_ceil(8) > self.rom.len()
    }

    /// The next bits, from the top down.
    #[inline]
    fn peek(&self) -> u64 {
        let rest = self.rom.get(self.position / 8..).unwrap_or_default();
        let bytes = rest.first_chunk().copied();
        let bytes = bytes.unwrap_or_else(|| std::array::from_fn(|byte| rest.get(byte).copied().unwrap_or(0)));
        u64::from_be_bytes(bytes) << (self.position % 8)
    }

    /// Takes from 1 to [`PEEKED`] bits.
    #[inline]
    pub fn take(&mut self, count: u32) -> u64 {
        let value = self.peek() >> (u64::BITS - count);
        self.position += count as usize;
        value
    }

    /// Moves past the first sync word that starts within about `reach` bits: twelve ones, any bit, a one and a zero.
    pub fn pass_sync(&mut self, reach: usize) -> Option<()> {
        const LENGTH: u32 = 15;
        const STRIDE: u32 = PEEKED - LENGTH + 1;
        for _ in (0..reach).step_by(STRIDE as usize) {
            let bits = self.peek();
            let twos = bits & bits << 1;
            let fours = twos & twos << 2;
            let distance = (fours & fours << 4 & fours << 8 & bits << 13 & !(bits << 14)).leading_zeros();
            if distance < STRIDE {
                self.position += (distance + LENGTH) as usize;
                return Some(());
            }
            self.position += STRIDE as usize;
        }
        None
    }
}
