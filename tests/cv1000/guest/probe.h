// Probes of the board. Each writes lines of text, which must be the same in MAME and in Flyback.
#pragma once
#include "cv1000.h"

#define AT8(address) (*(volatile uint8_t *)(address))
#define AT16(address) (*(volatile uint16_t *)(address))
#define AT32(address) (*(volatile uint32_t *)(address))
#define COUNT(array) (sizeof(array) / sizeof *(array))

// Work RAM that a probe may use, which the start-up code does not clear.
enum { SCRATCH = 0x0C500000 };

// Starts a line. The values shown from here on go in it.
void line(const char *label);
void show(uint32_t value, int digits);
#define SHOW(value) show(value, 2 * sizeof(value))

// Shows a digest of some bytes, and the first four.
void show_bytes(const volatile void *bytes, size_t size);

// Takes a little over `count` microseconds.
void delay(uint32_t count);

// flash.c
void nand_command(uint8_t command, int address_bytes, uint32_t address);
void nand_load(uint16_t page, uint16_t column);
void nand_erase(uint16_t page);
void nand_program(uint16_t page, uint8_t seed);

// serial.c
void clock_write(int number, uint8_t value);

void probe_wiring(void), probe_map(void), probe_ports(void), probe_reset(void), probe_nvram(void);
void probe_flash(void), probe_eeprom(void), probe_clock(void);
void probe_timers(void), probe_dma(void), probe_interrupts(void), probe_exceptions(void);
void probe_beyond_mame(void), probe_tour(void);
