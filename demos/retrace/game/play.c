// A game, from READY to GAME OVER.
#include "banner.h"
#include "hud.h"
#include "modes.h"
#include "music.h"
#include "notice.h"
#include "player.h"
#include "scenery.h"
#include "score.h"
#include "sounds.h"
#include "world.h"

enum { COUNTDOWN_FRAMES = 9 * SECOND, FADE_FRAMES = -BLACK, LESSON_FRAMES = 4 * SECOND };
enum { VERDICT_ROW = 13, OFFER_ROW = 16, OFFER_ROWS = 5, LESSON_ROW = GRID_ROWS - 5 };

static void draw_action(void) {
    world_draw_bodies();
    hud_draw_scores();
    hud_draw_stock();
}

static void fly_until_out_of_ships(void) {
    banner_show(SPRITE_READY);
    scenery_flash(WHITE);
    sound_play(SOUND_EXTRA_SHIP, player.at);
    for (unsigned frame = 0; player.state != OUT_OF_SHIPS; frame++) {
        world_update(cabinet.held);
        world_draw_backdrop(0);
        draw_action();
        notice_draw();
        if (frame < LESSON_FRAMES)
            hud_draw_controls(LESSON_ROW);
        next_frame();
    }
}

static void draw_offer(int frames_left) {
    if (score_is_record())
        hud_centred(VERDICT_ROW, frames_left & 8 ? INK_GOLD : INK_WHITE, "A NEW BEST SCORE!");
    hud_centred(OFFER_ROW, INK_GREEN, cabinet.credits ? "PRESS 1 TO CONTINUE" : "PRESS 1 TO START AGAIN");
    hud_centred(OFFER_ROW + 2, INK_WHITE, cabinet.credits ? "FOR ONE CREDIT" : "OR 5 FOR A COIN TO CONTINUE");
    hud_number(GRID_COLUMNS / 2 - 1, OFFER_ROW + 4, INK_GOLD, (frames_left - 1) / SECOND + 1, 1);
}

// Returns whether start was pressed.
static bool game_over(void) {
    music_play(&game_over_song);
    banner_hold(SPRITE_GAME_OVER);
    for (int frames_left = COUNTDOWN_FRAMES; frames_left; frames_left--) {
        world_drift();
        world_draw_backdrop(least(frames_left - FADE_FRAMES, 0));
        hud_shade_rows(OFFER_ROW, OFFER_ROWS);
        draw_action();
        draw_offer(frames_left);
        next_frame();
        if (cabinet.pressed & BUTTON_COIN)
            frames_left = COUNTDOWN_FRAMES;
        if (cabinet.pressed & BUTTON_START)
            return true;
    }
    return false;
}

bool play(void) {
    music_play(0);
    world_reset(ACT_DUSK, 0);
    for (;;) {
        score_reset(true);
        fly_until_out_of_ships();
        const Song *interrupted = music_song();
        bool wants_more = game_over();
        if (!wants_more || !cabinet.credits)
            return wants_more;
        cabinet.credits--;
        player_reset(MAX_POWER);
        music_play(interrupted);
    }
}
