// Retrace: a bullet-hell shooter.
#include "geometry.h"
#include "modes.h"
#include "music.h"
#include "score.h"
#include "sounds.h"

enum { MAX_CREDITS = 9 };

Cabinet cabinet;

void next_frame(void) {
    board_show_frame();
    music_update();
    sounds_update();

    Buttons held = board_buttons();
    cabinet.pressed = held & ~cabinet.held;
    cabinet.held = held;
    if (cabinet.pressed & BUTTON_COIN) {
        cabinet.credits = least(cabinet.credits + 1, MAX_CREDITS);
        sound_play(SOUND_COIN, point(SCREEN_WIDTH / 2, 0));
    }
}

int main(void) {
    board_init();
    score_init();
    for (;;) {
        attract();
        while (play()) {
        }
    }
}
