// The report on layer 3, which is drawn only on the report's lines. A tile shows two bits of each of two words.
// tools/src/race/psikyo.rs makes the 16 tiles.
#include "../report.h"
#include "psikyo.h"

enum { LAYER = 3, REPORT_SETTINGS = 0x1E, MAP = 0x1F, MAP_COLUMNS = 32, PALETTE = 0xFF };
enum { CELL = 8, PEN_ZERO = 1, PEN_ONE = 2, FRONT = 7, HIDDEN = 8 };

volatile Report report;

// Drawing in the blank means that no frame has half of a word.
__attribute__((interrupt_handler)) static void on_vblank(void) {
    const uint32_t words[ROWS] = {SIGNATURE, report.rounds, report.failures, report.digest};
    for (int row = 0; row < ROWS; row += 2) {
        uint32_t upper = words[row], lower = words[row + 1];
        for (int column = WORD_BITS / 2 - 1; column >= 0; column--, upper >>= 2, lower >>= 2)
            BANK(MAP)[row / 2 * MAP_COLUMNS + column] = LOOK(REPORT_TILES + (upper & 3) * 4 + (lower & 3), PALETTE);
    }
    VBLANK_ACK = 0;
    psikyo_vblanks++;
}

void report_start(void) {
    COLOUR_RAM[16 * PALETTE + PEN_ZERO] = RGB(0, 0, 0);
    COLOUR_RAM[16 * PALETTE + PEN_ONE] = RGB(255, 255, 255);
    for (int y = 0; y < SCREEN_HEIGHT; y++)
        LAYER_STYLE(REPORT_SETTINGS, y) = STYLE(y < ROWS * CELL ? FRONT : HIDDEN, 0, ALPHA_SOLID, MAP);
    VIDEO_LAYER_BANKS[LAYER] = LAYER_BY_LINE | REPORT_SETTINGS;
    VIDEO_LAYER_MODES |= LAYER_MODE(LAYER, LAYER_ON);
    psikyo_vectors[VECTOR_VBLANK] = on_vblank;
}

void report_start_alone(void) {
    psikyo_video_init();
    report_start();
}
