// String handling: writes a list of "name=number" pairs, parses it, and totals each name in a hash table.
#include "jobs.h"

enum { PAIRS = 96, NAME_BYTES = 12, PAIR_BYTES = 20, BUCKETS = 32 };

typedef struct Entry {
    struct Entry *next;
    uint32_t total;
    char name[NAME_BYTES];
} Entry;

static const char *const syllables[] = {"ka", "Ryo", "shin", "to", "MI", "zan", "do", "Gou"};
static char text[PAIRS * PAIR_BYTES];
static Entry entries[PAIRS], *buckets[BUCKETS];
static int entry_count;

static char *append(char *to, const char *from) {
    while (*from)
        *to++ = *from++;
    *to = 0;
    return to;
}

static char *append_number(char *to, uint32_t number) {
    if (number >= 10)
        to = append_number(to, number / 10);
    *to++ = '0' + number % 10;
    return to;
}

static int compare(const char *a, const char *b) {
    while (*a && *a == *b)
        a++, b++;
    return *a - *b;
}

static Entry *look_up(const char *name) {
    uint32_t hash = 0;
    for (const char *c = name; *c; c++)
        hash = hash * 31 + *c;
    Entry **bucket = &buckets[hash % BUCKETS];
    for (Entry *entry = *bucket; entry; entry = entry->next)
        if (compare(entry->name, name) == 0)
            return entry;

    Entry *entry = &entries[entry_count++];
    append(entry->name, name);
    entry->total = 0;
    entry->next = *bucket;
    return *bucket = entry;
}

static void parse(const char *next) {
    char name[NAME_BYTES], *end = name;
    uint32_t number = 0;
    for (char c; (c = *next++);) {
        switch (c) {
        case 'A' ... 'Z': *end++ = c - 'A' + 'a'; break;
        case 'a' ... 'z': *end++ = c; break;
        case '0' ... '9': number = number * 10 + (c - '0'); break;
        case '=': *end = 0; break;
        case ';':
            look_up(name)->total += number;
            end = name;
            number = 0;
            break;
        default: check(c == ' ');
        }
    }
}

uint32_t words_job(uint32_t seed) {
    char *end = text;
    uint32_t written = 0;
    for (int i = 0; i < PAIRS; i++) {
        uint32_t bits = next_random(&seed), number = bits >> 16;
        end = append(end, syllables[bits % COUNT(syllables)]);
        end = append(end, syllables[(bits >> 8) % COUNT(syllables)]);
        end = append(append_number(append(end, "="), number), "; ");
        written += number;
    }

    entry_count = 0;
    for (int i = 0; i < BUCKETS; i++)
        buckets[i] = NULL;
    parse(text);

    uint32_t parsed = 0, digest = 0;
    for (int i = 0; i < entry_count; i++) {
        parsed += entries[i].total;
        digest = mix(digest, entries[i].total);
    }
    check(parsed == written);
    return digest;
}
