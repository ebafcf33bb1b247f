// The boss: a cathode-ray tube built as a warship.
#pragma once
#include "geometry.h"

typedef enum { BOSS_AWAY, BOSS_ARRIVING, BOSS_FIGHTING, BOSS_REELING, BOSS_DYING, BOSS_DEAD } BossState;

typedef struct {
    const char *name;
    int health;
    int sway; // how far it moves up and down
    bool has_wings, has_pods;
    void (*attack)(unsigned frame);
} Phase;

enum { PHASES = 4, PODS = 3, HULL_REACH_X = 48, HULL_REACH_Y = 28 };

typedef struct {
    BossState state;
    int frames_in_state;
    const Phase *phase;
    Point at;
    int size, health, frames_lit;
    int pod_reach;
    unsigned clock;
} Boss;

extern Boss boss;

// boss_phases.c

extern const Phase phases[PHASES];

// boss.c

void boss_reset(void);
void boss_enter(void);
void boss_update(void);

// boss_body.c

// A point of the hull, given in pixels from its centre at full size.
Point boss_point(int x, int y);
Point boss_eye(void);
Point boss_pod(int number);
// `side` is -1 for the upper wing and 1 for the lower.
Point boss_wing(int side);

// Whether a ship at `at` would be within `margin` of the hull.
bool boss_touches(Point at, int margin);

// Returns whether the shot hit.
bool boss_take_shot(Point at);
void boss_take_blast(Point centre, int radius, int damage);

// boss_draw.c

void boss_draw_light(void);
void boss_draw(void);
