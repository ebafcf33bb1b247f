//! One operator: an oscillator and its envelope.

use serde::{Deserialize, Serialize};

use super::envelope::{Envelope, FASTEST, INSTANT_ATTACK, SILENCE, Shape, knee};
use super::lfo::{Tick, VIBRATO_POSITIONS};
use super::tables::Tables;

const PHASE_FRACTION_BITS: u32 = 10;
/// Twice the frequency multiple.
const MULTIPLES: [u32; 16] = [1, 2, 4, 6, 8, 10, 12, 14, 16, 18, 20, 20, 24, 24, 30, 30];
/// Deep vibrato's bend through its cycle, in 2,048ths of the pitch.
const BENDS: [i32; VIBRATO_POSITIONS] = [8, 4, 0, -4, -8, -4, 0, 4];
/// Key scaling in the top block by the top four bits of the F-number, in steps of 3/8 dB at 3 dB an octave.
const KEY_SCALING: [u32; 16] = [0, 24, 32, 37, 40, 43, 45, 47, 48, 50, 51, 52, 53, 54, 55, 56];

/// What an operator takes from its channel and its chip.
#[derive(Clone, Copy)]
pub struct Note {
    pub f_number: u32,
    pub block: u32,
    pub note_select: bool,
    pub deep_vibrato: bool,
    /// The bits of the waveform's number that the chip has in its present mode.
    pub waveform_mask: u8,
}

/// An operator's five registers.
///
/// | Base | Field | Bits |
/// | --- | --- | --- |
/// | 0x20 | `flags` | 7 tremolo, 6 vibrato, 5 hold at the sustain level, 4 full key scaling of rates, 3-0 multiple |
/// | 0x40 | `level` | 7-6 key scaling of level, 5-0 total level |
/// | 0x60 | `attack_decay` | 7-4 attack rate, 3-0 decay rate |
/// | 0x80 | `sustain_release` | 7-4 sustain level, 3-0 release rate |
/// | 0xE0 | `waveform` | 2-0 |
#[derive(Clone, Copy, Debug, Default, Serialize, Deserialize)]
pub struct Registers {
    pub flags: u8,
    pub level: u8,
    pub attack_decay: u8,
    pub sustain_release: u8,
    pub waveform: u8,
}

impl Registers {
    fn flag(&self, bit: u32) -> bool {
        self.flags >> bit & 1 != 0
    }

    fn step(&self, note: Note, bend: i32) -> u32 {
        let bend = if self.flag(6) { bend >> u32::from(!note.deep_vibrato) } else { 0 };
        let quarters = (4 * note.f_number).wrapping_add_signed((bend * (note.f_number >> 7) as i32) >> 1) & 0xFFF;
        (quarters << note.block) / 4 * MULTIPLES[usize::from(self.flags & 15)] / 2
    }

    fn attenuation(&self, note: Note) -> u32 {
        let scaling = KEY_SCALING[note.f_number as usize >> 6].saturating_sub(8 * (7 - note.block));
        // None, 3, 1.5 and 6 dB an octave.
        8 * u32::from(self.level & 0x3F) + scaling * [0, 4, 2, 8][usize::from(self.level >> 6)]
    }

    fn shape(&self, note: Note) -> Shape {
        let key_code = (2 * note.block + (note.f_number >> if note.note_select { 8 } else { 9 } & 1)) as u8;
        let boost = if self.flag(4) { key_code } else { key_code / 4 };
        let rate = |nibble: u8| if nibble == 0 { 0 } else { (4 * nibble + boost).min(FASTEST) };
        let (attack, release) = (rate(self.attack_decay >> 4), rate(self.sustain_release & 15));
        let instant = attack >= INSTANT_ATTACK;
        Shape {
            instant,
            attack: if instant { 0 } else { attack },
            decay: rate(self.attack_decay & 15),
            knee: knee(self.sustain_release >> 4),
            sustain: if self.flag(5) { 0 } else { release },
            release,
            reverb: false,
        }
    }
}

/// The registers in the form that ticks use.
#[derive(Clone, Copy, Debug, Default)]
struct Patch {
    steps: [u32; VIBRATO_POSITIONS],
    shape: Shape,
    attenuation: u32,
    tremolo_mask: u8,
    waveform: u8,
}

