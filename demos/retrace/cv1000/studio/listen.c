// Runs on the host as the edition is built, with the game's band, and prints all that it plays.
#include "../playlist.h"
#include <stdio.h>

// Long enough for the last chord to die away.
enum { RING_FRAMES = SECOND / 2 };

void board_play(int voice, int sample, int pitch) {
    printf("play %d %d\n", voice, sample);
    board_pitch(voice, pitch);
}

void board_pitch(int voice, int pitch) {
    printf("pitch %d %d\n", voice, pitch);
}

void board_volume(int voice, int volume, int pan) {
    (void)pan;
    printf("volume %d %d\n", voice, volume);
}

static void play_for(int frames) {
    while (frames--) {
        music_update();
        puts("frame");
    }
}

// A song that repeats is taken from its second time through, which begins with the echo of its end.
int main(void) {
    for (int track = 0; track < COUNT_OF(playlist); track++) {
        const Song *song = playlist[track];
        music_play(0);
        play_for(SECOND);
        music_play(song);
        play_for(song->repeats ? frames_of(song) : 0);
        puts("take");
        play_for(frames_of(song) + (song->repeats ? 0 : RING_FRAMES));
        printf("keep %d\n", song->repeats);
    }
}
