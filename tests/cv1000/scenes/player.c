// Plays the scenes from a script in the program flash. script.rs writes it, and defines the numbers in capitals.
#include "cv1000.h"

int main(void) {
    const uint32_t *script = (const uint32_t *)(0xA0000000 + SCRIPT_AT);
    for (;;) {
        uint32_t step = *script++, target = *script++, value = *script++;
        if (step == WAIT) {
            while (cv1000_vblanks < value)
                cv1000_wait_vblank();
        } else if (step == WRITE) {
            BLITTER(target) = value;
            cv1000_wait_blitter();
        } else {
            for (; value > 0; value--, target += 2)
                IO16(0x0C000000 + target % RAM_BYTES) = *script++;
        }
    }
}
