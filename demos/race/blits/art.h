// The pictures of the `cv1000-blits` load, which it makes in video memory as it starts.
#pragma once
#include <stdint.h>

enum { SHAPES = 256, SMALLEST = 8, LARGEST = 48 };
enum { BACKGROUND_X = 1024, BACKGROUND_Y = 0, BACKGROUND_SIDE = 512 };

typedef struct {
    uint32_t place;
    uint16_t width, height;
} Shape;

extern Shape shapes[SHAPES];

uint32_t random_below(uint32_t limit);

void make_art(void);
