// Everything in the air, advanced and drawn in order.
#pragma once
#include "stage.h"

void world_reset(Act act, int power);
void world_update(Buttons held);

// Advances only what is already loose in the air. The enemy waits.
void world_drift(void);

// A frame is the backdrop, then any more light or shadow, then the bodies.
void world_draw_backdrop(int fade);
void world_draw_bodies(void);
