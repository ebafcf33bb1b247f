// What a load tells the race, through the picture: the one output that every emulator has.
#pragma once
#include <stdint.h>

typedef struct {
    uint32_t rounds;   // units of work finished
    uint32_t failures; // self-checks that failed
    uint32_t digest;   // of the load's first results, so the same in every correct emulator
} Report;

extern volatile Report report;

// Each board's file in report/ draws it in the top left corner: a word a row, a bit a cell of 8 x 8
// pixels, highest first, white for 1. tools/src/race/report.rs reads the middle of each cell.
enum { ROW_SIGNATURE, ROW_ROUNDS, ROW_FAILURES, ROW_DIGEST, ROWS };
enum { SIGNATURE = 0x52414345, WORD_BITS = 32 }; // "RACE"

// Shows `report` and nothing else from now on, for a load that knows no board.
void report_start_alone(void);

// On a board with layers: shows `report` in front of the load's picture from now on.
void report_start(void);

// On the CV1000: adds the drawing of `report` to a blitter list, for a frame buffer at (x, y).
uint32_t *report_append(uint32_t *list, int x, int y);

static inline void check(int holds) {
    if (!holds)
        report.failures++;
}

// Folds a value into a running digest.
static inline uint32_t mix(uint32_t digest, uint32_t value) {
    return (digest << 5 | digest >> 27) + (digest ^ value);
}

// Marsaglia's xorshift generator. The state must not be 0.
static inline uint32_t next_random(uint32_t *state) {
    uint32_t x = *state;
    x ^= x << 13;
    x ^= x >> 17;
    x ^= x << 5;
    return *state = x;
}
