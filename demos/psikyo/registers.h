// The memory map of the Psikyo PS3-V1. Devices are reached through the SH-2's cache-through mirror.
#pragma once
#include <stdint.h>

#define IO(type, address) ((volatile type *)(0x20000000 | (address)))

enum { SCREEN_WIDTH = 320, SCREEN_HEIGHT = 224, TILE_SIZE = 16 };

// Video RAM is 32 banks of 512 longs. Banks 0 to 6 hold the sprites and bank 7 their list.
enum { BANK_LONGS = 512, HALF_BANK = 256, FIRST_MAP_BANK = 0x0A };
#define BANK(number) (IO(uint32_t, 0x03000000) + BANK_LONGS * (number))

// 5,120 colours. A pen's colour is at 16 times the palette number, plus the pen. Pen 0 is clear.
#define COLOUR_RAM IO(uint32_t, 0x03040000)
#define RGB(r, g, b) ((uint32_t)(r) << 24 | (g) << 16 | (b) << 8)

// 256 steps through a sprite's pixels for each pixel drawn. A step of 0 hides the sprite.
#define ZOOM_RAM IO(uint16_t, 0x03050000)
enum { ZOOM_UNIT = 0x400 };

// The list is copied, with the sprites that it names, as each vertical blank begins.
typedef struct { uint32_t position, size, look, unused; } PsikyoSprite;
enum { SPRITE_COUNT = 896, LIST_LAST = 0x4000 };
#define SPRITE_TABLE ((volatile PsikyoSprite *)BANK(0))
#define SPRITE_LIST ((volatile uint16_t *)BANK(7)) // sprite numbers, back to front

#define SPRITE_AT(x, y) (((y) & 0x3FF) << 16 | ((x) & 0x3FF))   // the top left corner
#define SIZE_TILES(columns, rows) (((rows) - 1) << 24 | ((columns) - 1) << 8) // to 16 each, row by row
#define SIZE_ZOOM(x, y) ((y) << 16 | (x))                       // entries of ZOOM_RAM
#define SIZE_PRIORITY(entry) ((entry) << 12)                    // an entry of VIDEO_PRIORITIES
#define SIZE_FLIP_X 0x8000u
#define SIZE_FLIP_Y 0x80000000u
// Also a cell of a map, which is 32 cells wide. A tile is 128 bytes of the graphics ROM, or 256 if deep.
#define LOOK(tile, palette) ((uint32_t)(palette) << 24 | (tile))
#define LOOK_DEEP 0x800000u             // sprites only: 8 bits a pen rather than 4
#define LOOK_ALPHA(entry) ((entry) << 20) // sprites only: an entry of VIDEO_ALPHAS

// An alpha runs from 0 for solid to 63 for clear. By pen, pens 0xC0 to 0xFF have those and the rest are solid.
enum { ALPHA_SOLID = 0, ALPHA_CLEAR = 63, ALPHA_BY_PEN = 0x80 };

#define VIDEO_ALPHAS IO(uint8_t, 0x0305FFE0)
#define VIDEO_PRIORITIES (*IO(uint32_t, 0x0305FFE8))
#define VIDEO_ROM_BANK (*IO(uint16_t, 0x0305FFF2))
#define VIDEO_LAYER_BANKS IO(uint8_t, 0x0305FFF8) // for each layer, the bank of its settings
#define VIDEO_LINE_BANK (*IO(uint8_t, 0x0305FFFC))
#define VIDEO_LAYER_MODES (*IO(uint16_t, 0x0305FFFE))
#define GRAPHICS_WINDOW IO(uint32_t, 0x03060000) // 128 KiB, with each long's bytes reversed

// Priorities run from 0 at the back to 7. At each, sprites lie under layers, and layers under the veil.
#define PRIORITIES(a, b, c, d, veil) ((uint32_t)(a) << 28 | (b) << 24 | (c) << 20 | (d) << 16 | (veil))

enum { LAYER_ON = 8, LAYER_DEEP = 4, LAYER_TALL = 1, LAYER_BY_LINE = 0x80 };
#define LAYER_MODE(layer, mode) ((mode) << (12 - 4 * (layer)))
// A bank of settings has an entry for each line if LAYER_BY_LINE, or else one at WHOLE_LAYER.
#define WHOLE_LAYER(layer) (0xFC + (layer))
#define LAYER_SCROLL(bank, entry) BANK(bank)[entry]
#define LAYER_STYLE(bank, entry) BANK(bank)[HALF_BANK + (entry)]
#define SCROLL(x, y) (((y) & 0x1FF) << 16 | ((x) & 0x1FF)) // moves the picture right and down
#define STYLE(priority, zoom, alpha, map_bank) ((priority) << 24 | (zoom) << 16 | (alpha) << 8 | (map_bank))

// The line bank has a colour behind each line, and a veil: a colour, plus 0 for clear to 0x80 for solid.
#define BACKDROP(bank, line) BANK(bank)[line]
#define VEIL(bank, line) BANK(bank)[HALF_BANK + (line)]

// Writing 0 withdraws the vertical blank's interrupt. The first read starts a watchdog, and later ones feed it.
#define VBLANK_ACK (*IO(uint8_t, 0x0305FFDD))
enum { VECTOR_VBLANK = 66, VECTOR_SOUND = 70, VECTOR_COUNT = 128 };

// The YMF278B: address and data of FM bank 0, of FM bank 1, and of the wave section.
#define SOUND_PORTS IO(uint8_t, 0x05000000)

// A bit is 0 while its control is held. Player 2's are 8 bits lower than player 1's.
#define INPUTS (*IO(uint32_t, 0x05800000))
#define INPUT_UP 0x80000000u
enum {
    INPUT_DOWN = 0x40000000, INPUT_RIGHT = 0x20000000, INPUT_LEFT = 0x10000000,
    INPUT_BUTTON_1 = 0x08000000, INPUT_BUTTON_2 = 0x04000000, INPUT_START = 0x01000000,
    INPUT_TEST = 0x20, INPUT_SERVICE = 0x10, INPUT_COIN_2 = 0x02, INPUT_COIN_1 = 0x01,
};

#define EEPROM_PINS (*IO(uint8_t, 0x05800004))
enum { EEPROM_SELECT = 0x80, EEPROM_CLOCK = 0x40, EEPROM_IN = 0x20, EEPROM_OUT = 0x10 };
