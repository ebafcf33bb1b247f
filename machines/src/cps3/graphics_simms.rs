//! SIMMs 3 to 6, which hold graphics and sound, and the CPU's window on them.
//!
//! Their chips work in pairs, the even one giving the high byte of each word. The pairs lie end to end in one image,
//! which video DMA and the sound chip read directly, whatever the chips are doing.

use flyback_audio::cps3::Cps3Sound;
use flyback_core::bus::Width;
use flyback_core::rom::Roms;
use flyback_core::shared_rom::SharedRom;
use flyback_core::state::StateError;
use flyback_core::time::Time;
use flyback_devices::mbm29f016::{self, Cells, Mbm29f016, Mbm29f016State};
use serde::{Deserialize, Serialize};

const FIRST_SIMM: usize = 3;
const CHIPS_PER_SIMM: usize = 8;
const PAIR_SIZE: usize = 2 * mbm29f016::SIZE as usize;

pub(super) const WINDOW_SIZE: u32 = 2 << 20;
/// The bank that shows the start of the image.
const FIRST_BANK: u16 = 2;

pub(super) struct GraphicsSimms {
    image: SharedRom,
    chips: Vec<Mbm29f016>,
    bank: u16,
}

#[derive(Serialize, Deserialize)]
pub(super) struct GraphicsSimmsState {
    chips: Vec<Mbm29f016State>,
    bank: u16,
}

fn tag(chip: usize) -> String {
    format!("simm{}.{}", FIRST_SIMM + chip / CHIPS_PER_SIMM, chip % CHIPS_PER_SIMM)
}

/// The chip that holds a byte of the image, and the byte's address in that chip.
fn locate(offset: usize) -> (usize, u32) {
    (offset / PAIR_SIZE * 2 + offset % 2, (offset % PAIR_SIZE / 2) as u32)
}

/// One chip's share of the image.
struct Lane<'a> {
    image: &'a mut SharedRom,
    chip: usize,
    /// Who must hear of each change, and when it happens.
    listener: Option<(&'a mut Cps3Sound, Time)>,
}

impl Lane<'_> {
    fn offset(&self, address: u32) -> usize {
        self.chip / 2 * PAIR_SIZE + 2 * address as usize + self.chip % 2
    }
}

impl Cells for Lane<'_> {
    fn get(&self, address: u32) -> u8 {
        self.image[self.offset(address)]
    }

    fn set(&mut self, address: u32, bytes: &[u8]) {
        for (offset, &byte) in (self.offset(address)..).step_by(2).zip(bytes) {
            // The first change copies the whole image, so only a real one may ask to make it.
            if self.image[offset] != byte {
                self.image.make_mut()[offset] = byte;
                if let Some((sound, now)) = &mut self.listener {
                    sound.samples_changed(*now, offset, &[byte]);
                }
            }
        }
    }
}

impl GraphicsSimms {
    /// Fits the chips that the set has. No game leaves a gap between them.
    pub fn new(roms: &mut Roms) -> Self {
        let pairs: Vec<_> =
            (0..).map_while(|pair| roms.take(&tag(2 * pair)).zip(roms.take(&tag(2 * pair + 1)))).collect();
        let chips = vec![Mbm29f016::default(); 2 * pairs.len()];
        let mut image = vec![0; pairs.len() * PAIR_SIZE];
        for (words, (even, odd)) in image.chunks_mut(PAIR_SIZE).zip(pairs) {
            for ((word, &high), &low) in words.as_chunks_mut().0.iter_mut().zip(&even).zip(&odd) {
                *word = [high, low];
            }
        }
        Self { image: SharedRom::new(image), chips, bank: FIRST_BANK }
    }

    #[inline]
    pub fn image(&self) -> &SharedRom {
        &self.image
    }

    pub fn set_bank(&mut self, bank: u16) {
        self.bank = bank;
    }

    /// Where an address in the window lies in the image, if chips are fitted there.
    fn behind_window(&self, address: u32) -> Option<usize> {
        let bank = u64::from(self.bank.checked_sub(FIRST_BANK)?);
        let offset = bank * u64::from(WINDOW_SIZE) + u64::from(address % WINDOW_SIZE);
        usize::try_from(offset).ok().filter(|&offset| offset < self.image.len())
    }

    /// The bus is 16 bits wide, so a long access reaches each chip twice.
    pub fn read(&mut self, now: Time, address: u32, width: Width) -> u32 {
        let Some(first) = self.behind_window(address) else { return width.mask() };
        (first..first + width as usize).fold(0, |value, offset| {
            let (chip, address) = locate(offset);
            let chip = &mut self.chips[chip];
            let answer = if chip.shows_cells() { None } else { chip.read(now, address) };
            value << 8 | u32::from(answer.unwrap_or(self.image[offset]))
        })
    }

    pub fn write(&mut self, now: Time, address: u32, width: Width, value: u32, sound: &mut Cps3Sound) {
        let Some(first) = self.behind_window(address) else { return };
        for (offset, &byte) in (first..).zip(&value.to_be_bytes()[4 - width as usize..]) {
            let (chip, address) = locate(offset);
            let mut cells = Lane { image: &mut self.image, chip, listener: Some((sound, now)) };
            self.chips[chip].write(now, address, byte, &mut cells);
        }
    }

    /// Each chip with its tag.
    pub fn chips(&self) -> impl Iterator<Item = (String, &Mbm29f016)> {
        self.chips.iter().enumerate().map(|(chip, flash)| (tag(chip), flash))
    }

    /// The chip with a tag, and its cells. After a change to them, the sound chip needs the image anew.
    pub fn chip(&mut self, name: &str) -> Option<(&mut Mbm29f016, impl Cells)> {
        let chip = (0..self.chips.len()).find(|&chip| tag(chip) == name)?;
        Some((&mut self.chips[chip], Lane { image: &mut self.image, chip, listener: None }))
    }

    pub fn state(&self) -> GraphicsSimmsState {
        GraphicsSimmsState { chips: self.chips.iter().map(Mbm29f016::state).collect(), bank: self.bank }
    }

    pub fn check(&self, state: &GraphicsSimmsState) -> Result<(), StateError> {
        if state.chips.len() != self.chips.len() {
            return Err(StateError::Invalid("graphics SIMMs"));
        }
        state.chips.iter().try_for_each(Mbm29f016State::check)
    }

    /// Returns to a state that has passed [`check`](Self::check). The sound chip needs the image anew.
    pub fn restore(&mut self, state: &GraphicsSimmsState) {
        for (chip, saved) in state.chips.iter().enumerate() {
            self.chips[chip].restore(saved, &mut Lane { image: &mut self.image, chip, listener: None });
        }
        self.bank = state.bank;
    }
}
