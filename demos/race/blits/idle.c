// MAME skips an idle loop only at the address where the real game has its own, and only if it polls the game's own
// word. Any other loop would cost MAME more than the drawing does. So this one is put there.
#include "idle.h"
#include "cv1000.h"

#define GAMES_WORD ((volatile uint32_t *)0x0C002310)
#define GAMES_LOOP ((uint16_t *)0x0C1D1346)

typedef void Loop(volatile uint32_t *word, uint32_t seen);

static void on_vblank(void) {
    cv1000_count_vblank();
    *GAMES_WORD = cv1000_vblanks;
}

void idle_start(void) {
    static const uint16_t loop[] = {
        0x6042, // 1: mov.l @r4, r0
        0x3050, //    cmp/eq r5, r0
        0x89FC, //    bt 1b
        0x000B, //    rts
        0x0009, //    nop
    };
    memcpy(GAMES_LOOP, loop, sizeof loop);
    cv1000_handlers[EVENT_VBLANK] = on_vblank;
}

void idle_until_vblank(void) {
    ((Loop *)GAMES_LOOP)(GAMES_WORD, *GAMES_WORD);
}
