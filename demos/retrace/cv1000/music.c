// In place of the band, recordings of it. They follow the samples in the sound ROM.
#include "parts.h"

#include "music.h"
#include "playlist.h"

static const Song *song;
static int frames_left;

void music_play(const Song *new_song) {
    if (new_song == song)
        return;
    song = new_song;
    sound_stop(MUSIC_CHANNEL);
    for (int track = 0; track < COUNT_OF(playlist); track++)
        if (playlist[track] == song) {
            sound_start(MUSIC_CHANNEL, SAMPLE_COUNT + track, song->repeats);
            frames_left = frames_of(song);
        }
}

const Song *music_song(void) {
    return song;
}

// A song that ends is left to ring out.
void music_update(void) {
    if (song && !song->repeats && --frames_left == 0)
        song = 0;
}
