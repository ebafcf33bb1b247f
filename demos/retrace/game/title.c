#include "title.h"
#include "hud.h"

enum { LETTER_PITCH = PLACE_X(48), LETTER_DELAY = 5, LETTER_FRAMES = 24, LOGO_Y = 60, PROMPT_ROW = 22 };
enum { SHRINK_FRAMES = 24, SHRINK_START = TITLE_FRAMES - SHRINK_FRAMES, SMALL_Y = 12, SMALL_SIZE = FULL_SIZE / 3 };
enum { GLEAM_PERIOD = 96, GLEAM_DELAY = 3, GLEAM_FRAMES = 6, BLINK_FRAMES = 16 };

static void draw_letter(int letter, int frame) {
    int shrunk = ease(frame - SHRINK_START, SHRINK_FRAMES);
    int size = FULL_SIZE - part(FULL_SIZE - SMALL_SIZE, shrunk);
    int to_go = UNIT - ease(frame - letter * LETTER_DELAY, LETTER_FRAMES);
    int x = SCREEN_WIDTH / 2 + part((letter - LOGO_FRAMES / 2) * LETTER_PITCH, size) + part(SCREEN_WIDTH / 3, to_go);
    int y = LOGO_Y - part(LOGO_Y - SMALL_Y, shrunk);
    bool gleams = to_go || (frame - letter * GLEAM_DELAY) % GLEAM_PERIOD < GLEAM_FRAMES;
    board_stretched(SPRITE_LOGO + letter, x, y, size + to_go, size + to_go, gleams ? LIT : PLAIN);
}

void title_draw(int frame) {
    if (frame >= TITLE_FRAMES) {
        board_sprite(SPRITE_SMALL_LOGO, SCREEN_WIDTH / 2, SMALL_Y);
        return;
    }
    for (int letter = 0; letter < LOGO_FRAMES && frame >= letter * LETTER_DELAY; letter++)
        draw_letter(letter, frame);
    hud_centred(PROMPT_ROW, frame & BLINK_FRAMES ? INK_WHITE : INK_GREEN, "PRESS 1 TO START");
}
