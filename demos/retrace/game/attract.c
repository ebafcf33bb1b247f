// The attract mode. The game plays itself from the first frame, and the title opens over it.
#include "boss.h"
#include "hud.h"
#include "modes.h"
#include "pilot.h"
#include "player.h"
#include "score.h"
#include "title.h"
#include "world.h"

enum { FADE_FRAMES = 16, LEGEND_ROW = GRID_ROWS - 2 };

typedef struct {
    Act act;
    int frames; // at most
    bool has_title;
} Demonstration;

static const Demonstration demonstrations[] = {
    {ACT_SUNSET, 13 * SECOND, true},
    {ACT_BOSS, 90 * SECOND, false},
    {ACT_NIGHT, 30 * SECOND, true},
};

// The bottom line takes turns to name the controls and to invite a start.
static void draw_legend(unsigned frame) {
    enum { TURN_FRAMES = 256, BLINK_FRAMES = 16 };
    if (frame / TURN_FRAMES % 2 == 0) {
        hud_draw_controls(LEGEND_ROW);
        return;
    }
    hud_centred(LEGEND_ROW, frame & BLINK_FRAMES ? INK_WHITE : INK_GREEN, "PRESS 1 TO START");
    hud_words(1, LEGEND_ROW, INK_GOLD, "FREE PLAY");
    hud_number(hud_words(GRID_COLUMNS - 9, LEGEND_ROW, INK_GOLD, "CREDIT "), LEGEND_ROW, INK_WHITE, cabinet.credits, 1);
}

static void draw(const Demonstration *demonstration, int frame, int fade) {
    world_draw_backdrop(fade);
    hud_shade_rows(LEGEND_ROW, 1);
    world_draw_bodies();
    hud_draw_scores();
    title_draw(demonstration->has_title ? frame : frame + TITLE_FRAMES);
    draw_legend(frame);
}

// Returns whether start was pressed.
static bool demonstrate(const Demonstration *demonstration) {
    score_reset(false);
    world_reset(demonstration->act, MAX_POWER);
    for (int frame = 0, end = demonstration->frames; frame < end; frame++) {
        world_update(pilot_buttons());
        if (player.state == OUT_OF_SHIPS || boss.state == BOSS_DEAD)
            end = least(end, frame + 3 * SECOND);
        draw(demonstration, frame, BLACK - BLACK * least(least(frame, end - frame), FADE_FRAMES) / FADE_FRAMES);
        next_frame();
        if (cabinet.pressed & BUTTON_START)
            return true;
    }
    return false;
}

void attract(void) {
    for (int next = 0; !demonstrate(&demonstrations[next]);)
        next = (next + 1) % COUNT_OF(demonstrations);
}
