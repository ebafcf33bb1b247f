// The attract mode. The game plays itself from the first frame, and the title opens over it.
#include "hud.h"
#include "modes.h"
#include "pilot.h"
#include "player.h"
#include "score.h"
#include "world.h"

enum { FADE_FRAMES = 16, TITLE_FRAMES = 220, SHRINK_FRAMES = 30, LEGEND_ROW = GRID_ROWS - 2, CELL = 8 };
enum { LETTER_PITCH = 48, LETTER_DELAY = 5, LETTER_FRAMES = 24, TITLE_Y = 62, SMALL_TITLE_Y = 12 };
enum { SMALL_TITLE_SIZE = FULL_SIZE * 5 / 16 };

static const struct {
    Act act;
    int frames;
} demonstrations[] = {{ACT_SUNSET, 21 * SECOND}, {ACT_BOSS, 62 * SECOND}, {ACT_NIGHT, 30 * SECOND}};

// The letters fly in one by one, a gleam crosses them, and they shrink to the top of the screen.
static void draw_logo(int frame) {
    enum { GLEAM_PERIOD = 96, GLEAM_DELAY = 3, GLEAM_FRAMES = 6, SMALL_TITLE_X = SCREEN_WIDTH / 2 + 24 };
    int shrunk = ease(frame - TITLE_FRAMES, SHRINK_FRAMES), size = FULL_SIZE - part(FULL_SIZE - SMALL_TITLE_SIZE, shrunk);
    Point centre = between(point(SCREEN_WIDTH / 2, TITLE_Y), point(SMALL_TITLE_X, SMALL_TITLE_Y), shrunk);
    for (int letter = 0; letter < LOGO_FRAMES && frame >= letter * LETTER_DELAY; letter++) {
        int to_go = UNIT - ease(frame - letter * LETTER_DELAY, LETTER_FRAMES);
        int x = pixels(centre.x) + part((letter - LOGO_FRAMES / 2) * LETTER_PITCH, size) + part(SCREEN_WIDTH / 3, to_go);
        bool gleams = to_go || (unsigned)(frame - letter * GLEAM_DELAY) % GLEAM_PERIOD < GLEAM_FRAMES;
        board_stretched(SPRITE_LOGO + letter, x, pixels(centre.y), size + to_go, size + to_go, gleams ? LIT : PLAIN);
    }
}

static void draw_legend(int frame) {
    static const char *const controls[][2] = {{"ARROWS", "MOVE"}, {"CTRL", "FIRE"}, {"ALT", "BOMB"}, {"SPACE", "FOCUS"}};
    enum { BLINK_PERIOD = 64, BLINK_ON = 48, TITLE_PROMPT_ROW = 22 };
    int column = 1;
    for (int control = 0; control < COUNT_OF(controls); control++) {
        column = hud_words(column, LEGEND_ROW, INK_GOLD, controls[control][0]) + 1;
        column = hud_words(column, LEGEND_ROW, INK_WHITE, controls[control][1]) + 2;
    }
    if (frame % BLINK_PERIOD < BLINK_ON)
        hud_centred(frame < TITLE_FRAMES ? TITLE_PROMPT_ROW : LEGEND_ROW - 2, INK_GREEN, "PRESS 1 TO START");
    if (cabinet.credits) {
        board_text(GRID_COLUMNS - 10, LEGEND_ROW - 2, INK_WHITE, "CREDIT");
        hud_number(GRID_COLUMNS - 3, LEGEND_ROW - 2, INK_WHITE, cabinet.credits, 1);
    }
}

// Returns whether start was pressed.
static bool demonstrate(Act act, int frames) {
    score_reset(false);
    world_reset(act, MAX_POWER);
    for (int frame = 0; frame < frames; frame++) {
        world_update(pilot_buttons());
        world_draw_backdrop(BLACK - BLACK * least(least(frame, frames - frame), FADE_FRAMES) / FADE_FRAMES);
        hud_box(SPRITE_PANEL, 0, LEGEND_ROW * CELL - 4, SCREEN_WIDTH, 2 * CELL);
        world_draw_bodies();
        hud_draw_scores();
        // The boss brings its own title.
        draw_logo(act == ACT_BOSS ? frame + TITLE_FRAMES + SHRINK_FRAMES : frame);
        draw_legend(act == ACT_BOSS ? frame + TITLE_FRAMES : frame);
        next_frame();
        if (cabinet.pressed & BUTTON_START)
            return true;
    }
    return false;
}

void attract(void) {
    for (int next = 0; !demonstrate(demonstrations[next].act, demonstrations[next].frames);)
        next = (next + 1) % COUNT_OF(demonstrations);
}
