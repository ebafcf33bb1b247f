// The player's guns, the drones that carry some of them, and their shots.
#pragma once
#include "geometry.h"

void shots_reset(void);

// Fire spreads the shots. Focus fires too, and gathers them straight ahead.
void shots_work_guns(Buttons held);

void shots_update(void);
void shots_draw(void);
