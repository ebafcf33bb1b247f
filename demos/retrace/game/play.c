// A game, from READY to GAME OVER.
#include "banner.h"
#include "hud.h"
#include "modes.h"
#include "music.h"
#include "player.h"
#include "scenery.h"
#include "score.h"
#include "sounds.h"
#include "world.h"

enum { COUNTDOWN_FRAMES = 9 * SECOND, FADE_FRAMES = -BLACK, VERDICT_ROW = 13, OFFER_ROW = 16 };

static void draw(int fade) {
    world_draw_backdrop(fade);
    world_draw_bodies();
    hud_draw_scores();
    hud_draw_stock();
}

static void fly_until_out_of_ships(void) {
    banner_show(SPRITE_READY);
    scenery_flash(WHITE);
    sound_play(SOUND_EXTRA_SHIP, player.at);
    while (player.state != OUT_OF_SHIPS) {
        world_update(cabinet.held);
        draw(0);
        next_frame();
    }
}

// Returns whether start was pressed.
static bool game_over(void) {
    music_play(&game_over_song);
    banner_hold(SPRITE_GAME_OVER);
    for (int frames_left = COUNTDOWN_FRAMES; frames_left; frames_left--) {
        world_drift();
        draw(least(frames_left - FADE_FRAMES, 0));
        if (score_is_record())
            hud_centred(VERDICT_ROW, frames_left & 8 ? INK_GOLD : INK_WHITE, "A NEW BEST SCORE!");
        hud_centred(OFFER_ROW, INK_GREEN, cabinet.credits ? "PRESS 1 TO CONTINUE" : "PRESS 1 TO PLAY AGAIN");
        if (!cabinet.credits)
            hud_centred(OFFER_ROW + 2, INK_WHITE, "OR 5 FOR A COIN TO CONTINUE");
        hud_number(GRID_COLUMNS / 2 - 1, OFFER_ROW + 4, INK_GOLD, (frames_left - 1) / SECOND + 1, 1);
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
