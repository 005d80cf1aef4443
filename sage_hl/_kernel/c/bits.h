/* Packed words, 256-bit vectors and the Moebius transform. */
#ifndef HL_BITS_H
#define HL_BITS_H

#include <stdlib.h>
#include <string.h>

#include "hl.h"

#if __BYTE_ORDER__ != __ORDER_LITTLE_ENDIAN__
#error "sage_hl needs a little-endian processor"
#endif

#define INLINE static inline __attribute__((always_inline))
#define LOW_BITS 0x0101010101010101ull

/* Without AVX2 the compiler splits these into the registers that the processor has. */
typedef uint64_t vec __attribute__((vector_size(32), may_alias));

/* ZERO_AT[j]: the positions in a uint64_t whose bit j is 0. */
static const uint64_t ZERO_AT[6] = {
    0x5555555555555555ull, 0x3333333333333333ull, 0x0f0f0f0f0f0f0f0full,
    0x00ff00ff00ff00ffull, 0x0000ffff0000ffffull, 0x00000000ffffffffull,
};

INLINE size_t smaller(size_t a, size_t b) { return a < b ? a : b; }
INLINE int ones(uint64_t x) { return __builtin_popcountll(x); }
INLINE int lowest(uint64_t x) { return __builtin_ctzll(x); }
INLINE int highest(uint64_t x) { return 63 - __builtin_clzll(x); }
INLINE size_t words_for(size_t bits) { return (bits + 63) / 64; }
INLINE int get_bit(const uint64_t *x, size_t i) { return x[i / 64] >> (i % 64) & 1; }

INLINE vec load(const void *from)
{
    vec v;
    memcpy(&v, from, sizeof v);
    return v;
}

INLINE void store(void *to, vec v) { memcpy(to, &v, sizeof v); }

static inline void *allocate(size_t bytes)
{
    void *memory;
    return posix_memalign(&memory, 64, bytes + !bytes) ? NULL : memory;
}

static inline int is_binary(const uint8_t *bytes, size_t count)
{
    uint8_t seen = 0;
    for (size_t i = 0; i < count; i++) seen |= bytes[i];
    return seen <= 1;
}

static inline size_t weight(const uint64_t *x, size_t words)
{
    size_t total = 0;
    for (size_t i = 0; i < words; i++) total += ones(x[i]);
    return total;
}

INLINE void xor_into(uint64_t *restrict to, const uint64_t *restrict from, size_t words)
{
    for (size_t i = 0; i < words; i++) to[i] ^= from[i];
}

static inline void pack(const uint8_t *word, size_t n, uint64_t *packed)
{
    uint8_t *out = (uint8_t *)packed;
    size_t i = 0;
    memset(packed, 0, 8 * words_for(n));
    for (; i + 8 <= n; i += 8) {
        uint64_t eight;
        memcpy(&eight, word + i, 8);
        out[i / 8] = eight * 0x0102040810204080ull >> 56;
    }
    for (; i < n; i++) out[i / 8] |= word[i] << i % 8;
}

static inline void unpack(const uint64_t *packed, size_t n, uint8_t *word)
{
    const uint8_t *in = (const uint8_t *)packed;
    size_t i = 0;
    for (; i + 8 <= n; i += 8) {
        uint64_t spread = in[i / 8] * LOW_BITS & 0x8040201008040201ull;
        spread = (spread + 0x7f * LOW_BITS) >> 7 & LOW_BITS;
        memcpy(word + i, &spread, 8);
    }
    for (; i < n; i++) word[i] = get_bit(packed, i);
}

/* The Moebius transform on the rows of a matrix whose height is a power of two: row x becomes the
 * sum of the rows at the subsets of x. It takes a polynomial's coefficients to its values, and back. */
static inline void moebius_rows(hl_matrix x)
{
    size_t size = x.rows * x.words;
    for (size_t step = x.words; step < size; step *= 2)
        for (size_t i = 0; i < size; i += 2 * step) xor_into(x.data + i + step, x.data + i, step);
}

/* The same on 2^m packed bits, in the variables first..m-1 alone. */
static inline void moebius(uint64_t *x, int first, int m)
{
    size_t words = words_for((size_t)1 << m);
    for (int j = first; j < m && j < 6; j++)
        for (size_t i = 0; i < words; i++) x[i] ^= (x[i] & ZERO_AT[j]) << (1 << j);
    moebius_rows((hl_matrix){x, words, 1});
}

#endif
