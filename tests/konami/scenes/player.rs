//! Shows scenes: from a guest program, and straight on the chips.

use std::fmt::Write;

use flyback_core::host::{Config, Frame};
use flyback_core::time::Time;
use flyback_cpus::assembler::assemble;
use flyback_cpus::m6809::Dialect;
use flyback_tools::konami_set::{Images, Set};
use flyback_video::k007121::K007121Video;

use super::art::Art;
use super::boards::Board;
use super::generator::Scene;

/// The first scene takes five frames to copy, and its sprites show after the next.
pub const FRAMES_PER_SCENE: u64 = 8;
pub const PICTURE_FRAME: u64 = 7;

/// Offsets in the work RAM of what the interrupt puts in register 7, and back in Combat School's latch.
const CONTROL: u16 = 1;
const SELECTION: u16 = 2;

const COMBAT_SCHOOL_BANK: u16 = 0x040C;
const COMBAT_SCHOOL_SELECTION: u16 = 0x0410;
const HAUNTED_CASTLE_LATCH: u16 = 0x0418;

/// A step of the script is a destination and the start and end of its bytes, or $FFFF and a frame to wait for.
const PLAYER: &str = "
        org $8000
start:  lds #WORK+$100
        clr WORK
        clr SELECTION
        lda #2
        sta CONTROL
        sta 7
        andcc #$EF
        ldx #script
step:   ldu ,x
        ldy 2,x
        cmpu #$FFFF
        bne copy
wait:   lda WORK
        cmpa 3,x
        bcs wait
        bra next
copy:   lda ,y+
        sta ,u+
        cmpy 4,x
        bne copy
next:   leax 6,x
        bra step

irq:    inc WORK
        lda SELECTION
        anda #$BF
        sta SELECTOR
        lda CONTROL
        anda #$FD
        sta 7
        lda CONTROL
        sta 7
        lda SELECTION
        sta SELECTOR
        rti

        org $FFF8
        dw irq, start, start, start
        org $8080
";

/// The addresses and bytes that turn `before` into `scene`.
fn writes(board: Board, scene: &Scene, before: Option<&Scene>) -> Vec<(u16, Vec<u8>)> {
    let (plan, mut writes) = (board.plan(), Vec::new());
    let mut write = |address: u16, bytes: &[u8]| writes.push((address, bytes.to_vec()));
    // The first chip comes last, since MAME takes Combat School's text rows from whichever is selected.
    for (number, (at, chip)) in plan.chips.iter().zip(&scene.chips).enumerate().rev() {
        if board == Board::CombatSchool {
            let selection = [(number as u8) << 6 | u8::from(scene.priority) << 5];
            write(plan.work + SELECTION, &selection);
            write(COMBAT_SCHOOL_SELECTION, &selection);
        }
        if before.is_none_or(|before| before.chips[number].maps != chip.maps) {
            write(at.maps, &chip.maps);
        }
        write(at.lists, chip.lists[0].as_flattened());
        write(at.lists + 0x800, chip.lists[1].as_flattened());
        at.scroll.inspect(|&address| write(address, &chip.scroll));
        if number == 0 {
            write(plan.work + CONTROL, &chip.registers[7..]);
        }
        write(at.registers, &chip.registers);
        // MAME 0.251 keeps its old tiles until the palette bank changes.
        write(at.registers + 6, &[chip.registers[6] ^ 0x10]);
        write(at.registers + 6, &[chip.registers[6]]);
    }
    if before.is_none_or(|before| before.palette != scene.palette) {
        write(plan.palette, &scene.palette);
    }
    match board {
        Board::CombatSchool => write(COMBAT_SCHOOL_BANK, &[scene.graphics_bank]),
        Board::HauntedCastle => write(HAUNTED_CASTLE_LATCH, &[scene.graphics_bank | u8::from(scene.priority) << 2]),
        _ => {}
    }
    writes
}

fn program(board: Board, scenes: &[Scene]) -> Vec<u8> {
    let work = board.plan().work;
    let selector = if board == Board::CombatSchool { COMBAT_SCHOOL_SELECTION } else { work + SELECTION };
    let (control, selection) = (work + CONTROL, work + SELECTION);
    let names = format!("WORK equ {work}\nCONTROL equ {control}\nSELECTION equ {selection}\nSELECTOR equ {selector}");
    let (mut script, mut data) = (String::new(), Vec::new());
    for (number, scene) in scenes.iter().enumerate() {
        for (address, bytes) in writes(board, scene, scenes[..number].last()) {
            writeln!(script, " dw {address}, data+{}, data+{}", data.len(), data.len() + bytes.len()).unwrap();
            data.extend(bytes);
        }
        let is_last = number + 1 == scenes.len();
        writeln!(script, " dw $FFFF, {}, 0", if is_last { 255 } else { (number as u64 + 1) * FRAMES_PER_SCENE })
            .unwrap();
    }
    let dialect = if board == Board::HauntedCastle { Dialect::Konami } else { Dialect::Hitachi };
    let program = assemble(&dialect, &format!("{names}{PLAYER}script:\n{script}data:\n")).unwrap();
    let (mut rom, start) = (program.image(0x8000..0x1_0000), program.symbol("data").unwrap() as usize - 0x8000);
    rom[start..0x7FF0][..data.len()].copy_from_slice(&data);
    rom
}

/// A set that shows the scenes one after another, while its sound CPU idles.
pub fn guest(board: Board, Art { graphics, proms }: Art, scenes: &[Scene]) -> Set {
    let sound_program = match board {
        Board::LabyrinthRunner | Board::FastLane => Vec::new(),
        Board::Contra => {
            assemble(&Dialect::Motorola, " org $8000\n bra *\n org $FFFE\n dw $8000").unwrap().image(0x8000..0x1_0000)
        }
        // HALT.
        _ => vec![0x76],
    };
    let images = Images { program: program(board, scenes), sound_program, graphics, proms, ..Images::default() };
    images.lay_out(board.plan().set).unwrap()
}

/// A board's video with no CPU.
pub struct Chips(K007121Video);

impl Chips {
    pub fn new(board: Board, Art { graphics, proms }: Art) -> Self {
        let mut config = Config::default();
        config.processors = 1.try_into().unwrap();
        Self(K007121Video::new(&config, board.plan().wiring, graphics.into(), &proms, Box::new(|_| {})))
    }

    pub fn show(&mut self, scene: &Scene) -> Frame {
        // Any time before the frame's first line will do.
        let (video, now) = (&mut self.0, || Time::ZERO);
        for (number, chip) in scene.chips.iter().enumerate() {
            (0..).zip(chip.registers).for_each(|(at, byte)| _ = video.write_register(now, number, at, byte));
            (0..).zip(chip.scroll).for_each(|(at, byte)| video.write_scroll(now, number, at, byte));
            for (start, bytes) in [0, 0x1000, 0x1800].into_iter().zip([
                &chip.maps,
                chip.lists[0].as_flattened(),
                chip.lists[1].as_flattened(),
            ]) {
                (start..).zip(bytes).for_each(|(at, &byte)| video.write_ram(now, number, at, byte));
            }
        }
        (0..).zip(&scene.palette).for_each(|(at, &byte)| video.write_palette(now, at, byte));
        video.set_graphics_bank(now, scene.graphics_bank);
        video.set_priority(now, scene.priority);
        assert!(video.handle_event() && video.handle_event());
        video.screenshot()
    }
}
