// The two library routines that GCC calls even in a freestanding program.
// They are weak, so that a program may bring its own.
#include "memory.h"
#include <stdint.h>

// Without this GCC recognises the loops below and replaces them with calls to themselves.
#pragma GCC optimize("no-tree-loop-distribute-patterns")

typedef uint32_t __attribute__((may_alias)) Word;

__attribute__((weak)) void *memcpy(void *to, const void *from, size_t size) {
    char *out = to;
    const char *in = from;
    if (((uintptr_t)to | (uintptr_t)from) % sizeof(Word) == 0)
        for (; size >= sizeof(Word); size -= sizeof(Word), out += sizeof(Word), in += sizeof(Word))
            *(Word *)out = *(const Word *)in;
    while (size--)
        *out++ = *in++;
    return to;
}

__attribute__((weak)) void *memset(void *to, int byte, size_t size) {
    char *out = to;
    if ((uintptr_t)to % sizeof(Word) == 0)
        for (; size >= sizeof(Word); size -= sizeof(Word), out += sizeof(Word))
            *(Word *)out = (uint8_t)byte * 0x01010101u;
    while (size--)
        *out++ = byte;
    return to;
}
