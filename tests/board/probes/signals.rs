//! The interrupt lines and the reset line.

use flyback_core::bus::Width::{Byte, Long, Word};

use super::flash::{BANK, GRAPHICS_CHIPS, IDENTIFY, PROGRAM_CHIPS, WINDOW};
use super::map::{EEPROM_STORE, read_eeprom};
use super::scsi;
use crate::script::{SCRATCH, Script, VBLANK_ACKNOWLEDGE};

const DMA_ACKNOWLEDGE: u32 = 0x2511_0000;
const DMA_STATUS: u32 = 0x240C_000C;
const LIST_CONTROL: u32 = 0x240C_0082;
const CHARACTER_LIST: u32 = 0x240C_0096;
const CHARACTER_START: u32 = 0x240C_0098;
const PALETTE_SOURCE: u32 = 0x240C_00A0;
const PALETTE_CONTROL: u32 = 0x240C_00AC;
const COLOURS: u32 = 0x2408_0000;
const CHARACTERS: u32 = 0x2410_0000;
const KEYS: u32 = 0x240E_0200;

/// Copies the first four words of the graphics flash.
fn start_palette_dma(script: &mut Script) -> &mut Script {
    script.write(Long, PALETTE_SOURCE, 0x20_0000).write(Long, PALETTE_CONTROL, 0x0004_0002)
}

pub fn interrupts(script: &mut Script) {
    script.frames(1).line("vblank under masks 15, 12, 11 and 0").admit(15).admit(12).admit(11).admit(0);
    script.line("after the other acknowledgements");
    for address in [DMA_ACKNOWLEDGE, 0x2512_0000, 0x2513_0000, VBLANK_ACKNOWLEDGE + 4] {
        script.write(Long, address, 0).admit(0);
    }
    script.line("after reading its own").read(Long, VBLANK_ACKNOWLEDGE).admit(0);
    script.line("after writing its own by byte, word and long");
    for (width, offset) in [(Byte, 3), (Word, 0), (Long, 0)] {
        script.frames(1).admit(0).write(width, VBLANK_ACKNOWLEDGE + offset, 0).admit(0);
    }
    script.line("after 16.6 and 16.9 ms").delay(16_600).admit(0).delay(300).admit(0);

    script.write(Long, VBLANK_ACKNOWLEDGE, 0);
    start_palette_dma(script).line("palette DMA after 90 us").delay(90).read(Word, DMA_STATUS).admit(0);
    script.line("after 110 us, under masks 10, 9 and 0").delay(20).read(Word, DMA_STATUS).admit(10).admit(9).admit(0);
    script.line("its colours").read(Long, COLOURS).read(Long, COLOURS + 4);
    script.frames(1).line("both, then one, then none").admit(0).write(Long, VBLANK_ACKNOWLEDGE, 0).admit(0);
    script.write(Word, DMA_ACKNOWLEDGE + 2, 0).admit(0);

    script.line("a second DMA puts the end off");
    start_palette_dma(script).delay(60).write(Long, CHARACTERS, 0x0100_0000);
    script.write(Word, CHARACTER_LIST, 0).write(Word, CHARACTER_START, 0x40);
    script.delay(60).read(Word, DMA_STATUS).admit(0).delay(60).read(Word, DMA_STATUS).admit(0);

    script.write(Long, DMA_ACKNOWLEDGE, 0).line("the list's copy does not interrupt");
    script.write(Word, LIST_CONTROL, 9).write(Word, LIST_CONTROL, 8).read(Word, DMA_STATUS);
    script.delay(200).read(Word, DMA_STATUS).admit(0);
}

/// Looks at the board, and then changes it for the pass after the reset to find.
pub fn reset(script: &mut Script) {
    let memories = [SCRATCH, 0x2300_0000, 0x2400_2000, COLOURS + 0x100, CHARACTERS, 0x240E_0004];
    script.line("the DMA interrupt").write(Long, VBLANK_ACKNOWLEDGE, 0).admit(0);
    script.line("work RAM, FRAM, sprites, colours, characters, a voice");
    for address in memories {
        script.read(Long, address);
    }
    read_eeprom(script.line("EEPROM"), 7).line("keys").read(Word, KEYS);
    script.line("the flash bank, with a programmed word").read(Long, WINDOW);
    script.line("flash left identifying").read_by_dma(Long, PROGRAM_CHIPS.at(0));
    scsi::look(script.line("SCSI"));

    for address in memories {
        script.write(Long, address, 0x0040_1234);
    }
    script.write(Word, EEPROM_STORE + 14, 0xBEEF).write(Word, KEYS, 0x8000).write(Word, BANK, 6);
    GRAPHICS_CHIPS.program(script, 0, 0);
    PROGRAM_CHIPS.command(script, IDENTIFY);
    scsi::disturb(script);
    start_palette_dma(script).delay(200);
}
