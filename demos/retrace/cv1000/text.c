// Text lies over all else, so it waits until the frame's end.
#include "parts.h"

enum { MAX_LETTERS = 400, FIRST_GLYPH = ' ', CELL = 8 };

static struct {
    uint8_t column, row, ink, glyph;
} letters[MAX_LETTERS];
static int count;

void board_text(int column, int row, int ink, const char *text) {
    for (; *text && column < GRID_COLUMNS && count < MAX_LETTERS; text++, column++)
        if (*text != ' ')
            letters[count++] = (typeof(*letters)){column, row, ink, *text - FIRST_GLYPH};
}

// The font has a row of glyphs for each ink.
void text_draw(void) {
    for (int i = 0; i < count; i++)
        draw(font.mode, source_of(&font) + BLIT_AT(letters[i].glyph * CELL, letters[i].ink * CELL),
             letters[i].column * CELL, letters[i].row * CELL, BLIT_SIZE(CELL, CELL), BLIT_NO_TINT);
    count = 0;
}
