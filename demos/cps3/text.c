// The console, on the text layer.
#include "cps3.h"
#include "text_layer.h"

enum { COLUMNS = 48, ROWS = 28, LAST_COLOUR_PAGE = 0xFF };

static void draw(int column, int row, int glyph) {
    cps3_text_cell(column, row, glyph, 0);
}

void cps3_text_init(void) {
    volatile uint16_t *byte = TEXT_RAM;
    while (byte < TEXT_RAM + TEXT_TILES)
        *byte++ = 0;
    for (int glyph = 0; glyph < CONSOLE_GLYPHS; glyph++)
        for (int y = 0; y < CONSOLE_CELL; y++)
            for (int x = 0; x < CONSOLE_CELL; x += 2)
                *byte++ = console_pixel(glyph, x, y) * 0x11;
    TEXT_COLOUR_PAGE = LAST_COLOUR_PAGE;
    COLOUR_RAM[LAST_COLOUR_PAGE * TEXT_PAGE_COLOURS + 1] = RGB(31, 31, 31);
    console_open(COLUMNS, ROWS, draw);
}
