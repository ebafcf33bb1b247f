// The parts of the board layer. Each `show` runs in the vertical blank.
#pragma once
#include "board.h"
#include "cps3.h"
#include "flash.h"

// Sprite RAM, in pages: the groups, the entries, a map for each layer, and two sets of line scrolls.
enum { ENTRIES_PAGE = 0x02, MAPS_PAGE = 0x10, PAGES_PER_MAP = 4, SCROLLS_PAGE = 0x20 };

// The first halfword of a section of graphics flash.
static inline const volatile uint16_t *flash_section(uint32_t offset) {
    enum { BANK_BYTES = 0x200000 };
    PPU_FLASH_BANK = (FLASH_BASE + offset) / BANK_BYTES;
    return FLASH_WINDOW + offset % BANK_BYTES / 2;
}

void list_show(void);
void layers_init(void);
void layers_show(void);
void colours_show(void);
void text_init(void);
void text_show(void);
