// Byte and bit work: compresses a block with LZ77, expands it again, and compares CRCs.
#include "jobs.h"

enum { BYTES = 768, HASHES = 256, WINDOW = 255, MIN_MATCH = 3, MATCH = 0x80, MAX_MATCH = 0x7F };
#define CRC_POLYNOMIAL 0xEDB88320u

// A packed byte below MATCH is itself. Otherwise it is MATCH + a length, and a distance follows.
static uint8_t original[BYTES], packed[BYTES], unpacked[BYTES];
static uint16_t last_seen[HASHES];
static uint32_t crc_table[256];

static void make_crc_table(void) {
    for (uint32_t byte = 0; byte < COUNT(crc_table); byte++) {
        uint32_t crc = byte;
        for (int bit = 0; bit < 8; bit++)
            crc = crc >> 1 ^ (crc & 1 ? CRC_POLYNOMIAL : 0);
        crc_table[byte] = crc;
    }
}

static uint32_t crc32(const uint8_t *bytes, size_t size) {
    uint32_t crc = ~0u;
    while (size--)
        crc = crc >> 8 ^ crc_table[(crc ^ *bytes++) & 0xFF];
    return ~crc;
}

// Noise with echoes, so that there is something to compress.
static void make_block(uint32_t seed) {
    for (int at = 0; at < BYTES;) {
        uint32_t bits = next_random(&seed);
        int distance = 1 + (bits >> 8 & 63), length = bits >> 16 & 15;
        original[at++] = bits % MATCH;
        if (bits >> 31 && distance <= at)
            for (; length && at < BYTES; length--, at++)
                original[at] = original[at - distance];
    }
}

static size_t pack(void) {
    uint8_t *out = packed;
    for (int i = 0; i < HASHES; i++)
        last_seen[i] = 0;
    for (int at = 0; at < BYTES;) {
        int length = 0, distance = 0;
        if (at + MIN_MATCH <= BYTES) {
            uint16_t *slot = &last_seen[(original[at] * 4 ^ original[at + 1] * 2 ^ original[at + 2]) % HASHES];
            distance = at - *slot;
            *slot = at;
        }
        if (distance > 0 && distance <= WINDOW)
            while (length < MAX_MATCH && at + length < BYTES &&
                   original[at + length] == original[at + length - distance])
                length++;
        if (length >= MIN_MATCH) {
            *out++ = MATCH + length;
            *out++ = distance;
            at += length;
        } else {
            *out++ = original[at++];
        }
    }
    return out - packed;
}

static size_t unpack(size_t size) {
    uint8_t *out = unpacked;
    for (const uint8_t *in = packed; in < packed + size;) {
        int code = *in++;
        if (code < MATCH) {
            *out++ = code;
            continue;
        }
        const uint8_t *from = out - *in++;
        for (int length = code - MATCH; length; length--)
            *out++ = *from++;
    }
    return out - unpacked;
}

uint32_t pack_job(uint32_t seed) {
    if (!crc_table[1]) {
        make_crc_table();
        check(crc32((const uint8_t *)"123456789", 9) == 0xCBF43926); // the standard's check value
    }
    make_block(seed);
    uint32_t crc = crc32(original, BYTES);
    size_t size = pack();
    check(size < BYTES && crc32(unpacked, unpack(size)) == crc);
    return mix(crc, size);
}
