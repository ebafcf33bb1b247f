#include "hud.h"
#include "boss.h"
#include "player.h"
#include "score.h"
#include "stage.h"

enum { TOP_ROW = 1, BOTTOM_ROW = GRID_ROWS - 2, CELL = 8 };
// A narrow screen has the scores under their names, and does not name the stick.
enum { NARROW = GRID_COLUMNS < 48, SCORE_ROW = NARROW ? TOP_ROW + 1 : TOP_ROW };

void hud_box(int sprite, int left, int top, int width, int height) {
    enum { SIZE_PER_PIXEL = FULL_SIZE / 16, WIDEST = 128 };
    for (; width > 0; width -= WIDEST, left += WIDEST) {
        int piece = least(width, WIDEST);
        board_stretched(sprite, left + (piece + 1) / 2, top + height / 2, piece * SIZE_PER_PIXEL,
                        height * SIZE_PER_PIXEL, PLAIN);
    }
}

void hud_number(int right, int row, int ink, uint32_t value, int digits) {
    char text[sizeof "4294967295"], *first = text + sizeof text - 1;
    *first = 0;
    for (; value || digits > 0; value /= 10, digits--, right--)
        *--first = '0' + value % 10;
    board_text(right + 1, row, ink, first);
}

static int length_of(const char *text) {
    int length = 0;
    while (text[length])
        length++;
    return length;
}

int hud_words(int column, int row, int ink, const char *text) {
    board_text(column, row, ink, text);
    return column + length_of(text);
}

void hud_centred(int row, int ink, const char *text) {
    board_text((GRID_COLUMNS - length_of(text)) / 2, row, ink, text);
}

void hud_shade_rows(int first, int count) {
    hud_box(SPRITE_PANEL, 0, first * CELL - CELL / 2, SCREEN_WIDTH, (count + 1) * CELL);
}

void hud_draw_controls(int row) {
    static const char *const names[][2] = {{"ARROWS", "MOVE"}, {"CTRL", "FIRE"}, {"ALT", "BOMB"}, {"SPACE", "FOCUS"}};
    for (int control = NARROW ? 1 : 0, column = NARROW ? 4 : 2; control < COUNT_OF(names); control++) {
        column = hud_words(column, row, INK_GOLD, names[control][0]) + 1;
        column = hud_words(column, row, INK_WHITE, names[control][1]) + 2;
    }
}

static void draw_chain(void) {
    enum { COLUMN = NARROW ? 10 : 14, GAUGE_WIDTH = 2 * CELL, GAUGE_TOP = (TOP_ROW + 1) * CELL + 1 };
    if (score.multiplier == 1)
        return;
    board_text(COLUMN, TOP_ROW, INK_GOLD, "X");
    hud_number(COLUMN + 1, TOP_ROW, INK_GOLD, score.multiplier, 1);
    hud_box(SPRITE_GAUGE, COLUMN * CELL, GAUGE_TOP, GAUGE_WIDTH * score.chain_frames_left / CHAIN_FRAMES, 2);
}

static void draw_boss_gauge(void) {
    enum { ROW = SCORE_ROW + 2, LEFT_EDGE = 14 * CELL, WIDTH = (GRID_COLUMNS - 20) * CELL };
    enum { TOP = ROW * CELL + 1, HEIGHT = 5 };
    if (boss.state != BOSS_FIGHTING && boss.state != BOSS_REELING)
        return;
    board_text(1, ROW, INK_ROSE, boss.phase->name);
    hud_box(SPRITE_TROUGH, LEFT_EDGE - 1, TOP - 1, WIDTH + 2, HEIGHT + 2);
    hud_box(SPRITE_GAUGE, LEFT_EDGE, TOP, WIDTH * boss.health / boss.phase->health, HEIGHT);
    for (const Phase *later = boss.phase + 1; later < phases + PHASES; later++)
        hud_box(SPRITE_GAUGE, LEFT_EDGE + WIDTH + (later - boss.phase) * CELL, TOP, HEIGHT, HEIGHT);
}

void hud_draw_scores(void) {
    board_text(1, TOP_ROW, INK_GREEN, "1UP");
    hud_number((NARROW ? 0 : 4) + SCORE_DIGITS, SCORE_ROW, INK_WHITE, score.points, SCORE_DIGITS);
    board_text(GRID_COLUMNS - (NARROW ? 5 : SCORE_DIGITS + 6), TOP_ROW, INK_GREEN, "BEST");
    hud_number(GRID_COLUMNS - 2, SCORE_ROW, INK_WHITE, score.record, SCORE_DIGITS);
    draw_chain();
    draw_boss_gauge();
}

void hud_draw_stock(void) {
    enum { Y = BOTTOM_ROW * CELL + 4, SHIP_X = 20, SHIP_PITCH = 26, BOMB_X = SCREEN_WIDTH - 16, BOMB_PITCH = 19 };
    for (int ship = 0; ship < player.ships - player_is_flying(); ship++)
        board_scaled(SPRITE_PLAYER + PLAYER_FRAMES / 2, SHIP_X + ship * SHIP_PITCH, Y, FULL_SIZE * 5 / 8);
    for (int bomb = 0; bomb < player.bombs; bomb++)
        board_scaled(SPRITE_BOMB_UP, BOMB_X - bomb * BOMB_PITCH, Y, FULL_SIZE * 13 / 16);
    if (stage_lap()) {
        board_text(GRID_COLUMNS / 2 - 3, BOTTOM_ROW, INK_GREEN, "LAP");
        hud_number(GRID_COLUMNS / 2 + 2, BOTTOM_ROW, INK_WHITE, stage_lap() + 1, 2);
    }
}
