#include "geometry.h"

// The angle whose tangent is `rise / run`, up to an eighth of a turn. A parabola fits to 1/4 degree.
static int shallow_angle(int rise, int run) {
    enum { BULGE = 45 };
    int slope = run ? rise * UNIT / run : 0;
    return part(slope, TURN / 8 + part(BULGE, UNIT - slope));
}

int angle_between(Point from, Point to) {
    int dx = pixels(to.x - from.x), dy = to_widths(to.y - from.y);
    int across = magnitude(dx), down = magnitude(dy);
    int angle = down <= across ? shallow_angle(down, across) : TURN / 4 - shallow_angle(across, down);
    if (dx < 0)
        angle = TURN / 2 - angle;
    return dy < 0 ? TURN - angle : angle;
}

int ease(int time, int duration) {
    return sine(clamp(time, 0, duration) * (TURN / 4) / duration);
}

Point between(Point from, Point to, int share) {
    return (Point){from.x + (to.x - from.x) / UNIT * share, from.y + (to.y - from.y) / UNIT * share};
}

int random_below(int limit) {
    static uint32_t state = 1;
    state = state * 1664525 + 1013904223;
    return (state >> 16) * limit >> 16;
}

int random_around(int reach) {
    return random_below(2 * reach + 1) - reach;
}
