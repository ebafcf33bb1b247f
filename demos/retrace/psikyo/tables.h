// The rows of the tables in roms.h, which is generated along with the graphics and sample ROMs.
#pragma once
#include <stdbool.h>
#include <stdint.h>

// Entries of VIDEO_PRIORITIES and of VIDEO_ALPHAS.
enum { AS_SCENERY, AS_ACTOR, AS_TEXT };
enum { SOLID, BY_PEN, FAINT };

typedef struct {
    uint32_t look, size; // unzoomed
    uint16_t width, height;
    bool trimming; // may be left out of a crowded frame
} Sprite;

#define SPRITE(tile, palette, alpha, priority, columns, rows, trimming)                       \
    {LOOK(tile, palette) | LOOK_DEEP | LOOK_ALPHA(alpha),                                      \
     SIZE_TILES(columns, rows) | SIZE_PRIORITY(priority) | SIZE_ZOOM(UNZOOMED, UNZOOMED),      \
     (columns) * TILE_SIZE, (rows) * TILE_SIZE, trimming}

typedef struct {
    const uint32_t *cells; // column by column
    int columns;           // a power of two
} Layer;
