// The sixteen PCM voices.
#include "parts.h"

enum { LOUDEST = 0x7FFF };

static uint16_t keys, natural_steps[VOICES];

static uint32_t swap_halves(uint32_t address) {
    return address << 16 | address >> 16;
}

void board_play(int number, int sample_number, int pitch) {
    const Sample *sample = &samples[sample_number];
    volatile Cps3Voice *voice = &SOUND_VOICES[number];
    uint32_t start = FLASH_BASE + sample->start;
    uint16_t key = 1 << number;

    SOUND_KEYS = keys & ~key; // a voice starts only as its key goes down
    voice->start = swap_halves(start);
    voice->end = voice->end_again = swap_halves(FLASH_BASE + sample->end);
    voice->loop_low = start;
    voice->loop_high = start >> 16;
    voice->loops = sample->loops;
    natural_steps[number] = sample->step;
    board_pitch(number, pitch);
    keys |= key;
    SOUND_KEYS = keys;
}

void board_pitch(int number, int pitch) {
    SOUND_VOICES[number].step = (uint32_t)natural_steps[number] * pitch / NATURAL_PITCH;
}

void board_volume(int number, int volume, int pan) {
    enum { PAN_RANGE = PAN_RIGHT - PAN_LEFT };
    uint32_t level = (uint32_t)volume * LOUDEST / FULL_VOLUME;
    SOUND_VOICES[number].left = level * (PAN_RIGHT - pan) / PAN_RANGE;
    SOUND_VOICES[number].right = level * (pan - PAN_LEFT) / PAN_RANGE;
}
