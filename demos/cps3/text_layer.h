// The layout of TEXT_RAM: a map of 8 x 8 tiles, drawn over everything else.
#pragma once
#include "registers.h"

enum {
    TEXT_MAP_COLUMNS = 64, // cells are two bytes, low first: palette << 9 | tile
    TEXT_TILES = 0x4000,   // four bits a pixel, the left one in the low nibble
    TEXT_TILE_BYTES = 32,
    TEXT_PAGE_COLOURS = 512, // 32 palettes of 16
};

#define TEXT_COLOUR_PAGE TEXT_REGISTERS[0x12]

static inline void cps3_text_cell(int column, int row, uint32_t tile, uint32_t palette) {
    volatile uint16_t *cell = TEXT_RAM + 2 * (row * TEXT_MAP_COLUMNS + column);
    cell[0] = tile & 0xFF;
    cell[1] = palette << 1 | tile >> 8;
}
