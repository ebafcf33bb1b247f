// The report as uploads to the frame buffer. Only the middle line of each row is drawn, so that the
// report takes next to none of the load's time.
#include "../report.h"
#include "cv1000.h"

enum { CELL = 8, LINE_WORDS = WORD_BITS * CELL / 2, CORNER = 32 };

volatile Report report;

uint32_t *report_append(uint32_t *list, int x, int y) {
    const uint32_t words[ROWS] = {SIGNATURE, report.rounds, report.failures, report.digest};
    for (int row = 0; row < ROWS; row++) {
        list = blit_upload(list, BLIT_AT(x, y + row * CELL + CELL / 2), BLIT_SIZE(WORD_BITS * CELL, 1));
        for (uint32_t bit = 1u << (WORD_BITS - 1); bit; bit >>= 1, list += CELL / 2)
            list[0] = list[1] = list[2] = list[3] = words[row] & bit ? ~0u : 0;
    }
    return list;
}

static void on_vblank(void) {
    static uint32_t list[ROWS * (BLIT_UPLOAD_WORDS + LINE_WORDS) + 1];
    cv1000_count_vblank();
    blit_end(report_append(list, CORNER, CORNER));
    cv1000_start_blitter(list);
}

void report_start_alone(void) {
    cv1000_show(CORNER, CORNER);
    cv1000_handlers[EVENT_VBLANK] = on_vblank;
}
