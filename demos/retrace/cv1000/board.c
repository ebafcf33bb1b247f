// The CV1000 edition: start-up, the controls and the EEPROM.
#include "parts.h"
#include "record.h"

void board_init(void) {
    sound_init();
    load_art();
    frame_begin();
}

Buttons board_buttons(void) {
    // The stick and the three buttons are wired in the order of `Buttons`.
    unsigned stick = ~INPUTS_PLAYER1 & (INPUT_BUTTON4 - 1), system = ~INPUTS_SYSTEM;
    return stick | (system & INPUT_START1 ? BUTTON_START : 0) |
           (system & (INPUT_COIN1 | INPUT_COIN2) ? BUTTON_COIN : 0);
}

uint32_t board_load_record(void) {
    uint32_t record = (uint32_t)cv1000_eeprom_read(RECORD_HIGH) << 16 | cv1000_eeprom_read(RECORD_LOW);
    return cv1000_eeprom_read(RECORD_CHECK) == check_word(record) ? record : 0;
}

void board_save_record(uint32_t record) {
    const uint16_t words[] = {[RECORD_HIGH] = record >> 16, [RECORD_LOW] = record, [RECORD_CHECK] = check_word(record)};
    for (int word = 0; word < COUNT_OF(words); word++)
        cv1000_eeprom_write(word, words[word]);
}
