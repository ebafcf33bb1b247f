// The sky, the city and the sea, and the weather that the battle makes in them.
#pragma once
#include "geometry.h"

enum { CRUISING = 16, RUSHING = 56 };

// A new theme comes in under a flash.
void scenery_set_theme(int theme);
void scenery_set_pace(int pace);

// These three die away by themselves.
void scenery_flash(int brightness);
void scenery_shake(int pixels);
void scenery_wobble(int pixels);

void scenery_update(void);

// `fade` is a brightness for the whole picture, from BLACK to 0.
void scenery_draw(int fade);

// Draws a sprite of light or shadow on the water under something in the air.
void scenery_draw_reflection(int sprite, Point above, int size);
