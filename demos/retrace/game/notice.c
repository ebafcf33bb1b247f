#include "notice.h"
#include "hud.h"

enum { FRAMES = 2 * SECOND, ROW = 12 };

static const char *shown_text;
static int shown_points, frames_left;

void notice_reset(void) {
    frames_left = 0;
}

void notice_show(const char *text, int points) {
    shown_text = text;
    shown_points = points;
    frames_left = FRAMES;
}

void notice_update(void) {
    frames_left = towards(frames_left, 0, 1);
}

void notice_draw(void) {
    if (!frames_left)
        return;
    hud_centred(ROW, frames_left & 8 ? INK_GOLD : INK_WHITE, shown_text);
    hud_number(GRID_COLUMNS / 2 + 2, ROW + 2, INK_WHITE, shown_points, 0);
}
