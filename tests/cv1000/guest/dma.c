// The DMA controller.
#include "on_chip.h"

enum { FROM = SCRATCH + 0x100, TO = SCRATCH + 0x2000, PAGE_BYTES = 2112 };

void dma_start(int channel, uint32_t from, uint32_t to, uint32_t count, uint32_t mode) {
    CHCR(channel) &= 0;
    SAR(channel) = from;
    DAR(channel) = to;
    DMATCR(channel) = count;
    CHCR(channel) = mode | CHCR_AUTO | CHCR_DE;
}

void dma_run(int channel, uint32_t from, uint32_t to, uint32_t count, uint32_t mode) {
    dma_start(channel, from, to, count, mode);
    while (!(CHCR(channel) & CHCR_TE)) {
    }
}

static void show_target(void) {
    for (int i = 0; i < 16; i += 4) {
        SHOW(AT32(TO + i));
        AT32(TO + i) = 0;
    }
}

static volatile uint32_t ended;

static void note_end(void) {
    ended = ended << 12 | INTEVT2;
    CHCR((INTEVT2 >> 5) - EVENT_DMA0) &= 0;
}

void probe_dma(void) {
    for (int i = 0; i < 64; i++)
        AT8(FROM + i) = 0x10 + i;
    line("nothing moves until the master switch is on");
    dma_start(0, FROM, TO, 3, SOURCE_UP | TARGET_UP);
    delay(20);
    show_target();
    SHOW(CHCR(0));
    DMAOR = 1;
    delay(20);
    line("then");
    show_target();
    SHOW(DMAOR);
    SHOW(DMATCR(0));
    SHOW(CHCR(0));

    static const uint32_t steps[] = {SOURCE_UP | TARGET_UP, TARGET_UP, SOURCE_UP};
    for (int size = 0; size < 3; size++)
        for (size_t step = 0; step < COUNT(steps); step++) {
            static const char *const labels[] = {"copy", "fill", "drain"};
            line(labels[step]);
            dma_run((size + step) % CHANNELS, 0xA0000000 | FROM, 0x80000000 | TO, 3, steps[step] | size << 3);
            show_target();
        }

    line("from the program flash");
    dma_run(1, 0xA0100000, TO, 2, SOURCE_UP | TARGET_UP | 2 << 3);
    show_target();
    line("a page of NAND flash, as games load it");
    NAND_ENABLE = 1;
    nand_load(5, 0);
    dma_run(0, 0xB0000000, TO, PAGE_BYTES, TARGET_UP);
    show_bytes(&AT8(TO), PAGE_BYTES + 4);
    line("and back to another");
    nand_erase(192);
    nand_command(0x80, 4, 192 << 16);
    dma_run(2, TO, 0xB0000000, PAGE_BYTES, SOURCE_UP);
    nand_command(0x10, 0, 0);
    nand_load(192, 1);
    SHOW(NAND_DATA);

    line("over code that has run hot");
    static const uint16_t versions[2][4] __attribute__((aligned(4))) = {{0x000B, 0xE011}, {0x000B, 0xE022}};
    for (int version = 0; version < 2; version++) {
        dma_run(3, (uintptr_t)versions[version], TO, 1, 2 << 3);
        uint32_t sum = 0;
        for (int call = 0; call < 0x4000; call++)
            sum += ((uint32_t(*)(void))TO)();
        SHOW(sum);
    }
}

// What MAME 0.251 lacks.
void probe_beyond_mame(void) {
    line("the NAND flash's ready pin after a read command, and 15 and 30 us later");
    NAND_ENABLE = 1;
    nand_command(0x00, 4, 0);
    NAND_COMMAND = 0x30;
    for (int look = 0; look < 3; look++, delay(13))
        SHOW(NAND_STATUS);
    line("each DMA channel's interrupt");
    DMAOR = 1;
    IPRE = 0x5000;
    for (int channel = 0; channel < CHANNELS; channel++) {
        cv1000_handlers[EVENT_DMA0 + channel] = note_end;
        ended = 0;
        dma_start(channel, FROM, TO, 8, CHCR_IE);
        delay(50);
        SHOW(ended);
    }
}
