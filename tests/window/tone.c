// Loops the first LENGTH bytes of graphics flash on one voice, on one side only.
#include "cps3.h"

static uint32_t swapped(uint32_t address) {
    return address << 16 | address >> 16;
}

int main(void) {
    volatile Cps3Voice *voice = SOUND_VOICES;
    voice->start = swapped(FLASH_BASE);
    voice->end = voice->end_again = swapped(FLASH_BASE + LENGTH);
    voice->loop_high = FLASH_BASE >> 16;
    voice->loop_low = 0;
    voice->loops = 1;
    voice->step = 0x1000;
    voice->left = 0x4000;
    voice->right = 0;
    SOUND_KEYS = 1;
    return 0;
}
