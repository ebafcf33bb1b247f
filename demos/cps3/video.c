// The picture processor: timing, the list copy and the two DMA units.
#include "cps3.h"
#include "display_list.h"

enum { TILE_BYTES = 256, TILEMAPS = 4, GLOBAL_SCROLLS = 8, PIXEL_CLOCK_NARROW = 3 };

static void wait_while(uint16_t busy) {
    while (PPU_STATUS & busy) {
    }
}

void cps3_video_init(void) {
    // Sync end, blank end, picture end and total, then the zoom's origin, mask and factor.
    static const uint16_t horizontal[8] = {42, 111, 495, 454, 0, 0, 1023, ZOOM_NONE};
    static const uint16_t vertical[8] = {3, 21, 245, 262, 0, 0, 1023, ZOOM_NONE};
    for (int i = 0; i < 8; i++) {
        PPU_H_TIMING[i] = horizontal[i];
        PPU_V_TIMING[i] = vertical[i];
    }
    PPU_PIXEL_CLOCK = PIXEL_CLOCK_NARROW;
    for (int i = 0; i < GLOBAL_SCROLLS; i++) {
        PPU_GLOBAL_X(i) = 0;
        PPU_GLOBAL_Y(i) = 0;
    }
    for (int i = 0; i < TILEMAPS; i++)
        PPU_TILEMAP_MODE(i) = 0;
    LIST_GROUPS[0].entries = GROUP_END;
    cps3_show_list();
}

void cps3_show_list(void) {
    enum { ENABLE = 8, TRIGGER = 1 }; // the copy starts as the trigger falls
    PPU_LIST_COPY = ENABLE | TRIGGER;
    PPU_LIST_COPY = ENABLE;
    wait_while(BUSY_LIST_COPY);
    PPU_LIST_COPY = 0;
}

// Both DMA units count their source in halfwords.
static uint32_t dma_source(uint32_t offset) {
    return (FLASH_BASE + offset) / 2;
}

void cps3_load_tiles(uint32_t source, uint32_t first_tile, uint32_t count) {
    // The unit reads its commands from character RAM; ours go in the last tile.
    enum { LIST = 0x7FFF00, BANK_BYTES = 0x100000, UNIT_BYTES = 8, END = 1 << 24, START = 0x40 };
    PPU_CHARACTER_BANK = LIST / BANK_BYTES;
    volatile uint32_t *command = CHARACTER_WINDOW + LIST % BANK_BYTES / 4;
    command[0] = count * (TILE_BYTES / UNIT_BYTES) - 1;
    command[1] = first_tile * (TILE_BYTES / UNIT_BYTES);
    command[2] = dma_source(source);
    command[3] = END;
    PPU_CHARACTER_LIST = LIST / 4 & 0xFFFF;
    PPU_CHARACTER_START = START | LIST / 4 >> 16;
    wait_while(BUSY_CHARACTER_DMA);
}

void cps3_load_colours(uint32_t source, uint32_t first_colour, uint32_t count, uint32_t fade) {
    enum { START = 2 };
    PPU_PALETTE_SOURCE = dma_source(source);
    PPU_PALETTE_TARGET = first_colour;
    PPU_PALETTE_FADE = fade;
    PPU_PALETTE_LENGTH = count;
    PPU_PALETTE_START = START | count >> 16;
    wait_while(BUSY_PALETTE_DMA);
}
