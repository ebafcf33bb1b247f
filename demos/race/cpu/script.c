// A bytecode interpreter, which is a switch table in a loop. Its script is checked against the same work in C.
#include "jobs.h"

enum { STEPS = 144, STACK_DEPTH = 8 };

typedef enum { PUSH, LOAD, STORE, ADD, SUB, MUL, AND, XOR, HALVE, LESS, SKIP, SKIP_IF_0, MARK, REPEAT_IF, END } Opcode;
enum { VALUE, TOTAL, LEFT, VARIABLES };

// The Collatz sequence from VALUE, with a running total.
static const uint8_t script[] = {
    MARK,
    LOAD, VALUE, PUSH, 1, AND, SKIP_IF_0, 10,
    LOAD, VALUE, PUSH, 3, MUL, PUSH, 1, ADD, SKIP, 3,
    LOAD, VALUE, HALVE,
    STORE, VALUE,
    LOAD, TOTAL, LOAD, LEFT, XOR, LOAD, VALUE, ADD, STORE, TOTAL,
    LOAD, LEFT, PUSH, 1, SUB, STORE, LEFT,
    PUSH, 0, LOAD, LEFT, LESS, REPEAT_IF,
    LOAD, TOTAL, END,
};

static uint32_t in_c(uint32_t value) {
    uint32_t total = 0;
    for (uint32_t left = STEPS; left; left--) {
        value = value & 1 ? value * 3 + 1 : value / 2;
        total = (total ^ left) + value;
    }
    return total;
}

static uint32_t interpret(const uint8_t *next, uint32_t *variables) {
    uint32_t stack[STACK_DEPTH], *top = stack;
    const uint8_t *mark = next;
    for (*top = 0;;) {
        switch ((Opcode)*next++) {
        case PUSH: *++top = *next++; break;
        case LOAD: *++top = variables[*next++]; break;
        case STORE: variables[*next++] = *top--; break;
        case ADD: top--, top[0] += top[1]; break;
        case SUB: top--, top[0] -= top[1]; break;
        case MUL: top--, top[0] *= top[1]; break;
        case AND: top--, top[0] &= top[1]; break;
        case XOR: top--, top[0] ^= top[1]; break;
        case HALVE: *top /= 2; break;
        case LESS: top--, top[0] = top[0] < top[1]; break;
        case SKIP: next += 1 + *next; break;
        case SKIP_IF_0: next += 1 + (*top-- ? 0 : *next); break;
        case MARK: mark = next; break;
        case REPEAT_IF: next = *top-- ? mark : next; break;
        case END: return *top;
        }
    }
}

uint32_t script_job(uint32_t seed) {
    uint32_t variables[VARIABLES] = {[VALUE] = seed, [LEFT] = STEPS};
    uint32_t result = interpret(script, variables);
    check(result == in_c(seed));
    return result;
}
