// A small C layer over the Psikyo PS3-V1. A program includes this and defines `int main(void)`.
#pragma once
#include "memory.h"
#include "registers.h"

// start.c: `main` is entered with interrupts on.

extern void (*psikyo_vectors[VECTOR_COUNT])(void); // VBR points here; entries may be replaced
extern volatile uint32_t psikyo_vblanks;           // interrupts taken so far

// Idles until the next vertical blank begins.
void psikyo_wait_vblank(void);

// video.c

enum { LINE_BANK = 8, SETTINGS_BANK = 9, UNZOOMED = 63 };

// Sets up a black picture with no layers and no sprites. Every layer's settings are in SETTINGS_BANK, entry n of
// ZOOM_RAM scales by (n + 1) / 64, every alpha is solid, the sprites' priorities are 1, 3, 5 and 7, and the veil's 7.
void psikyo_video_init(void);
