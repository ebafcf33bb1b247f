//! A guest program that makes a list of accesses at each vertical blank. It needs no compiler.
//!
//! The list is threaded code in program flash: each step is three longs, for a routine, an address and a value.

use flyback_tools::cps3_set::{Images, PROGRAM_ADDRESS};

/// More cycles than one step takes, in either emulator.
pub const STEP_CYCLES: u64 = 14;
/// More cycles than pass between the blank and the first of a frame's steps.
pub const LATENCY_CYCLES: u64 = 60;

const STACK_TOP: u32 = 0x0208_0000;
const VBLANK_VECTOR: usize = 70;
const VBLANK_ACKNOWLEDGE: u32 = 0x2510_0000;

/// One access, by address.
#[derive(Clone, Copy)]
pub enum Step {
    Byte(u32, u8),
    Word(u32, u16),
    Long(u32, u32),
    /// Writes a word with what another reads as.
    Copy {
        to: u32,
        from: u32,
    },
}

const CODE_ADDRESS: u32 = 0x400;
#[rustfmt::skip]
const CODE: [u16; 21] = [
    // RESET
    0xE806, // mov #6, r8
    0x4828, // shll16 r8
    0x4818, // shll8 r8          the list is at PROGRAM_ADDRESS
    0xE000, // mov #0, r0
    0x400E, // ldc r0, sr        interrupts on
    // HALT
    0xAFFE, // bra HALT
    0x0009, // nop
    // NEXT
    0x6286, // mov.l @r8+, r2
    0x6186, // mov.l @r8+, r1
    0x422B, // jmp @r2
    0x6086, // mov.l @r8+, r0
    // BYTE
    0xAFFA, // bra NEXT
    0x2100, // mov.b r0, @r1
    // COPY
    0x6001, // mov.w @r0, r0
    // WORD
    0xAFF7, // bra NEXT
    0x2101, // mov.w r0, @r1
    // LONG
    0xAFF5, // bra NEXT
    0x2102, // mov.l r0, @r1
    // END_FRAME
    0x2102, // mov.l r0, @r1     acknowledges the interrupt
    0x002B, // rte
    0x0009, // nop
];

const fn label(instruction: u32) -> u32 {
    CODE_ADDRESS + 2 * instruction
}

const RESET: u32 = label(0);
const HALT: u32 = label(5);
const NEXT: u32 = label(7);
const BYTE: u32 = label(11);
const COPY: u32 = label(13);
const WORD: u32 = label(14);
const LONG: u32 = label(16);
const END_FRAME: u32 = label(18);
const _: () = assert!(PROGRAM_ADDRESS == 6 << 24);

/// The set that makes the steps of `frames`, from the first blank on, with `samples` in its flash.
pub fn images(frames: &[Vec<Step>], samples: Vec<u8>) -> Images {
    let mut vectors = [HALT; CODE_ADDRESS as usize / 4];
    (vectors[0], vectors[1], vectors[VBLANK_VECTOR]) = (RESET, STACK_TOP, NEXT);
    let boot = vectors.into_iter().flat_map(u32::to_be_bytes).chain(CODE.into_iter().flat_map(u16::to_be_bytes));

    let encode = |step: &Step| match *step {
        Step::Byte(address, value) => [BYTE, address, value.into()],
        Step::Word(address, value) => [WORD, address, value.into()],
        Step::Long(address, value) => [LONG, address, value],
        Step::Copy { to, from } => [COPY, to, from],
    };
    let list = frames.iter().flat_map(|steps| steps.iter().map(encode).chain([[END_FRAME, VBLANK_ACKNOWLEDGE, 0]]));
    let program = list.chain([[HALT, 0, 0]]).flatten().flat_map(u32::to_be_bytes);
    Images { boot: boot.collect(), program: program.collect(), graphics: samples }
}
