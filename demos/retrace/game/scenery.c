#include "scenery.h"

enum { SEA_LINES = SCREEN_HEIGHT - HORIZON, CLOUD_BAND = 32 };
// How much of the distance flown each thing scrolls by, of UNIT.
enum { MOUNTAIN_RATE = 2, CITY_RATE = 7, HIGH_CLOUD_RATE = 11, CLOUD_RATE_STEP = 2, FAR_WAVE_RATE = 8 };
// Shakes and wobbles are kept in fractions of a pixel, and lose one a frame.
enum { SHAKE_STEPS = 4, WOBBLE_STEPS = 6 };

static int theme, pace = CRUISING, wanted_pace = CRUISING, flash, shake, wobble;
static uint32_t distance, clock;

void scenery_set_theme(int new_theme) {
    if (new_theme != theme)
        flash = WHITE;
    theme = new_theme;
}

void scenery_set_pace(int new_pace) {
    wanted_pace = new_pace;
}

void scenery_flash(int brightness) {
    flash = most(flash, brightness);
}

void scenery_shake(int pixels) {
    shake = most(shake, pixels * SHAKE_STEPS);
}

void scenery_wobble(int pixels) {
    wobble = most(wobble, pixels * WOBBLE_STEPS);
}

void scenery_update(void) {
    clock++;
    if (clock % 2)
        pace = towards(pace, wanted_pace, 1);
    distance += pace;
    flash = towards(flash, 0, 1);
    shake = towards(shake, 0, 1);
    wobble = towards(wobble, 0, 1);
}

static uint16_t scrolled(int rate) {
    return distance * rate / UNIT;
}

// Nearer water passes faster.
static int wave_rate(int depth) {
    return FAR_WAVE_RATE + depth + depth / 2;
}

// How far each line is pushed aside: by shocks, and below the horizon by the swell.
static void find_sway(int16_t *sway) {
    int jolt = (clock & 2 ? shake : -shake) / SHAKE_STEPS, bend = wobble / WOBBLE_STEPS;
    for (int y = 0; y < SCREEN_HEIGHT; y++)
        sway[y] = jolt + part(bend, sine(y * 13 + clock * 45));
    for (unsigned depth = 1; depth < SEA_LINES; depth++) {
        int phase = depth * (300 - 3 * depth / 2) - clock * 14; // the ripples widen as they near
        sway[HORIZON + depth] += part(2 + depth / 12, sine(phase) + UNIT / 8);
    }
}

static void scroll_evenly(int layer, int scroll, const int16_t *sway) {
    int16_t lines[SCREEN_HEIGHT];
    for (int y = 0; y < SCREEN_HEIGHT; y++)
        lines[y] = scroll + sway[y];
    board_scroll(layer, lines);
}

static void scroll_weather(const int16_t *sway) {
    int16_t lines[SCREEN_HEIGHT];
    for (int top = 0, rate = HIGH_CLOUD_RATE; top < HORIZON; top += CLOUD_BAND, rate -= CLOUD_RATE_STEP)
        for (int y = top; y < top + CLOUD_BAND; y++)
            lines[y] = scrolled(rate) + sway[y];
    for (int depth = 0; depth < SEA_LINES; depth++)
        lines[HORIZON + depth] = scrolled(wave_rate(depth));
    board_scroll(LAYER_WEATHER, lines);
}

// A line of pylons whose feet are `depth` lines below the horizon. `spacing` is a power of two.
static void draw_pylons(int depth, int size, int spacing) {
    enum { HALF_HEIGHT = 64, HALF_REFLECTION = 32, MARGIN = 64 };
    int foot = HORIZON + depth;
    for (int x = (-scrolled(wave_rate(depth)) & (spacing - 1)) - MARGIN; x < SCREEN_WIDTH + MARGIN; x += spacing) {
        board_scaled(SPRITE_PYLON_REFLECTION, x, foot + part(HALF_REFLECTION, size), size);
        board_scaled(SPRITE_PYLON, x, foot - part(HALF_HEIGHT, size), size);
    }
}

void scenery_draw(int fade) {
    int16_t sway[SCREEN_HEIGHT];
    find_sway(sway);
    scroll_evenly(LAYER_SKY, 0, sway);
    scroll_evenly(LAYER_MOUNTAINS, scrolled(MOUNTAIN_RATE), sway);
    scroll_evenly(LAYER_CITY, scrolled(CITY_RATE), sway);
    scroll_weather(sway);

    board_colours(theme, fade ? fade : flash, fade);
    board_layer(LAYER_SKY, 0, SCREEN_HEIGHT);
    board_layer(LAYER_WEATHER, 0, HORIZON);
    board_layer(LAYER_MOUNTAINS, 0, SCREEN_HEIGHT);
    board_layer(LAYER_CITY, 0, SCREEN_HEIGHT);
    board_layer(LAYER_WEATHER, HORIZON, SCREEN_HEIGHT);
    draw_pylons(12, FULL_SIZE * 3 / 8, 256);
    draw_pylons(46, FULL_SIZE, 1024);
}

void scenery_draw_reflection(int sprite, Point above, int size) {
    enum { FLATTENING = 4, WATER_LINE = SCREEN_HEIGHT - 20 };
    int y = pixels(above.y);
    size = part(size, UNIT / 2 + y / 2); // higher things leave less of a mark
    board_stretched(sprite, pixels(above.x), WATER_LINE + y / 16, size, size / FLATTENING, PLAIN);
}
