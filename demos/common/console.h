// A console, for test programs to show their results. Letters show as capitals.
#pragma once
#include <stdint.h>

void console_at(int column, int row);
void console_putchar(char c);
void console_print(const char *text);
void console_print_decimal(uint32_t value);
void console_print_hex(uint32_t value, int digits);

// For a board's layer, which opens the console and draws its glyphs.

enum { CONSOLE_GLYPHS = 64, CONSOLE_CELL = 8 };
typedef void ConsoleDraw(int column, int row, int glyph);

void console_open(int columns, int rows, ConsoleDraw *draw);

// Whether a pixel of a glyph's cell is ink.
int console_pixel(int glyph, int x, int y);
