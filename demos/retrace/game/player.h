// The player's ship.
#pragma once
#include "geometry.h"

enum { PLAYER_RADIUS = 1, MAX_POWER = 3, MAX_BOMBS = 6, MAX_SHIPS = 6 };
enum { PLAYER_SPEED = SPEED(3), FOCUSED_SPEED = SPEED(1.5) };
// How near the ship may come to each edge of the screen.
enum { PLAYER_MARGIN = 14 };

typedef enum { ARRIVING, FLYING, WRECKED, OUT_OF_SHIPS } PlayerState;

typedef struct {
    Point at;
    PlayerState state;
    int frames_in_state, shield_frames;
    int ships, bombs, power; // `ships` counts the one in the air
} Player;

extern Player player;

void player_reset(int power);

static inline bool player_is_flying(void) {
    return player.state == FLYING || player.state == ARRIVING;
}

// The move that the stick makes in one frame.
Point player_step(Buttons held);

static inline int angle_to_player(Point from) {
    return angle_between(from, player.at);
}

void player_hit(void);
void player_graze(void);
void player_gain_ship(void);

void player_update(Buttons held);
void player_draw_light(void);
void player_draw(void);

// Drawn last, so that no bullet hides it.
void player_draw_hit_box(void);
