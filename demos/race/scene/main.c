// The `scene` load: three scrolling tilemaps, 300 moving sprites of which a third are scaled, and eight voices.
// A round is a frame, and the CPU idles when it is done. tools/src/race/art.rs makes the art and art.h.
#include "../report.h"
#include "art.h"
#include "cps3.h"
#include "display_list.h"

enum { WIDTH = 384, HEIGHT = 224, TILE = 16, SUBPIXEL_BITS = 4 };
enum { LAYERS = 3, SPRITES = 300, SCALED_EVERY = 3, VOICES = 8, NOTE_FRAMES = 8, DIGEST_FRAMES = 16 };

// Sprite RAM: the groups, then the entries, then the maps. The last layer is in front of the sprites.
enum { ENTRIES_AT = 0x2000, FIRST_MAP_PAGE = 0x10, PAGES_PER_MAP = 4 };
enum { BANDS = 2, FIRST_SPRITE = BANDS * (LAYERS - 1), ENTRIES = BANDS * LAYERS + SPRITES };

typedef struct {
    int16_t x, y, dx, dy;
    const Shape *shape;
    uint32_t look;
    uint8_t phase, scaled;
} Sprite;

static Sprite sprites[SPRITES];
static uint32_t seed = 1;

static uint32_t random_below(uint32_t limit) {
    return (next_random(&seed) & 0xFFFF) * limit >> 16;
}

static uint32_t random_flips_and_colour(void) {
    return (next_random(&seed) & (LOOK_FLIP_X | LOOK_FLIP_Y)) | random_below(PALETTES);
}

// The back layer is solid. The others have empty, partly clear and solid cells, as scenery has.
static void make_layer(int layer) {
    static const uint8_t percent_filled[LAYERS] = {100, 60, 20};
    int page = FIRST_MAP_PAGE + layer * PAGES_PER_MAP;
    volatile uint32_t *cell = SPRITE_RAM + page * SPRITE_RAM_PAGE / 4;
    for (int i = 0; i < TILEMAP_CELLS * TILEMAP_CELLS; i++) {
        uint32_t tile = (layer && random_below(2) ? EDGE_TILES : SOLID_TILES) + random_below(TILES_OF_A_KIND);
        cell[i] = LOOK_TILE(random_below(100) < percent_filled[layer] ? tile : EMPTY_TILE) | random_flips_and_colour();
    }
    PPU_TILEMAP_PAGES(layer) = page;
    PPU_TILEMAP_WIDTH(layer) = 0x1F; // as games set it
    PPU_TILEMAP_MODE(layer) = TILEMAP_ON;

    volatile Cps3Entry *bands = LIST_ENTRIES(ENTRIES_AT) + layer * BANDS + (layer == LAYERS - 1 ? SPRITES : 0);
    for (int band = 0; band < BANDS; band++) {
        bands[band].position = BAND_AT(band * HEIGHT / BANDS);
        bands[band].size = BAND_SIZE(layer, HEIGHT / BANDS);
    }
}

static void make_sprites(void) {
    for (int i = 0; i < SPRITES; i++) {
        Sprite *sprite = &sprites[i];
        sprite->x = random_below(WIDTH << SUBPIXEL_BITS);
        sprite->y = random_below(HEIGHT << SUBPIXEL_BITS);
        sprite->dx = random_below(97) - 48;
        sprite->dy = random_below(65) - 32;
        sprite->shape = &shapes[i % SHAPES];
        sprite->look = LOOK_TILE(sprite->shape->tile) | random_flips_and_colour();
        sprite->phase = next_random(&seed);
        sprite->scaled = i % SCALED_EVERY == 0;
    }
}

static void bounce(int16_t *position, int16_t *speed, int limit) {
    int moved = *position + *speed;
    if (moved < 0 || moved >= limit << SUBPIXEL_BITS)
        *speed = -*speed;
    else
        *position = moved;
}

