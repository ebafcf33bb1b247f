// What runs between the entry point and `main`.
#include "psikyo.h"

extern char __data_image[], __data_start[], __data_end[], __bss_start[], __bss_end[];
int main(void);

void (*psikyo_vectors[VECTOR_COUNT])(void);
volatile uint32_t psikyo_vblanks;

__attribute__((interrupt_handler)) static void count_vblank(void) {
    VBLANK_ACK = 0;
    psikyo_vblanks++;
}

__attribute__((noreturn)) static void halt(void) {
    while (1)
        __asm__ volatile("sleep");
}

void psikyo_start(void) {
    memcpy(__data_start, __data_image, __data_end - __data_start);
    memset(__bss_start, 0, __bss_end - __bss_start);
    for (int vector = 0; vector < VECTOR_COUNT; vector++)
        psikyo_vectors[vector] = vector == VECTOR_VBLANK ? count_vblank : halt;
    __asm__ volatile("ldc %0, vbr; ldc %1, sr" : : "r"(psikyo_vectors), "r"(0) : "t", "memory");
    main();
    halt();
}

void psikyo_wait_vblank(void) {
    for (uint32_t seen = psikyo_vblanks; psikyo_vblanks == seen;) {
    }
}
