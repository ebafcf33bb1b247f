// The video chip's first settings.
#include "psikyo.h"

void psikyo_video_init(void) {
    VIDEO_LAYER_MODES = 0;
    VIDEO_LINE_BANK = LINE_BANK;
    VIDEO_PRIORITIES = PRIORITIES(1, 3, 5, 7, 7);
    for (int layer = 0; layer < 4; layer++)
        VIDEO_LAYER_BANKS[layer] = SETTINGS_BANK;
    for (int entry = 0; entry < 8; entry++)
        VIDEO_ALPHAS[entry] = ALPHA_SOLID;
    for (int entry = 0; entry < 256; entry++) {
        ZOOM_RAM[entry] = entry ? (UNZOOMED + 1) * ZOOM_UNIT / (entry + 1) : UINT16_MAX;
        BACKDROP(LINE_BANK, entry) = VEIL(LINE_BANK, entry) = 0;
    }
    // A list cannot be empty, so its one sprite is off the screen.
    SPRITE_TABLE[0].position = SPRITE_AT(SCREEN_WIDTH, SCREEN_HEIGHT);
    SPRITE_LIST[0] = LIST_LAST;
}
