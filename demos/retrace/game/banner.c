#include "banner.h"
#include "hud.h"

enum { FRAMES = 150, OPENING_FRAMES = 14, CENTRE_Y = 68, SHADE_HEIGHT = 40 };

static int shown, age, lifetime;

void banner_reset(void) {
    age = lifetime = 0;
}

void banner_show(int sprite) {
    shown = sprite;
    age = 0;
    lifetime = FRAMES;
}

void banner_hold(int sprite) {
    banner_show(sprite);
    lifetime = INT32_MAX;
}

void banner_update(void) {
    age = least(age + 1, lifetime);
}

static int openness(void) {
    return ease(least(age, lifetime - age), OPENING_FRAMES);
}

void banner_draw_shade(void) {
    int height = part(SHADE_HEIGHT, openness());
    hud_box(SPRITE_PANEL, 0, CENTRE_Y - height / 2, SCREEN_WIDTH, height);
}

void banner_draw(void) {
    board_stretched(shown, SCREEN_WIDTH / 2, CENTRE_Y, LARGEST_SIZE - openness(), openness(), age & 8 ? LIT : PLAIN);
}
