// The RTC-9701.
#include "probe.h"

// Clocks bits through a chip that is already selected.
static uint32_t shift(uint32_t value, int bits) {
    uint32_t answer = 0;
    while (bits--) {
        uint8_t pins = SERIAL_SELECT | (value >> bits & 1);
        SERIAL = pins;
        answer = answer << 1 | (SERIAL & SERIAL_DATA);
        SERIAL = pins | SERIAL_CLOCK;
    }
    return answer;
}

void clock_write(int number, uint8_t value) {
    shift(number << 8 | value, 16);
    SERIAL = 0;
}

void probe_eeprom(void) {
    static uint16_t words[256];
    line("fresh");
    SHOW(cv1000_eeprom_read(0));
    SHOW(cv1000_eeprom_read(255));
    line("every word");
    for (int word = 0; word < 256; word++)
        cv1000_eeprom_write(word, word * 0x0123 + 0x8001);
    for (int word = 0; word < 256; word++)
        words[word] = cv1000_eeprom_read(word);
    show_bytes(words, sizeof words);

    line("address bits 11 to 9 and 0 do not count");
    SHOW(shift(0xAE070000, 32));
    line("a second address follows a read");
    SHOW(shift(0x0080000, 28));
    SERIAL = 0;
    line("modes follow an unknown one, an enable and a write");
    SHOW(shift(0x56000, 20));
    SHOW(shift(0x2010ABCD, 32));
    SHOW(shift(0xA0100000, 32));
    SERIAL = 0;
    line("a write cut short");
    shift(0x2010FFFF >> 1, 31);
    SERIAL = 0;
    SHOW(cv1000_eeprom_read(8));

    line("a clock pin held high, or raised with the select, is no edge");
    SERIAL = SERIAL_SELECT | SERIAL_CLOCK | SERIAL_DATA;
    shift(0xA0, 8);
    SERIAL = SERIAL_SELECT | SERIAL_CLOCK | SERIAL_DATA;
    SHOW(shift(0x100000, 24));
    SERIAL = 0;
    line("one raised as the select falls is");
    shift(0x20101234 >> 1, 31);
    SERIAL = SERIAL_SELECT;
    SERIAL = SERIAL_CLOCK | SERIAL_DATA;
    SERIAL = 0;
    SHOW(cv1000_eeprom_read(8));
    line("the whole latch during a 1 and a 0");
    shift(0xA010, 16);
    SHOW(SERIAL);
    shift(0, 3);
    SHOW(IO16(0x10C00000));
    SERIAL = 0;
}

static void show_clock(int registers) {
    for (int number = 0; number < registers; number++)
        SHOW(cv1000_clock_read(number));
}

static void await_tick(void) {
    uint8_t second = cv1000_clock_read(0);
    while (cv1000_clock_read(0) == second)
        __asm__ volatile("sleep"); // which even the interpreter passes quickly
}

void probe_clock(void) {
    static const uint8_t dates[][7] = {
        {0x09, 0x09, 0x09, 0x01, 0x09, 0x09, 0x09}, {0x59, 0x59, 0x19, 0x02, 0x19, 0x01, 0x05},
        {0x59, 0x59, 0x23, 0x40, 0x30, 0x09, 0x06}, {0x59, 0x59, 0x23, 0x04, 0x28, 0x02, 0x07},
        {0x59, 0x59, 0x23, 0x10, 0x28, 0x02, 0x08}, {0x59, 0x59, 0x23, 0x20, 0x31, 0x12, 0x99},
    };
    for (size_t date = 0; date < COUNT(dates); date++) {
        for (int number = 0; number < 16; number++)
            clock_write(number, number < 7 ? dates[date][number] : 0x55);
        line("set");
        show_clock(date ? 7 : 16);
        await_tick();
        line("a second on");
        show_clock(7);
        line("frames so far, in tens");
        show((cv1000_vblanks + 5) / 10, 2);
    }
}
