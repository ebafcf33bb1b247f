#include "shots.h"
#include "boss.h"
#include "effects.h"
#include "enemies.h"
#include "player.h"
#include "score.h"
#include "sounds.h"

enum { MAX_SHOTS = 64, SHOT_SPEED = SPEED(11), RELOAD_FRAMES = 6, SHOT_LENGTH = 12, FOCUS_STEP = UNIT / 8 };
// A shot's pictures are this far apart in angle.
enum { TILT = TURN / 128, LEVEL_PICTURE = SHOT_FRAMES / 2 };

// Each gun has a twin on the other side of the ship.
typedef struct {
    int power; // the least at which it is fitted
    bool on_drone;
    int8_t x, y, focused_x, focused_y;
    int tilts;
} Gun;

static const Gun guns[] = {
    {0, false, 10, 3, 10, 3, 0},
    {0, true, -8, 17, 24, 9, 2},
    {1, false, 2, 7, 2, 6, 1},
    {2, true, -24, 28, 12, 18, 4},
    {3, false, -4, 10, -4, 12, 3},
};

typedef struct {
    Point at, velocity;
    int sprite;
} Shot;

static Shot shots[MAX_SHOTS];
static int count, reload, focus;
static unsigned clock;

#define EACH_FITTED_GUN(gun) \
    for (const Gun *gun = guns; gun < guns + COUNT_OF(guns) && gun->power <= player.power; gun++)

void shots_reset(void) {
    count = reload = focus = 0;
}

// `side` is -1 above the ship and 1 below.
static Point muzzle(const Gun *gun, int side) {
    return plus(player.at, between(point(gun->x, side * gun->y), point(gun->focused_x, side * gun->focused_y), focus));
}

static void fire(const Gun *gun, int side) {
    int tilts = side * part(gun->tilts, UNIT - focus);
    int sprite = SPRITE_SHOT + LEVEL_PICTURE + tilts;
    if (count < MAX_SHOTS)
        shots[count++] = (Shot){muzzle(gun, side), velocity(tilts * TILT, SHOT_SPEED), sprite};
}

void shots_work_guns(Buttons held) {
    clock++;
    focus = towards(focus, held & BUTTON_FOCUS ? UNIT : 0, FOCUS_STEP);
    reload = towards(reload, 0, 1);
    if (reload || !(held & (BUTTON_FIRE | BUTTON_FOCUS)))
        return;
    reload = RELOAD_FRAMES;
    EACH_FITTED_GUN(gun) {
        fire(gun, -1);
        fire(gun, 1);
    }
    sound_play(SOUND_SHOT, player.at);
}

// Returns whether the shot flies on.
static bool update_shot(Shot *shot) {
    shot->at = plus(shot->at, shot->velocity);
    Point tip = plus(shot->at, point(SHOT_LENGTH, 0));
    if (!is_on_screen(shot->at, 0))
        return false;
    if (!enemies_take_shot(tip) && !boss_take_shot(tip))
        return true;
    if (random_below(3) == 0)
        effects_spark(tip);
    score_keep_chain();
    sound_play(SOUND_HIT, tip);
    return false;
}

void shots_update(void) {
    for (int i = count; i--;)
        if (!update_shot(&shots[i]))
            shots[i] = shots[--count];
}

void shots_draw(void) {
    for (Shot *shot = shots; shot < shots + count; shot++)
        board_sprite(shot->sprite, pixels(shot->at.x), pixels(shot->at.y));
    EACH_FITTED_GUN(gun) {
        for (int side = -1; side <= 1 && gun->on_drone && player_is_flying(); side += 2) {
            Point at = muzzle(gun, side);
            board_sprite(SPRITE_OPTION + clock / 2 % OPTION_FRAMES, pixels(at.x), pixels(at.y));
        }
    }
}
