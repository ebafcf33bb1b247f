// The console: each glyph is uploaded straight to the frame buffer.
#include "cv1000.h"

enum { CORNER = 32, WHITE = OPAQUE | RGB(31, 31, 31) };

static void draw(int column, int row, int glyph) {
    static uint32_t list[BLIT_UPLOAD_WORDS + CONSOLE_CELL * CONSOLE_CELL / 2 + 1];
    cv1000_wait_blitter();
    uint32_t to = BLIT_AT(CORNER + column * CONSOLE_CELL, CORNER + row * CONSOLE_CELL);
    uint32_t *next = blit_upload(list, to, BLIT_SIZE(CONSOLE_CELL, CONSOLE_CELL));
    for (int y = 0; y < CONSOLE_CELL; y++)
        for (int x = 0; x < CONSOLE_CELL; x += 2)
            *next++ = console_pixel(glyph, x, y) * (WHITE * 0x10001u);
    blit_end(next);
    cv1000_start_blitter(list);
}

void cv1000_text_init(void) {
    cv1000_show(CORNER, CORNER);
    console_open(SCREEN_WIDTH / CONSOLE_CELL, SCREEN_HEIGHT / CONSOLE_CELL, draw);
}
