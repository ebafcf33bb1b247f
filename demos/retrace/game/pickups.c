#include "pickups.h"
#include "effects.h"
#include "player.h"
#include "score.h"
#include "sounds.h"

enum { MAX_GEMS = 320, GEM_POINTS = 20, GEM_REACH = 14, GEM_REST = 16, MAX_GEM_PULL = 40 };
enum { MAX_BADGES = 8, BADGE_POINTS = 1000, BADGE_REACH = 22, BADGE_MAGNET_REACH = 56 };

typedef struct {
    Point at;
    int age;
} Gem;

typedef struct {
    Point at;
    BadgeKind kind;
    int age;
} Badge;

static Gem gems[MAX_GEMS];
static Badge badges[MAX_BADGES];
static int gem_count, badge_count;

void pickups_reset(void) {
    gem_count = badge_count = 0;
}

void pickups_drop_gem(Point at) {
    int head_start = (unsigned)gem_count % GEM_REST; // so that a shower does not move as one
    if (gem_count < MAX_GEMS)
        gems[gem_count++] = (Gem){at, head_start};
    else
        score_add(GEM_POINTS);
}

void pickups_drop_badge(Point at, BadgeKind kind) {
    if (kind != NO_BADGE && badge_count < MAX_BADGES)
        badges[badge_count++] = (Badge){at, kind, 0};
}

const Point *pickups_badge(void) {
    return badge_count ? &badges[0].at : 0;
}

// Closes `pull` of UNIT of the gap to the ship.
static void attract(Point *at, int pull) {
    at->x += pixels(player.at.x - at->x) * pull * (FIXED(1) / UNIT);
    at->y += pixels(player.at.y - at->y) * pull * (FIXED(1) / UNIT);
}

static void update_gems(void) {
    int caught = 0;
    for (int i = gem_count; i--;) {
        Gem *gem = &gems[i];
        attract(&gem->at, clamp(++gem->age - GEM_REST, 0, MAX_GEM_PULL));
        if (is_within(gem->at, player.at, GEM_REACH, GEM_REACH)) {
            *gem = gems[--gem_count];
            caught++;
        }
    }
    if (caught) {
        score_add(caught * GEM_POINTS);
        effects_twinkle(player.at);
        sound_play(SOUND_GEM, player.at);
    }
}

// Returns whether the badge is still there.
static bool update_badge(Badge *badge) {
    badge->at = plus(badge->at, (Point){-FIXED(0.7), cosine(badge->age++ * 6) * SPEED(0.5)});
    if (!player_is_flying() || !is_within(badge->at, player.at, BADGE_MAGNET_REACH, BADGE_MAGNET_REACH))
        return badge->at.x > FIXED(-BADGE_REACH);
    attract(&badge->at, UNIT / 16);
    if (!is_within(badge->at, player.at, BADGE_REACH, BADGE_REACH))
        return true;
    if (badge->kind == POWER_BADGE)
        player.power = least(player.power + 1, MAX_POWER);
    else
        player.bombs = least(player.bombs + 1, MAX_BOMBS);
    score_add(BADGE_POINTS);
    effects_cool_ring(player.at, FULL_SIZE * 3 / 4);
    sound_play(SOUND_BADGE, player.at);
    return false;
}

void pickups_update(void) {
    update_gems();
    int kept = 0;
    for (int i = 0; i < badge_count; i++)
        if (update_badge(&badges[i]))
            badges[kept++] = badges[i];
    badge_count = kept;
}

void pickups_draw_light(void) {
    for (Badge *badge = badges; badge < badges + badge_count; badge++)
        board_scaled(SPRITE_COOL_GLOW, pixels(badge->at.x), pixels(badge->at.y), FULL_SIZE + sine(badge->age * 32) / 4);
}

void pickups_draw(void) {
    for (Gem *gem = gems; gem < gems + gem_count; gem++)
        board_sprite(SPRITE_GEM + (unsigned)gem->age / 2 % GEM_FRAMES, pixels(gem->at.x), pixels(gem->at.y));
    for (Badge *badge = badges; badge < badges + badge_count; badge++) {
        int sprite = badge->kind == POWER_BADGE ? SPRITE_POWER_UP : SPRITE_BOMB_UP;
        board_sprite(sprite, pixels(badge->at.x), pixels(badge->at.y));
    }
}
