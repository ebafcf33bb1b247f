// The `cpu` load: ordinary compiled C that never idles.
#include "jobs.h"

// Inputs repeat after this many rounds: too long a pattern for a host's branch predictor to learn.
enum { SEEDS = 16 };

static uint32_t (*const jobs[])(uint32_t) = {
    sort_job, tree_job, words_job, script_job, matrix_job, pack_job, actors_job,
};

static uint32_t run_round(uint32_t number) {
    uint32_t seed = (number + 1) * 0x9E3779B9u, digest = 0;
    for (size_t job = 0; job < COUNT(jobs); job++)
        digest = mix(digest, jobs[job](next_random(&seed)));
    return digest;
}

int main(void) {
    report_start_alone();

    // The race compares the first results between emulators, and the later ones must repeat them.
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
