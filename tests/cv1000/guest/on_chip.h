// The SH7709S's own registers.
#pragma once
#include "probe.h"

#define TRA AT32(0xFFFFFFD0)
#define EXPEVT AT32(0xFFFFFFD4)
#define INTEVT AT32(0xFFFFFFD8)
#define INTEVT2 IO32(0x04000000)
#define IPRA AT16(0xFFFFFEE2) // the levels of timers 0, 1 and 2 from the top
#define IPRE IO16(0x0400001A) // the DMA controller's at the top

#define TSTR AT8(0xFFFFFE92)
#define TCOR(timer) AT32(0xFFFFFE94 + 12 * (timer))
#define TCNT(timer) AT32(0xFFFFFE98 + 12 * (timer))
#define TCR(timer) AT16(0xFFFFFE9C + 12 * (timer))
enum { TIMERS = 3, TCR_UNIE = 0x20, TCR_UNF = 0x100 };

#define SAR(channel) IO32(0x04000020 + 16 * (channel))
#define DAR(channel) IO32(0x04000024 + 16 * (channel))
#define DMATCR(channel) IO32(0x04000028 + 16 * (channel))
#define CHCR(channel) IO32(0x0400002C + 16 * (channel))
#define DMAOR IO16(0x04000060)
enum { CHANNELS = 4, CHCR_DE = 1, CHCR_TE = 2, CHCR_IE = 4, CHCR_AUTO = 0x400, EVENT_DMA0 = 0x800 >> 5 };
enum { SOURCE_UP = 0x1000, TARGET_UP = 0x4000 };

#define CONTROL_REGISTER(name) ({ uint32_t value_; __asm__ volatile("stc " name ", %0" : "=r"(value_)); value_; })

// dma.c: starts a transfer that needs no request, or runs it to its end.
void dma_start(int channel, uint32_t from, uint32_t to, uint32_t count, uint32_t mode);
void dma_run(int channel, uint32_t from, uint32_t to, uint32_t count, uint32_t mode);
