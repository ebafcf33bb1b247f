// The four layers, each with its own scroll, priority and alpha on every line.
//
// The chip reads all that as the beam passes, so it waits in work RAM for the blank.
#include "parts.h"

enum { MAP_COLUMNS = 32, MAP_ROWS = SCREEN_HEIGHT / TILE_SIZE, MAX_BANDS = SCENERY_PRIORITY, CLOUD_ALPHA = 14 };
// The columns of a map that lie off the screen, on each side.
enum { SPARE_COLUMNS = (MAP_COLUMNS - SCREEN_WIDTH / TILE_SIZE) / 2 };

typedef struct {
    int layer, top, bottom;
} Band;

static Band wanted[MAX_BANDS], shown[MAX_BANDS];
static int bands;
static int16_t scrolls[LAYER_COUNT][SCREEN_HEIGHT];
static const uint32_t *columns_loaded[LAYER_COUNT][MAP_COLUMNS];

void layers_init(void) {
    uint16_t modes = 0;
    for (int layer = 0; layer < LAYER_COUNT; layer++) {
        VIDEO_LAYER_BANKS[layer] = LAYER_BY_LINE | (SETTINGS_BANKS + layer);
        modes |= LAYER_MODE(layer, LAYER_ON | LAYER_DEEP);
    }
    VIDEO_LAYER_MODES = modes;
}

void board_layer(int layer, int top, int bottom) {
    if (bands < MAX_BANDS)
        wanted[bands++] = (Band){layer, top, bottom};
}

void board_scroll(int layer, const int16_t *lines) {
    for (int y = 0; y < SCREEN_HEIGHT; y++)
        scrolls[layer][y] = lines[y];
}

// A picture may be wider than a map, so the map holds the columns round the screen.
static void load_columns(int layer) {
    int first = (uint16_t)scrolls[layer][0] / TILE_SIZE - SPARE_COLUMNS;
    for (int column = first; column < first + MAP_COLUMNS; column++) {
        const uint32_t *cells = layers[layer].cells + (column & (layers[layer].columns - 1)) * MAP_ROWS;
        int place = column & (MAP_COLUMNS - 1);
        for (int row = 0; row < MAP_ROWS && cells != columns_loaded[layer][place]; row++)
            BANK(MAP_BANKS + layer)[row * MAP_COLUMNS + place] = cells[row];
        columns_loaded[layer][place] = cells;
    }
}

// The weather is thin cloud above the horizon, and light and shade on the water below it.
static int alpha_at(int layer, int y) {
    return layer != LAYER_WEATHER ? ALPHA_SOLID : y < HORIZON ? CLOUD_ALPHA : ALPHA_BY_PEN;
}

static bool bands_changed(void) {
    bool changed = false;
    for (int band = 0; band < MAX_BANDS; band++) {
        Band now = band < bands ? wanted[band] : (Band){0, 0, 0}, before = shown[band];
        changed |= now.layer != before.layer || now.top != before.top || now.bottom != before.bottom;
        shown[band] = now;
    }
    bands = 0;
    return changed;
}

// A band's priority is its place in the order of drawing. A line with no map shows nothing.
static void set_styles(void) {
    for (int layer = 0; layer < LAYER_COUNT; layer++)
        for (int y = 0; y < SCREEN_HEIGHT; y++)
            LAYER_STYLE(SETTINGS_BANKS + layer, y) = 0;
    for (int band = 0; band < MAX_BANDS; band++)
        for (int y = shown[band].top, layer = shown[band].layer; y < shown[band].bottom; y++)
            LAYER_STYLE(SETTINGS_BANKS + layer, y) = STYLE(band, 0, alpha_at(layer, y), MAP_BANKS + layer);
}

void layers_show(void) {
    for (int layer = 0; layer < LAYER_COUNT; layer++) {
        load_columns(layer);
        for (int y = 0; y < SCREEN_HEIGHT; y++)
            LAYER_SCROLL(SETTINGS_BANKS + layer, y) = SCROLL(-scrolls[layer][y], 0);
    }
    if (bands_changed())
        set_styles();
}
