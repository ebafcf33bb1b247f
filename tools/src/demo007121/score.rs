//! The demo's tune: 16 bars of 16 steps, for eight voices.

use super::table;

const STEPS: usize = 256;
const VOICES: usize = 8;
const HOLD: u8 = 0;
const RELEASE: u8 = 1;

/// Each bar's chord, as MIDI notes from its root: A minor, F, C, G, and at the end E.
const CHORDS: [[u8; 3]; 8] =
    [[57, 60, 64], [53, 57, 60], [48, 55, 64], [55, 59, 62], [57, 60, 64], [53, 57, 60], [50, 57, 65], [52, 56, 59]];

/// Eight notes a bar: a note and its octave, `-` to hold and `.` to rest.
const MELODY: &str = "\
    E5 - - A4 C5 - E5 -   F5 - E5 - C5 - A4 -   G4 - - C5 E5 - G5 -   D5 - - - - - . . \
    E5 - - A4 C5 - E5 -   A5 - G5 - F5 - E5 -   D5 - F5 - A5 - F5 D5   E5 - - - B4 - . . \
    A5 - - - E5 - A5 B5   C6 - - - A5 - F5 -   G5 - - E5 C5 - E5 G5   B5 - A5 - G5 - D5 - \
    A5 - - - E5 - C5 E5   F5 - A5 - C6 - A5 -   D6 - C6 - A5 - F5 -   E5 - - - - - . .";

/// The echo's delay, in steps.
const ECHO: usize = 3;

/// The YM2151's octaves begin at C sharp, and skip every fourth code.
fn key_code(note: u8) -> u8 {
    let (octave, semitone) = ((note - 13) / 12, (note - 13) % 12);
    octave << 4 | (semitone + semitone / 3)
}

fn melody(step: usize) -> u8 {
    match MELODY.split_whitespace().nth(step / 2).filter(|_| step.is_multiple_of(2)).map(str::as_bytes) {
        Some(&[letter, octave]) => {
            key_code(12 * (octave - b'0' + 1) + [9, 11, 0, 2, 4, 5, 7][usize::from(letter - b'A')])
        }
        Some(b".") => RELEASE,
        _ => HOLD,
    }
}

/// What each voice does at a step, in the order of the instruments in `music.asm`.
fn events(step: usize) -> [u8; VOICES] {
    let (chord, beat) = (CHORDS[step / 16 % CHORDS.len()], step % 16);
    let when = |steps: &[usize], note| if steps.contains(&beat) { key_code(note) } else { HOLD };
    let bass = when(&[0, 3, 6, 8, 11, 14], chord[0] - if matches!(beat, 6 | 14) { 12 } else { 24 });
    let [low, middle, high] = chord.map(|note| when(&[0], note));
    let bell = key_code(chord[step % 3] + if beat % 8 < 4 { 12 } else { 24 });
    [
        bass,
        melody(step),
        melody((step + STEPS - ECHO) % STEPS),
        low,
        middle,
        high,
        bell,
        when(&[2, 4, 6, 10, 12, 14, 15], 60),
    ]
}

/// The sound CPU's table.
pub fn notes() -> String {
    table("notes", (0..STEPS).flat_map(events))
}

/// The main CPU's: a full bar for each note that begins.
pub fn strikes() -> String {
    table("strikes", (0..STEPS).flat_map(events).map(|event| if event > RELEASE { 31 } else { 0 }))
}
