// The best score, in the 93C56 EEPROM.
#include "record.h"
#include "parts.h"

// A start bit, the operation and nine bits of address.
enum { COMMAND_BITS = 12, READ = 6 << 9, WRITE = 5 << 9, ALLOW_WRITES = 4 << 9 | 3 << 7, FORBID_WRITES = 4 << 9 };

static union {
    uint16_t words[RECORD_CHECK + 1];
    uint8_t bytes[2 * (RECORD_CHECK + 1)];
} kept;
enum { BYTES = sizeof kept.bytes };
// A write takes milliseconds, so each frame makes one. This counts on to BYTES, where writes are forbidden again.
static int next_byte = BYTES + 1;

// Sends bits from the highest, and returns the last eight that came back.
static uint8_t exchange(uint32_t bits, int count) {
    uint8_t answer = 0;
    EEPROM_PINS = EEPROM_SELECT;
    for (uint32_t bit = 1 << (count - 1); bit; bit >>= 1) {
        uint8_t pins = EEPROM_SELECT | (bits & bit ? EEPROM_IN : 0);
        EEPROM_PINS = pins;
        EEPROM_PINS = pins | EEPROM_CLOCK;
        answer = answer << 1 | (EEPROM_PINS & EEPROM_OUT ? 1 : 0);
    }
    EEPROM_PINS = 0;
    return answer;
}

uint32_t board_load_record(void) {
    for (int byte = 0; byte < BYTES; byte++)
        kept.bytes[byte] = exchange((READ | byte) << 8, COMMAND_BITS + 8);
    uint32_t record = (uint32_t)kept.words[RECORD_HIGH] << 16 | kept.words[RECORD_LOW];
    return kept.words[RECORD_CHECK] == check_word(record) ? record : 0;
}

void board_save_record(uint32_t record) {
    kept.words[RECORD_HIGH] = record >> 16;
    kept.words[RECORD_LOW] = record;
    kept.words[RECORD_CHECK] = check_word(record);
    next_byte = 0;
}

void record_show(void) {
    if (next_byte > BYTES)
        return;
    exchange(next_byte < BYTES ? ALLOW_WRITES : FORBID_WRITES, COMMAND_BITS);
    if (next_byte < BYTES)
        exchange((WRITE | next_byte) << 8 | kept.bytes[next_byte], COMMAND_BITS + 8);
    next_byte++;
}
