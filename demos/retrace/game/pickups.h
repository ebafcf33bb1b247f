// What the player collects: gems, which fly to the ship, and badges, which must be caught.
#pragma once
#include "geometry.h"

typedef enum { NO_BADGE, POWER_BADGE, BOMB_BADGE } BadgeKind;

void pickups_reset(void);
void pickups_drop_gem(Point at);
void pickups_drop_badge(Point at, BadgeKind kind);

// Where the oldest badge is, or null.
const Point *pickups_badge(void);

void pickups_update(void);
void pickups_draw_light(void);
void pickups_draw(void);
