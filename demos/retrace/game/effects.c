#include "effects.h"
#include "scenery.h"

enum { MAX_PARTICLES = 160, FRAMES_PER_PICTURE = 2, RING_FRAMES = 22 };

typedef enum { SPARK, TWINKLE, FIREBALL, WARM_RING, COOL_RING } Kind;

static const uint8_t lifetimes[] = {
    [SPARK] = SPARK_FRAMES * 2 * FRAMES_PER_PICTURE,
    [TWINKLE] = TWINKLE_FRAMES * FRAMES_PER_PICTURE,
    [FIREBALL] = EXPLOSION_FRAMES * FRAMES_PER_PICTURE,
    [WARM_RING] = RING_FRAMES,
    [COOL_RING] = RING_FRAMES,
};

typedef struct {
    Point at, velocity;
    int16_t kind, size;
    int age; // negative while it waits to appear
} Particle;

static Particle particles[MAX_PARTICLES];
static int count;

#define EACH_PARTICLE(particle) for (Particle *particle = particles; particle < particles + count; particle++)

void effects_reset(void) {
    count = 0;
}

static void add(Kind kind, Point at, Point velocity, int size, int delay) {
    if (count < MAX_PARTICLES)
        particles[count++] = (Particle){at, velocity, kind, size, -delay};
}

static Point scatter(int speed) {
    int angle = random_below(TURN);
    return velocity(angle, speed / 2 + random_below(speed / 2));
}

void effects_spark(Point at) {
    add(SPARK, at, scatter(SPEED(2)), FULL_SIZE, 0);
}

void effects_twinkle(Point at) {
    add(TWINKLE, at, scatter(SPEED(1.5)), FULL_SIZE, 0);
}

void effects_fireball(Point at, int size) {
    add(FIREBALL, at, velocity(LEFT, SPEED(0.5)), size, 0);
}

void effects_cool_ring(Point at, int size) {
    add(COOL_RING, at, point(0, 0), size, 0);
}

void effects_explosion(Point at, int size) {
    enum { SIZE_PER_SPARK = 32, SIZE_PER_FIREBALL = 64, FIREBALL_DELAY = 3 };
    effects_fireball(at, size);
    add(WARM_RING, at, point(0, 0), size, 0);
    for (int i = 0; i < size / SIZE_PER_SPARK; i++)
        add(SPARK, at, scatter(SPEED(2.5) + 2 * size), FULL_SIZE, 0);
    if (size >= FULL_SIZE)
        for (int i = 1; i <= size / SIZE_PER_FIREBALL; i++) {
            Point drift = scatter(SPEED(1));
            add(FIREBALL, offset(at, random_below(TURN), size / 12), drift, size * 5 / 8, i * FIREBALL_DELAY);
        }
}

void effects_update(void) {
    Particle *kept = particles;
    EACH_PARTICLE(particle) {
        if (++particle->age >= lifetimes[particle->kind])
            continue;
        particle->at = plus(particle->at, particle->velocity);
        *kept++ = *particle;
    }
    count = kept - particles;
}

void effects_draw_light(void) {
    EACH_PARTICLE(particle) {
        if (particle->age < 0 || particle->kind < FIREBALL)
            continue;
        int x = pixels(particle->at.x), y = pixels(particle->at.y), lifetime = lifetimes[particle->kind];
        if (particle->kind == FIREBALL) {
            int size = part(2 * particle->size, ease(lifetime - particle->age, lifetime));
            board_scaled(SPRITE_WARM_GLOW, x, y, size);
            scenery_draw_reflection(SPRITE_WARM_GLOW, particle->at, size);
        } else {
            int size = part(particle->size, ease(particle->age + 1, lifetime));
            board_scaled(particle->kind == WARM_RING ? SPRITE_WARM_RING : SPRITE_COOL_RING, x, y, size);
        }
    }
}

void effects_draw(void) {
    EACH_PARTICLE(particle) {
        if (particle->age < 0)
            continue;
        int x = pixels(particle->at.x), y = pixels(particle->at.y);
        unsigned picture = (unsigned)particle->age / FRAMES_PER_PICTURE;
        if (particle->kind == SPARK)
            board_sprite(SPRITE_SPARK + picture / 2, x, y);
        else if (particle->kind == TWINKLE)
            board_sprite(SPRITE_TWINKLE + picture, x, y);
        else if (particle->kind == FIREBALL)
            board_scaled(SPRITE_EXPLOSION + picture, x, y, particle->size);
    }
}
