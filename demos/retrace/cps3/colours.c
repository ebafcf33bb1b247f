// Colour RAM, loaded and faded by palette DMA.
//
// A blended pixel selects one of 16 banks. Each starts with the scenery's colours under one lighting.
#include "parts.h"

enum { BANKS = 16, BANK_COLOURS = 0x2000, SCENERY_COLOURS = 256, COLOUR_BYTES = 2 };

static struct {
    int theme, scenery, sprites;
} wanted, loaded = {.theme = -1, .sprites = WHITE + 1};

static uint32_t fade(int brightness) {
    return brightness < 0 ? FADE_TO_BLACK(-brightness) : brightness > 0 ? FADE_TO_WHITE(brightness) : 0;
}

void board_colours(int theme, int scenery_brightness, int sprite_brightness) {
    wanted.theme = theme;
    wanted.scenery = scenery_brightness;
    wanted.sprites = sprite_brightness;
}

void colours_show(void) {
    if (wanted.theme != loaded.theme || wanted.scenery != loaded.scenery)
        for (int bank = 0; bank < BANKS; bank++) {
            uint32_t source = THEMES_AT + (wanted.theme * BANKS + bank) * SCENERY_COLOURS * COLOUR_BYTES;
            cps3_load_colours(source, bank * BANK_COLOURS, SCENERY_COLOURS, fade(wanted.scenery));
        }
    if (wanted.sprites != loaded.sprites)
        cps3_load_colours(SPRITE_COLOURS_AT, SCENERY_COLOURS, SPRITE_COLOURS_BYTES / COLOUR_BYTES,
                          fade(wanted.sprites));
    loaded = wanted;
}
