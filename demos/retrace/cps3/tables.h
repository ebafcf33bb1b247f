// The rows of the tables in flash.h, which is generated along with the graphics flash.
#pragma once
#include "display_list.h"

enum { TILE_PIXELS = 16, TILE_BYTES = 256 };

// A grid of pieces, each of which is one of the board's sprites.
typedef struct {
    uint32_t look, size; // of the first piece, unscaled
    uint8_t piece_width, piece_height, piece_tiles;
    uint8_t across, down, pieces;
} Sprite;

#define SPRITE(look, columns, rows, across, down)                                                    \
    {look, SPRITE_TILES(columns, rows) | SPRITE_DRAWN((columns) * TILE_PIXELS, (rows) * TILE_PIXELS), \
     (columns) * TILE_PIXELS, (rows) * TILE_PIXELS, (columns) * (rows), across, down, (across) * (down)}

typedef struct {
    uint32_t start, end; // offsets into flash
    uint16_t step, loops;
} Sample;
