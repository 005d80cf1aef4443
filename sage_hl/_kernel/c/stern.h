/* Stern's search for words of low weight.
 *
 * The code is held as [I | R], of which only R is stored. An iteration swaps some columns into the
 * information set, and then looks for four rows whose sum vanishes on a window of R's columns. It
 * finds them as two pairs with equal sums there. Single rows are tried too, which is Prange's test.
 *
 * Stern takes one pair from each half of the rows. Here both come from all rows, as Finiasz and
 * Sendrier propose, so four rows pair up in three ways and a fraction of the pairs is enough: those
 * whose sums on the window's first bucket_bits columns are 1, 2, ..., targets. The next table_bits
 * columns address a table small enough for the cache, and the last check_bits are compared in it.
 */
#ifndef HL_STERN_H
#define HL_STERN_H

#include "elimination.h"

/* SplitMix64. It steers the search and makes no secret. */
static uint64_t random_below(hl_search *s, uint64_t bound)
{
    uint64_t z = s->random += 0x9e3779b97f4a7c15ull;
    z = (z ^ z >> 30) * 0xbf58476d1ce4e5b9ull;
    z = (z ^ z >> 27) * 0x94d049bb133111ebull;
    return ((z ^ z >> 31) >> 32) * bound >> 32;
}

/* Swap the columns of a random stripe with random columns of the information set. */
static void swap_stripe(hl_search *s)
{
    hl_matrix r = s->redundancy, reduced = {s->scratch + HL_PRODUCT_SCRATCH(0), 64, r.words};
    size_t stripe = random_below(s, s->columns) / 64;
    /* A quarter of the rows at most: if a small code swapped them all, it would only ever see two sets. */
    int most = smaller(r.rows / 4 + 1, 64);
    stripe_basis basis = {0};
    uint64_t open = most == 64 ? UINT64_MAX : 0;
    for (int tries = 0; tries < 64 && ones(open) < most; tries++)
        open |= (uint64_t)1 << random_below(s, smaller(s->columns, 64));
    for (int tries = 0; tries < most + 16 && basis.pivots != open; tries++) {
        size_t i = random_below(s, r.rows);
        offer_row(&basis, i, row_of(r, i)[stripe] & open);
    }
    basis_rows(&basis, r, 0, reduced);

    /* A pivot's column leaves R, and the column of I that belonged to its row takes its place. */
    for (int b = 0; b < 64; b++)
        if (basis.pivots >> b & 1) row_of(reduced, b)[stripe] ^= basis.recipe[b];
    uint64_t *choice = s->scratch + HL_PRODUCT_SCRATCH(r.words);
    for (size_t i = 0; i < r.rows; i++) choice[i] = row_of(r, i)[stripe];
    add_combinations(r, choice, 1, reduced, 0, s->scratch);
    for (int b = 0; b < 64; b++)
        if (basis.pivots >> b & 1) {
            uint64_t *row = row_of(r, basis.row[b]);
            memcpy(row, row_of(reduced, b), 8 * r.words);
            row[stripe] ^= (uint64_t)1 << b;
            uint32_t *in = s->row_position + basis.row[b], *out = s->column_position + 64 * stripe + b, old = *in;
            *in = *out;
            *out = old;
        }
}

static void search_mix(hl_search *s, size_t swaps)
{
    while (swaps--) swap_stripe(s);
}

/* Words found so far: each is s->weight positions, filled up with -1. */
typedef struct {
    int32_t *positions;
    size_t count, capacity;
} findings;

/* Keep the sum of the given distinct rows if it is light enough. */
INLINE void try_sum(const hl_search *s, const uint32_t *rows, int count, findings *found)
{
    hl_matrix r = s->redundancy;
    int total = count;
    for (size_t a = 0; a < r.words; a++) {
        uint64_t sum = 0;
        for (int i = 0; i < count; i++) sum ^= row_of(r, rows[i])[a];
        if ((total += ones(sum)) > s->weight) return;
    }
    if (found->count == found->capacity) return;
    int32_t *out = found->positions + found->count++ * s->weight;
    memset(out, -1, s->weight * sizeof *out);
    for (int i = 0; i < count; i++) *out++ = s->row_position[rows[i]];
    for (size_t a = 0; a < r.words; a++) {
        uint64_t sum = 0;
        for (int i = 0; i < count; i++) sum ^= row_of(r, rows[i])[a];
        for (; sum; sum &= sum - 1) *out++ = s->column_position[64 * a + lowest(sum)];
    }
}

