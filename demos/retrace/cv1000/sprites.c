// Sprites.
#include "parts.h"

enum { BRIGHTEST = BLIT_TINT(0xFF, 0xFF, 0xFF) };

void board_sprite(int number, int x, int y) {
    const Sprite *sprite = &sprites[number];
    draw(sprite->mode, source_of(sprite), x + sprite->left, y + sprite->top, BLIT_SIZE(sprite->width, sprite->height),
         BLIT_NO_TINT);
}

static int scale(int pixels, int size) {
    return (unsigned)(pixels * size + FULL_SIZE / 2) / FULL_SIZE;
}

// Fire and light change their size in every frame. With fewer sizes to choose from, most copies are already made.
static int coarsen(int size) {
    enum { STEP = FULL_SIZE / 16 };
    return ((size < LARGEST_SIZE ? size : LARGEST_SIZE) + STEP / 2) & -STEP;
}

void board_stretched(int number, int x, int y, int size_x, int size_y, Style style) {
    const Sprite *sprite = &sprites[number];
    if (sprite->mode == LIGHT || sprite->mode == GLASS) {
        size_x = coarsen(size_x);
        size_y = coarsen(size_y);
    }
    if (size_x <= 0 || size_y <= 0)
        return;
    int width = scale(sprite->width, size_x), height = scale(sprite->height, size_y);
    int before = scale(-sprite->left, size_x);
    x -= style & MIRRORED ? width - before : before;
    y -= scale(-sprite->top, size_y);
    if (!width || !height || x >= SCREEN_WIDTH || y >= SCREEN_HEIGHT || x + width <= 0 || y + height <= 0)
        return;

    bool is_as_drawn = width == sprite->width && height == sprite->height;
    uint32_t source = is_as_drawn ? source_of(sprite) : scaled_copy(sprite, width, height);
    if (source)
        draw(sprite->mode | (style & MIRRORED ? BLIT_FLIP_X : 0), source, x, y, BLIT_SIZE(width, height),
             style & LIT ? BRIGHTEST : BLIT_NO_TINT);
}
