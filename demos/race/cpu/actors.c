// Game logic: a linked list of actors, each run through a function pointer, that move, collide and trade energy.
#include "jobs.h"

enum { ACTORS = 24, TICKS = 12, ARENA = 256 << 4, REACH = 24 << 4, START_ENERGY = 100, REST_TICKS = 3 };

typedef struct Actor Actor;
struct Actor {
    Actor *next, *target;
    void (*think)(Actor *);
    int16_t x, y, dx, dy, energy;
    uint8_t timer;
};

static Actor actors[ACTORS];

static void wander(Actor *actor), chase(Actor *actor), flee(Actor *actor), rest(Actor *actor);

static int magnitude(int value) {
    return value < 0 ? -value : value;
}

static void wander(Actor *actor) {
    if (++actor->timer % 4 == 0) {
        int16_t dx = actor->dx;
        actor->dx = -actor->dy;
        actor->dy = dx;
    }
    if (actor->target)
        actor->think = actor->energy >= actor->target->energy ? chase : flee;
}

static void chase(Actor *actor) {
    actor->dx = (actor->target->x - actor->x) / 4;
    actor->dy = (actor->target->y - actor->y) / 4;
    if (actor->energy < actor->target->energy)
        actor->think = flee;
}

static void flee(Actor *actor) {
    int dx = actor->x - actor->target->x, dy = actor->y - actor->target->y;
    actor->dx = dx < 0 ? -REACH / 2 : REACH / 2;
    actor->dy = dy < 0 ? -REACH / 2 : REACH / 2;
    if (magnitude(dx) + magnitude(dy) > 2 * REACH) {
        actor->think = rest;
        actor->timer = REST_TICKS;
    }
}

static void rest(Actor *actor) {
    actor->dx /= 2;
    actor->dy /= 2;
    if (--actor->timer == 0) {
        actor->think = wander;
        actor->target = NULL;
    }
}

static void move(int16_t *position, int16_t *speed) {
    int moved = *position + *speed;
    if (moved < 0 || moved >= ARENA)
        *speed = -*speed;
    else
        *position = moved;
}

static void collide(Actor *first) {
    for (Actor *a = first; a; a = a->next)
        for (Actor *b = a->next; b; b = b->next)
            if (magnitude(a->x - b->x) < REACH && magnitude(a->y - b->y) < REACH) {
                int taken = (a->energy - b->energy) / 8 + 1;
                a->energy += taken;
                b->energy -= taken;
                a->target = b;
                b->target = a;
            }
}

uint32_t actors_job(uint32_t seed) {
    Actor *first = NULL;
    for (Actor *actor = actors; actor < actors + ACTORS; first = actor++) {
        uint32_t place = next_random(&seed), speed = next_random(&seed);
        *actor = (Actor){.next = first, .think = wander, .energy = START_ENERGY,
                         .x = place % ARENA, .y = (place >> 16) % ARENA,
                         .dx = (int8_t)speed, .dy = (int8_t)(speed >> 8)};
    }
    for (int tick = 0; tick < TICKS; tick++) {
        for (Actor *actor = first; actor; actor = actor->next) {
            actor->think(actor);
            move(&actor->x, &actor->dx);
            move(&actor->y, &actor->dy);
        }
        collide(first);
    }

    uint32_t digest = 0;
    int energy = 0;
    for (const Actor *actor = first; actor; actor = actor->next) {
        energy += actor->energy;
        digest = mix(digest, actor->x << 16 | actor->y);
    }
    check(energy == ACTORS * START_ENERGY);
    return digest;
}
