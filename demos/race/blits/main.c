// The `cv1000-blits` load: a scrolling background and 1,500 moving blits of 8 to 48 pixels a side, of which 40% are
// blended. A round is a frame, and the CPU idles when it is done.
//
// Both emulators must draw the same pixels. So every blit stays inside the screen, since their clip windows differ.
// And the program does not wait for the blitter, which needs a little over a frame for this but no time in MAME 0.251.
#include "../report.h"
#include "art.h"
#include "cv1000.h"
#include "idle.h"

enum { BLITS = 1500, TINTED_EVERY = 7, SUBPIXEL_BITS = 4, DIGEST_FRAMES = 16 };
enum { BUFFER_X = 32, BUFFER_Y = 32, BUFFER_STEP = 384, REPORT_WORDS = 528 };

typedef struct {
    int16_t place, speed, limit;
} Axis;

typedef struct {
    uint32_t mode, from, size, tint;
    Axis x, y;
} Sprite;

static Sprite sprites[BLITS];
static uint32_t list[(1 + BLITS) * BLIT_DRAW_WORDS + REPORT_WORDS + 1];

// Two in five are blended, with pairs that MAME's source names as common in the games, and with adding.
static uint32_t blend_of(int number) {
    uint32_t alpha = 64 + random_below(160);
    switch (number % 20) {
    case 0: case 5: case 10: return BLIT_BLEND(BY_ALPHA, alpha, BY_ALPHA, 255 - alpha);
    case 2: case 12:         return BLIT_BLEND(BY_ALPHA, alpha, BY_ONE, 0);
    case 7:                  return BLIT_BLEND(BY_ALPHA, alpha, BY_INVERSE_ALPHA, alpha);
    case 15:                 return BLIT_BLEND(BY_ALPHA, alpha, BY_INVERSE_SOURCE, 0);
    case 17:                 return BLIT_BLEND(BY_TARGET, 0, BY_ALPHA, alpha);
    default:                 return 0;
    }
}

static Axis random_axis(int room) {
    Axis axis = {.limit = room << SUBPIXEL_BITS};
    axis.place = random_below(axis.limit);
    axis.speed = random_below(65) - 32;
    return axis;
}

static void make_sprites(void) {
    for (int i = 0; i < BLITS; i++) {
        const Shape *shape = &shapes[i % SHAPES];
        Sprite *sprite = &sprites[i];
        sprite->mode = BLIT_TRANSPARENT | blend_of(i);
        sprite->mode |= random_below(4) * BLIT_FLIP_Y;
        sprite->from = shape->place;
        sprite->size = BLIT_SIZE(shape->width, shape->height);
        sprite->tint = i % TINTED_EVERY ? BLIT_NO_TINT : 0xC00000 | random_below(1 << 16);
        sprite->x = random_axis(SCREEN_WIDTH - shape->width);
        sprite->y = random_axis(SCREEN_HEIGHT - shape->height);
    }
}

// Moves on, bouncing off the edges, and gives the pixel reached.
static int move(Axis *axis) {
    int moved = axis->place + axis->speed;
    if (moved < 0 || moved > axis->limit)
        axis->speed = -axis->speed;
    else
        axis->place = moved;
    return axis->place >> SUBPIXEL_BITS;
}

// Writes the list for the frame buffer at `x`, and gives a digest of the places in it.
static uint32_t write_list(uint32_t frame, int x) {
    uint32_t view = BLIT_AT(BACKGROUND_X + frame % 128, BACKGROUND_Y + frame % 256), digest = 0;
    uint32_t *words =
        blit_draw(list, 0, view, BLIT_AT(x, BUFFER_Y), BLIT_SIZE(SCREEN_WIDTH, SCREEN_HEIGHT), BLIT_NO_TINT);
    for (Sprite *sprite = sprites; sprite < sprites + BLITS; sprite++) {
        uint32_t to = BLIT_AT(x + move(&sprite->x), BUFFER_Y + move(&sprite->y));
        words = blit_draw(words, sprite->mode, sprite->from, to, sprite->size, sprite->tint);
        digest = mix(digest, to);
    }
    blit_end(report_append(words, x, BUFFER_Y));
    return digest;
}

int main(void) {
    idle_start();
    make_art();
    make_sprites();

    // Emulators time the set-up differently. Starting on a fixed frame makes their pictures equal.
    enum { FIRST_FRAME = 30 };
    check(cv1000_vblanks < FIRST_FRAME);
    while (cv1000_vblanks < FIRST_FRAME)
        idle_until_vblank();

    // As the games do, it shows one frame buffer while it draws the other.
    uint32_t digest = 0;
    for (uint32_t frame = 0;; frame++) {
        int x = BUFFER_X + (frame & 1) * BUFFER_STEP;
        cv1000_show(BUFFER_X + (~frame & 1) * BUFFER_STEP, BUFFER_Y);
        cv1000_clip_to(x, BUFFER_Y);
        digest = mix(digest, write_list(frame, x));
        cv1000_start_blitter(list);
        if (frame == DIGEST_FRAMES)
            report.digest = digest;
        report.rounds++;
        check(cv1000_vblanks == FIRST_FRAME + frame); // no frame was dropped
        idle_until_vblank();
    }
}
