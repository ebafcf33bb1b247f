// The enemy's bullets.
#pragma once
#include "geometry.h"

// On a board that can draw them, each bullet is fired as a string of this many smaller ones.
#ifndef SWARM
#define SWARM 1
#endif

enum { MAX_BULLETS = 768 * SWARM };

typedef enum { ROSE, AZURE, AMBER, VIOLET, HUES } Hue;
typedef enum { PELLET, ORB, BUBBLE, NEEDLE } Shape;

// What a gun fires. For its first `frames` a bullet is pushed along and across its first heading.
typedef struct {
    Hue hue;
    Shape shape;
    int speed;
    int barrel;               // how far out it starts, so that it does not hide its ship
    int frames, push, swerve; // each is the whole change of speed over those frames
} Ammo;

typedef struct {
    Point at, velocity, acceleration;
    int16_t sprite, frames_to_accelerate;
    int16_t radius, grazed;
} Bullet;

extern Bullet bullets[MAX_BULLETS];
extern int bullet_count;

void bullets_reset(void);

// Each lap of the game makes bullets faster.
void bullets_set_lap(int lap);

void bullets_fire(Point from, const Ammo *ammo, int angle);

// `count` bullets, `spacing` apart and centred on `angle`.
void bullets_fan(Point from, const Ammo *ammo, int angle, int count, int spacing);

// `count` bullets spread over the whole turn, the first at `angle`.
void bullets_ring(Point from, const Ammo *ammo, int angle, int count);

// `count` bullets on one heading, each faster than the last.
void bullets_lance(Point from, const Ammo *ammo, int angle, int count);

// Turns the bullets within `radius` into gems.
void bullets_cancel(Point centre, int radius);
void bullets_cancel_all(void);

void bullets_update(void);
void bullets_draw(void);
