#include "world.h"
#include "banner.h"
#include "bomb.h"
#include "boss.h"
#include "bullets.h"
#include "effects.h"
#include "enemies.h"
#include "notice.h"
#include "player.h"
#include "scenery.h"
#include "score.h"
#include "shots.h"

void world_reset(Act act, int power) {
    banner_reset();
    bomb_reset();
    boss_reset();
    bullets_reset();
    effects_reset();
    enemies_reset();
    notice_reset();
    pickups_reset();
    shots_reset();
    player_reset(power);
    stage_reset(act);
}

void world_update(Buttons held) {
    stage_update();
    player_update(held);
    boss_update();
    world_drift();
}

void world_drift(void) {
    enemies_update();
    shots_update();
    bomb_update();
    bullets_update();
    pickups_update();
    effects_update();
    scenery_update();
    banner_update();
    notice_update();
    score_update();
}

void world_draw_backdrop(int fade) {
    scenery_draw(fade);
    boss_draw_light();
    enemies_draw_light();
    effects_draw_light();
    pickups_draw_light();
    player_draw_light();
    bomb_draw_light();
    banner_draw_shade();
}

// What can kill comes after what cannot, so that it is never hidden.
void world_draw_bodies(void) {
    boss_draw();
    enemies_draw();
    shots_draw();
    effects_draw();
    pickups_draw();
    bomb_draw();
    player_draw();
    banner_draw();
    bullets_draw();
    player_draw_hit_box();
}
