//! A CPS-3 boot ROM that stirs its EEPROM and its controls into a random number, and scatters that over the board.
//!
//! The fixtures were made with it, so it must never change.

const CODE_ADDRESS: u32 = 0x400;
const STACK_TOP: u32 = 0x0208_0000;

#[rustfmt::skip]
const CODE: [u16; 30] = [
    0xC70E, 0x6803,         //        mova CONSTANTS,r0; mov r0,r8
    0x6986, 0x6A86,         //        mov.l @r8+,r9; mov.l @r8+,r10
    0x6186, 0x6011,         //        mov.l @r8+,r1; mov.w @r1,r0
    0x6186, 0x6411,         //        mov.l @r8+,r1; mov.w @r1,r4
    0x60A2, 0x340C,         // again: mov.l @r10,r0; add r0,r4
    0x0497, 0x041A,         //        mul.l r9,r4; sts macl,r4
    0x6549, 0x6053, 0x4019, //        swap.w r4,r5; mov r5,r0; shlr8 r0
    0xC970, 0x308C,         //        and #0x70,r0; add r8,r0
    0x6106, 0x6206, 0x6302, //        mov.l @r0+,r1; mov.l @r0+,r2; mov.l @r0,r3
    0x2259, 0x312C,         //        and r5,r2; add r2,r1
    0x2349, 0x2132,         //        and r4,r3; mov.l r3,@r1
    0xE364, 0x4310, 0x8BFD, //        mov #100,r3; 1: dt r3; bf 1b
    0xAFEB, 0x0009, 0x0009, //        bra again; nop; nop
];

/// The multiplier, the controls, and the two addresses that give the EEPROM's first word.
const CONSTANTS: [u32; 4] = [1_664_525, 0x0500_0000, 0x0500_1100, 0x0500_1202];

/// Each has an address, the bits of it that vary, and the bits of the value that do.
const TARGETS: [[u32; 3]; 8] = [
    [0x0200_0000, 0x1FC, u32::MAX],    // Work RAM
    [0x0408_0000, 0x3FC, u32::MAX],    // Colours
    [0x040E_0000, 0x23C, 0xFFFF_00FF], // Two voices, and their keys
    [0x0410_0000, 0x0FC, u32::MAX],    // Characters
    [0x0500_0008, 0x000, u32::MAX],    // Coin counters
    [0x0500_1080, 0x07C, u32::MAX],    // EEPROM
    [0x0504_0000, 0x03C, u32::MAX],    // Text
    [0x0504_8000, 0x03C, u32::MAX],    // The first glyph
];

/// The start of the ROM, not yet enciphered.
pub fn boot_rom() -> Vec<u8> {
    let mut rom = [CODE_ADDRESS, STACK_TOP].map(u32::to_be_bytes).concat();
    rom.resize(CODE_ADDRESS as usize, 0);
    rom.extend(CODE.into_iter().flat_map(u16::to_be_bytes));
    let targets = TARGETS.into_iter().flat_map(|[address, places, bits]| [address, places, bits, 0]);
    rom.extend(CONSTANTS.into_iter().chain(targets).flat_map(u32::to_be_bytes));
    rom
}
