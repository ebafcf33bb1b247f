// What runs between the entry point and `main`.
#include "cps3.h"

extern char __data_image[], __data_start[], __data_end[], __bss_start[], __bss_end[];
void cps3_count_vblank(void), cps3_count_dma(void);
int main(void);

void (*cps3_vectors[VECTOR_COUNT])(void);
volatile uint32_t cps3_vblanks, cps3_dmas;

static void halt(void) {
    for (;;) {
    }
}

void cps3_start(void) {
    memcpy(__data_start, __data_image, __data_end - __data_start);
    memset(__bss_start, 0, __bss_end - __bss_start);

    for (int vector = 0; vector < VECTOR_COUNT; vector++)
        cps3_vectors[vector] = halt;
    cps3_vectors[VECTOR_VBLANK] = cps3_count_vblank;
    cps3_vectors[VECTOR_DMA] = cps3_count_dma;
    __asm__ volatile("ldc %0, vbr" : : "r"(cps3_vectors) : "memory");
    cps3_mask_interrupts(0);

    OUTPUTS = OUTPUT_ACCEPT_COINS;
    main();
    halt();
}

void cps3_wait_vblank(void) {
    uint32_t seen = cps3_vblanks;
    while (cps3_vblanks == seen) {
    }
}
