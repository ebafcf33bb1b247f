// How the boss looks.
#include "boss.h"
#include "scenery.h"

static bool is_visible(void) {
    return boss.state != BOSS_AWAY && boss.state != BOSS_DEAD;
}

void boss_draw_light(void) {
    enum { ENGINE_X = 58 };
    if (!is_visible())
        return;
    Point eye = boss_eye(), engine = boss_point(ENGINE_X, 0);
    int pulse = part(boss.size, FULL_SIZE * 7 / 4 + sine(boss.clock * 16) / 4);
    board_scaled(SPRITE_WARM_GLOW, pixels(eye.x), pixels(eye.y), pulse);
    board_scaled(SPRITE_WARM_GLOW, pixels(engine.x), pixels(engine.y), boss.size);
    if (boss.size == FULL_SIZE) {
        scenery_draw_reflection(SPRITE_SHADOW, boss.at, 4 * FULL_SIZE);
        scenery_draw_reflection(SPRITE_WARM_GLOW, eye, pulse);
    }
    for (int number = 0; number < PODS && boss.pod_reach; number++) {
        Point pod = boss_pod(number);
        board_sprite(SPRITE_COOL_GLOW, pixels(pod.x), pixels(pod.y));
    }
}

static void draw_part(int sprite, Point at) {
    bool is_lit = (boss.frames_lit || boss.state == BOSS_DYING) && boss.clock % 8 < 2;
    board_stretched(sprite, pixels(at.x), pixels(at.y), boss.size, boss.size, is_lit ? LIT : PLAIN);
}

// Turned as the boss is, the pods to the right of its eye are on our side of it.
static void draw_pods(bool near_side) {
    for (int number = 0; number < PODS && boss.pod_reach; number++) {
        Point pod = boss_pod(number);
        int nearness = pixels(pod.x - boss_eye().x);
        if ((nearness > 0) == near_side)
            board_scaled(SPRITE_POD + boss.clock / 2 % POD_FRAMES, pixels(pod.x), pixels(pod.y),
                         FULL_SIZE + 2 * nearness);
    }
}

void boss_draw(void) {
    if (!is_visible())
        return;
    draw_pods(false);
    if (boss.phase->has_wings) {
        draw_part(SPRITE_BOSS_WING_UP, boss_wing(-1));
        draw_part(SPRITE_BOSS_WING_DOWN, boss_wing(1));
    }
    draw_part(SPRITE_BOSS + boss.clock / 2 % BOSS_FRAMES, boss.at);
    draw_pods(true);
}
