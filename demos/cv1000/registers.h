// The CV1000's memory map. Devices are reached through the SH-3's uncached area, P2.
#pragma once
#include <stdint.h>

#define IO8(address) (*(volatile uint8_t *)(0xA0000000 | (address)))
#define IO16(address) (*(volatile uint16_t *)(0xA0000000 | (address)))
#define IO32(address) (*(volatile uint32_t *)(0xA0000000 | (address)))

#define NAND_DATA IO8(0x10000000)
#define NAND_COMMAND IO8(0x10000001)
#define NAND_ADDRESS IO8(0x10000002)
#define NAND_ENABLE IO8(0x10C00003)

// The YMZ770 takes a register's number, then its value.
#define SOUND_REGISTER IO8(0x10400000)
#define SOUND_DATA IO8(0x10400001)

// The pins of the clock and EEPROM.
#define SERIAL IO8(0x10C00001)
enum { SERIAL_DATA = 1, SERIAL_CLOCK = 2, SERIAL_SELECT = 4 };

#define BLITTER(offset) IO32(0x18000000 + (offset))
#define BLITTER_START BLITTER(0x04)
#define BLITTER_LIST BLITTER(0x08)
#define BLITTER_STATUS BLITTER(0x10)
#define BLITTER_SCROLL_X BLITTER(0x14) // the corner of video memory that is shown
#define BLITTER_SCROLL_Y BLITTER(0x18)
#define BLITTER_CLIP_X BLITTER(0x40) // the corner of the frame buffer that draws are clipped to
#define BLITTER_CLIP_Y BLITTER(0x44)
#define DIP_SWITCHES BLITTER(0x50)
enum { BLITTER_READY = 0x10 };

// The SH-3's ports. Switches read 0 when pressed.
#define INPUTS_SYSTEM IO8(0x04000124)
#define INPUTS_PLAYER1 IO8(0x04000126)
#define NAND_STATUS IO8(0x04000128)
#define INPUTS_TEST IO8(0x0400012A)
#define INPUTS_PLAYER2 IO8(0x04000134)

enum { INPUT_SERVICE = 1, INPUT_COIN1 = 4, INPUT_COIN2 = 8, INPUT_START1 = 0x10, INPUT_START2 = 0x20 };
enum { INPUT_UP = 1, INPUT_DOWN = 2, INPUT_LEFT = 4, INPUT_RIGHT = 8 };
enum { INPUT_BUTTON1 = 0x10, INPUT_BUTTON2 = 0x20, INPUT_BUTTON3 = 0x40, INPUT_BUTTON4 = 0x80 };
enum { INPUT_TEST = 2, NAND_READY = 0x20 };

// The SH-3's interrupt controller. The vertical blank is IRQ2.
#define IRR0 IO8(0x04000004)
#define ICR1 IO16(0x04000010)
#define IPRC IO16(0x04000016)
enum { IRR0_VBLANK = 1 << 2, IPRC_VBLANK_SHIFT = 8 };

// An event's code, divided by 0x20.
enum { EVENT_TRAP = 0x160 >> 5, EVENT_TIMER0 = 0x400 >> 5, EVENT_VBLANK = 0x640 >> 5, EVENT_COUNT = 128 };
