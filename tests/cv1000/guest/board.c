// The memory map, the ports and the reset line.
#include "probe.h"

static void show_lanes(uint32_t address) {
    SHOW(AT32(address));
    SHOW(AT16(address + 2));
    SHOW(AT8(address + 1));
}

// What tells one set's board from another's.
void probe_wiring(void) {
    line("program flash at 0 and 2 MiB, work RAM at 7, 8, 15 and 16 MiB, NAND page 3");
    show(AT32(0xA0000000) != 0, 1);
    show(AT32(0xA0200000) == AT32(0xA0000000), 1);
    static const uint8_t megabytes[] = {7, 8, 15, 16};
    for (size_t i = 0; i < COUNT(megabytes); i++)
        AT8(0xAC000000 + (megabytes[i] << 20)) = megabytes[i];
    for (size_t i = 0; i < COUNT(megabytes); i++)
        SHOW(AT8(0xAC000000 + (megabytes[i] << 20)));
    uint32_t word;
    cv1000_nand_read(&word, 3 * 2048, sizeof word);
    SHOW(word);
}

void probe_map(void) {
    line("work RAM through P0, its mirrors, P1, P2 and P3");
    AT32(SCRATCH) = 0x11223344;
    AT16(0x80000000 + SCRATCH + 2) = 0x5566;
    AT8(0xA0000000 + SCRATCH + 1) = 0x77;
    for (uint32_t area = 0; area < 7; area++)
        SHOW(AT32(SCRATCH + (area << 29)));
    line("program flash, written to");
    AT32(0xA0100004) = 0x12345678;
    show_lanes(0xA0100004);

    static const uint32_t gaps[] = {0x00400000, 0x08000000, 0x0BFFFFFC, 0x0D000000, 0x10000008, 0x10400000,
                                    0x10800000, 0x10C00008, 0x14000000, 0x18000058, 0x1C000000};
    line("gaps and write-only chips, written to");
    for (size_t i = 0; i < COUNT(gaps); i++) {
        IO32(gaps[i]) = 0x7F7F7F7F;
        SHOW(IO32(gaps[i]));
    }
    line("NAND flash, not enabled");
    show_lanes(0xB0000000);
    show_lanes(0xB0000004);
    line("latches");
    show_lanes(0xB0C00000);
    show_lanes(0xB0C00004);
    line("blitter");
    for (int offset = 0; offset < 0x58; offset += 4)
        SHOW(BLITTER(offset));
    line("its status by lanes");
    show_lanes(0xB8000010);
    SHOW(AT8(0xB8000013));
    line("the cache's address array");
    for (uint32_t entry = 0; entry < 0x4000; entry += 0x10)
        AT32(0xF0000000 + entry) = 0;
    SHOW(AT32(0xF0000010));
}

void probe_ports(void) {
    cv1000_wait_vblank(); // MAME takes up held controls at the end of a frame
    cv1000_wait_vblank();
    line("ports A to L and SC");
    for (uint32_t address = 0x04000120; address <= 0x04000136; address += 2)
        SHOW(IO8(address));
    line("after writing 0 to each");
    for (uint32_t address = 0x04000120; address <= 0x04000136; address += 2) {
        IO8(address) = 0;
        SHOW(IO8(address));
    }
    line("DIP switches");
    SHOW(DIP_SWITCHES);
    SHOW(IO8(0x18000053));
}

// Looks at the board, and then changes it for the pass after the reset to find.
void probe_reset(void) {
    line("work RAM, EEPROM, clock's year");
    SHOW(AT32(SCRATCH));
    SHOW(cv1000_eeprom_read(9));
    SHOW(cv1000_clock_read(6));
    line("NAND flash as it is found, once enabled, and a programmed page");
    SHOW(NAND_DATA);
    NAND_ENABLE = 1;
    SHOW(NAND_DATA);
    nand_load(64, 0);
    SHOW(NAND_DATA);
    line("EXPEVT, TSTR");
    SHOW(AT32(0xFFFFFFD4));
    SHOW(AT8(0xFFFFFE92));

    AT32(SCRATCH) = 0xFEEDF00D;
    cv1000_eeprom_write(9, 0xBEEF);
    clock_write(6, 0x42);
    nand_erase(64);
    nand_program(64, 0x5A);
    nand_command(0x90, 1, 0);
    AT8(0xFFFFFE92) = 1;
}

// Looks for what an earlier run has left in NVRAM, and then leaves it.
void probe_nvram(void) {
    static const uint16_t pages[] = {0x1240, 0x1241, 0xFFC0};
    line("found");
    SHOW(cv1000_eeprom_read(9));
    NAND_ENABLE = 1;
    nand_load(pages[0], 0);
    SHOW(NAND_DATA);
    cv1000_eeprom_write(9, 0xBEEF);
    nand_erase(pages[0]);
    nand_erase(pages[2]);
    for (size_t i = 0; i < COUNT(pages); i++)
        nand_program(pages[i], 0x5A + i);
}
