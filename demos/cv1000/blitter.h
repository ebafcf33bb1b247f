// The blitter's lists. Each `blit_` function adds an operation and gives the place for the next.
// Video memory is 8192 x 4096 pixels.
#pragma once
#include "registers.h"

enum { SCREEN_WIDTH = 320, SCREEN_HEIGHT = 240 };

#define RGB(r, g, b) ((r) << 10 | (g) << 5 | (b))
enum { OPAQUE = 0x8000 };

// The `mode` of a draw: these flags and BLIT_BLEND.
enum { BLIT_TRANSPARENT = 1 << 24, BLIT_FLIP_Y = 1 << 26, BLIT_FLIP_X = 1 << 27 };

// Adds source and destination, each multiplied by a factor. The alphas are 0 to 255.
#define BLIT_BLEND(source_factor, source_alpha, target_factor, target_alpha) \
    (1 << 25 | (source_factor) << 20 | (target_factor) << 16 | (source_alpha) << 8 | (target_alpha))
enum { BY_ALPHA, BY_SOURCE, BY_TARGET, BY_ONE, BY_INVERSE_ALPHA, BY_INVERSE_SOURCE, BY_INVERSE_TARGET };

#define BLIT_TINT(r, g, b) ((r) << 16 | (g) << 8 | (b))
enum { BLIT_NO_TINT = BLIT_TINT(0x80, 0x80, 0x80) };

#define BLIT_AT(x, y) ((uint32_t)(x) << 16 | (uint16_t)(y))
#define BLIT_SIZE(width, height) BLIT_AT((width) - 1, (height) - 1)

enum { BLIT_DRAW_WORDS = 5, BLIT_UPLOAD_WORDS = 4 };

static inline uint32_t *blit_draw(uint32_t *list, uint32_t mode, uint32_t from, uint32_t to, uint32_t size,
                                  uint32_t tint) {
    list[0] = 0x10000000 | mode;
    list[1] = from;
    list[2] = to;
    list[3] = size;
    list[4] = tint;
    return list + BLIT_DRAW_WORDS;
}

// The caller adds the pixels, two a word, so there must be an even number. Uploads are not clipped.
static inline uint32_t *blit_upload(uint32_t *list, uint32_t to, uint32_t size) {
    list[0] = 0x20000000;
    list[1] = 0x99999999;
    list[2] = to;
    list[3] = size;
    return list + BLIT_UPLOAD_WORDS;
}

// A list begins with clipping on.
static inline uint32_t *blit_clip(uint32_t *list, int on) {
    *list = 0xC0000000 | on;
    return list + 1;
}

static inline void blit_end(uint32_t *list) {
    *list = 0xF0000000;
}

static inline void cv1000_wait_blitter(void) {
    while (!(BLITTER_STATUS & BLITTER_READY)) {
    }
}

// Starts a list, which must be left as it is until the blitter is ready again.
static inline void cv1000_start_blitter(const uint32_t *list) {
    __asm__ volatile("" : : "r"(list) : "memory");
    BLITTER_LIST = (uintptr_t)list;
    BLITTER_START = 1;
}

static inline void cv1000_show(int x, int y) {
    BLITTER_SCROLL_X = x;
    BLITTER_SCROLL_Y = y;
}

static inline void cv1000_clip_to(int x, int y) {
    BLITTER_CLIP_X = x;
    BLITTER_CLIP_Y = y;
}
