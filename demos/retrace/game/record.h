// How the boards keep the best score, in three words of their EEPROM.
#pragma once
#include <stdint.h>

// The check word tells a record from a blank EEPROM, or one that another game has used.
enum { RECORD_HIGH, RECORD_LOW, RECORD_CHECK };

static inline uint16_t check_word(uint32_t record) {
    enum { SIGNATURE = 'R' << 8 | 'T' };
    return (record >> 16) + record + SIGNATURE;
}
