// The rows of the tables in flash.h, which is generated along with the art and the sound ROM.
#pragma once
#include "blitter.h"

// How a sprite meets what is behind it.
enum {
    SOLID = BLIT_TRANSPARENT,
    // It lets a little through, so that it shows over the sun and a crowd of them glows.
    GLASS = BLIT_TRANSPARENT | BLIT_BLEND(BY_ONE, 0, BY_ALPHA, 0x60),
    LIGHT = BLIT_TRANSPARENT | BLIT_BLEND(BY_ONE, 0, BY_ONE, 0),
    // Twice the product, so that middle grey changes nothing.
    FILTER = BLIT_TRANSPARENT | BLIT_BLEND(BY_TARGET, 0, BY_SOURCE, 0),
};

// A picture without its clear margins. `left` and `top` are from the centre, and never above 0.
typedef struct {
    uint32_t mode;
    uint16_t x, y, width, height;
    int16_t left, top;
    uint8_t is_themed; // it lies among the scenery, of which each theme has a copy
} Sprite;

// Layers lie among the scenery too. They are clear above the line `top`.
typedef struct {
    uint16_t x, width, top;
} Layer;
