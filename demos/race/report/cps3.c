// The report on the text layer. Beside each row is the same word for people.
#include "../report.h"
#include "cps3.h"
#include "text_layer.h"

// Two solid tiles after the font. Pen 1 is the console's white, and pen 2 stays black.
enum { TILE_ZERO = 64, TILE_ONE, PEN_ZERO = 2, PEN_ONE = 1 };
enum { LABEL_COLUMN = WORD_BITS + 1, VALUE_COLUMN = LABEL_COLUMN + 7 };

volatile Report report;
static uint32_t shown[ROWS];

// Redraws only what has changed, so that the report takes next to none of the load's time.
static void show(int row, uint32_t word) {
    uint32_t changed = shown[row] ^ word;
    if (!changed)
        return;
    shown[row] = word;
    console_at(VALUE_COLUMN, row);
    console_print_hex(word, WORD_BITS / 4);
    for (int column = WORD_BITS - 1; changed; column--, changed >>= 1, word >>= 1)
        if (changed & 1)
            cps3_text_cell(column, row, word & 1 ? TILE_ONE : TILE_ZERO, 0);
}

// Drawing in the blank means that no frame has half of a word.
__attribute__((interrupt_handler)) static void on_vblank(void) {
    VBLANK_ACK = 0;
    cps3_vblanks++;
    show(ROW_ROUNDS, report.rounds);
    show(ROW_FAILURES, report.failures);
    show(ROW_DIGEST, report.digest);
}

void report_start(void) {
    static const char *const labels[ROWS] = {"race", "rounds", "failed", "digest"};
    cps3_text_init();
    for (int i = 0; i < TEXT_TILE_BYTES; i++) {
        TEXT_RAM[TEXT_TILES + TILE_ZERO * TEXT_TILE_BYTES + i] = PEN_ZERO * 0x11;
        TEXT_RAM[TEXT_TILES + TILE_ONE * TEXT_TILE_BYTES + i] = PEN_ONE * 0x11;
    }
    for (int row = 0; row < ROWS; row++) {
        console_at(LABEL_COLUMN, row);
        console_print(labels[row]);
        uint32_t word = row == ROW_SIGNATURE ? SIGNATURE : 0;
        shown[row] = ~word;
        show(row, word);
    }
    cps3_vectors[VECTOR_VBLANK] = on_vblank;
}

void report_start_alone(void) {
    cps3_video_init();
    report_start();
}
