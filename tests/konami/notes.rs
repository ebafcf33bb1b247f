//! The writes that make each voice of each board sound, alone and without end.

use super::boards::Board;

/// Addresses and values, for whichever CPU plays the chips.
pub type Writes = Vec<(u16, u8)>;

fn registers(address: u16, data: u16, settings: &[u16]) -> Writes {
    settings
        .iter()
        .map(|setting| setting.to_be_bytes())
        .flat_map(|[at, value]| [(address, at), (data, value)])
        .collect()
}

/// A sine on the outputs that bits 7-6 of `sides` choose.
fn ym2151(at: u16, sides: u16, channel: u16) -> Writes {
    let voice = [0x2007 | sides, 0x284A, 0x4001, 0x6000, 0x801F].map(|setting| setting + (channel << 8));
    registers(at, at + 1, &[&voice[..], &[0x0808 + channel]].concat())
}

fn ym2203_fm(address: u16, data: u16) -> Writes {
    registers(address, data, &[0xB007, 0x3001, 0x4000, 0x501F, 0xA422, 0xA069, 0x2810])
}

fn ym2203_square(address: u16, data: u16, channel: u16) -> Writes {
    registers(address, data, &[(channel << 9) + 0xC0, 0x073F ^ 1 << channel, 0x080F + (channel << 8)])
}

/// One voice, looping from the start of its bank. `flips` are the address bits that the board inverts.
fn k007232(at: u16, flips: u16, voice: u16) -> Writes {
    let volume = [0xD0, 0x0D][usize::from(voice)];
    let own = [(0, 0x80), (1, 0x0F), (2, 0), (3, 0), (4, 0), (5, 0)].map(|(at, value)| (at + 6 * voice, value));
    [(12, volume), (13, 3)].into_iter().chain(own).map(|(register, value)| (at + (register ^ flips), value)).collect()
}

fn k051649(at: u16) -> Writes {
    let wave = (0..32).map(|step| (at + step, if step < 16 { 0x60 } else { 0xA0 }));
    wave.chain([(0x80, 0xFF), (0x81, 0), (0x8A, 0x0F), (0x8F, 1)].map(|(register, value)| (at + register, value)))
        .collect()
}

pub fn of(board: &Board) -> Vec<(&'static str, Writes)> {
    let after = |first: (u16, u8), rest: Writes| [vec![first], rest].concat();
    match board.set {
        "contra" => vec![("left", ym2151(0x2000, 0x40, 0)), ("right", ym2151(0x2000, 0x80, 1))],
        "bootcamp" => vec![
            ("FM", ym2203_fm(0xE000, 0xE001)),
            ("square", ym2203_square(0xE000, 0xE001, 0)),
            ("speech", vec![(0xC000, 1), (0x9000, 0), (0xA000, 1), (0x9000, 2), (0x9000, 0)]),
        ],
        "mx5000" => vec![
            ("left", ym2151(0xC000, 0x40, 0)),
            ("right", ym2151(0xC000, 0x80, 1)),
            ("voice A", k007232(0xB000, 0, 0)),
            ("voice B", k007232(0xB000, 0, 1)),
        ],
        "hcastle" => vec![
            ("FM", registers(0xA000, 0xA001, &[0x2321, 0x403F, 0x4300, 0x63F0, 0xA044, 0xB032])),
            ("wave", k051649(0x9800)),
            ("voice A, bank 1", after((0xC000, 0x0D), k007232(0xB000, 0, 0))),
            ("voice B, bank 2", after((0xC000, 0x0B), k007232(0xB000, 0, 1))),
        ],
        "tricktrp" => vec![
            ("first FM", ym2203_fm(0x0801, 0x0800)),
            ("first square", ym2203_square(0x0801, 0x0800, 1)),
            ("second FM", ym2203_fm(0x0901, 0x0900)),
            ("second square", ym2203_square(0x0901, 0x0900, 2)),
        ],
        _ => vec![
            ("first voice A", k007232(0x0D00, 1, 0)),
            ("first voice B", k007232(0x0D00, 1, 1)),
            ("second voice A, low", after((0x0C00, 0x00), k007232(0x0E00, 1, 0))),
            ("second voice A, high", after((0x0C00, 0x10), k007232(0x0E00, 1, 0))),
            ("second voice B, low", after((0x0C00, 0x00), k007232(0x0E00, 1, 1))),
            ("second voice B, high", after((0x0C00, 0x10), k007232(0x0E00, 1, 1))),
        ],
    }
}

/// The text that makes some writes, for a Z80 or any other CPU.
pub fn source(writes: &[(u16, u8)], is_z80: bool) -> String {
    let line = |(at, value): &(u16, u8)| {
        if is_z80 { format!(" ld a,{value}\n ld ({at}),a\n") } else { format!(" lda #{value}\n sta {at}\n") }
    };
    writes.iter().map(line).collect()
}
