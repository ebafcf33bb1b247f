// Runs the probe whose number is in the program flash, and leaves its text in work RAM. See ../bench.rs.
#include "probe.h"

#define CHOICE AT32(0xA0100000)
#define LENGTH AT32(0x0C400000) // not 0 once the text is whole
#define TEXT ((volatile char *)0x0C400004)

static uint32_t length;

static void put(char c) {
    TEXT[length++] = c;
}

void line(const char *label) {
    if (length)
        put('\n');
    while (*label)
        put(*label++);
    put(':');
}

void show(uint32_t value, int digits) {
    put(' ');
    while (digits--)
        put("0123456789ABCDEF"[value >> 4 * digits & 15]);
}

void show_bytes(const volatile void *bytes, size_t size) {
    const volatile uint8_t *byte = bytes;
    uint32_t digest = 0;
    for (size_t i = 0; i < size; i++)
        digest = digest * 31 + byte[i];
    SHOW(digest);
    for (int i = 0; i < 4; i++)
        SHOW(byte[i]);
}

void delay(uint32_t count) {
    count *= 35; // a turn is three or four cycles
    __asm__ volatile("1: dt %0; bf 1b" : "+r"(count) : : "t", "memory");
}

int main(void) {
    static void (*const probes[])(void) = {PROBES};
    LENGTH = 0;
    probes[CHOICE]();
    put('\n');
    LENGTH = length;
    return 0;
}
