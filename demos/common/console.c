// The font, the cursor and the printing of numbers.
#include "console.h"

// Glyphs from ' ' to '_', 3 x 5 dots: each octal digit is a row, top first.
static const uint16_t font[CONSOLE_GLYPHS] = {
    000000, 022202, 055000, 057575, 036236, 051245, 025253, 022000, //  !"#$%&'
    012221, 042224, 005250, 002720, 000024, 000700, 000002, 011244, // ()*+,-./
    075557, 026227, 071747, 071317, 055711, 074717, 074757, 071122, // 01234567
    075757, 075717, 002020, 002024, 012421, 007070, 042124, 061202, // 89:;<=>?
    025743, 025755, 065656, 034443, 065556, 074647, 074644, 034553, // @ABCDEFG
    055755, 072227, 011152, 055655, 044447, 057755, 065555, 025552, // HIJKLMNO
    065644, 025563, 065655, 034216, 072222, 055557, 055552, 055775, // PQRSTUVW
    055255, 055222, 071247, 032223, 044211, 062226, 025000, 000007, // XYZ[\]^_
};

static int columns, rows, cursor_column, cursor_row;
static ConsoleDraw *draw;

int console_pixel(int glyph, int x, int y) {
    // A dot is two pixels wide, and the second and fourth rows are doubled.
    static const uint8_t row_shift[7] = {12, 9, 9, 6, 3, 3, 0};
    return y < 7 && font[glyph] >> row_shift[y] & 4 >> x / 2;
}

void console_open(int width, int height, ConsoleDraw *draw_glyph) {
    columns = width;
    rows = height;
    draw = draw_glyph;
    console_at(0, 0);
}

void console_at(int column, int row) {
    cursor_column = column;
    cursor_row = row;
}

void console_putchar(char c) {
    if (c == '\n' || cursor_column >= columns)
        console_at(0, cursor_row + 1 < rows ? cursor_row + 1 : 0);
    if (c == '\n')
        return;
    if (c >= 'a' && c <= 'z')
        c += 'A' - 'a';
    if (c < ' ' || c >= ' ' + CONSOLE_GLYPHS)
        c = '?';
    draw(cursor_column++, cursor_row, c - ' ');
}

void console_print(const char *text) {
    while (*text)
        console_putchar(*text++);
}

void console_print_decimal(uint32_t value) {
    if (value >= 10)
        console_print_decimal(value / 10);
    console_putchar('0' + value % 10);
}

void console_print_hex(uint32_t value, int digits) {
    while (digits--)
        console_putchar("0123456789ABCDEF"[value >> 4 * digits & 15]);
}
