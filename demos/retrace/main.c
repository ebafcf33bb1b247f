#include "cps3.h"

int main(void) {
    cps3_video_init();
    cps3_text_init();
    COLOUR_RAM[0] = RGB(2, 2, 10);
    cps3_print("Retrace\nThe quick brown fox jumps over the lazy dog 0123456789");
    for (;;) {
        cps3_wait_vblank();
        cps3_text_at(0, 4);
        cps3_print_decimal(cps3_vblanks);
    }
}
