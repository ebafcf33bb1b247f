// Colour RAM, and the veil, which makes the fades, the flashes and the mist on the horizon.
#include "parts.h"

enum { SCENERY_COLOURS = COUNT_OF(themes[0]), SOLID_VEIL = 0x80 };
enum { MIST_HEIGHT = 48, MIST_DEPTH = 24, THICKEST_MIST = 40 };

static struct {
    int theme, scenery, sprites;
} wanted = {.scenery = BLACK, .sprites = BLACK}, loaded = {.theme = -1};
static uint8_t mist[SCREEN_HEIGHT];

void colours_init(void) {
    for (int colour = 0; colour < COUNT_OF(colours); colour++)
        COLOUR_RAM[SCENERY_COLOURS + colour] = colours[colour];
    for (int y = HORIZON - MIST_HEIGHT; y < HORIZON + MIST_DEPTH; y++) {
        int reach = y < HORIZON ? MIST_HEIGHT : MIST_DEPTH, nearness = reach - (y < HORIZON ? HORIZON - y : y - HORIZON);
        mist[y] = THICKEST_MIST * nearness * nearness / (reach * reach);
    }
}

// The game's sprites are either as bright as its scenery, or as drawn.
void board_colours(int theme, int scenery_brightness, int sprite_brightness) {
    wanted.theme = theme;
    wanted.scenery = scenery_brightness;
    wanted.sprites = sprite_brightness;
}

// A line has one veil, so a flash takes it over from the mist where it is the stronger.
static void set_veil(void) {
    int strength = (wanted.scenery < 0 ? -wanted.scenery : wanted.scenery) * SOLID_VEIL / WHITE;
    uint32_t even = (wanted.scenery > 0 ? RGB(0xFF, 0xFF, 0xFF) : 0) | strength;
    for (int y = 0; y < SCREEN_HEIGHT; y++)
        VEIL(LINE_BANK, y) = !wanted.sprites && mist[y] > 2 * strength ? mists[wanted.theme] | mist[y] : even;
    VIDEO_PRIORITIES = PRIORITIES(SCENERY_PRIORITY, ACTOR_PRIORITY, TEXT_PRIORITY, TEXT_PRIORITY,
                                  wanted.sprites ? ACTOR_PRIORITY : SCENERY_PRIORITY);
}

void colours_show(void) {
    if (wanted.theme != loaded.theme)
        for (int colour = 0; colour < SCENERY_COLOURS; colour++)
            COLOUR_RAM[colour] = themes[wanted.theme][colour];
    if (wanted.theme != loaded.theme || wanted.scenery != loaded.scenery || wanted.sprites != loaded.sprites)
        set_veil();
    loaded = wanted;
}
