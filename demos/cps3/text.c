// A console on the text layer, for test programs to show their results.
#include "cps3.h"
#include "text_layer.h"

// Glyphs from ' ' to '_', 3 x 5 dots: each octal digit is a row, top first.
static const uint16_t font[64] = {
    000000, 022202, 055000, 057575, 036236, 051245, 025253, 022000, //  !"#$%&'
    012221, 042224, 005250, 002720, 000024, 000700, 000002, 011244, // ()*+,-./
    075557, 026227, 071747, 071317, 055711, 074717, 074757, 071122, // 01234567
    075757, 075717, 002020, 002024, 012421, 007070, 042124, 061202, // 89:;<=>?
    025743, 025755, 065656, 034443, 065556, 074647, 074644, 034553, // @ABCDEFG
    055755, 072227, 011152, 055655, 044447, 057755, 065555, 025552, // HIJKLMNO
    065644, 025563, 065655, 034216, 072222, 055557, 055552, 055775, // PQRSTUVW
    055255, 055222, 071247, 032223, 044211, 062226, 025000, 000007, // XYZ[\]^_
};
enum { GLYPHS = sizeof font / sizeof *font, LAST_COLOUR_PAGE = 0xFF };

static int cursor_column, cursor_row;

void cps3_text_init(void) {
    // A dot is two pixels wide, and the second and fourth rows are doubled.
    static const uint8_t row_shift[7] = {12, 9, 9, 6, 3, 3, 0};
    for (int i = 0; i < TEXT_TILES + GLYPHS * TEXT_TILE_BYTES; i++)
        TEXT_RAM[i] = 0;
    for (int glyph = 0; glyph < GLYPHS; glyph++)
        for (int y = 0; y < 7; y++)
            for (int x = 0; x < 3; x++)
                if (font[glyph] >> row_shift[y] & 4 >> x)
                    TEXT_RAM[TEXT_TILES + glyph * TEXT_TILE_BYTES + 4 * y + x] = 0x11;
    TEXT_COLOUR_PAGE = LAST_COLOUR_PAGE;
    COLOUR_RAM[LAST_COLOUR_PAGE * TEXT_PAGE_COLOURS + 1] = RGB(31, 31, 31);
    cps3_text_at(0, 0);
}

void cps3_text_at(int column, int row) {
    cursor_column = column;
    cursor_row = row;
}

void cps3_putchar(char c) {
    if (c == '\n' || cursor_column >= TEXT_COLUMNS)
        cps3_text_at(0, cursor_row + 1 < TEXT_ROWS ? cursor_row + 1 : 0);
    if (c == '\n')
        return;
    if (c >= 'a' && c <= 'z')
        c += 'A' - 'a';
    if (c < ' ' || c >= ' ' + GLYPHS)
        c = '?';
    cps3_text_cell(cursor_column++, cursor_row, c - ' ', 0);
}

void cps3_print(const char *text) {
    while (*text)
        cps3_putchar(*text++);
}

void cps3_print_decimal(uint32_t value) {
    if (value >= 10)
        cps3_print_decimal(value / 10);
    cps3_putchar('0' + value % 10);
}

void cps3_print_hex(uint32_t value, int digits) {
    while (digits--)
        cps3_putchar("0123456789ABCDEF"[value >> 4 * digits & 15]);
}
