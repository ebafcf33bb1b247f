// Where the boss's parts are, and what hits them.
#include "boss.h"
#include "score.h"

enum { EYE_X = -42, WING_X = 6, WING_Y = 44, WING_REACH_X = 40, WING_REACH_Y = 17 };

Point boss_point(int x, int y) {
    return plus(boss.at, point(part(x, boss.size), part(y, boss.size)));
}

Point boss_eye(void) {
    return boss_point(EYE_X, 0);
}

Point boss_wing(int side) {
    return boss_point(WING_X, side * (WING_Y + part(3, sine(boss.clock * 8))));
}

// The pods circle the tube's axis, so their orbit is seen nearly edge on.
Point boss_pod(int number) {
    int angle = boss.clock * 4 + number * TURN / PODS;
    return plus(boss_eye(), (Point){cosine(angle) * SPEED(boss.pod_reach / 3), sine(angle) * SPEED(boss.pod_reach)});
}

bool boss_touches(Point at, int margin) {
    if (boss.state != BOSS_FIGHTING && boss.state != BOSS_REELING)
        return false;
    for (int side = -1; side <= 1 && boss.phase->has_wings; side += 2)
        if (is_within(at, plus(boss.at, point(WING_X, side * WING_Y)), WING_REACH_X + margin, WING_REACH_Y + margin))
            return true;
    return is_within(at, boss.at, HULL_REACH_X + margin, HULL_REACH_Y + margin);
}

static void hurt(int damage) {
    if (boss.state == BOSS_FIGHTING) {
        boss.health = most(boss.health - damage, 0);
        boss.frames_lit = 2;
        score_add(damage);
    }
}

bool boss_take_shot(Point at) {
    bool hit = boss_touches(at, 0);
    if (hit)
        hurt(1);
    return hit;
}

void boss_take_blast(Point centre, int radius, int damage) {
    if (is_within(boss.at, centre, radius, radius))
        hurt(damage);
}
