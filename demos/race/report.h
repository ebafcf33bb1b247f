// What a load tells the race, through the picture: the one output that every emulator has.
#pragma once
#include <stdint.h>

typedef struct {
    uint32_t rounds;   // units of work finished
    uint32_t failures; // self-checks that failed
    uint32_t digest;   // of the load's first results, so the same in every correct emulator
} Report;

extern volatile Report report;

// Shows `report` on the text layer at every vertical blank from now on.
void report_start(void);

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
