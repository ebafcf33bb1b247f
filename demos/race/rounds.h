// The main loop of a load that never idles.
#pragma once
#include "report.h"

// Inputs repeat after this many rounds: too long a pattern for a host's branch predictor to learn.
enum { SEEDS = 16 };

// `run_round` gives a digest of its work. The race compares the first results between emulators,
// and the later ones must repeat them.
__attribute__((noreturn)) static inline void run_rounds(uint32_t (*run_round)(uint32_t number)) {
    uint32_t first[SEEDS], digest = 0;
    for (uint32_t number = 0; number < SEEDS; number++) {
        first[number] = run_round(number);
        digest = mix(digest, first[number]);
        report.rounds++;
    }
    report.digest = digest;
    for (uint32_t number = 0;; number = (number + 1) % SEEDS) {
        check(run_round(number) == first[number]);
        report.rounds++;
    }
}
