// Copies the art from the boot flash to video memory, a line at a time.
#include "parts.h"

enum { PENS = 256 };

static uint32_t list[BLIT_UPLOAD_WORDS + MEMORY_WIDTH / 2 + 1];

static const void *in_flash(uint32_t offset) {
    return (const void *)(uintptr_t)&IO8(offset);
}

// Gives the place for the line's pixels.
static uint32_t *begin_line(int y, int width) {
    cv1000_wait_blitter();
    uint32_t *pairs = blit_upload(list, BLIT_AT(0, y), BLIT_SIZE(width, 1));
    blit_end(pairs + width / 2);
    return pairs;
}

static void load_sprites(void) {
    const uint32_t *from = in_flash(SPRITES_AT);
    for (int y = 0; y < SPRITES_HEIGHT; y++) {
        uint32_t *pairs = begin_line(SPRITES_Y + y, SPRITES_WIDTH);
        for (int pair = 0; pair < SPRITES_WIDTH / 2; pair++)
            pairs[pair] = *from++;
        cv1000_start_blitter(list);
    }
}

static void load_scenery(int theme) {
    const uint16_t *palette = in_flash(THEMES_AT + theme * PENS * sizeof *palette);
    const uint8_t *pens = in_flash(SCENERY_AT);
    for (int y = 0; y < SCREEN_HEIGHT; y++) {
        uint32_t *pairs = begin_line(SCENERY_Y + theme * THEME_PITCH + y, SCENERY_WIDTH);
        for (int pair = 0; pair < SCENERY_WIDTH / 2; pair++, pens += 2)
            pairs[pair] = (uint32_t)palette[pens[0]] << 16 | palette[pens[1]];
        cv1000_start_blitter(list);
    }
}

void load_art(void) {
    load_sprites();
    for (int theme = 0; theme < THEME_COUNT; theme++)
        load_scenery(theme);
}
