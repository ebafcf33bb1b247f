// The kinds of enemy, and what each fires.
#include "bullets.h"
#include "enemies.h"
#include "player.h"
#include "sounds.h"

// Whether this is frame `at` of a cycle that repeats every `period` frames.
static bool on_beat(const Enemy *enemy, unsigned period, unsigned at) {
    return enemy->frames_fought % period == at;
}

static void dart_fight(Enemy *enemy) {
    static const Ammo orb = {ROSE, ORB, SPEED(1.4), .barrel = 14};
    if (on_beat(enemy, 128, 18) && enemy->at.x > player.at.x)
        bullets_fire(enemy->at, &orb, angle_to_player(enemy->at));
}

static void sniper_fight(Enemy *enemy) {
    static const Ammo needle = {AZURE, NEEDLE, SPEED(1.5), .barrel = 16};
    if (on_beat(enemy, 128, 6) && enemy->at.x > player.at.x) {
        bullets_lance(enemy->at, &needle, angle_to_player(enemy->at), 4);
        sound_play(SOUND_VOLLEY, enemy->at);
    }
}

// Two rings that burst out and then hang in the air.
static void mine_fight(Enemy *enemy) {
    static const Ammo outer = {VIOLET, ORB, SPEED(2.4), .barrel = 12, .frames = 30, .push = SPEED(-1.5)};
    static const Ammo inner = {VIOLET, PELLET, SPEED(1.8), .barrel = 12, .frames = 30, .push = SPEED(-1.1)};
    enum { COUNT = 14 };
    if (on_beat(enemy, 128, 32)) {
        int angle = angle_to_player(enemy->at);
        bullets_ring(enemy->at, &outer, angle, COUNT);
        bullets_ring(enemy->at, &inner, angle + TURN / COUNT / 2, COUNT);
        sound_play(SOUND_VOLLEY, enemy->at);
    }
}

// A six-armed spiral.
static void spinner_fight(Enemy *enemy) {
    static const Ammo needle = {ROSE, NEEDLE, SPEED(1.15), .barrel = 27};
    if (on_beat(enemy, 7, 1))
        bullets_ring(enemy->at, &needle, inwards(enemy) * enemy->frames_fought * 3, 6);
    if (on_beat(enemy, 28, 1))
        sound_play(SOUND_VOLLEY, enemy->at);
}

// Rings that curl one way and then the other, and cross into petals.
static void weaver_fight(Enemy *enemy) {
    static const Ammo curls[] = {
        {AZURE, ORB, SPEED(1.6), .barrel = 26, .frames = 80, .push = SPEED(-0.9), .swerve = SPEED(0.8)},
        {AMBER, PELLET, SPEED(1.6), .barrel = 26, .frames = 80, .push = SPEED(-0.9), .swerve = SPEED(-0.8)},
    };
    enum { PERIOD = 18, COUNT = 20 };
    if (on_beat(enemy, PERIOD, 1)) {
        bullets_ring(enemy->at, &curls[enemy->frames_fought / PERIOD % 2], enemy->frames_fought, COUNT);
        sound_play(SOUND_VOLLEY, enemy->at);
    }
}

// Ranks of pellets in a wide fan, and then aimed bubbles.
static void gunship_fight(Enemy *enemy) {
    static const Ammo pellet = {AMBER, PELLET, SPEED(1.25), .barrel = 14};
    static const Ammo bubble = {AZURE, BUBBLE, SPEED(1.6), .barrel = 10};
    Point gun = plus(enemy->at, point(-enemy->kind->reach_x, enemy->kind->reach_y / 2));
    enum { PERIOD = 110, RANKS = 5, RANK_FRAMES = 7, BUBBLE_BEAT = 70 };
    int beat = enemy->frames_fought % PERIOD;
    if (beat > 0 && beat <= RANKS * RANK_FRAMES && beat % RANK_FRAMES == 0) {
        bullets_fan(gun, &pellet, LEFT + beat * inwards(enemy) / 3, 10, TURN / 22);
        sound_play(SOUND_VOLLEY, gun);
    }
    if (beat == BUBBLE_BEAT)
        bullets_fan(gun, &bubble, angle_to_player(gun), 3, TURN / 14);
}

// A gunship that also sweeps two streams of needles like scissors.
static void flagship_fight(Enemy *enemy) {
    static const Ammo needle = {VIOLET, NEEDLE, SPEED(1.7), .barrel = 28};
    gunship_fight(enemy);
    if (on_beat(enemy, 4, 0) && enemy->frames_fought % 32 < 20)
        bullets_fan(enemy->at, &needle, LEFT, 2, TURN / 5 + part(TURN / 6, sine(enemy->frames_fought * 5)));
}

#define LOOKS(name) .sprite = SPRITE_##name, .pictures = name##_FRAMES
#define HIT_BOX(x, y) .reach_x = x, .reach_y = y

const Kind dart = {
    LOOKS(DART), HIT_BOX(13, 11), .health = 2, .points = 100, .blast_size = 150,
    .fight = dart_fight,
};
const Kind sniper = {
    LOOKS(SNIPER), HIT_BOX(13, 11), .health = 4, .points = 200, .blast_size = 170,
    .fight = sniper_fight,
};
const Kind mine = {
    LOOKS(MINE), HIT_BOX(12, 11), .health = 18, .points = 400, .blast_size = 210,
    .fight = mine_fight,
};
const Kind spinner = {
    LOOKS(SPINNER), HIT_BOX(20, 17), .health = 110, .points = 1500, .blast_size = 290,
    .fight = spinner_fight,
};
const Kind weaver = {
    LOOKS(WEAVER), HIT_BOX(20, 17), .health = 130, .points = 2000, .blast_size = 290,
    .fight = weaver_fight,
};
const Kind gunship = {
    LOOKS(GUNSHIP), HIT_BOX(26, 14), .health = 140, .points = 3000, .blast_size = 350,
    .fight = gunship_fight,
};
const Kind flagship = {
    LOOKS(FLAGSHIP), HIT_BOX(44, 18), .health = 400, .points = 8000, .blast_size = 480,
    .fight = flagship_fight, .cancels_bullets = true, .badge = BOMB_BADGE,
};
const Kind power_courier = {
    LOOKS(COURIER), HIT_BOX(14, 11), .health = 6, .points = 500, .blast_size = 170,
    .badge = POWER_BADGE,
};
const Kind bomb_courier = {
    LOOKS(COURIER), HIT_BOX(14, 11), .health = 6, .points = 500, .blast_size = 170,
    .badge = BOMB_BADGE,
};
