// The parts of the board layer.
#pragma once
// First, for it declares the screen's size, which assets.h then defines.
#include "cv1000.h"

#include "board.h"
#include "flash.h"

// Video memory, from the top: two frame buffers, the sprites, the scenery of each theme, a place
// for half-scaled pictures, and the scaled ones.
enum { BUFFER_X = 32, BUFFER_Y = 32, BUFFER_PITCH = SCREEN_WIDTH + 64, SPRITES_Y = 320 };
enum { SCENERY_Y = 1024, THEME_PITCH = 256, SCRATCH_Y = 1792, SCALED_Y = 2048 };
enum { MEMORY_WIDTH = 8192, MEMORY_HEIGHT = 4096 };
_Static_assert(SPRITES_Y + SPRITES_HEIGHT <= SCENERY_Y, "the sprites do not fit");
_Static_assert(SCENERY_Y + THEME_COUNT * THEME_PITCH <= SCRATCH_Y, "the scenery does not fit");

// frame.c: the list that is being written, for the frame buffer that is not shown.

typedef struct {
    uint32_t *next, *limit;
    int x, theme;
} Frame;

extern Frame frame;

static inline bool has_room(int draws) {
    return frame.next + draws * BLIT_DRAW_WORDS <= frame.limit;
}

static inline uint32_t on_screen(int x, int y) {
    return BLIT_AT(frame.x + x, BUFFER_Y + y);
}

static inline void draw(uint32_t mode, uint32_t from, int x, int y, uint32_t size, uint32_t tint) {
    if (has_room(1))
        frame.next = blit_draw(frame.next, mode, from, on_screen(x, y), size, tint);
}

static inline uint32_t source_of(const Sprite *sprite) {
    return BLIT_AT(sprite->x, sprite->y + (sprite->is_themed ? SCENERY_Y + frame.theme * THEME_PITCH : SPRITES_Y));
}

void frame_begin(void);

// Covers the scenery drawn so far with the frame's flash, if it has one.
void frame_flash(void);

// load.c

void load_art(void);

// scaling.c

// Where a copy of the sprite at that size is, or 0 if the list has no room to make it.
uint32_t scaled_copy(const Sprite *sprite, int width, int height);

// sound.c

enum { MUSIC_CHANNEL = 0 };
void sound_init(void);
void sound_start(int channel, int phrase, bool loops);
void sound_stop(int channel);

// text.c

void text_draw(void);
