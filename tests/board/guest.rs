//! A boot ROM that obeys a list of steps and logs what it reads. It needs no compiler.
//!
//! Each step is three longs: the address of a routine, and its arguments R1 and R2. R8 walks the list and R9 the log.
//! Interrupts are shut out except where a routine lets one in.

use flyback_core::bus::Width;

/// The log is one long for each value.
pub const LOG: u32 = 0x0200_0000;
/// Not 0 once the last step is made.
pub const DONE: u32 = 0x0207_F000;

const CODE_ADDRESS: u32 = 0x400;
const LIST_ADDRESS: usize = 0x2_0000;
const STACK_TOP: u32 = 0x0208_0000;
const DMA_VECTOR: usize = 69;
const VBLANK_VECTOR: usize = 70;

#[rustfmt::skip]
const CODE: [u16; 65] = [
    0xE802, 0x4828,         //  0 start:   mov #2,r8; shll16 r8
    0x6983, 0x4918,         //  2          mov r8,r9; shll8 r9
    0xEDF0, 0x6DDC,         //  4          mov #-16,r13; extu.b r13,r13
    0x6086, 0x6186,         //  6 next:    mov.l @r8+,r0; mov.l @r8+,r1
    0x402B, 0x6286,         //  8          jmp @r0; mov.l @r8+,r2
    0xAFFA, 0x2120,         // 10 write:   bra next; mov.b r2,@r1
    0xAFF8, 0x2121,         // 12          bra next; mov.w r2,@r1
    0xAFF6, 0x2122,         // 14          bra next; mov.l r2,@r1
    0xA003, 0x6010,         // 16 read:    bra log; mov.b @r1,r0
    0xA001, 0x6011,         // 18          bra log; mov.w @r1,r0
    0x6012,                 // 20          mov.l @r1,r0
    0x2902, 0xAFEE, 0x7904, // 21 log:     mov.l r0,@r9; bra next; add #4,r9
    0x4210, 0x8BFD,         // 24 delay:   dt r2; bf delay
    0xAFEA, 0x0009,         // 26          bra next; nop
    0x6010, 0x2028, 0x89FC, // 28 poll:    mov.b @r1,r0; tst r2,r0; bt poll
    0xAFE5, 0x0009,         // 31          bra next; nop
    0x410B, 0x0009,         // 33 call:    jsr @r1; nop
    0x4210, 0x8BFB,         // 35          dt r2; bf call
    0xAFEE, 0x0009,         // 37          bra log; nop
    0xE000, 0x420E,         // 39 admit:   mov #0,r0; ldc r2,sr
    0x2008, 0x8B01,         // 41 1:       tst r0,r0; bf 2f
    0x4110, 0x8BFB,         // 43          dt r1; bf 1b
    0x4D0E, 0xAFE5, 0x0009, // 45 2:       ldc r13,sr; bra log; nop
    0x2102, 0xE058, 0x4000, // 48 frames:  mov.l r0,@r1; mov #0x58,r0; shll r0
    0x400E, 0x001B,         // 51          ldc r0,sr; sleep
    0x4210, 0x8BF8,         // 53          dt r2; bf frames
    0xAFCD, 0x0009,         // 55          bra next; nop
    0x001B, 0xAFFD, 0x0009, // 57 halt:    sleep; bra halt; nop
    0x0002, 0xC9F0,         // 60 handler: stc sr,r0; and #0xF0,r0
    0x1FD1, 0x002B, 0x0009, // 62          mov.l r13,@(4,r15); rte; nop
];

const fn label(instruction: u32) -> u32 {
    CODE_ADDRESS + 2 * instruction
}

/// Counts R2 down, at four cycles a turn.
pub const DELAY: u32 = label(24);
/// Waits until the byte at R1 has a bit of R2.
pub const POLL: u32 = label(28);
/// Calls R1 R2 times, and logs R0.
pub const CALL: u32 = label(33);
/// Sets SR to R2 for up to R1 turns, and logs the mask that an interrupt's handler saw, or 0.
pub const ADMIT: u32 = label(39);
/// R2 times, writes to R1 and sleeps until the vertical blank.
pub const FRAMES: u32 = label(48);
const HALT: u32 = label(57);
/// Acknowledges nothing, and returns with interrupts shut out.
const HANDLER: u32 = label(60);

/// Writes R2 at R1.
pub const fn write(width: Width) -> u32 {
    label(10 + 2 * width.bytes().ilog2())
}

/// Logs what is at R1, with its sign extended.
pub const fn read(width: Width) -> u32 {
    label(16 + 2 * width.bytes().ilog2())
}

/// The start of the boot ROM, not yet enciphered.
pub fn boot_rom(steps: &[[u32; 3]]) -> Vec<u8> {
    let mut vectors = [HALT; CODE_ADDRESS as usize / 4];
    (vectors[0], vectors[1], vectors[DMA_VECTOR], vectors[VBLANK_VECTOR]) = (label(0), STACK_TOP, HANDLER, HANDLER);
    let mut rom: Vec<u8> = vectors.into_iter().flat_map(u32::to_be_bytes).collect();
    rom.extend(CODE.into_iter().flat_map(u16::to_be_bytes));
    rom.resize(LIST_ADDRESS, 0);
    let (first, last) = ([[write(Width::Long), DONE, 0]], [[write(Width::Long), DONE, 1], [HALT, 0, 0]]);
    rom.extend([&first, steps, &last].concat().into_iter().flatten().flat_map(u32::to_be_bytes));
    rom
}
