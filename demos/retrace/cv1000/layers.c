// The scenery. Lines that are scrolled alike are one draw, or two where the layer wraps.
#include "parts.h"

static int16_t scrolls[LAYER_COUNT][SCREEN_HEIGHT];

void board_scroll(int layer, const int16_t *lines) {
    for (int y = 0; y < SCREEN_HEIGHT; y++)
        scrolls[layer][y] = lines[y];
}

static void draw_band(const Layer *layer, uint32_t mode, int scroll, int top, int bottom) {
    int y = SCENERY_Y + frame.theme * THEME_PITCH + top;
    for (int x = 0, width; x < SCREEN_WIDTH; x += width) {
        int column = (scroll + x) & (layer->width - 1);
        width = layer->width - column < SCREEN_WIDTH - x ? layer->width - column : SCREEN_WIDTH - x;
        draw(mode, BLIT_AT(layer->x + column, y), x, top, BLIT_SIZE(width, bottom - top), BLIT_NO_TINT);
    }
}

void board_layer(int number, int top, int bottom) {
    const Layer *layer = &layers[number];
    const int16_t *lines = scrolls[number];
    // The waves light and shade the reflections, and are the last of the layers.
    bool is_waves = number == LAYER_WEATHER && top >= HORIZON;
    for (int y = top > layer->top ? top : layer->top, end; y < bottom; y = end) {
        for (end = y + 1; end < bottom && lines[end] == lines[y];)
            end++;
        draw_band(layer, is_waves ? FILTER : SOLID, lines[y], y, end);
    }
    if (is_waves)
        frame_flash();
}
