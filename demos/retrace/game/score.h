// The score, the chain that multiplies it, and the record.
#pragma once
#include "board.h"

enum { SCORE_DIGITS = 8, CHAIN_FRAMES = 100 };

typedef struct {
    uint32_t points, record;
    int chain, chain_frames_left, multiplier;
} Score;

extern Score score;

void score_init(void);

// Only a score that `counts` can set the record; the demonstration's does not.
void score_reset(bool counts);

// Adds `points` times the multiplier.
void score_add(int points);

// A kill lengthens the chain, a hit or a graze keeps it alive, and a bomb or a death ends it.
void score_kill(int points);
void score_keep_chain(void);
void score_break_chain(void);

void score_update(void);

// Whether this game has set the record.
bool score_is_record(void);
