// Everything in the air, advanced and drawn in order.
#pragma once
#include "stage.h"

void world_reset(Act act, int power);
void world_update(Buttons held);

// Advances only what is already in the air. The stage and the boss wait.
void world_drift(void);

// A frame is the backdrop, then any more light or shadow, then the bodies.
void world_draw_backdrop(int fade);
void world_draw_bodies(void);
