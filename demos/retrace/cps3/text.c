// The text layer. It has no second buffer, so the frame's text waits in work RAM for the blank.
#include "parts.h"
#include "text_layer.h"

enum { COLOUR_PAGE = 0xFF, FIRST_GLYPH = ' ' };

typedef struct {
    uint16_t cells[GRID_COLUMNS]; // ink << 8 | glyph
    bool in_use;
} Row;

static Row wanted[GRID_ROWS], shown[GRID_ROWS];

void text_init(void) {
    for (int i = 0; i < TEXT_TILES / 4; i++)
        TEXT_RAM[i] = 0;
    const volatile uint16_t *font = flash_section(FONT_AT);
    for (int i = 0; i < FONT_BYTES; i += 2) {
        uint16_t pair = *font++;
        TEXT_RAM[TEXT_TILES + i] = pair >> 8;
        TEXT_RAM[TEXT_TILES + i + 1] = pair & 0xFF;
    }
    TEXT_COLOUR_PAGE = COLOUR_PAGE;
    cps3_load_colours(INKS_AT, COLOUR_PAGE * TEXT_PAGE_COLOURS, INKS_BYTES / 2, 0);
}

void board_text(int column, int row, int ink, const char *text) {
    wanted[row].in_use = true;
    for (; *text && column < GRID_COLUMNS; text++, column++)
        wanted[row].cells[column] = ink << 8 | (*text - FIRST_GLYPH);
}

static void show_row(int row) {
    for (int column = 0; column < GRID_COLUMNS; column++) {
        uint16_t cell = wanted[row].cells[column];
        if (cell != shown[row].cells[column])
            cps3_text_cell(column, row, cell & 0xFF, cell >> 8);
        shown[row].cells[column] = cell;
        wanted[row].cells[column] = 0;
    }
    shown[row].in_use = wanted[row].in_use;
    wanted[row].in_use = false;
}

void text_show(void) {
    for (int row = 0; row < GRID_ROWS; row++)
        if (wanted[row].in_use || shown[row].in_use)
            show_row(row);
}
