#include "bomb.h"
#include "boss.h"
#include "bullets.h"
#include "effects.h"
#include "enemies.h"
#include "scenery.h"
#include "score.h"
#include "sounds.h"

enum { WAVE_SPEED = 7, DAMAGE = 2, GLOWS = 48, STARS = 96 };

static Point centre;
static int age;

void bomb_reset(void) {
    age = BOMB_FRAMES;
}

void bomb_set_off(Point at) {
    centre = at;
    age = 0;
    score_break_chain();
    effects_cool_ring(at, LARGEST_SIZE);
    scenery_flash(WHITE / 2);
    scenery_wobble(16);
    sound_play(SOUND_BOMB, at);
}

bool bomb_is_active(void) {
    return age < BOMB_FRAMES;
}

static int radius(void) {
    return age * WAVE_SPEED;
}

void bomb_update(void) {
    if (!bomb_is_active())
        return;
    age++;
    bullets_cancel(centre, radius());
    enemies_take_blast(centre, radius(), DAMAGE);
    boss_take_blast(centre, radius(), DAMAGE);
}

static void draw_circle(int sprite, int count, int radius, int size) {
    for (int i = 0; i < count && radius > 0; i++) {
        Point at = offset(centre, i * TURN / count + age * 3, radius);
        if (is_on_screen(at, size / 8))
            board_scaled(sprite, pixels(at.x), pixels(at.y), size);
    }
}

void bomb_draw_light(void) {
    if (bomb_is_active())
        draw_circle(SPRITE_COOL_GLOW, GLOWS, radius() - 8, least(FULL_SIZE / 2 + 2 * radius(), LARGEST_SIZE));
}

void bomb_draw(void) {
    if (!bomb_is_active())
        return;
    draw_circle(SPRITE_TWINKLE, STARS, radius(), LARGEST_SIZE);
    draw_circle(SPRITE_TWINKLE + 1, STARS / 2, radius() * 3 / 4, FULL_SIZE);
}
