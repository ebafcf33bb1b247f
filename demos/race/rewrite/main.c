// The `rewrite` load: at each frame it writes new routines over the old, and until the next it runs
// them. A round calls each once, and must give what C makes of the same operations.
#include "../report.h"
#include "cv1000.h"

enum { ROUTINES = 16, STEPS = 96, TURNS = 4, DIGEST_FRAMES = 16 };

// A routine works on its first three arguments, in R4 to R6, for as many turns as R7 says.
enum { VALUES = 3, FIRST_REGISTER = 4 };
typedef uint32_t Routine(uint32_t, uint32_t, uint32_t, uint32_t turns);

enum { ADD = 0x300C, SUBTRACT = 0x3008, XOR = 0x200A, ROTATE = 0x4004, ADD_CONSTANT = 0x7000 };
enum { BRANCH_IF_FALSE = 0x8B00 };
static const uint16_t ending[] = {
    0x4710,                                  // dt r7
    BRANCH_IF_FALSE | (uint8_t)(-STEPS - 3), // bf start
    0x6043,                                  // mov r4,r0
    0x305C,                                  // add r5,r0
    0x000B,                                  // rts
    0x206A,                                  // xor r6,r0
};

static uint16_t code[ROUTINES][STEPS + sizeof ending / sizeof *ending];
static uint32_t seed = 1;

static uint16_t random_step(void) {
    static const uint16_t operations[8] = {ADD, ADD, SUBTRACT, XOR, XOR, ROTATE, ROTATE, ADD_CONSTANT};
    uint32_t bits = next_random(&seed);
    uint32_t operation = operations[bits & 7], target = (bits >> 16) * VALUES >> 16;
    uint32_t source = (target + 1 + (bits >> 3 & 1)) % VALUES;
    uint32_t operand = operation == ADD_CONSTANT ? bits >> 8 & 0xFF : (FIRST_REGISTER + source) << 4;
    return operation | (FIRST_REGISTER + target) << 8 | (operation == ROTATE ? 0 : operand);
}

// Every step changes, because MAME's recompiler looks at only some to see whether code is stale.
static void rewrite(uint16_t *routine) {
    for (int step = 0; step < STEPS; step++)
        for (uint16_t old = routine[step]; routine[step] == old;)
            routine[step] = random_step();
}

static uint32_t interpret(const uint16_t *routine, uint32_t input) {
    uint32_t r[16];
    r[4] = input, r[5] = ~input, r[6] = 1;
    for (int turn = 0; turn < TURNS; turn++)
        for (const uint16_t *step = routine; step < routine + STEPS; step++) {
            uint32_t *target = &r[*step >> 8 & 15], *source = &r[*step >> 4 & 15];
            switch (*step & 0xF00F) {
            case ADD: *target += *source; break;
            case SUBTRACT: *target -= *source; break;
            case XOR: *target ^= *source; break;
            case ROTATE: *target = *target << 1 | *target >> 31; break;
            default: *target += (int8_t)*step;
            }
        }
    return (r[4] + r[5]) ^ r[6];
}

static uint32_t run_round(uint32_t value) {
    __asm__ volatile("" : : "r"(code) : "memory");
    for (int routine = 0; routine < ROUTINES; routine++)
        value = ((Routine *)code[routine])(value, ~value, 1, TURNS);
    return value;
}

int main(void) {
    report_start_alone();
    for (int routine = 0; routine < ROUTINES; routine++)
        memcpy(code[routine] + STEPS, ending, sizeof ending);
    for (uint32_t frame = 0, digest = 0;; frame++) {
        uint32_t vblanks = cv1000_vblanks, expected = frame;
        for (int routine = 0; routine < ROUTINES; routine++) {
            rewrite(code[routine]);
            expected = interpret(code[routine], expected);
        }
        do {
            check(run_round(frame) == expected);
            report.rounds++;
        } while (cv1000_vblanks == vblanks);
        digest = mix(digest, expected);
        if (frame == DIGEST_FRAMES)
            report.digest = digest;
    }
}
