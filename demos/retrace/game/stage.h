// The order of events in a lap of the game. After the boss it begins again, faster.
#pragma once
#include "board.h"

typedef enum { ACT_DUSK, ACT_SUNSET, ACT_NIGHT, ACT_BOSS } Act;

void stage_reset(Act first_act);
void stage_update(void);

// Counted from 0.
int stage_lap(void);
