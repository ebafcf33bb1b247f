// The formats of the display list and the tilemaps in sprite RAM.
//
// The list is up to 512 groups from address 0. Each group points to up to 511 entries, and each
// entry draws a sprite or a band of a tilemap's lines. Later entries cover earlier ones.
#pragma once
#include "registers.h"

typedef struct {
    uint32_t entries, position, overrides, unused;
} Cps3Group;

typedef struct {
    uint32_t look, position, size, unused;
} Cps3Entry;

#define LIST_GROUPS ((volatile Cps3Group *)SPRITE_RAM)
#define LIST_ENTRIES(offset) ((volatile Cps3Entry *)(SPRITE_RAM + (offset) / 4))

// Cps3Group.entries. `offset` is a multiple of 256 bytes.
#define GROUP_ENTRIES(offset, count) ((count) << 16 | (offset) >> 4)
#define GROUP_END 0x80000000u
enum { GROUP_MAX_ENTRIES = 511 };

// Cps3Entry.look, and a cell of a tilemap: a tile, these flags, and a colour code in bits 0 to 8.
#define LOOK_TILE(tile) ((uint32_t)(tile) << 17)
enum { LOOK_FLIP_X = 1 << 12, LOOK_FLIP_Y = 1 << 11, LOOK_BLEND = 1 << 10, LOOK_64_COLOURS = 1 << 9 };

// Cps3Entry.position of a sprite centred on a screen pixel. The hardware's Y axis points up.
#define SPRITE_AT(x, y) ((uint32_t)((x) - 1) << 16 | (uint16_t)(1006 - (y)))

// Cps3Entry.size of a sprite: 1, 2 or 4 tiles each way, drawn 1 to 128 pixels each way.
#define SPRITE_TILES(columns, rows) (((rows) / 2 + 1) << 2 | ((columns) / 2 + 1))
#define SPRITE_DRAWN(width, height) (((height) - 1) << 24 | ((width) - 1) << 16)

// Cps3Entry.position and .size of a band of 1 to 128 screen lines.
#define BAND_AT(top) (1005 - (top))
#define BAND_SIZE(tilemap, lines) (((lines) - 1) << 24 | (tilemap) << 4 | 1 << 2)

// A tilemap is 64 x 64 cells. Screen line y shows its line y + PPU_TILEMAP_Y + TILEMAP_Y_BIAS,
// shifted by the top half of that line's word in the line scroll table.
enum { TILEMAP_CELLS = 64, TILEMAP_Y_BIAS = 20, SPRITE_RAM_PAGE = 0x1000 };
