// The `psikyo-scene` load: three scrolling layers, one of them waving line by line, and 400 moving sprites at two
// priorities. Half of the sprites are zoomed, and half are blended: by one alpha, or by their pens. All tiles are
// deep. A round is a frame, and the CPU idles when it is done. tools/src/race/art.rs makes the tiles and art.h.
#include "../report.h"
#include "art.h"
#include "psikyo.h"

enum { LAYERS = 3, WAVING_LAYER = 1, SPRITES = 400, SUBPIXEL_BITS = 4, DIGEST_FRAMES = 16 };
enum { WAVE_BANK = 0x0B, FIRST_MAP = 0x0C, BANKS_PER_MAP = 2, PALETTE_STEP = 16 };
enum { SOLID_ENTRY, HALF_ENTRY, BY_PEN_ENTRY };

typedef struct {
    int16_t at[2], speed[2];
    uint32_t size;
    uint8_t phase, zoomed;
} Sprite;

static Sprite sprites[SPRITES];
static uint32_t seed = 1;

static uint32_t below(uint32_t limit) {
    return (next_random(&seed) >> 16) * limit >> 16;
}

// From 0 up to 127 and back.
static uint32_t swing(uint8_t phase) {
    return phase & 0x80 ? 255 - phase : phase;
}

// Each palette is a ramp from black to a colour of its own. The last is left to the report.
static void make_colours(void) {
    for (int palette = 0; palette < PALETTES - 1; palette++) {
        uint32_t red = 64 + below(192), green = 64 + below(192), blue = 64 + below(192);
        for (int pen = 0; pen < PALETTE_COLOURS; pen++)
            COLOUR_RAM[palette * PALETTE_COLOURS + pen] = RGB(red * pen >> 8, green * pen >> 8, blue * pen >> 8);
    }
}

static uint32_t any_palette(uint32_t tile) {
    return LOOK(tile, below(PALETTES - 1) * PALETTE_STEP);
}

// The back layer is solid. The others have empty, partly clear and solid cells, and the last is over most sprites.
static void make_layer(int layer, uint32_t percent_filled, int priority) {
    int map = FIRST_MAP + layer * BANKS_PER_MAP;
    for (int cell = 0; cell < BANKS_PER_MAP * BANK_LONGS; cell++) {
        uint32_t kind = layer && below(2) ? EDGE_TILES : SOLID_TILES;
        BANK(map)[cell] = any_palette(below(100) < percent_filled ? kind + below(TILES_OF_A_KIND) : EMPTY_TILE);
    }
    uint32_t style = STYLE(priority, 0, ALPHA_SOLID, map);
    if (layer == WAVING_LAYER) {
        VIDEO_LAYER_BANKS[layer] = LAYER_BY_LINE | WAVE_BANK;
        for (int y = 0; y < SCREEN_HEIGHT; y++)
            LAYER_STYLE(WAVE_BANK, y) = style;
    } else {
        LAYER_STYLE(SETTINGS_BANK, WHOLE_LAYER(layer)) = style;
    }
    VIDEO_LAYER_MODES |= LAYER_MODE(layer, LAYER_ON | LAYER_DEEP | LAYER_TALL);
}

static void make_sprites(void) {
    static const uint8_t alphas[] = {SOLID_ENTRY, SOLID_ENTRY, HALF_ENTRY, BY_PEN_ENTRY};
    VIDEO_ALPHAS[HALF_ENTRY] = ALPHA_CLEAR / 2;
    VIDEO_ALPHAS[BY_PEN_ENTRY] = ALPHA_BY_PEN;
    for (int i = 0; i < SPRITES; i++) {
        const Shape *shape = &shapes[i % SHAPES];
        uint32_t flips = next_random(&seed) & (SIZE_FLIP_X | SIZE_FLIP_Y), in_front = below(8) == 0;
        Sprite *sprite = &sprites[i];
        for (int axis = 0; axis < 2; axis++) {
            sprite->at[axis] = below((axis ? SCREEN_HEIGHT : SCREEN_WIDTH) << SUBPIXEL_BITS);
            sprite->speed[axis] = below(81) - 40;
        }
        sprite->size = SIZE_TILES(shape->columns, shape->rows) | SIZE_PRIORITY(1 + in_front) | flips;
        sprite->phase = below(256);
        sprite->zoomed = i % 2;
        SPRITE_TABLE[i].look = any_palette(shape->tile) | LOOK_DEEP | LOOK_ALPHA(alphas[below(4)]);
        SPRITE_LIST[i] = i | (i == SPRITES - 1 ? LIST_LAST : 0);
    }
}

static void scroll(uint32_t frame) {
    for (int layer = 0; layer < LAYERS; layer++)
        LAYER_SCROLL(SETTINGS_BANK, WHOLE_LAYER(layer)) = SCROLL(-frame * (layer + 1), frame * (layer + 1) / 4);
    for (int y = 0; y < SCREEN_HEIGHT; y++)
        LAYER_SCROLL(WAVE_BANK, y) = SCROLL(swing(4 * (y + frame)) / 4 - 2 * frame, frame / 2);
}

// Gives a digest of what it writes.
static uint32_t move_sprites(void) {
    uint32_t digest = 0;
    for (int i = 0; i < SPRITES; i++) {
        Sprite *sprite = &sprites[i];
        for (int axis = 0; axis < 2; axis++) {
            uint32_t moved = sprite->at[axis] + sprite->speed[axis];
            if (moved < (uint32_t)(axis ? SCREEN_HEIGHT : SCREEN_WIDTH) << SUBPIXEL_BITS)
                sprite->at[axis] = moved;
            else
                sprite->speed[axis] *= -1;
        }
        // From half size to one and a half.
        uint32_t zoom = sprite->zoomed ? UNZOOMED / 2 + swing(sprite->phase++) / 2 : UNZOOMED;
        int x = (sprite->at[0] >> SUBPIXEL_BITS) - TILE_SIZE, y = (sprite->at[1] >> SUBPIXEL_BITS) - TILE_SIZE;
        uint32_t position = SPRITE_AT(x, y), size = sprite->size | SIZE_ZOOM(zoom, zoom);
        SPRITE_TABLE[i].position = position;
        SPRITE_TABLE[i].size = size;
        digest = mix(digest, position + size);
    }
    return digest;
}

int main(void) {
    psikyo_video_init();
    make_colours();
    make_layer(0, 100, 0);
    make_layer(1, 60, 2);
    make_layer(2, 20, 4);
    make_sprites();
    report_start();

    // Emulators time the set-up differently. Starting on a fixed frame makes their pictures equal.
    enum { FIRST_FRAME = 10 };
    check(psikyo_vblanks < FIRST_FRAME);
    for (uint32_t digest = 0;; report.rounds++) {
        while (psikyo_vblanks < FIRST_FRAME + report.rounds) {
        }
        scroll(report.rounds);
        digest = mix(digest, move_sprites());
        if (report.rounds == DIGEST_FRAMES)
            report.digest = digest;
        check(psikyo_vblanks == FIRST_FRAME + report.rounds); // no frame was dropped
    }
}
