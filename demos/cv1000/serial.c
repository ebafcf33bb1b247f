// The RTC-9701's clock and EEPROM, a bit at a time.
#include "cv1000.h"

enum { WRITE_EEPROM = 2, ENABLE_WRITES = 6, READ_CLOCK = 8, READ_EEPROM = 10 };

// Sends `bits` and gives those that came back. The chip shows each bit before the clock that takes it.
static uint32_t exchange(uint32_t value, int bits) {
    uint32_t answer = 0;
    SERIAL = SERIAL_SELECT;
    while (bits--) {
        uint8_t pins = SERIAL_SELECT | (value >> bits & 1);
        SERIAL = pins;
        answer = answer << 1 | (SERIAL & SERIAL_DATA);
        SERIAL = pins | SERIAL_CLOCK;
    }
    SERIAL = SERIAL_SELECT;
    SERIAL = 0;
    return answer;
}

uint16_t cv1000_eeprom_read(uint8_t word) {
    return exchange((uint32_t)READ_EEPROM << 28 | word << 17, 32);
}

void cv1000_eeprom_write(uint8_t word, uint16_t value) {
    exchange(ENABLE_WRITES << 12, 16);
    exchange(WRITE_EEPROM << 28 | word << 17 | value, 32);
}

uint8_t cv1000_clock_read(int number) {
    return exchange(READ_CLOCK << 12 | number << 8, 16);
}
