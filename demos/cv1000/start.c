// What runs between the entry point and `main`.
#include "cv1000.h"

extern char __bss_start[], __bss_end[];
int main(void);

void (*cv1000_handlers[EVENT_COUNT])(void);
volatile uint32_t cv1000_vblanks;

static void halt(void) {
    for (;;) {
    }
}

void cv1000_start(void) {
    enum { FALLING_EDGES = 0, VBLANK_LEVEL = 8 };
    memset(__bss_start, 0, __bss_end - __bss_start);
    for (int event = 0; event < EVENT_COUNT; event++)
        cv1000_handlers[event] = halt;
    cv1000_handlers[EVENT_VBLANK] = cv1000_count_vblank;

    ICR1 = FALLING_EDGES;
    IPRC = VBLANK_LEVEL << IPRC_VBLANK_SHIFT;
    IRR0 = 0;
    cv1000_mask_interrupts(0);
    main();
    halt();
}

void cv1000_count_vblank(void) {
    IRR0 = (uint8_t)~IRR0_VBLANK;
    cv1000_vblanks++;
}

void cv1000_wait_vblank(void) {
    uint32_t seen = cv1000_vblanks;
    while (cv1000_vblanks == seen) {
    }
}
