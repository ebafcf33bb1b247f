// The bomb: a degaussing wave that turns bullets into gems and burns all that it has passed.
#pragma once
#include "geometry.h"

enum { BOMB_FRAMES = 80 };

void bomb_reset(void);
void bomb_set_off(Point at);
bool bomb_is_active(void);
void bomb_update(void);
void bomb_draw_light(void);
void bomb_draw(void);
