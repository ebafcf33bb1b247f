// The boss's life: its arrival, the changes of phase, and its end.
#include "boss.h"
#include "banner.h"
#include "bullets.h"
#include "effects.h"
#include "music.h"
#include "notice.h"
#include "pickups.h"
#include "player.h"
#include "scenery.h"
#include "score.h"
#include "sounds.h"

enum { HOME_X = SCREEN_WIDTH - 74, HOME_Y = SCREEN_HEIGHT / 2, RAMMING_MARGIN = -8, POD_ORBIT = 60 };
enum { ARRIVAL_FRAMES = 200, SIREN_FRAMES = 48, REELING_FRAMES = 100, DYING_FRAMES = 200, VICTORY_FRAMES = 300 };
// A phase ends by itself, with no reward, so that it cannot be milked for grazes.
enum { PHASE_FRAMES = 40 * SECOND, PHASE_POINTS = 10000, VICTORY_POINTS = 50000, POINTS_PER_BOMB_KEPT = 10000 };

Boss boss;
static int sway;

static void enter(BossState state) {
    boss.state = state;
    boss.frames_in_state = 0;
}

void boss_reset(void) {
    boss = (Boss){.phase = phases};
    sway = 0;
}

void boss_enter(void) {
    boss_reset();
    enter(BOSS_ARRIVING);
    banner_show(SPRITE_WARNING);
}

// The gauge fills while the boss readies itself.
static void get_ready(int frames) {
    boss.health = boss.phase->health * boss.frames_in_state / frames;
    if (boss.frames_in_state == frames)
        enter(BOSS_FIGHTING);
}

static void arrive(void) {
    int frame = boss.frames_in_state, nearness = (UNIT - cosine(frame * (TURN / 2) / ARRIVAL_FRAMES)) / 2;
    boss.size = part(nearness, nearness);
    boss.at = between(point(SUN_X, SUN_Y), point(HOME_X, HOME_Y), boss.size);
    if (frame % SIREN_FRAMES == 1 && frame < 3 * SIREN_FRAMES)
        sound_play(SOUND_SIREN, boss.at);
    get_ready(ARRIVAL_FRAMES);
}

static void end_phase(void) {
    if (boss.health == 0)
        score_kill(PHASE_POINTS);
    bullets_cancel_all();
    effects_explosion(boss_eye(), FULL_SIZE * 3 / 2);
    scenery_shake(8);
    scenery_flash(WHITE / 2);
    sound_play(SOUND_BIG_BLAST, boss.at);
    if (boss.phase == &phases[PHASES - 1]) {
        enter(BOSS_DYING);
        music_play(0);
        return;
    }
    for (int side = -1; side <= 1 && boss.phase->has_wings && !boss.phase[1].has_wings; side += 2) {
        effects_explosion(boss_wing(side), LARGEST_SIZE);
        scenery_set_theme(THEME_ECLIPSE);
    }
    pickups_drop_badge(boss_eye(), POWER_BADGE);
    boss.phase++;
    enter(BOSS_REELING);
}

static void fight(void) {
    boss.phase->attack(boss.frames_in_state);
    if (boss.health == 0 || boss.frames_in_state == PHASE_FRAMES)
        end_phase();
}

static void burn(unsigned every) {
    if (boss.frames_in_state % every)
        return;
    int x = random_around(HULL_REACH_X), y = random_around(HULL_REACH_Y);
    effects_explosion(boss_point(x, y), FULL_SIZE / 2 + random_below(FULL_SIZE / 2));
    sound_play(SOUND_BLAST, boss.at);
}

static void die(void) {
    enum { FINAL_BLASTS = 5 };
    burn(5);
    scenery_shake(3);
    scenery_wobble(boss.frames_in_state / 16);
    boss.at = plus(boss.at, (Point){-FIXED(0.3), FIXED(0.1)});
    if (boss.frames_in_state < DYING_FRAMES)
        return;
    for (int i = 0; i < FINAL_BLASTS; i++)
        effects_explosion(offset(boss.at, i * TURN / FINAL_BLASTS, HULL_REACH_Y), LARGEST_SIZE);
    scenery_set_theme(THEME_DUSK);
    scenery_set_pace(CRUISING);
    sound_play(SOUND_BOMB, boss.at);
    score_break_chain();
    int bonus = VICTORY_POINTS + player.bombs * POINTS_PER_BOMB_KEPT;
    score_add(bonus);
    notice_show("BONUS", bonus);
    banner_show(SPRITE_CLEAR);
    music_play(&victory_song);
    enter(BOSS_DEAD);
}

static void manoeuvre(void) {
    sway = towards(sway, SPEED(boss.phase->sway), SPEED(0.25));
    boss.at.y = FIXED(HOME_Y) + sine(boss.clock * 2) * sway;
    boss.pod_reach = towards(boss.pod_reach, boss.phase->has_pods ? POD_ORBIT : 0, 1);
    if (boss_touches(player.at, RAMMING_MARGIN))
        player_hit();
}

void boss_update(void) {
    boss.clock++;
    boss.frames_in_state++;
    boss.frames_lit = towards(boss.frames_lit, 0, 1);
    switch (boss.state) {
    case BOSS_AWAY:
        break;
    case BOSS_ARRIVING:
        arrive();
        break;
    case BOSS_FIGHTING:
        manoeuvre();
        fight();
        break;
    case BOSS_REELING:
        manoeuvre();
        burn(16);
        get_ready(REELING_FRAMES);
        break;
    case BOSS_DYING:
        die();
        break;
    case BOSS_DEAD:
        if (boss.frames_in_state == VICTORY_FRAMES)
            enter(BOSS_AWAY);
        break;
    }
}
