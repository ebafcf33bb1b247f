// The jobs of one round. Each makes its input from `seed`, checks its own result, and gives a digest of it.
// They are sized to take about equal shares of the round.
#pragma once
#include "../report.h"
#include <stddef.h>

#define COUNT(array) (sizeof(array) / sizeof *(array))

uint32_t sort_job(uint32_t seed);
uint32_t tree_job(uint32_t seed);
uint32_t words_job(uint32_t seed);
uint32_t script_job(uint32_t seed);
uint32_t matrix_job(uint32_t seed);
uint32_t pack_job(uint32_t seed);
uint32_t actors_job(uint32_t seed);
