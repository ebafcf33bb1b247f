// The sprite table. The chip copies it at each blank, so one is enough.
//
// Pictures fill it from the start and letters from the end. The list names the letters last, so they lie on top.
#include "parts.h"

enum { FIRST_GLYPH = ' ', CELL = 8, FAINT_ALPHA = 42 };
// Zoom RAM goes up in 64ths to double size, and from there in 16ths, which gauges and panels need.
enum { FINE_ZOOMS = 128, FINE_STEP = FULL_SIZE / 64, COARSE_STEP = FULL_SIZE / 16, ZOOMS = 256 };
// Room for what a frame may have more than the one before.
enum { HEADROOM = 64 };

static int pictures, letters, trimmings, trimmings_allowed;

static int size_of_zoom(int zoom) {
    return zoom < FINE_ZOOMS ? (zoom + 1) * FINE_STEP : FINE_ZOOMS * FINE_STEP + (zoom + 1 - FINE_ZOOMS) * COARSE_STEP;
}

// `size` is from FINE_STEP to ten times FULL_SIZE.
static int zoom_for(unsigned size) {
    enum { FINE_LIMIT = FINE_ZOOMS * FINE_STEP };
    return (size <= FINE_LIMIT ? size / FINE_STEP : FINE_ZOOMS + (size - FINE_LIMIT) / COARSE_STEP) - 1;
}

void sprites_init(void) {
    for (int zoom = 0; zoom < ZOOMS; zoom++) {
        unsigned size = size_of_zoom(zoom), step = (ZOOM_UNIT * FULL_SIZE + size / 2) / size;
        ZOOM_RAM[zoom] = step < UINT16_MAX ? step : UINT16_MAX;
    }
    VIDEO_ALPHAS[BY_PEN] = ALPHA_BY_PEN;
    VIDEO_ALPHAS[FAINT] = FAINT_ALPHA;
}

static inline bool is_full(void) {
    return pictures + letters == SPRITE_COUNT;
}

static inline void set(int number, int left, int top, uint32_t size, uint32_t look) {
    volatile PsikyoSprite *entry = &SPRITE_TABLE[number];
    entry->position = SPRITE_AT(left, top);
    entry->size = size;
    entry->look = look;
}

static inline void add(int left, int top, uint32_t size, uint32_t look) {
    if (!is_full())
        set(pictures++, left, top, size, look);
}

// Bullets come last, so sparks and gems must leave them room.
static inline bool has_room(const Sprite *sprite) {
    if (sprite->trimming && trimmings >= trimmings_allowed)
        return false;
    trimmings += sprite->trimming;
    return true;
}

void board_sprite(int number, int x, int y) {
    const Sprite *sprite = &sprites[number];
    if (has_room(sprite))
        add(x - sprite->width / 2, y - sprite->height / 2, sprite->size, sprite->look);
}

static int drawn_pixels(unsigned pixels, int zoom) {
    return (pixels * size_of_zoom(zoom) + FULL_SIZE / 2) / FULL_SIZE;
}

void board_stretched(int number, int x, int y, int size_x, int size_y, Style style) {
    const Sprite *sprite = &sprites[number];
    if (size_x < FINE_STEP || size_y < FINE_STEP)
        return;
    int zoom_x = zoom_for(size_x), zoom_y = zoom_for(size_y);
    int width = drawn_pixels(sprite->width, zoom_x), height = drawn_pixels(sprite->height, zoom_y);
    int left = x - (width + 1) / 2, top = y - height / 2;
    // Coordinates wrap, so a sprite that is far outside would come back in.
    if (left >= SCREEN_WIDTH || top >= SCREEN_HEIGHT || left + width <= 0 || top + height <= 0 || !has_room(sprite))
        return;
    uint32_t size = (sprite->size & ~SIZE_ZOOM(0xFF, 0xFF)) | SIZE_ZOOM(zoom_x, zoom_y);
    size |= style & MIRRORED ? SIZE_FLIP_X : 0;
    add(left, top, size, sprite->look);
    if (style & LIT) // the same shape again, in faint white
        add(left, top, size, LOOK(sprite->look & 0xFFFF, FLASH_PALETTE) | LOOK_DEEP | LOOK_ALPHA(FAINT));
}

void board_text(int column, int row, int ink, const char *text) {
    enum { SIZE = SIZE_TILES(1, 1) | SIZE_PRIORITY(AS_TEXT) | SIZE_ZOOM(UNZOOMED, UNZOOMED) };
    for (; *text && column < GRID_COLUMNS && !is_full(); text++, column++)
        if (*text != ' ')
            set(SPRITE_COUNT - ++letters, column * CELL, row * CELL, SIZE,
                LOOK(FONT_TILE + *text - FIRST_GLYPH, INKS_PALETTE + ink));
}

void sprites_finish(void) {
    if (pictures + letters == 0)
        return;
    volatile uint16_t *list = SPRITE_LIST;
    for (int number = 0; number < pictures; number++)
        *list++ = number;
    for (int number = SPRITE_COUNT - letters; number < SPRITE_COUNT; number++)
        *list++ = number;
    list[-1] |= LIST_LAST;
    trimmings_allowed = SPRITE_COUNT - HEADROOM - (pictures + letters - trimmings);
    pictures = letters = trimmings = 0;
}
