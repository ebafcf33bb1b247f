// Shows each switch as a lamp on a blue screen. tests/window/panel.rs reads them.
#include "cps3.h"
#include "text_layer.h"

enum { LIT = 1, FIRST_COLUMN = 8, COLOUR_PAGE = 0xFF };

static void show(int row, uint32_t bits) {
    for (int bit = 0; bit < 32; bit++)
        cps3_text_cell(FIRST_COLUMN + bit, row, bits >> bit & LIT, 0);
}

int main(void) {
    cps3_video_init();
    for (int i = 0; i < TEXT_TILE_BYTES; i++)
        TEXT_RAM[TEXT_TILES + LIT * TEXT_TILE_BYTES + i] = 0x11;
    TEXT_COLOUR_PAGE = COLOUR_PAGE;
    COLOUR_RAM[COLOUR_PAGE * TEXT_PAGE_COLOURS + 1] = RGB(31, 16, 0);
    COLOUR_RAM[0] = RGB(0, 8, 24);

    for (uint32_t since_reset = 0;; cps3_wait_vblank()) {
        since_reset |= ~INPUTS;
        show(4, ~INPUTS);
        show(6, ~INPUTS_EXTRA);
        show(8, since_reset);
    }
}
