#include "sounds.h"
#include "music.h"

enum { GUN, ENEMY, BLASTS, THUNDER, REWARD, CHANNELS };
_Static_assert(MUSIC_VOICES + CHANNELS <= VOICES, "the board has too few voices");

static const struct {
    int channel, sample, volume;
    int frames; // for this long, only a sound later in the table may cut it short
    int pitch_spread;
} sounds[] = {
    [SOUND_SHOT] = {GUN, SAMPLE_SHOT, 34, 3, 100},
    [SOUND_HIT] = {ENEMY, SAMPLE_TICK, 34, 4, 400},
    [SOUND_VOLLEY] = {ENEMY, SAMPLE_VOLLEY, 70, 6, 200},
    [SOUND_GRAZE] = {REWARD, SAMPLE_TICK, 70, 3, 0},
    [SOUND_GEM] = {REWARD, SAMPLE_CHIME, 56, 4, 0},
    [SOUND_BLAST] = {BLASTS, SAMPLE_BLAST, 150, 4, 700},
    [SOUND_BIG_BLAST] = {THUNDER, SAMPLE_BIG_BLAST, 240, 10, 400},
    [SOUND_BOMB] = {THUNDER, SAMPLE_DEGAUSS, 256, 60, 0},
    [SOUND_SIREN] = {THUNDER, SAMPLE_SIREN, 150, 40, 0},
    [SOUND_BADGE] = {REWARD, SAMPLE_POWER_UP, 110, 24, 0},
    [SOUND_EXTRA_SHIP] = {REWARD, SAMPLE_POWER_UP, 160, 24, 0},
    [SOUND_COIN] = {REWARD, SAMPLE_COIN, 160, 8, 0},
};

static struct {
    Sound sound;
    int frames_left;
} channels[CHANNELS];

void sound_play(Sound sound, Point at) {
    int channel = sounds[sound].channel, voice = MUSIC_VOICES + channel;
    if (channels[channel].frames_left && sound <= channels[channel].sound)
        return;
    channels[channel].sound = sound;
    channels[channel].frames_left = sounds[sound].frames;
    board_volume(voice, sounds[sound].volume, (pixels(at.x) - SCREEN_WIDTH / 2) / 4);
    board_play(voice, sounds[sound].sample, NATURAL_PITCH + random_around(sounds[sound].pitch_spread));
}

void sounds_update(void) {
    for (int channel = 0; channel < CHANNELS; channel++)
        channels[channel].frames_left = towards(channels[channel].frames_left, 0, 1);
}
