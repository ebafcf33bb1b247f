// Builds the display list. The picture processor draws from a copy, so one buffer is enough.
#include "parts.h"

// A group's entries must start on a multiple of 16.
enum { GROUP_SIZE = GROUP_MAX_ENTRIES & ~15, MAX_ENTRIES = 4 * GROUP_SIZE };
enum { ENTRIES_AT = ENTRIES_PAGE * SPRITE_RAM_PAGE, MAX_DRAWN = 128 };
// Each sprite's palette is followed by a brighter one.
enum { LIT_PALETTE = 1 };

static volatile Cps3Entry *next = LIST_ENTRIES(ENTRIES_AT);

static inline void add(uint32_t look, uint32_t position, uint32_t size) {
    volatile Cps3Entry *entry = next;
    if (entry == LIST_ENTRIES(ENTRIES_AT) + MAX_ENTRIES)
        return;
    entry->look = look;
    entry->position = position;
    entry->size = size;
    next = entry + 1;
}

void list_show(void) {
    volatile Cps3Group *group = LIST_GROUPS;
    int count = next - LIST_ENTRIES(ENTRIES_AT);
    for (int first = 0; first < count; first += GROUP_SIZE, group++) {
        int size = count - first < GROUP_SIZE ? count - first : GROUP_SIZE;
        group->entries = GROUP_ENTRIES(ENTRIES_AT + first * sizeof(Cps3Entry), size);
        group->position = group->overrides = 0;
    }
    group->entries = GROUP_END;
    cps3_show_list();
    next = LIST_ENTRIES(ENTRIES_AT);
}

void board_layer(int layer, int top, int bottom) {
    for (; top < bottom; top += MAX_DRAWN)
        add(0, BAND_AT(top), BAND_SIZE(layer, bottom - top < MAX_DRAWN ? bottom - top : MAX_DRAWN));
}

void board_sprite(int number, int x, int y) {
    const Sprite *sprite = &sprites[number];
    if (sprite->pieces == 1)
        add(sprite->look, SPRITE_AT(x, y), sprite->size);
    else
        board_scaled(number, x, y, FULL_SIZE);
}

static int drawn_pixels(int pixels, int size) {
    int drawn = size > 0 ? (unsigned)(pixels * size) / FULL_SIZE : 0;
    return drawn < MAX_DRAWN ? drawn : MAX_DRAWN;
}

// Coordinates wrap, so a piece that is far outside would come back in.
static bool is_visible(int x, int y) {
    enum { MARGIN = MAX_DRAWN / 2 };
    return x > -MARGIN && x < SCREEN_WIDTH + MARGIN && y > -MARGIN && y < SCREEN_HEIGHT + MARGIN;
}

void board_stretched(int number, int x, int y, int size_x, int size_y, Style style) {
    const Sprite *sprite = &sprites[number];
    int width = drawn_pixels(sprite->piece_width, size_x), height = drawn_pixels(sprite->piece_height, size_y);
    if (width == 0 || height == 0)
        return;
    uint32_t look = sprite->look + (style & LIT ? LIT_PALETTE : 0) + (style & MIRRORED ? LOOK_FLIP_X : 0);
    uint32_t size = (uint16_t)sprite->size | SPRITE_DRAWN(width, height);
    int stride = style & MIRRORED ? -width : width;
    int first_x = x - stride * (sprite->across - 1) / 2;
    y -= height * (sprite->down - 1) / 2;
    for (int row = 0; row < sprite->down; row++, y += height) {
        x = first_x;
        for (int column = 0; column < sprite->across; column++, x += stride, look += LOOK_TILE(sprite->piece_tiles))
            if (is_visible(x, y))
                add(look, SPRITE_AT(x, y), size);
    }
}
