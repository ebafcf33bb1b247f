// The scenery's tilemaps. Line scrolls are read as the beam passes, so they are double-buffered.
#include "parts.h"

enum { MAP_CELLS = MAPS_BYTES / sizeof(uint32_t) / LAYER_COUNT, WIDTH_AS_GAMES_SET_IT = 0x1F };

static int hidden_set;

static volatile uint32_t *page(int number) {
    return SPRITE_RAM + number * (SPRITE_RAM_PAGE / sizeof(uint32_t));
}

static int map_page(int layer) {
    return MAPS_PAGE + layer * PAGES_PER_MAP;
}

static int hidden_scroll_page(int layer) {
    return SCROLLS_PAGE + hidden_set * LAYER_COUNT + layer;
}

void layers_init(void) {
    const volatile uint16_t *halves = flash_section(MAPS_AT);
    for (int layer = 0; layer < LAYER_COUNT; layer++) {
        for (int cell = 0; cell < MAP_CELLS; cell++, halves += 2)
            page(map_page(layer))[cell] = (uint32_t)halves[0] << 16 | halves[1];
        PPU_TILEMAP_X(layer) = 0;
        PPU_TILEMAP_Y(layer) = -TILEMAP_Y_BIAS;
        PPU_TILEMAP_WIDTH(layer) = WIDTH_AS_GAMES_SET_IT;
        PPU_TILEMAP_MODE(layer) = TILEMAP_ON | TILEMAP_LINE_SCROLL;
    }
}

void layers_show(void) {
    for (int layer = 0; layer < LAYER_COUNT; layer++)
        PPU_TILEMAP_PAGES(layer) = hidden_scroll_page(layer) << 8 | map_page(layer);
    hidden_set ^= 1;
}

void board_scroll(int layer, const int16_t *lines) {
    volatile uint32_t *table = page(hidden_scroll_page(layer));
    for (int y = 0; y < SCREEN_HEIGHT; y++)
        table[y] = (uint32_t)lines[y] << 16;
}
