// The blitter cannot scale, but it can make a scaled copy: first column by column, then line by line.
//
// Copies are kept on shelves in the spare half of video memory. When that is full, all are forgotten.
// Lists run in order, so a copy may be overwritten as soon as its last draw is in one.
#include "parts.h"

enum { COPIES = 4096, PLAIN_COPY = 0 };

typedef struct {
    uint32_t source, size, at;
} Copy;

static Copy copies[COPIES];
static struct {
    int x, y, height;
} shelf = {.y = SCALED_Y};

static uint32_t find_place(int width, int height) {
    if (shelf.x + width > MEMORY_WIDTH) {
        shelf.y += shelf.height;
        shelf.x = shelf.height = 0;
    }
    if (shelf.y + height > MEMORY_HEIGHT) {
        for (Copy *copy = copies; copy < copies + COPIES; copy++)
            copy->source = 0;
        shelf.y = SCALED_Y;
        shelf.x = shelf.height = 0;
    }
    shelf.height = height > shelf.height ? height : shelf.height;
    shelf.x += width;
    return BLIT_AT(shelf.x - width, shelf.y);
}

// Makes `length` slices out of `old_length`. `unit` leads from one to the next, and `slice` is the size of one.
static void stretch(uint32_t from, uint32_t to, uint32_t unit, uint32_t slice, int old_length, int length) {
    uint32_t step = ((uint32_t)old_length << 16) / length, place = step / 2;
    for (int made = 0, run; made < length; made += run) {
        uint32_t first = place >> 16;
        for (run = 0; made + run < length && place >> 16 == first + run; place += step)
            run++;
        frame.next = blit_draw(frame.next, PLAIN_COPY, from + first * unit, to + made * unit, slice + (run - 1) * unit,
                               BLIT_NO_TINT);
    }
}

uint32_t scaled_copy(const Sprite *sprite, int width, int height) {
    uint32_t source = source_of(sprite), size = BLIT_SIZE(width, height), scratch = BLIT_AT(0, SCRATCH_Y);
    Copy *copy = &copies[(source * 31 + size) * 0x9E3779B1 / (UINT32_MAX / COPIES + 1)];
    if (copy->source == source && copy->size == size)
        return copy->at;
    if (!has_room(width + height + 1))
        return 0;

    uint32_t at = find_place(width, height);
    frame.next = blit_clip(frame.next, false);
    stretch(source, scratch, BLIT_AT(1, 0), BLIT_SIZE(1, sprite->height), sprite->width, width);
    stretch(scratch, at, BLIT_AT(0, 1), BLIT_SIZE(width, 1), sprite->height, height);
    frame.next = blit_clip(frame.next, true);
    *copy = (Copy){source, size, at};
    return at;
}
