// The `sprawl` load: a round calls each routine of 2 MiB of distinct code once.
// tools/src/race/sprawl.rs generates the routines and sprawl.h.
#include "../rounds.h"
#include "sprawl.h"

extern uint32_t (*const routines[ROUTINES])(uint32_t *fields, uint32_t value);

static uint32_t run_round(uint32_t number) {
    static uint32_t fields[FIELDS];
    uint32_t seed = (number + 1) * 0x9E3779B9u, digest = 0;
    for (int field = 0; field < FIELDS; field++)
        fields[field] = next_random(&seed);
    for (int routine = 0; routine < ROUTINES; routine++)
        digest = mix(digest, routines[routine](fields, digest + routine));
    return digest;
}

int main(void) {
    report_start_alone();
    run_rounds(run_round);
}
