//! A program that obeys a list of steps and logs what it reads. It needs no compiler.
//!
//! Each step is the address of a routine, its arguments R1 and R2, and for some routines more longs. R8 walks the
//! list and R9 the log. Interrupts are shut out except where a routine lets one in.

use flyback_core::bus::Width;

pub const WORK_RAM: u32 = 0x0600_0000;
/// The log is one long for each value.
pub const LOG: u32 = WORK_RAM + 0x100;
/// Not 0 once the last step is made.
pub const DONE: u32 = WORK_RAM;
/// Changes in each frame whose picture is to be kept.
pub const PICTURE: u32 = WORK_RAM + 4;
/// For a probe's own use.
pub const SCRATCH: u32 = WORK_RAM + 8;

const CODE_ADDRESS: u32 = 0x400;
const LIST_ADDRESS: usize = 0x1000;
const STACK_TOP: u32 = 0x0610_0000;
const NOISE_MULTIPLIER: u32 = 0x2C92_77B5;
const VBLANK_VECTOR: usize = 66;
const SOUND_VECTOR: usize = 70;

#[rustfmt::skip]
const CODE: [u16; 77] = [
    0xE804, 0x4818, 0x4808,         //  0 start:   mov #4,r8; shll8 r8; shll2 r8
    0x6986, 0x6A86, 0x6B86,         //  3          mov.l @r8+,r9; mov.l @r8+,r10; mov.l @r8+,r11
    0xEDF0, 0x6DDC,                 //  6          mov #-16,r13; extu.b r13,r13
    0x6086, 0x6186, 0x402B, 0x6286, //  8 next:    mov.l @r8+,r0; mov.l @r8+,r1; jmp @r0; mov.l @r8+,r2
    0xAFFA, 0x2120, 0xAFF8, 0x2121, // 12 write:   bra next; mov.b r2,@r1; bra next; mov.w r2,@r1
    0xAFF6, 0x2122,                 // 16          bra next; mov.l r2,@r1
    0xA003, 0x6010, 0xA001, 0x6011, // 18 read:    bra log; mov.b @r1,r0; bra log; mov.w @r1,r0
    0x6012,                         // 22          mov.l @r1,r0
    0x2902, 0xAFEE, 0x7904,         // 23 log:     mov.l r0,@r9; bra next; add #4,r9
    0x6086, 0x2102, 0x4210,         // 26 fill:    mov.l @r8+,r0; mov.l r0,@r1; dt r2
    0x8FFB, 0x7104, 0xAFE7, 0x0009, // 29          bf/s fill; add #4,r1; bra next; nop
    0x6386, 0x6486,                 // 33 noise:   mov.l @r8+,r3; mov.l @r8+,r4
    0x04B7, 0x041A, 0x7401,         // 35 1:       mul.l r11,r4; sts macl,r4; add #1,r4
    0x6043, 0x4029, 0x204A,         // 38          mov r4,r0; shlr16 r0; xor r4,r0
    0x2039, 0x2102, 0x4210,         // 41          and r3,r0; mov.l r0,@r1; dt r2
    0x8FF5, 0x7104, 0xAFD8, 0x0009, // 44          bf/s 1b; add #4,r1; bra next; nop
    0x4210, 0x8BFD, 0xAFD4, 0x0009, // 48 delay:   dt r2; bf delay; bra next; nop
    0xE000, 0x2A02, 0x400E, 0x001B, // 52 frames:  mov #0,r0; mov.l r0,@r10; ldc r0,sr; sleep
    0x4210, 0x8BF9, 0xAFCC, 0x0009, // 56          dt r2; bf frames; bra next; nop
    0xE000, 0x420E,                 // 60 admit:   mov #0,r0; ldc r2,sr
    0x2008, 0x8B01, 0x4110, 0x8BFB, // 62 1:       tst r0,r0; bf 2f; dt r1; bf 1b
    0x4D0E, 0xAFD2, 0x0009,         // 66 2:       ldc r13,sr; bra log; nop
    0x001B, 0xAFFD, 0x0009,         // 69 halt:    sleep; bra halt; nop
    0x0002, 0xC9F0,                 // 72 handler: stc sr,r0; and #0xF0,r0
    0x1FD1, 0x002B, 0x0009,         // 74          mov.l r13,@(4,r15); rte; nop
];

/// A routine, by the number of its first instruction.
#[derive(Clone, Copy)]
pub enum Routine {
    /// Writes R2 at R1.
    Write = 12,
    /// Logs what is at R1.
    Read = 18,
    /// Copies the next R2 longs of the list to R1.
    Fill = 26,
    /// Writes R2 random longs at R1. A mask and a seed follow.
    Noise = 33,
    /// Counts R2 down, at four cycles a turn.
    Delay = 48,
    /// R2 times, withdraws the vertical blank's request and sleeps until an interrupt.
    Frames = 52,
    /// Sets SR to R2 for up to R1 turns, and logs the mask that an interrupt's handler saw, or 0.
    Admit = 60,
    Halt = 69,
    /// Withdraws nothing, and returns with interrupts shut out.
    Handler = 72,
}

impl Routine {
    pub fn address(self) -> u32 {
        CODE_ADDRESS + 2 * self as u32
    }

    /// Of the version for a width.
    pub fn address_for(self, width: Width) -> u32 {
        self.address() + 4 * width.bytes().ilog2()
    }
}

/// The start of the program ROM.
pub fn program(interrupt_control: u32, steps: &[u32]) -> Vec<u8> {
    let mut longs = vec![Routine::Halt.address(); CODE_ADDRESS as usize / 4];
    longs[..2].copy_from_slice(&[CODE_ADDRESS, STACK_TOP]);
    [longs[VBLANK_VECTOR], longs[SOUND_VECTOR]] = [Routine::Handler.address(); 2];
    longs.extend(CODE.chunks(2).map(|pair| u32::from(pair[0]) << 16 | u32::from(pair[pair.len() - 1])));
    longs.resize(LIST_ADDRESS / 4, 0);
    longs.extend([LOG, interrupt_control, NOISE_MULTIPLIER].iter().chain(steps));
    longs.extend([Routine::Write.address_for(Width::Long), DONE, 1, Routine::Halt.address()]);
    longs.into_iter().flat_map(u32::to_be_bytes).collect()
}
