// The CPS-3's memory map. Devices are reached through the SH-2's cache-through mirror.
#pragma once
#include <stdint.h>

#define IO8(address) (*(volatile uint8_t *)(0x20000000 | (address)))
#define IO16(address) (*(volatile uint16_t *)(0x20000000 | (address)))
#define IO32(address) (*(volatile uint32_t *)(0x20000000 | (address)))

// Video memories.
#define SPRITE_RAM (&IO32(0x04000000))       // 512 KiB: display list, tilemaps, line scroll
#define COLOUR_RAM (&IO16(0x04080000))       // 0x20000 colours
#define CHARACTER_WINDOW (&IO32(0x04100000)) // 1 MiB of the 8, chosen by PPU_CHARACTER_BANK
#define FLASH_WINDOW (&IO16(0x04200000))     // 2 MiB of graphics flash, chosen by PPU_FLASH_BANK
#define TEXT_RAM (&IO16(0x05040000))         // 32 KiB, one byte in each halfword
#define TEXT_REGISTERS (&IO16(0x05050000))   // likewise

#define RGB(r, g, b) ((r) | (g) << 5 | (b) << 10)

// The picture processor. All but PPU_STATUS are write-only.
#define PPU(offset) IO16(0x040C0000 + (offset))
#define PPU_STATUS PPU(0x0C)
#define PPU_GLOBAL_X(n) PPU(0x00 + 4 * (n))
#define PPU_GLOBAL_Y(n) PPU(0x02 + 4 * (n))
#define PPU_TILEMAP_X(n) PPU(0x20 + 16 * (n))
#define PPU_TILEMAP_Y(n) PPU(0x22 + 16 * (n))
#define PPU_TILEMAP_WIDTH(n) PPU(0x24 + 16 * (n))
#define PPU_TILEMAP_MODE(n) PPU(0x26 + 16 * (n))
#define PPU_TILEMAP_PAGES(n) PPU(0x28 + 16 * (n)) // line scroll << 8 | map, in 4 KiB pages
#define PPU_H_TIMING (&PPU(0x60))
#define PPU_ZOOM_X PPU(0x6E)
#define PPU_V_TIMING (&PPU(0x70))
#define PPU_ZOOM_Y PPU(0x7E)
#define PPU_PIXEL_CLOCK PPU(0x80)
#define PPU_LIST_COPY PPU(0x82)
#define PPU_CHARACTER_BANK PPU(0x86)
#define PPU_FLASH_BANK PPU(0x88)
#define PPU_CHARACTER_LIST PPU(0x96)
#define PPU_CHARACTER_START PPU(0x98)
#define PPU_PALETTE_SOURCE IO32(0x040C00A0)
#define PPU_PALETTE_TARGET IO32(0x040C00A4)
#define PPU_PALETTE_FADE IO32(0x040C00A8)
#define PPU_PALETTE_LENGTH PPU(0xAC)
#define PPU_PALETTE_START PPU(0xAE)

enum { BUSY_LIST_COPY = 1, BUSY_CHARACTER_DMA = 2, BUSY_PALETTE_DMA = 4 };
enum { TILEMAP_ON = 0x8000, TILEMAP_LINE_SCROLL = 0x4000 };
enum { ZOOM_NONE = 0x40 };

// The DMA units and the sound chip find the first byte of graphics flash at this address.
#define FLASH_BASE 0x400000

// One of the 16 PCM voices. Addresses are stored with their halves swapped.
typedef struct {
    uint32_t unused0;
    uint32_t start;
    uint16_t unused1, loops;
    uint16_t step, loop_low; // a step of 0x1000 plays one byte an output sample
    uint16_t unused2, loop_high;
    uint32_t end, end_again;
    int16_t left, right;
} Cps3Voice;

#define SOUND_VOICES ((volatile Cps3Voice *)&IO32(0x040E0000))
#define SOUND_KEYS IO16(0x040E0200)
#define SOUND_RATE 37286

// Switches read 0 when pressed.
#define INPUTS IO32(0x05000000)
#define INPUTS_EXTRA IO32(0x05000004)
#define OUTPUTS IO16(0x05000008)

enum {
    INPUT_UP = 1 << 0,
    INPUT_DOWN = 1 << 1,
    INPUT_LEFT = 1 << 2,
    INPUT_RIGHT = 1 << 3,
    INPUT_BUTTON1 = 1 << 4,
    INPUT_BUTTON2 = 1 << 5,
    INPUT_BUTTON3 = 1 << 6,
    INPUT_SERVICE = 1 << 16,
    INPUT_TEST = 1 << 17,
    INPUT_COIN1 = 1 << 24,
    INPUT_COIN2 = 1 << 25,
    INPUT_START1 = 1 << 28,
    INPUT_START2 = 1 << 29,
};
enum { OUTPUT_ACCEPT_COINS = 3 };

// The EEPROM's 64 words. Reading EEPROM_SELECT moves that word to EEPROM_LATCH.
#define EEPROM_WRITE(n) IO16(0x05001080 + 2 * (n))
#define EEPROM_SELECT(n) IO16(0x05001100 + 2 * (n))
#define EEPROM_LATCH IO16(0x05001202)

// An interrupt stays asserted until its handler writes here.
#define VBLANK_ACK IO32(0x05100000)
#define DMA_ACK IO32(0x05110000)

enum { VECTOR_DMA = 69, VECTOR_VBLANK = 70, VECTOR_COUNT = 128 };