/* The rows sorted by the window's first columns. */
typedef struct {
    uint32_t *key, *row, *bucket; /* of each sorted entry: the rest of its window, its row, its bucket */
    uint32_t *start;              /* of each bucket */
} buckets;

static buckets sort_rows(hl_search *s)
{
    hl_matrix r = s->redundancy;
    int key_bits = s->table_bits + s->check_bits, window = s->bucket_bits + key_bits;
    size_t count = (size_t)1 << s->bucket_bits;
    size_t stripe = s->columns < 64 ? 0 : random_below(s, s->columns / 64);
    int shift = random_below(s, smaller(s->columns, 64) - window + 1);
    buckets b = {s->work, s->work + r.rows, s->work + 2 * r.rows, s->work + 3 * r.rows};
    uint64_t *entry = s->scratch + HL_PRODUCT_SCRATCH(r.words);
    memset(b.start, 0, (count + 2) * sizeof *b.start);
    for (size_t i = 0; i < r.rows; i++) {
        entry[i] = row_of(r, i)[stripe] >> shift;
        b.start[(entry[i] & (count - 1)) + 2]++;
    }
    for (size_t i = 2; i < count + 2; i++) b.start[i] += b.start[i - 1];
    for (size_t i = 0; i < r.rows; i++) {
        uint32_t bucket = entry[i] & (count - 1), at = b.start[bucket + 1]++;
        b.key[at] = entry[i] >> s->bucket_bits & (((uint64_t)1 << key_bits) - 1);
        b.row[at] = i;
        b.bucket[at] = bucket;
    }
    return b;
}

/* The table held entry `other` for the sum of the pair (i, j). Find its partner, if it is not stale. */
static __attribute__((noinline)) void try_match(const hl_search *s, const buckets *b, uint32_t target,
                                                uint32_t i, uint32_t j, uint32_t other, findings *found)
{
    if (other >= s->redundancy.rows || other == i || other == j) return;
    uint32_t wanted = b->key[i] ^ b->key[j] ^ b->key[other], bucket = b->bucket[other] ^ target;
    for (uint32_t partner = b->start[bucket]; partner < b->start[bucket + 1]; partner++)
        if (b->key[partner] == wanted && partner != i && partner != j)
            try_sum(s, (uint32_t[]){b->row[i], b->row[j], b->row[other], b->row[partner]}, 4, found);
}

static void match_pairs(const hl_search *s, const buckets *b, uint32_t target, findings *found)
{
    uint32_t *restrict table = s->table, top = 1u << highest(target), count = 1u << s->bucket_bits;
    const uint32_t *key = b->key, *start = b->start;
    int check_bits = s->check_bits;
    for (uint32_t low = 0; low < count; low = (low + 1 + top) & ~top) {
        uint32_t first = start[low ^ target], last = start[(low ^ target) + 1];
        for (uint32_t i = start[low], end = start[low + 1]; i < end; i++) {
            uint32_t left = key[i];
            for (uint32_t j = first; j < last; j++) {
                /* An entry is the low 16 bits of the pair's sum, under the pair's first member. */
                uint32_t sum = left ^ key[j], *slot = table + (sum >> check_bits), old = *slot;
                *slot = i << 16 | (uint16_t)sum;
                if (__builtin_expect((uint16_t)old == (uint16_t)sum, 0))
                    try_match(s, b, target, i, j, old >> 16, found);
            }
        }
    }
}

static size_t search_step(hl_search *s, int32_t *positions, size_t capacity)
{
    findings found = {positions, 0, capacity};
    search_mix(s, s->swaps);
    for (uint32_t i = 0; i < s->redundancy.rows; i++) try_sum(s, &i, 1, &found);
    if (s->targets) {
        buckets b = sort_rows(s);
        for (int target = 1; target <= s->targets; target++) match_pairs(s, &b, target, &found);
    }
    return found.count;
}

#endif
