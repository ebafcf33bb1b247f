// The NAND flash, used as games use it. MAME 0.251 has no more of the chip than that.
#include "probe.h"

enum { PAGE_BYTES = 2112 };

static void wait(void) {
    while (!(NAND_STATUS & NAND_READY)) {
    }
}

void nand_command(uint8_t command, int address_bytes, uint32_t address) {
    NAND_COMMAND = command;
    for (; address_bytes--; address >>= 8)
        NAND_ADDRESS = address;
    wait();
}

void nand_load(uint16_t page, uint16_t column) {
    nand_command(0x00, 4, (uint32_t)page << 16 | column);
    nand_command(0x30, 0, 0);
}

void nand_erase(uint16_t page) {
    nand_command(0x60, 2, page);
    nand_command(0xD0, 0, 0);
}

void nand_program(uint16_t page, uint8_t seed) {
    nand_command(0x80, 4, (uint32_t)page << 16);
    for (int i = 0; i < PAGE_BYTES; i++)
        NAND_DATA = seed + i * 7;
    nand_command(0x10, 0, 0);
}

static void show_data(int count) {
    while (count--)
        SHOW(NAND_DATA);
}

static void show_page(uint16_t page) {
    static uint8_t bytes[PAGE_BYTES];
    nand_load(page, 0);
    for (int i = 0; i < PAGE_BYTES; i++)
        bytes[i] = NAND_DATA;
    show_bytes(bytes, sizeof bytes);
}

static void show_status(void) {
    nand_command(0x70, 0, 0);
    show_data(2);
}

void probe_flash(void) {
    line("identifier while not enabled");
    nand_command(0x90, 1, 0);
    show_data(2);
    NAND_ENABLE = 1;
    line("at power-on");
    show_data(2);
    line("identifier");
    nand_command(0x90, 1, 0);
    show_data(6);
    line("status, then data after a reset");
    show_status();
    nand_command(0xFF, 0, 0);
    show_data(1);

    line("pages 0, 1, 257");
    show_page(0);
    show_page(1);
    show_page(257);
    line("from column 2046 into the spare bytes, across a pause in the enable");
    nand_load(2, 2046);
    show_data(1);
    NAND_ENABLE = 0;
    show_data(1);
    NAND_ENABLE = 1;
    show_data(3);
    line("by word and by long, each taking one byte");
    nand_load(2, 0);
    SHOW(IO16(0x10000000));
    SHOW(IO32(0x10000000));
    show_data(1);
    line("a word as a data byte and a command");
    IO16(0x10000000) = 0x0090;
    show_data(2);

    static const uint16_t blocks[] = {64, 0x1240, 0xFFC0};
    for (size_t i = 0; i < COUNT(blocks); i++) {
        line("erased, with its status");
        nand_erase(blocks[i]);
        show_status();
        show_page(blocks[i]);
        line("its first and last pages programmed");
        nand_program(blocks[i], i);
        show_status();
        nand_program(blocks[i] + 63, ~i);
        show_page(blocks[i]);
        show_page(blocks[i] + 63);
    }
    line("the blocks on each side");
    show_page(63);
    show_page(128);
}