#[derive(Clone, Copy, Debug, Default, Serialize, Deserialize)]
pub struct Operator {
    pub registers: Registers,
    phase: u32,
    envelope: Envelope,
    #[serde(skip)]
    patch: Patch,
}

impl Operator {
    /// Takes up its registers, its note and its key.
    pub fn settle(&mut self, note: Note, keyed: bool) {
        let registers = &self.registers;
        self.patch = Patch {
            steps: BENDS.map(|bend| registers.step(note, bend)),
            shape: registers.shape(note),
            attenuation: registers.attenuation(note),
            tremolo_mask: if registers.flag(7) { u8::MAX } else { 0 },
            waveform: registers.waveform & note.waveform_mask,
        };
        if self.envelope.set_key(keyed, &self.patch.shape) {
            self.phase = 0;
        }
    }

    pub fn is_over(&self) -> bool {
        self.envelope.is_over()
    }

    #[inline]
    pub fn tick(&mut self, tick: Tick) {
        self.envelope.tick(tick.count, &self.patch.shape);
        self.phase = self.phase.wrapping_add(self.patch.steps[usize::from(tick.vibrato) % VIBRATO_POSITIONS]);
    }

    /// Starts a span in which only the phase moves, and cuts its `ticks` short if the envelope needs that.
    #[inline]
    pub fn start_span(&mut self, tick: Tick, ticks: &mut u32) -> Oscillator {
        self.envelope.tick(tick.count, &self.patch.shape);
        if let Some(spacing) = self.envelope.spacing(&self.patch.shape) {
            *ticks = (spacing - (tick.count & (spacing - 1))).min(*ticks);
        }
        let step = self.patch.steps[usize::from(tick.vibrato) % VIBRATO_POSITIONS];
        Oscillator { phase: self.phase, step, attenuation: self.attenuation(tick), waveform: self.patch.waveform }
    }

    #[inline]
    pub fn end_span(&mut self, oscillator: &Oscillator) {
        self.phase = oscillator.phase;
    }

    /// Does what ticks would once the note is over, given their number at each position of the vibrato.
    #[inline]
    pub fn sleep(&mut self, times: &[u32; VIBRATO_POSITIONS]) {
        let moves = self.patch.steps.iter().zip(times).map(|(step, &ticks)| step.wrapping_mul(ticks));
        self.phase = moves.fold(self.phase, u32::wrapping_add);
    }

    /// The place in the waveform, of which the low ten bits count.
    #[inline]
    pub fn phase(&self) -> u32 {
        self.phase >> PHASE_FRACTION_BITS
    }

    /// The output, with `modulation` added to the phase.
    #[inline]
    pub fn level(&self, tables: &Tables, tick: Tick, modulation: i32) -> i32 {
        self.level_at(tables, tick, self.phase().wrapping_add_signed(modulation))
    }

    /// The output, with another phase in place of its own.
    #[inline]
    pub fn level_at(&self, tables: &Tables, tick: Tick, phase: u32) -> i32 {
        tables.level(self.patch.waveform, phase, self.attenuation(tick))
    }

    #[inline]
    fn attenuation(&self, tick: Tick) -> u32 {
        let tremolo = u32::from(tick.tremolo & self.patch.tremolo_mask);
        (self.envelope.attenuation() + self.patch.attenuation + tremolo).min(SILENCE)
    }
}

/// An operator through a span of ticks in which its pitch and level stand still.
#[derive(Clone, Copy, Default)]
pub struct Oscillator {
    phase: u32,
    step: u32,
    attenuation: u32,
    waveform: u8,
}

impl Oscillator {
    /// The output at the next tick, with `modulation` added to the phase.
    #[inline]
    pub fn next(&mut self, tables: &Tables, modulation: i32) -> i32 {
        self.phase = self.phase.wrapping_add(self.step);
        tables.level(
            self.waveform,
            (self.phase >> PHASE_FRACTION_BITS).wrapping_add_signed(modulation),
            self.attenuation,
        )
    }
}
