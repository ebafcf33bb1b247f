// The frame: two lists and two frame buffers, and the washes of white and black that stand in for a palette's fades.
//
// The blitter draws one frame while the game works out the next. If either is late, the game slows down.
#include "parts.h"

// The draws that are kept for the fade and the text, which come last.
enum { MAX_DRAWS = 12000, KEPT_DRAWS = 512 };

Frame frame;
static uint32_t lists[2][MAX_DRAWS * BLIT_DRAW_WORDS + 1];
static int hidden, flash, fade;

static int buffer_x(int number) {
    return BUFFER_X + number * BUFFER_PITCH;
}

void frame_begin(void) {
    frame.next = lists[hidden];
    frame.limit = frame.next + (MAX_DRAWS - KEPT_DRAWS) * BLIT_DRAW_WORDS;
    frame.x = buffer_x(hidden);
}

void board_colours(int theme, int scenery_brightness, int sprite_brightness) {
    frame.theme = theme;
    flash = scenery_brightness;
    fade = sprite_brightness;
}

// Moves the whole picture `share` 32nds of the way to white or to black.
static void wash(int share, bool to_white) {
    int alpha = share < WHITE ? 8 * share : 0xFF;
    uint32_t mode = BLIT_BLEND(BY_ALPHA, to_white ? alpha : 0, BY_INVERSE_ALPHA, alpha);
    draw(mode, source_of(&white_screen), 0, 0, BLIT_SIZE(SCREEN_WIDTH, SCREEN_HEIGHT), BLIT_NO_TINT);
}

void frame_flash(void) {
    if (flash > 0)
        wash(flash, true);
}

void board_show_frame(void) {
    frame.limit += KEPT_DRAWS * BLIT_DRAW_WORDS;
    if (fade < 0)
        wash(-fade, false);
    text_draw();
    blit_end(frame.next);

    cv1000_wait_blitter();
    cv1000_wait_vblank();
    cv1000_show(buffer_x(!hidden), BUFFER_Y);
    cv1000_clip_to(frame.x, BUFFER_Y);
    cv1000_start_blitter(lists[hidden]);
    hidden = !hidden;
    frame_begin();
}
