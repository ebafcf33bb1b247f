// Sixteen of the YMF278B's wave voices. The board has one speaker, so nothing is panned.
//
// A tone takes 350 us to load, so a frame's notes start together and share that wait.
#include "parts.h"

enum { FM_BANK_1_PORT = 2, WAVE_PORT = 4, FM_MODE = 0x05, OPL4_MODE = 3, STATUS_BUSY = 1, STATUS_LOADING = 2 };
enum { TONE = 0x08, PITCH_LOW = 0x20, PITCH_HIGH = 0x38, LEVEL = 0x50, KEY = 0x68, WAVE_MIX = 0xF9 };
enum { LEVEL_AT_ONCE = 1, KEY_ON = 0x80, PAN_SILENT = 8, HALF_ON_BOTH_SIDES = 2 << 3 | 2 };

static struct {
    int sample, pitch, volume;
    bool starts, keyed;
} voices[VOICES];
static uint8_t written[0x100];

static void wait_for(int flags) {
    while (SOUND_PORTS[0] & flags) {
    }
}

static void write(int port, int address, int value) {
    wait_for(STATUS_BUSY);
    SOUND_PORTS[port] = address;
    SOUND_PORTS[port + 1] = value;
}

static void update(int address, uint8_t value) {
    if (written[address] != value)
        write(WAVE_PORT, address, written[address] = value);
}

void sound_init(void) {
    write(FM_BANK_1_PORT, FM_MODE, OPL4_MODE);
    update(WAVE_MIX, HALF_ON_BOTH_SIDES);
}

void board_play(int voice, int sample, int pitch) {
    voices[voice].sample = sample;
    voices[voice].pitch = pitch;
    voices[voice].starts = voices[voice].keyed = true;
}

void board_pitch(int voice, int pitch) {
    voices[voice].pitch = pitch;
}

void board_volume(int voice, int volume, int pan) {
    (void)pan;
    voices[voice].volume = volume;
}

// The chip's step, in 65,536ths, is (1024 + F-number) << (octave + 5).
static void set_pitch(int voice) {
    uint32_t step = (uint32_t)natural_steps[voices[voice].sample] * voices[voice].pitch / NATURAL_PITCH;
    int octave = -5;
    for (; step >= 2048; step /= 2)
        octave++;
    update(PITCH_LOW + voice, step << 1);
    update(PITCH_HIGH + voice, (unsigned)octave << 4 | (step >> 7 & 7));
}

void sound_show(void) {
    for (int voice = 0; voice < VOICES; voice++)
        if (voices[voice].starts) {
            update(KEY + voice, 0);
            write(WAVE_PORT, TONE + voice, voices[voice].sample);
        }
    wait_for(STATUS_LOADING);
    for (int voice = 0; voice < VOICES; voice++)
        if (voices[voice].keyed) {
            int volume = voices[voice].volume;
            set_pitch(voice);
            update(LEVEL + voice, total_levels[volume] << 1 | LEVEL_AT_ONCE);
            // The lowest level is only 48 dB down.
            update(KEY + voice, KEY_ON | (volume ? 0 : PAN_SILENT));
            voices[voice].starts = false;
        }
}
