// The CPS-3 edition: start-up, the frame, the controls and the EEPROM.
#include "parts.h"
#include "record.h"

void board_init(void) {
    cps3_video_init();
    cps3_load_tiles(TILES_AT, 0, TILES_BYTES / TILE_BYTES);
    layers_init();
    text_init();
}

void board_show_frame(void) {
    cps3_wait_vblank();
    list_show();
    layers_show();
    colours_show();
    text_show();
}

Buttons board_buttons(void) {
    // The stick and the three buttons are wired in the order of `Buttons`.
    enum { STICK_AND_BUTTONS = 2 * INPUT_BUTTON3 - 1 };
    uint32_t pressed = ~INPUTS;
    return (pressed & STICK_AND_BUTTONS) | (pressed & INPUT_START1 ? BUTTON_START : 0) |
           (pressed & (INPUT_COIN1 | INPUT_COIN2) ? BUTTON_COIN : 0);
}

static uint32_t read_word(int number) {
    (void)EEPROM_SELECT(number);
    return EEPROM_LATCH;
}

uint32_t board_load_record(void) {
    uint32_t record = read_word(RECORD_HIGH) << 16;
    record |= read_word(RECORD_LOW);
    return read_word(RECORD_CHECK) == check_word(record) ? record : 0;
}

void board_save_record(uint32_t record) {
    EEPROM_WRITE(RECORD_HIGH) = record >> 16;
    EEPROM_WRITE(RECORD_LOW) = record;
    EEPROM_WRITE(RECORD_CHECK) = check_word(record);
}
