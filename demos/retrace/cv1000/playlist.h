// The songs that are recorded, in the order of their phrases.
#pragma once
#include "music.h"

static const Song *const playlist[] = {&dusk_song, &night_song, &boss_song, &victory_song, &game_over_song};

static inline int frames_of(const Song *song) {
    return song->bar_count * STEPS_PER_BAR * song->frames_per_step;
}
