//! A guest program that plays every scene in turn, from a script in program flash.

use flyback_core::bus::Width;
use flyback_tools::cps3_set::Images;

use crate::chip::Step;
use crate::flash;
use crate::generator::{SCENES, scene};

/// A scene takes up to two frames to write, and a new screen size shows one frame later.
pub const FRAMES_PER_SCENE: u64 = 6;

/// How many of a scene's frames have ended when its picture is taken. One more or less gives the same picture.
pub const PICTURE_FRAME: u64 = 5;

const CODE_ADDRESS: u32 = 0x400;
const STACK: u32 = 0x0208_0000;
const VBLANK_VECTOR: usize = 70;
const VBLANK_ACKNOWLEDGE: u32 = 0x0510_0000;
/// Lets the vblank's level 12 in, and keeps the DMA's level 10 out.
const STATUS_REGISTER: u32 = 0xB0;
/// Turns of the delay loop that outlast any DMA.
const SETTLE_TURNS: u32 = 2000;

/// Each record of the script is the address of a routine, and its arguments R1 and R2. R8 walks the script, and R9
/// counts frames.
#[rustfmt::skip]
const CODE: [u16; 39] = [
    0xE806, 0x4828, 0x4818, //  0 start:  mov #6,r8; shll16 r8; shll8 r8
    0xE900, 0x6A86,         //  3         mov #0,r9; mov.l @r8+,r10
    0x6086, 0x400E,         //  5         mov.l @r8+,r0; ldc r0,sr
    0x6086, 0x6186,         //  7 next:   mov.l @r8+,r0; mov.l @r8+,r1
    0x402B, 0x6286,         //  9         jmp @r0; mov.l @r8+,r2
    0x6220, 0xAFF9, 0x2120, // 11 byte:   mov.b @r2,r2; bra next; mov.b r2,@r1
    0x6221, 0xAFF6, 0x2121, // 14 word:   mov.w @r2,r2; bra next; mov.w r2,@r1
    0x6222, 0xAFF3, 0x2122, // 17 long:   mov.l @r2,r2; bra next; mov.l r2,@r1
    0x6086, 0x2102, 0x4210, // 20 fill:   mov.l @r8+,r0; mov.l r0,@r1; dt r2
    0x8FFB, 0x7104,         // 23         bf/s fill; add #4,r1
    0xAFEC, 0x0009,         // 25         bra next; nop
    0x4210, 0x8BFD,         // 27 delay:  dt r2; bf delay
    0xAFE8, 0x0009,         // 29         bra next; nop
    0x3922, 0x8BFD,         // 31 wait:   cmp/hs r2,r9; bf wait
    0xAFE4, 0x0009,         // 33         bra next; nop
    0x2A92, 0x7901,         // 35 vblank: mov.l r9,@r10; add #1,r9
    0x002B, 0x0009,         // 37         rte; nop
];

const fn label(instruction: u32) -> u32 {
    CODE_ADDRESS + 2 * instruction
}

const FILL: u32 = label(20);
const DELAY: u32 = label(27);
const WAIT: u32 = label(31);
const VBLANK: u32 = label(35);

fn copy_routine(width: Width) -> u32 {
    label(11 + 3 * width.bytes().ilog2())
}

/// A write is a copy without its first instruction.
fn write_routine(width: Width) -> u32 {
    copy_routine(width) + 2
}

pub fn images() -> Images {
    let mut vectors = [0; CODE_ADDRESS as usize / 4];
    (vectors[0], vectors[1], vectors[VBLANK_VECTOR]) = (label(0), STACK, VBLANK);
    let boot = vectors.into_iter().flat_map(u32::to_be_bytes).chain(CODE.into_iter().flat_map(u16::to_be_bytes));

    let mut script = vec![VBLANK_ACKNOWLEDGE, STATUS_REGISTER];
    for number in 0..SCENES {
        script.extend([WAIT, 0, number as u32 * FRAMES_PER_SCENE as u32]);
        for step in scene(number) {
            match step {
                Step::Write { address, width, value } => script.extend([write_routine(width), address, value]),
                Step::Fill { longs, .. } if longs.is_empty() => {}
                Step::Fill { address, longs } => {
                    script.extend([FILL, address, longs.len() as u32].iter().chain(&longs))
                }
                Step::Copy { from, to, width } => script.extend([copy_routine(width), to, from]),
                Step::Settle => script.extend([DELAY, 0, SETTLE_TURNS]),
            }
        }
    }
    script.extend([WAIT, 0, u32::MAX]);
    let program = script.into_iter().flat_map(u32::to_be_bytes).collect();
    Images { boot: boot.collect(), program, graphics: flash::contents() }
}
