// Multiplication and division: a matrix product, and points through a fixed-point projection.
#include "jobs.h"

enum { SIZE = 16, POINTS = 48, FRACTION_BITS = 16, EYE_DISTANCE = 1 << 17 };

typedef int32_t Vector[SIZE];

static Vector a[SIZE], b[SIZE], product[SIZE];

static void multiply(void) {
    for (int row = 0; row < SIZE; row++)
        for (int column = 0; column < SIZE; column++) {
            int32_t sum = 0;
            for (int k = 0; k < SIZE; k++)
                sum += a[row][k] * b[k][column];
            product[row][column] = sum;
        }
}

static void transform(Vector result, const Vector *matrix, const Vector vector) {
    for (int row = 0; row < SIZE; row++) {
        int32_t sum = 0;
        for (int k = 0; k < SIZE; k++)
            sum += matrix[row][k] * vector[k];
        result[row] = sum;
    }
}

static int32_t fixed_multiply(int32_t x, int32_t y) {
    return (int64_t)x * y >> FRACTION_BITS;
}

static uint32_t project(uint32_t seed) {
    enum { COSINE = 56756, SINE = 32768 }; // of 30 degrees
    uint32_t digest = 0;
    for (int i = 0; i < POINTS; i++) {
        uint32_t bits = next_random(&seed);
        int32_t x = (int16_t)bits, z = (int16_t)(bits >> 16);
        int32_t across = (fixed_multiply(x, COSINE) - fixed_multiply(z, SINE)) * 256;
        int32_t depth = fixed_multiply(x, SINE) + fixed_multiply(z, COSINE) + EYE_DISTANCE;
        int32_t on_screen = across / depth, remainder = across - on_screen * depth;
        check(-depth < remainder && remainder < depth);
        digest = mix(digest, on_screen);
    }
    return digest;
}

uint32_t matrix_job(uint32_t seed) {
    Vector probe, halfway, stepwise, direct;
    for (int row = 0; row < SIZE; row++) {
        probe[row] = (int8_t)next_random(&seed);
        for (int column = 0; column < SIZE; column++) {
            uint32_t bits = next_random(&seed);
            a[row][column] = (int8_t)bits;
            b[row][column] = (int8_t)(bits >> 16);
        }
    }
    multiply();

    // Freivalds' check: A(Bv) must equal (AB)v.
    transform(halfway, b, probe);
    transform(stepwise, a, halfway);
    transform(direct, product, probe);
    uint32_t digest = project(seed);
    for (int row = 0; row < SIZE; row++) {
        check(stepwise[row] == direct[row]);
        digest = mix(digest, direct[row]);
    }
    return digest;
}
