// Fire, sparks and shock waves. They are only for show.
#pragma once
#include "geometry.h"

void effects_reset(void);

void effects_spark(Point at);
void effects_twinkle(Point at);
void effects_fireball(Point at, int size);
void effects_cool_ring(Point at, int size);

// A fireball with debris and a shock wave. From FULL_SIZE up, more fireballs follow.
void effects_explosion(Point at, int size);

void effects_update(void);
void effects_draw_light(void);
void effects_draw(void);
