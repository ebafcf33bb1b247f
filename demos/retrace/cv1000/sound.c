// The YMZ770. It cannot change a phrase's pitch, and the board has one speaker, so pitches and pans go unheard.
#include "parts.h"

#include "music.h"

enum { TOTAL_VOLUME = 0x01, SHAPING = 0x02, LIMIT_TO_FULL_SCALE = 0x10, UNITY = 128 };
enum { CHANNEL_REGISTERS = 0x40, PHRASE = 0, VOLUME, PAN, KEY, CHANNELS = 8 };
enum { WIRED_SIDE = 16, KEY_LOOP = 1, KEY_START = 2 };

static void set(int channel, int field, int value) {
    cv1000_sound_write(CHANNEL_REGISTERS + 4 * channel + field, value);
}

void sound_init(void) {
    cv1000_sound_write(TOTAL_VOLUME, UNITY * 3 / 4); // room for explosions over the music
    cv1000_sound_write(SHAPING, LIMIT_TO_FULL_SCALE);
    for (int channel = 0; channel < CHANNELS; channel++)
        set(channel, PAN, WIRED_SIDE);
    set(MUSIC_CHANNEL, VOLUME, UNITY);
}

void sound_start(int channel, int phrase, bool loops) {
    set(channel, PHRASE, phrase);
    set(channel, KEY, KEY_START | (loops ? KEY_LOOP : 0));
}

void sound_stop(int channel) {
    set(channel, KEY, 0);
}

// The band's voices are all on one channel, and the effects' follow it.
static int channel_of(int voice) {
    return MUSIC_CHANNEL + 1 + voice - MUSIC_VOICES;
}

void board_play(int voice, int sample, int pitch) {
    (void)pitch;
    sound_start(channel_of(voice), sample, false);
}

void board_volume(int voice, int volume, int pan) {
    (void)pan;
    set(channel_of(voice), VOLUME, volume * LOUDEST_EFFECT / FULL_VOLUME);
}
