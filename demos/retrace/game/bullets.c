#include "bullets.h"
#include "pickups.h"
#include "player.h"

enum { MARGIN = 14, GRAZE_REACH = 16, NEEDLE_DIRECTIONS = BULLET_ROSE_FRAMES - NEEDLE };
enum { HASTE_PER_LAP = UNIT / 5, MAX_HASTE = 2 * UNIT };

// Smaller than they look, in the player's favour.
#if SWARM == 1
static const uint8_t radii[] = {[PELLET] = 2, [ORB] = 3, [BUBBLE] = 7, [NEEDLE] = 2};
#else
static const uint8_t radii[] = {[PELLET] = 1, [ORB] = 1, [BUBBLE] = 3, [NEEDLE] = 1};
#endif

Bullet bullets[MAX_BULLETS];
int bullet_count;
static int haste;

#define EACH_BULLET(bullet) for (Bullet *bullet = bullets, *end = bullets + bullet_count; bullet < end; bullet++)

void bullets_reset(void) {
    bullet_count = 0;
}

void bullets_set_lap(int lap) {
    haste = least(UNIT + lap * HASTE_PER_LAP, MAX_HASTE);
}

static int sprite_of(const Ammo *ammo, int angle) {
    enum { STEP = TURN / 2 / NEEDLE_DIRECTIONS };
    int direction = ammo->shape == NEEDLE ? (unsigned)(angle + STEP / 2) / STEP % NEEDLE_DIRECTIONS : 0;
    return SPRITE_BULLET_ROSE + ammo->hue * BULLET_ROSE_FRAMES + ammo->shape + direction;
}

#if SWARM == 1
#define fire_one bullets_fire
#endif

void fire_one(Point from, const Ammo *ammo, int angle) {
    if (bullet_count == MAX_BULLETS)
        return;
    Bullet *bullet = &bullets[bullet_count++];
    bullet->at = offset(from, angle, ammo->barrel);
    bullet->velocity = velocity(angle, part(ammo->speed, haste));
    bullet->sprite = sprite_of(ammo, angle);
    bullet->radius = radii[ammo->shape];
    bullet->grazed = false;
    bullet->frames_to_accelerate = ammo->frames;
    if (ammo->frames) {
        Point change = plus(velocity(angle, ammo->push), velocity(angle + TURN / 4, ammo->swerve));
        bullet->acceleration = (Point){change.x / ammo->frames, change.y / ammo->frames};
    }
}

#if SWARM > 1
// Each bullet of a string is slower than the one before, so the string draws out as it flies, and leaves the same gaps
// as one bullet would. Even the first is slowed, to give the eye time.
void bullets_fire(Point from, const Ammo *ammo, int angle) {
    enum { PACE = UNIT * 13 / 16, LAG = UNIT / 40 };
    for (int rank = SWARM - 1; rank >= 0; rank--) {
        Ammo bead = *ammo;
        if (rank > 0 && (bead.shape == BUBBLE || bead.shape == ORB))
            bead.shape = bead.shape == BUBBLE ? ORB : PELLET;
        bead.speed = part(ammo->speed, PACE - rank * LAG);
        bead.push = part(ammo->push, PACE - rank * LAG);
        bead.swerve = part(ammo->swerve, PACE);
        fire_one(from, &bead, angle);
    }
}
#endif

void bullets_fan(Point from, const Ammo *ammo, int angle, int count, int spacing) {
    for (angle -= spacing * (count - 1) / 2; count--; angle += spacing)
        bullets_fire(from, ammo, angle);
}

void bullets_ring(Point from, const Ammo *ammo, int angle, int count) {
    for (int i = 0; i < count; i++)
        bullets_fire(from, ammo, angle + i * TURN / count);
}

void bullets_lance(Point from, const Ammo *ammo, int angle, int count) {
    for (Ammo faster = *ammo; count--; faster.speed += SPEED(0.18))
        bullets_fire(from, &faster, angle);
}

// The last bullet takes the place of one that has gone.
static Bullet *remove(Bullet *bullet) {
    *bullet = bullets[--bullet_count];
    return bullets + bullet_count;
}

static int squared_distance(Point a, Point b) {
    int dx = pixels(a.x - b.x + FIXED(0.5)), dy = to_widths(a.y - b.y);
    return dx * dx + dy * dy;
}

void bullets_cancel(Point centre, int radius) {
    EACH_BULLET(bullet) {
        if (squared_distance(bullet->at, centre) < radius * radius) {
            pickups_drop_gem(bullet->at);
            end = remove(bullet--);
        }
    }
}

void bullets_cancel_all(void) {
    EACH_BULLET(bullet)
        pickups_drop_gem(bullet->at);
    bullet_count = 0;
}

static void pass_close(Bullet *bullet) {
    int reach = bullet->radius + PLAYER_RADIUS;
    if (squared_distance(bullet->at, player.at) < reach * reach) {
        player_hit();
    } else if (!bullet->grazed) {
        bullet->grazed = true;
        player_graze();
    }
}

void bullets_update(void) {
    Point ship = player.at;
    EACH_BULLET(bullet) {
        if (bullet->frames_to_accelerate) {
            bullet->frames_to_accelerate--;
            bullet->velocity = plus(bullet->velocity, bullet->acceleration);
        }
        bullet->at = plus(bullet->at, bullet->velocity);
        if (!is_on_screen(bullet->at, MARGIN))
            end = remove(bullet--);
        else if (is_within(bullet->at, ship, GRAZE_REACH, GRAZE_REACH))
            pass_close(bullet);
    }
}

void bullets_draw(void) {
    EACH_BULLET(bullet)
        board_sprite(bullet->sprite, pixels(bullet->at.x), pixels(bullet->at.y));
}
