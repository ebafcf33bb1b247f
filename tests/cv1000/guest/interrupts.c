// The interrupt controller, and exceptions.
#include "on_chip.h"

static volatile uint32_t order, seen[6];

static void note(void) {
    uint32_t event = INTEVT2 >> 5;
    order = order << 8 | event;
    seen[0] = INTEVT;
    seen[1] = CONTROL_REGISTER("sr") & ~1;
    seen[2] = CONTROL_REGISTER("ssr") & ~1;
    if (event == EVENT_VBLANK)
        cv1000_count_vblank();
    else
        TCR(event - EVENT_TIMER0) = 0;
}

// Lets in what is above `level` for a moment, and shows the events taken, the first on the left.
static void admit(uint32_t level) {
    order = 0;
    cv1000_mask_interrupts(level);
    delay(20);
    cv1000_mask_interrupts(15);
    SHOW(order);
}

// With interrupts shut out, passes one vertical blank and no more.
static void pend_vblank(void) {
    cv1000_mask_interrupts(0);
    cv1000_wait_vblank();
    cv1000_mask_interrupts(15);
    TCR(2) = 0;
    TCNT(2) = 6400 * 20;
    TSTR = 4;
    while (!(TCR(2) & TCR_UNF)) {
    }
    TSTR = 0;
}

static void pend_timers(void) {
    for (int timer = 0; timer < TIMERS; timer++) {
        TCR(timer) = TCR_UNIE;
        TCNT(timer) = 10;
    }
    TSTR = 7;
    delay(20);
    TSTR = 0;
}

void probe_interrupts(void) {
    cv1000_handlers[EVENT_VBLANK] = note;
    for (int timer = 0; timer < TIMERS; timer++)
        cv1000_handlers[EVENT_TIMER0 + timer] = note;

    line("the vertical blank under masks 15, 8, 7 and then 0");
    pend_vblank();
    admit(15);
    admit(8);
    admit(7);
    admit(0);
    line("the handler's SR and SSR");
    SHOW(seen[1]);
    SHOW(seen[2]);
    line("withdrawn in IRR0, and left there by a 1");
    pend_vblank();
    IRR0 = 0;
    admit(0);
    pend_vblank();
    IRR0 = IRR0_VBLANK;
    admit(0);
    line("at level 0, and then at 1");
    pend_vblank();
    IPRC = 0;
    admit(0);
    IPRC = 1 << IPRC_VBLANK_SHIFT;
    admit(0);
    IPRC = 8 << IPRC_VBLANK_SHIFT;

    static const uint16_t levels[] = {0x3450, 0x9A70, 0x8880, 0x0F00};
    for (size_t i = 0; i < COUNT(levels); i++) {
        line("timers and the vertical blank, in order, with IPRA");
        pend_vblank();
        IPRA = levels[i];
        pend_timers();
        SHOW(IPRA);
        admit(0);
        for (int timer = 0; timer < TIMERS; timer++)
            TCR(timer) = 0;
    }
    line("a timer's INTEVT");
    IPRA = 0x0030;
    pend_timers();
    admit(0);
    SHOW(seen[0]);

    line("sleep ends at an interrupt");
    cv1000_mask_interrupts(0);
    cv1000_wait_vblank();
    uint32_t before = cv1000_vblanks;
    __asm__ volatile("sleep; nop; sleep; nop" : : : "memory");
    SHOW(cv1000_vblanks - before);
}

static void note_trap(void) {
    seen[0] = EXPEVT;
    seen[1] = TRA;
    seen[2] = CONTROL_REGISTER("sr") & ~1;
    seen[3] = CONTROL_REGISTER("ssr");
    seen[4] = CONTROL_REGISTER("spc");
    seen[5] = CONTROL_REGISTER("r3_bank");
    __asm__ volatile("ldc %0, r3_bank" : : "r"(seen[5] + 1));
}

void probe_exceptions(void) {
    line("EXPEVT at power-on");
    SHOW(EXPEVT);
    cv1000_handlers[EVENT_TRAP] = note_trap;
    cv1000_mask_interrupts(15);

    register uint32_t r3 __asm__("r3") = 0x1234;
    register uint32_t after __asm__("r0");
    uint32_t t;
    __asm__ volatile("mova 1f, r0; bra 2f; sett; .align 2; 2: nop; trapa #0x5A; 1: movt %2"
                     : "+r"(r3), "=&r"(after), "=r"(t)
                     :
                     : "t", "memory");
    uint32_t changed = r3, next = after;
    line("a trap's EXPEVT, TRA, SR, SSR, SPC from the next instruction, and the other bank's R3");
    seen[4] -= next;
    for (size_t i = 0; i < COUNT(seen); i++)
        SHOW(seen[i]);
    line("R3 and T after it");
    SHOW(changed);
    SHOW(t);

    line("many traps, from hot code");
    r3 = 0;
    for (int i = 0; i < 20000; i++)
        __asm__ volatile("trapa #1" : "+r"(r3) : : "memory");
    changed = r3;
    SHOW(changed);

    line("R1 in each bank, switched by SR");
    uint32_t other, own;
    __asm__ volatile("stc sr, r8; mov r8, r9; or %2, r9; mov #5, r1; ldc r9, sr; mov #9, r1; stc r1_bank, r10;"
                     "ldc r8, sr; mov r10, %0; stc r1_bank, %1"
                     : "=r"(own), "=r"(other)
                     : "r"(1 << 29)
                     : "r1", "r8", "r9", "r10", "t");
    SHOW(own);
    SHOW(other);
}
