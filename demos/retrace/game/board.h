// All that the game asks of a board. Each edition implements this in a folder beside this one.
//
// The game describes a whole frame, back to front, and then calls `board_show_frame`.
// The generated assets.h has the screen's size, and names the sprites, layers, themes, inks and samples.
#pragma once
#include "assets.h"
#include <stdbool.h>
#include <stdint.h>

#define COUNT_OF(array) ((int)(sizeof(array) / sizeof *(array)))

enum { SECOND = 60 };

// Places are given for a screen of 384 x 224. These move them to the edition's.
#define PLACE_X(x) ((x) * SCREEN_WIDTH / 384)
#define PLACE_Y(y) ((y) * SCREEN_HEIGHT / 224)

void board_init(void);

// Idles until the vertical blank, shows what has been drawn, and begins an empty frame.
void board_show_frame(void);

// Controls

typedef enum {
    BUTTON_UP = 1 << 0,
    BUTTON_DOWN = 1 << 1,
    BUTTON_LEFT = 1 << 2,
    BUTTON_RIGHT = 1 << 3,
    BUTTON_FIRE = 1 << 4,
    BUTTON_BOMB = 1 << 5,
    BUTTON_FOCUS = 1 << 6,
    BUTTON_START = 1 << 7,
    BUTTON_COIN = 1 << 8,
} Buttons;

Buttons board_buttons(void);

// Pictures. Positions are a sprite's centre, in pixels.

enum { FULL_SIZE = 256, LARGEST_SIZE = 2 * FULL_SIZE };
typedef enum { PLAIN = 0, MIRRORED = 1, LIT = 2 } Style;

// Draws the lines from `top` to just before `bottom`.
void board_layer(int layer, int top, int bottom);

// Scrolls a layer, by one value for each line of the screen.
void board_scroll(int layer, const int16_t *lines);

// Sprites of light or shadow act on scenery alone, so they are drawn before solid ones.
void board_sprite(int sprite, int x, int y);
void board_stretched(int sprite, int x, int y, int size_x, int size_y, Style style);

static inline void board_scaled(int sprite, int x, int y, int size) {
    board_stretched(sprite, x, y, size, size, PLAIN);
}

// A brightness runs from black, through 0 for the colours as drawn, to white.
enum { BLACK = -32, WHITE = 32 };
void board_colours(int theme, int scenery_brightness, int sprite_brightness);

// Text lies over all else, on a grid of 8 x 8 pixels. It has capitals, digits and `-!.`.
enum { GRID_COLUMNS = SCREEN_WIDTH / 8, GRID_ROWS = SCREEN_HEIGHT / 8 };
void board_text(int column, int row, int ink, const char *text);

// Sound

enum { VOICES = 16, NATURAL_PITCH = 4096, FULL_VOLUME = 256, PAN_LEFT = -128, PAN_RIGHT = 128 };

// `pitch` is a ratio to NATURAL_PITCH. Set the volume first.
void board_play(int voice, int sample, int pitch);
void board_pitch(int voice, int pitch);
void board_volume(int voice, int volume, int pan);

// Memory that outlives the power. It reads 0 until something is saved.

uint32_t board_load_record(void);
void board_save_record(uint32_t record);
