// The timer unit. Emulators count instructions differently, so time is told in frames, and rounded.
#include "on_chip.h"

static volatile uint32_t underflows[TIMERS];

static void count_underflow(void) {
    int timer = (INTEVT2 >> 5) - EVENT_TIMER0;
    TCR(timer) &= ~TCR_UNF;
    underflows[timer]++;
}

static void show_registers(void) {
    SHOW(TSTR);
    for (int timer = 0; timer < TIMERS; timer++) {
        SHOW(TCOR(timer));
        SHOW(TCNT(timer));
        SHOW(TCR(timer));
    }
}

static void frames(int count) {
    while (count--)
        cv1000_wait_vblank();
}

void probe_timers(void) {
    line("at power-on");
    show_registers();
    line("written while stopped");
    for (int timer = 0; timer < TIMERS; timer++) {
        TCOR(timer) = 0x10000000 + timer;
        TCNT(timer) = 0x20000000 + timer;
        TCR(timer) = timer + 1;
    }
    frames(1);
    show_registers();

    for (int scale = 0; scale < 4; scale++) {
        line("a frame's counts at the next prescale, in units of 4096 peripheral clocks");
        for (int timer = 0; timer < TIMERS; timer++) {
            TCR(timer) = scale;
            TCNT(timer) = ~0u;
        }
        frames(1);
        TSTR = 7;
        frames(1);
        uint32_t running = TCNT(0);
        TSTR = 4;
        frames(1);
        show(~running >> (10 - 2 * scale), 3);
        for (int timer = 0; timer < TIMERS; timer++)
            show(~TCNT(timer) >> (10 - 2 * scale), 3);
        TSTR = 0;
    }

    line("an underflow sets the flag and reloads");
    TCR(0) = 0;
    TCOR(0) = 0x7654FFFF;
    TCNT(0) = 6400;
    TSTR = 1;
    delay(500);
    SHOW(TCR(0));
    delay(1000);
    SHOW(TCR(0));
    show(TCNT(0) >> 16, 4);
    TCR(0) = 0;
    SHOW(TCR(0));
    line("a count written while running");
    TCNT(0) = 0x1234FFFF;
    delay(10);
    show(TCNT(0) >> 16, 4);
    TSTR = 0;

    line("interrupts in ten frames, every 1, 3 and 7 ms");
    static const uint8_t milliseconds[TIMERS] = {1, 3, 7};
    IPRA = 0x3450;
    for (int timer = 0; timer < TIMERS; timer++) {
        cv1000_handlers[EVENT_TIMER0 + timer] = count_underflow;
        TCR(timer) = TCR_UNIE;
        TCOR(timer) = TCNT(timer) = 6400 * milliseconds[timer] - 1;
    }
    frames(1);
    TSTR = 7;
    frames(10);
    TSTR = 0;
    for (int timer = 0; timer < TIMERS; timer++)
        show(underflows[timer], 2);
}
