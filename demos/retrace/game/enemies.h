// The ordinary enemies. Each is a kind, which fights, on a route, which moves it.
#pragma once
#include "pickups.h"

typedef struct Enemy Enemy;

typedef struct {
    int sprite, pictures; // a power of two
    int reach_x, reach_y; // of its hit box
    int health, points;
    int blast_size;
    bool cancels_bullets; // when it dies
    BadgeKind badge;
    void (*fight)(Enemy *);
} Kind;

// Sets `at`, and perhaps `size` and `style`, for the enemy's age.
typedef void Route(Enemy *);

struct Enemy {
    const Kind *kind;
    Route *route;
    Point at, station; // the route is laid out about the station
    int age;           // negative while it waits to enter
    int frames_fought;
    int health, frames_lit;
    int size; // below FULL_SIZE it is in the distance, and out of the fight
    Style style;
};

static inline bool is_heavy(const Kind *kind) {
    return kind->blast_size >= FULL_SIZE;
}

// 1 in the upper half of the screen and -1 in the lower, so that routes and spirals mirror each other.
static inline int inwards(const Enemy *enemy) {
    return enemy->station.y < FIXED(SCREEN_HEIGHT / 2) ? 1 : -1;
}

// kinds.c
extern const Kind dart, sniper, mine, spinner, weaver, gunship, flagship, power_courier, bomb_courier;

// routes.c
Route weave, swoop, drift, hover, overtake, descend;

void enemies_reset(void);
void enemies_add(const Kind *kind, Route *route, Point station, int delay);
bool enemies_remain(void);
bool enemies_include_heavy(void);

// The enemy that most needs shooting, or null.
const Enemy *enemies_best_target(void);

// Whether a ship at `at` would be within `margin` of a hull.
bool enemies_touch(Point at, int margin);

// Returns whether the shot hit.
bool enemies_take_shot(Point at);
void enemies_take_blast(Point centre, int radius, int damage);

void enemies_update(void);
void enemies_draw_light(void);
void enemies_draw(void);