// Moves every sprite, writes its entry, and gives a digest of the entries.
static uint32_t move_sprites(void) {
    enum { FULL_SIZE = 128 };
    volatile Cps3Entry *entry = LIST_ENTRIES(ENTRIES_AT) + FIRST_SPRITE;
    uint32_t digest = 0;
    for (Sprite *sprite = sprites; sprite < sprites + SPRITES; sprite++, entry++) {
        bounce(&sprite->x, &sprite->dx, WIDTH);
        bounce(&sprite->y, &sprite->dy, HEIGHT);
        uint32_t columns = sprite->shape->columns, rows = sprite->shape->rows, scale = FULL_SIZE;
        if (sprite->scaled) { // swings from half size to one and a half
            uint8_t phase = sprite->phase++;
            scale = FULL_SIZE / 2 + (phase < 128 ? phase : 255 - phase);
        }
        uint32_t position = SPRITE_AT(sprite->x >> SUBPIXEL_BITS, sprite->y >> SUBPIXEL_BITS);
        uint32_t size = SPRITE_TILES(columns, rows) |
                        SPRITE_DRAWN(columns * TILE * scale / FULL_SIZE, rows * TILE * scale / FULL_SIZE);
        entry->look = sprite->look;
        entry->position = position;
        entry->size = size;
        digest = mix(digest, position + size);
    }
    return digest;
}

static uint32_t swap_halves(uint32_t address) {
    return address << 16 | address >> 16;
}

static void play_note(int number) {
    static const uint16_t pentatonic_steps[] = {0x0800, 0x08FB, 0x0A14, 0x0BFD, 0x0D74, 0x1000, 0x11F6, 0x1429};
    enum { START = FLASH_BASE + SAMPLE_AT, END = START + SAMPLE_BYTES, VOLUME = 0x2000 };
    volatile Cps3Voice *voice = &SOUND_VOICES[number];
    SOUND_KEYS &= ~(1 << number);
    voice->start = swap_halves(START);
    voice->end = voice->end_again = swap_halves(END);
    voice->loop_low = START & 0xFFFF;
    voice->loop_high = START >> 16;
    voice->loops = 1;
    voice->step = pentatonic_steps[random_below(sizeof pentatonic_steps / sizeof *pentatonic_steps)];
    voice->left = VOLUME * number / VOICES;
    voice->right = VOLUME - VOLUME * number / VOICES;
    SOUND_KEYS |= 1 << number;
}

int main(void) {
    cps3_video_init();
    cps3_load_tiles(TILES_AT, 0, TILE_COUNT);
    cps3_load_colours(COLOURS_AT, 0, PALETTES * PALETTE_COLOURS, 0);
    report_start();
    for (int layer = 0; layer < LAYERS; layer++)
        make_layer(layer);
    make_sprites();
    LIST_GROUPS[0].entries = GROUP_ENTRIES(ENTRIES_AT, ENTRIES);
    LIST_GROUPS[1].entries = GROUP_END;

    // Emulators time the set-up differently. Starting on a fixed frame makes their pictures equal.
    enum { FIRST_FRAME = 15 };
    check(cps3_vblanks < FIRST_FRAME);
    while (cps3_vblanks < FIRST_FRAME)
        cps3_wait_vblank();

    uint32_t digest = 0;
    for (uint32_t frame = 0;; frame++) {
        cps3_show_list();
        for (int layer = 0; layer < LAYERS; layer++) {
            PPU_TILEMAP_X(layer) = frame * (layer + 1);
            PPU_TILEMAP_Y(layer) = frame * (layer + 1) / 4;
        }
        if (frame % NOTE_FRAMES == 0)
            play_note(frame / NOTE_FRAMES % VOICES);
        digest = mix(digest, move_sprites());
        if (frame == DIGEST_FRAMES)
            report.digest = digest;
        report.rounds++;
        check(cps3_vblanks == FIRST_FRAME + frame); // no frame was dropped
        cps3_wait_vblank();
    }
}
