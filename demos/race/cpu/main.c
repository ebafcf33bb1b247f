// The `cpu` load: ordinary compiled C that never idles.
#include "../rounds.h"
#include "jobs.h"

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
    run_rounds(run_round);
}
