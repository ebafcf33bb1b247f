#include "enemies.h"
#include "bullets.h"
#include "effects.h"
#include "player.h"
#include "scenery.h"
#include "score.h"
#include "sounds.h"

enum { MAX_ENEMIES = 64, EXIT_MARGIN = 48, FRAMES_PER_PICTURE = 2, HEALTH_PER_GEM = 8, MAX_GEMS_DROPPED = 12 };
// A hull is smaller to the ship than to its shots.
enum { RAMMING_MARGIN = -5 };
// Nothing fires at a ship that is too close to dodge.
enum { POINT_BLANK = 44 };

static Enemy enemies[MAX_ENEMIES];
static int count;
// Those that can shoot and be shot, found once a frame because every shot is tried against them.
static Enemy *fighters[MAX_ENEMIES];
static int fighter_count;
static unsigned clock;

#define EACH_ENEMY(enemy) for (Enemy *enemy = enemies; enemy < enemies + count; enemy++)
#define EACH_FIGHTER(enemy) \
    for (Enemy **next = fighters, *enemy; next < fighters + fighter_count && (enemy = *next); next++)

void enemies_reset(void) {
    count = fighter_count = 0;
}

void enemies_add(const Kind *kind, Route *route, Point station, int delay) {
    if (count < MAX_ENEMIES)
        enemies[count++] = (Enemy){kind, route, .station = station, .age = -1 - delay, .health = kind->health,
                                   .size = FULL_SIZE};
}

bool enemies_remain(void) {
    return count > 0;
}

bool enemies_include_heavy(void) {
    EACH_ENEMY(enemy) {
        if (is_heavy(enemy->kind))
            return true;
    }
    return false;
}

// Worth much, and near the line of fire.
static int appeal(const Enemy *enemy) {
    return enemy->kind->points - magnitude(pixels(enemy->at.y - player.at.y));
}

const Enemy *enemies_best_target(void) {
    const Enemy *best = 0;
    EACH_FIGHTER(enemy) {
        if (enemy->at.x > player.at.x + FIXED(POINT_BLANK) && (!best || appeal(enemy) > appeal(best)))
            best = enemy;
    }
    return best;
}

static inline Enemy *find_fighter(Point at, int margin) {
    EACH_FIGHTER(enemy) {
        if (is_within(at, enemy->at, enemy->kind->reach_x + margin, enemy->kind->reach_y + margin) && enemy->health > 0)
            return enemy;
    }
    return 0;
}

bool enemies_touch(Point at, int margin) {
    return find_fighter(at, margin);
}

static void hurt(Enemy *enemy, int damage) {
    enemy->health -= damage;
    enemy->frames_lit = 2;
}

bool enemies_take_shot(Point at) {
    Enemy *enemy = find_fighter(at, 0);
    if (enemy)
        hurt(enemy, 1);
    return enemy;
}

void enemies_take_blast(Point centre, int radius, int damage) {
    EACH_FIGHTER(enemy) {
        if (is_within(enemy->at, centre, radius, radius))
            hurt(enemy, damage);
    }
}

static void destroy(const Enemy *enemy) {
    const Kind *kind = enemy->kind;
    score_kill(kind->points);
    effects_explosion(enemy->at, kind->blast_size);
    sound_play(is_heavy(kind) ? SOUND_BIG_BLAST : SOUND_BLAST, enemy->at);
    if (is_heavy(kind))
        scenery_shake(4);
    if (kind->cancels_bullets)
        bullets_cancel_all();
    pickups_drop_badge(enemy->at, kind->badge);
    for (int i = least(kind->health / HEALTH_PER_GEM, MAX_GEMS_DROPPED); i >= 0; i--)
        pickups_drop_gem(offset(enemy->at, random_below(TURN), kind->reach_x));
}

// Returns whether the enemy is still there.
static bool update_enemy(Enemy *enemy) {
    if (++enemy->age < 0)
        return true;
    if (enemy->health <= 0) {
        destroy(enemy);
        return false;
    }
    enemy->frames_lit = towards(enemy->frames_lit, 0, 1);
    enemy->route(enemy);
    return is_on_screen(enemy->at, EXIT_MARGIN);
}

void enemies_update(void) {
    clock++;
    for (int i = count; i--;)
        if (!update_enemy(&enemies[i]))
            enemies[i] = enemies[--count];

    fighter_count = 0;
    EACH_ENEMY(enemy) {
        if (enemy->age < 0 || enemy->size != FULL_SIZE || !is_on_screen(enemy->at, 0))
            continue;
        fighters[fighter_count++] = enemy;
        enemy->frames_fought++;
        if (enemy->kind->fight && player_is_flying() && !is_within(enemy->at, player.at, POINT_BLANK, POINT_BLANK))
            enemy->kind->fight(enemy);
    }
    if (enemies_touch(player.at, RAMMING_MARGIN))
        player_hit();
}

void enemies_draw_light(void) {
    enum { SIZE_PER_PIXEL = 20 };
    EACH_FIGHTER(enemy) {
        int size = enemy->kind->reach_x * SIZE_PER_PIXEL;
        scenery_draw_reflection(SPRITE_SHADOW, enemy->at, size);
        if (is_heavy(enemy->kind))
            board_scaled(SPRITE_WARM_GLOW, pixels(enemy->at.x), pixels(enemy->at.y), size * 3 / 4);
    }
}

static void draw(const Enemy *enemy) {
    const Kind *kind = enemy->kind;
    int picture = (unsigned)enemy->age / FRAMES_PER_PICTURE & (kind->pictures - 1);
    Style style = enemy->style | (enemy->frames_lit && clock & 2 ? LIT : PLAIN);
    board_stretched(kind->sprite + picture, pixels(enemy->at.x), pixels(enemy->at.y), enemy->size, enemy->size, style);
}

void enemies_draw(void) {
    EACH_ENEMY(enemy) {
        if (enemy->age >= 0 && enemy->size < FULL_SIZE)
            draw(enemy);
    }
    EACH_ENEMY(enemy) {
        if (enemy->age >= 0 && enemy->size == FULL_SIZE)
            draw(enemy);
    }
}
