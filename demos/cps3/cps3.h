// A small C layer over the CPS-3. A program includes this and defines `int main(void)`.
#pragma once
#include "console.h"
#include "memory.h"
#include "registers.h"

// start.c: `main` is entered with interrupts on.

extern void (*cps3_vectors[VECTOR_COUNT])(void); // VBR points here; entries may be replaced
extern volatile uint32_t cps3_vblanks, cps3_dmas; // interrupts taken so far

// Idles until the next vertical blank begins.
void cps3_wait_vblank(void);

// Shuts out interrupts up to and including `level`.
static inline void cps3_mask_interrupts(uint32_t level) {
    __asm__ volatile("ldc %0, sr" : : "r"(level << 4) : "t", "memory");
}

// video.c: sources are byte offsets into the graphics flash image.

// Sets up a 384 x 224 picture with an empty display list and no tilemaps.
void cps3_video_init(void);

// Hands the display list in sprite RAM to the picture processor, which draws from its own copy.
void cps3_show_list(void);

// Copies `count` tiles of 256 bytes to character RAM. The last tile there is reserved.
void cps3_load_tiles(uint32_t source, uint32_t first_tile, uint32_t count);

// Copies an even number of colours to colour RAM. A `fade` of 0 leaves them as they are.
void cps3_load_colours(uint32_t source, uint32_t first_colour, uint32_t count, uint32_t fade);

// Fades for all three channels, by `amount` of 32; `amount` is 1 to 32.
#define FADE_CHANNELS(control) ((control) << 24 | (control) << 16 | (control))
#define FADE_TO_BLACK(amount) FADE_CHANNELS(0x40 | (32 - (amount)))
#define FADE_TO_WHITE(amount) FADE_CHANNELS(0x60 | ((amount) - 1))

// text.c

// Loads the font and opens a console of 48 x 28 characters on the text layer.
// The ink is the last colour page's pen 1.
void cps3_text_init(void);
