// Shaded ellipses with ragged edges, about two thirds opaque, and a background of tinted tiles.
#include "art.h"
#include "../report.h"
#include "cv1000.h"

enum { CELL = 64, SHEET_X = 2048, SHEET_COLUMNS = 16, TILE_X = 3072, TILES_A_SIDE = BACKGROUND_SIDE / CELL };

Shape shapes[SHAPES];

static uint32_t list[BLIT_UPLOAD_WORDS + CELL * CELL / 2 + 1];

uint32_t random_below(uint32_t limit) {
    static uint32_t seed = 1;
    return (next_random(&seed) & 0xFFFF) * limit >> 16;
}

static void run(uint32_t *end) {
    blit_end(end);
    cv1000_start_blitter(list);
    cv1000_wait_blitter();
}

// The square of a pixel's distance from the middle, which is 256 at the edge. `step` is 4096 / side.
static int squared_distance(int place, int side, int step) {
    int distance = (2 * place + 1 - side) * step;
    return distance * distance >> 16;
}

// Uploads an ellipse, or with `filled` its whole rectangle.
static void upload_shape(uint32_t place, int width, int height, int filled) {
    int even_width = (width + 1) & ~1, step_x = 4096 / width, step_y = 4096 / height;
    int red = 8 + random_below(24), green = 8 + random_below(24), blue = 8 + random_below(24);
    uint32_t *words = blit_upload(list, place, BLIT_SIZE(even_width, height)), pair = 0;
    for (int y = 0; y < height; y++) {
        for (int x = 0; x < even_width; x++) {
            int light = 512 - squared_distance(x, width, step_x) - squared_distance(y, height, step_y);
            int is_opaque = filled || light > 256 + (int)random_below(64);
            pair = pair << 16 | (is_opaque ? OPAQUE | RGB(red * light >> 9, green * light >> 9, blue * light >> 9) : 0);
            if (x & 1)
                *words++ = pair;
        }
    }
    run(words);
}

void make_art(void) {
    for (int i = 0; i < SHAPES; i++) {
        Shape *shape = &shapes[i];
        shape->place = BLIT_AT(SHEET_X + i % SHEET_COLUMNS * CELL, i / SHEET_COLUMNS * CELL);
        shape->width = SMALLEST + random_below(LARGEST - SMALLEST + 1);
        shape->height = SMALLEST + random_below(LARGEST - SMALLEST + 1);
        upload_shape(shape->place, shape->width, shape->height, 0);
    }

    upload_shape(BLIT_AT(TILE_X, 0), CELL, CELL, 1);
    uint32_t *words = blit_clip(list, 0);
    for (int i = 0; i < TILES_A_SIDE * TILES_A_SIDE; i++) {
        uint32_t to = BLIT_AT(BACKGROUND_X + i % TILES_A_SIDE * CELL, BACKGROUND_Y + i / TILES_A_SIDE * CELL);
        words = blit_draw(words, 0, BLIT_AT(TILE_X, 0), to, BLIT_SIZE(CELL, CELL), random_below(1 << 16) << 8 | 0x80);
    }
    run(words);
}
