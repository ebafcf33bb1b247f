// The Psikyo edition: start-up, the frame and the controls.
#include "parts.h"

// Daraku, whose set this borrows, has its third button on the connector for extra ones.
enum { INPUT_BUTTON_3 = 0x8000 };

void board_init(void) {
    psikyo_video_init();
    sprites_init();
    layers_init();
    colours_init();
    sound_init();
}

void board_show_frame(void) {
    sprites_finish();
    psikyo_wait_vblank();
    layers_show();
    colours_show();
    sound_show();
    record_show();
}

Buttons board_buttons(void) {
    // In the order of `Buttons`.
    static const uint32_t wires[] = {INPUT_UP,       INPUT_DOWN,     INPUT_LEFT,
                                     INPUT_RIGHT,    INPUT_BUTTON_1, INPUT_BUTTON_2,
                                     INPUT_BUTTON_3, INPUT_START,    INPUT_COIN_1 | INPUT_COIN_2};
    uint32_t pressed = ~INPUTS, buttons = 0;
    for (int button = 0; button < COUNT_OF(wires); button++)
        if (pressed & wires[button])
            buttons |= 1 << button;
    return buttons;
}
