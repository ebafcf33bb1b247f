// A small C layer over the CV1000. A program includes this and defines `int main(void)`.
#pragma once
#include "blitter.h"
#include "console.h"
#include "memory.h"
#include "registers.h"

// start.c: `main` is entered with the vertical blank's interrupt on.

extern void (*cv1000_handlers[EVENT_COUNT])(void); // ordinary C functions; entries may be replaced
extern volatile uint32_t cv1000_vblanks;           // interrupts taken so far

// Acknowledges and counts the interrupt. A handler that replaces this one must call it.
void cv1000_count_vblank(void);

// Idles until the next vertical blank begins.
void cv1000_wait_vblank(void);

// Shuts out interrupts up to and including `level`. The vertical blank's is 8.
static inline void cv1000_mask_interrupts(uint32_t level) {
    enum { PRIVILEGED = 1 << 30 };
    __asm__ volatile("ldc %0, sr" : : "r"(PRIVILEGED | level << 4) : "t", "memory");
}

static inline void cv1000_sound_write(uint8_t number, uint8_t value) {
    SOUND_REGISTER = number;
    SOUND_DATA = value;
}

// nand.c

// Copies from the NAND flash. `offset` counts only the 2,048 data bytes of each page.
void cv1000_nand_read(void *to, uint32_t offset, size_t size);

// serial.c

uint16_t cv1000_eeprom_read(uint8_t word);
void cv1000_eeprom_write(uint8_t word, uint16_t value);

// Registers 0 to 6 are the second, minute, hour, weekday, day, month and year.
uint8_t cv1000_clock_read(int number);

// text.c

// Shows the frame buffer at (32, 32), and opens a console of 40 x 30 characters there.
void cv1000_text_init(void);
