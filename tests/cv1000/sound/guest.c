// Makes a list of writes to the sound chip after each vertical blank. Each list begins with its length.
#include "cv1000.h"

int main(void) {
    for (const volatile uint8_t *next = &IO8(LISTS);;) {
        cv1000_wait_vblank();
        for (int count = *next++; count--; next += 2)
            cv1000_sound_write(next[0], next[1]);
    }
}
