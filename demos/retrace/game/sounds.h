// Sound effects. They have the voices that the music leaves.
#pragma once
#include "geometry.h"

typedef enum {
    SOUND_SHOT,
    SOUND_HIT,
    SOUND_VOLLEY,
    SOUND_GRAZE,
    SOUND_GEM,
    SOUND_BLAST,
    SOUND_BIG_BLAST,
    SOUND_BOMB,
    SOUND_SIREN,
    SOUND_BADGE,
    SOUND_EXTRA_SHIP,
    SOUND_COIN,
} Sound;

// It comes from the side of the screen that `at` is on.
void sound_play(Sound sound, Point at);
void sounds_update(void);
