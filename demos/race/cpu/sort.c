// Quicksort of records through a comparison callback, then binary search.
#include "jobs.h"

enum { RECORDS = 96, SHORT_RUN = 6, SEARCHES = 16 };

typedef struct {
    int32_t score;
    uint16_t id;
    uint8_t stage, lives;
} Record;

typedef int (*Compare)(const Record *, const Record *);

static Record records[RECORDS];
static const Record *order[RECORDS];

static int by_score(const Record *a, const Record *b) {
    return a->score != b->score ? (a->score < b->score ? 1 : -1) : a->id - b->id;
}

static int by_progress(const Record *a, const Record *b) {
    if (a->stage != b->stage)
        return a->stage - b->stage;
    return a->lives != b->lives ? a->lives - b->lives : a->id - b->id;
}

static void insertion_sort(const Record **first, const Record **end, Compare compare) {
    for (const Record **next = first + 1; next < end; next++) {
        const Record *record = *next, **place = next;
        for (; place > first && compare(place[-1], record) > 0; place--)
            *place = place[-1];
        *place = record;
    }
}

static void quicksort(const Record **first, const Record **end, Compare compare) {
    if (end - first <= SHORT_RUN) {
        insertion_sort(first, end, compare);
        return;
    }
    const Record *pivot = first[(end - first) / 2], **low = first, **high = end - 1;
    while (low <= high) {
        while (compare(*low, pivot) < 0)
            low++;
        while (compare(*high, pivot) > 0)
            high--;
        if (low <= high) {
            const Record *swapped = *low;
            *low++ = *high;
            *high-- = swapped;
        }
    }
    quicksort(first, high + 1, compare);
    quicksort(low, end, compare);
}

static int search(const Record *wanted, Compare compare) {
    for (int low = 0, high = RECORDS; low < high;) {
        int middle = (low + high) / 2, side = compare(wanted, order[middle]);
        if (side == 0)
            return middle;
        if (side < 0)
            high = middle;
        else
            low = middle + 1;
    }
    return -1;
}

uint32_t sort_job(uint32_t seed) {
    static const Compare orders[] = {by_score, by_progress};
    for (int i = 0; i < RECORDS; i++) {
        uint32_t bits = next_random(&seed);
        records[i] = (Record){.score = (int32_t)bits >> 8, .id = i, .stage = bits & 7, .lives = bits >> 3 & 3};
        order[i] = &records[i];
    }

    uint32_t digest = 0;
    for (size_t pass = 0; pass < COUNT(orders); pass++) {
        Compare compare = orders[pass];
        quicksort(order, order + RECORDS, compare);
        for (int i = 1; i < RECORDS; i++)
            check(compare(order[i - 1], order[i]) < 0);
        for (int i = 0; i < SEARCHES; i++) {
            int rank = search(&records[i], compare);
            check(rank >= 0 && order[rank] == &records[i]);
            digest = mix(digest, rank);
        }
    }
    return digest;
}
