// Fixed-point positions, angles and chance.
//
// Pixels are not square: PIXEL_HEIGHT is their height, of UNIT, in pixel widths. Positions and boxes
// are in pixels. Speeds, distances and angles are as the eye sees them, so that a ring looks round.
#pragma once
#include "board.h"

// 1/65536 pixel.
typedef int32_t Fixed;
#define FIXED(pixels) ((Fixed)((pixels) * 65536))

// Speeds are in 1/256 pixel a frame.
#define SPEED(pixels) ((int)((pixels) * 256))

typedef struct {
    Fixed x, y;
} Point;

// Angles run clockwise from the right, and wrap.
enum { TURN = 1024, RIGHT = 0, DOWN = TURN / 4, LEFT = TURN / 2, UP = 3 * TURN / 4 };

// The amplitude of `sine`, and the end of an `ease`.
enum { UNIT = 256 };

extern const short sine_table[TURN];

static inline int pixels(Fixed value) {
    return value >> 16;
}

static inline int sine(int angle) {
    return sine_table[angle & (TURN - 1)];
}

static inline int cosine(int angle) {
    return sine(angle + TURN / 4);
}

// `value` times `share` of UNIT, rounded down.
static inline int part(int value, int share) {
    return pixels(value * share * (FIXED(1) / UNIT));
}

static inline int magnitude(int value) {
    return value < 0 ? -value : value;
}

static inline int least(int a, int b) {
    return a < b ? a : b;
}

static inline int most(int a, int b) {
    return a > b ? a : b;
}

static inline int clamp(int value, int low, int high) {
    return least(most(value, low), high);
}

// Moves `value` by at most `step`.
static inline int towards(int value, int goal, int step) {
    return clamp(goal, value - step, value + step);
}

static inline Point point(int x, int y) {
    return (Point){FIXED(x), FIXED(y)};
}

static inline Point plus(Point a, Point b) {
    return (Point){a.x + b.x, a.y + b.y};
}

static inline int to_lines(int widths) {
    return widths * (UNIT * UNIT / PIXEL_HEIGHT) / UNIT;
}

// In whole pixel widths, to the nearest.
static inline int to_widths(Fixed lines) {
    return pixels(pixels(lines * (UNIT / 16)) * PIXEL_HEIGHT * 16 + FIXED(0.5));
}

static inline Point velocity(int angle, int speed) {
    return (Point){cosine(angle) * speed, sine(angle) * to_lines(speed)};
}

static inline Point offset(Point from, int angle, int distance) {
    return plus(from, velocity(angle, SPEED(distance)));
}

// Whether `a` is in the box that reaches this many pixels each way from `b`.
static inline bool is_within(Point a, Point b, int reach_x, int reach_y) {
    return (uint32_t)(a.x - b.x + FIXED(reach_x)) < (uint32_t)FIXED(2 * reach_x) &&
           (uint32_t)(a.y - b.y + FIXED(reach_y)) < (uint32_t)FIXED(2 * reach_y);
}

static inline bool is_on_screen(Point at, int margin) {
    return is_within(at, point(SCREEN_WIDTH / 2, SCREEN_HEIGHT / 2), SCREEN_WIDTH / 2 + margin,
                     SCREEN_HEIGHT / 2 + margin);
}

int angle_between(Point from, Point to);

// Rises from 0 to UNIT as `time` runs from 0 to `duration`, quickly at first.
int ease(int time, int duration);

// The point that lies `share` of UNIT along the way.
Point between(Point from, Point to, int share);

// From 0 to just below `limit`.
int random_below(int limit);

// From `-reach` to `reach`.
int random_around(int reach);
