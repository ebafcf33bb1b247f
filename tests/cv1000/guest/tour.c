// Keeps every chip busy for ever, with results that depend on the exact cycle. MAME has no part in this one.
#include "on_chip.h"

enum { TILE = 32, TILE_WORDS = TILE * TILE / 2, DRAWS = 60, CORNER = 32, SHEET_Y = 1024 };

static volatile uint32_t noise;

static void stir(void) {
    TCR(0) = TCR_UNIE;
    noise = noise * 69069 + CONTROL_REGISTER("spc") + TCNT(0);
}

void probe_tour(void) {
    static uint32_t list[BLIT_UPLOAD_WORDS + TILE_WORDS + DRAWS * BLIT_DRAW_WORDS + 1];
    cv1000_handlers[EVENT_TIMER0] = stir;
    IPRA = 0x5000;
    TCR(0) = TCR_UNIE;
    TCOR(0) = TCNT(0) = 9973;
    TSTR = DMAOR = NAND_ENABLE = 1;
    cv1000_show(CORNER, CORNER);
    cv1000_clip_to(CORNER, CORNER);
    for (uint32_t frame = 0;; frame++) {
        uint32_t *next = blit_upload(list, BLIT_AT(0, SHEET_Y), BLIT_SIZE(TILE, TILE));
        nand_load(noise % 128, 0);
        dma_run(frame % CHANNELS, 0xB0000000, (uintptr_t)next, 4 * TILE_WORDS, TARGET_UP);
        next += TILE_WORDS;
        for (uint32_t draw = 0, seed = noise; draw < DRAWS; draw++, seed = seed * 69069 + 1) {
            uint32_t mode = BLIT_TRANSPARENT | BLIT_BLEND(BY_ALPHA, 0xC0, BY_INVERSE_ALPHA, 0xC0);
            uint32_t to = BLIT_AT(CORNER + (seed >> 24), CORNER + (seed >> 8 & 0x7F));
            next = blit_draw(next, mode, BLIT_AT(0, SHEET_Y), to, BLIT_SIZE(TILE, TILE), BLIT_NO_TINT);
        }
        blit_end(next);
        cv1000_start_blitter(list);
        cv1000_wait_blitter();
        noise += TCNT(0) + cv1000_clock_read(0) + cv1000_eeprom_read(frame / 2) + INPUTS_PLAYER1;

        cv1000_eeprom_write(frame, noise);
        if (frame % 8 == 0)
            nand_erase(64);
        nand_program(64 + frame % 64, noise);
        cv1000_sound_write(0x01, noise);
        cv1000_wait_vblank();
    }
}
