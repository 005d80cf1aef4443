/* Folds and majorities on bit slices. Votes are counted in binary, with a vector for each digit. */
#ifndef HL_VOTES_H
#define HL_VOTES_H

#include "bits.h"

/* Entry i of x folded along the variable whose bit is step. */
INLINE vec folded_at(const vec *x, size_t i, size_t step)
{
    const vec *pair = x + i + (i & -step);
    return pair[0] ^ pair[step];
}

/* Sixteen folded entries in a row read two arrays at fixed offsets, which depend only on the position of
 * the variable, and not on that from position 4 on. Run the statement with that as the constant `near`. */
#define BY_POSITION(j, statement)                      \
    switch (j) {                                       \
    case 0: { enum { near = 1 }; statement; } break;   \
    case 1: { enum { near = 2 }; statement; } break;   \
    case 2: { enum { near = 4 }; statement; } break;   \
    case 3: { enum { near = 8 }; statement; } break;   \
    default: { enum { near = 16 }; statement; }        \
    }

typedef struct {
    const vec *low, *high;
} block;

INLINE block block_at(const vec *x, size_t i, size_t step, size_t near)
{
    if (near < 16) return (block){x + 2 * i, x + 2 * i + near};
    block b = {x + i + (i & -step), x + i + (i & -step) + step};
    /* Hide how the two are related, or the compiler keeps sixteen offsets on the stack. */
    __asm__("" : "+r"(b.high));
    return b;
}

INLINE vec entry(block b, size_t a, size_t near) { return b.low[a + (a & -near)] ^ b.high[a + (a & -near)]; }

INLINE void fold_blocks(const vec *x, size_t count, size_t step, size_t near, vec *restrict folded)
{
    for (size_t i = 0; i < count; i += 16) {
        block b = block_at(x, i, step, near);
#pragma GCC unroll 16
        for (size_t a = 0; a < 16; a++) folded[i + a] = entry(b, a, near);
    }
}

static void fold_slices(const vec *x, size_t count, int j, vec *folded)
{
    size_t step = (size_t)1 << j;
    if (count < 16)
        for (size_t i = 0; i < count; i++) folded[i] = folded_at(x, i, step);
    else
        BY_POSITION(j, fold_blocks(x, count, step, near, folded))
}

INLINE int any(vec v) { return (v[0] | v[1] | v[2] | v[3]) != 0; }

/* Add a and b to the digit, and return the carry. */
INLINE vec full_add(vec *digit, vec a, vec b)
{
    vec partial = a ^ b, carry = (a & b) | (partial & *digit);
    *digit ^= partial;
    return carry;
}

/* Add one bit to a counter that holds a sum of `seen` bits. Digits that it cannot reach yet are not touched. */
INLINE void ripple(vec *digit, size_t seen, vec carry)
{
    int top = highest(seen + 1);
    for (int d = 0; d < top; d++) {
        vec next = digit[d] & carry;
        digit[d] ^= carry;
        carry = next;
    }
    if (seen & (seen + 1)) carry ^= digit[top];
    digit[top] = carry;
}

/* Add a block to the four lowest digits by a tree of carry-save adders, and return the carry. */
INLINE vec add_block_of_votes(vec *low, block b, size_t near)
{
    vec fours[2], eights[2];
#pragma GCC unroll 2
    for (size_t e = 0; e < 2; e++) {
#pragma GCC unroll 2
        for (size_t f = 0, a = 8 * e; f < 2; f++, a += 4) {
            vec first = full_add(low, entry(b, a, near), entry(b, a + 1, near));
            vec second = full_add(low, entry(b, a + 2, near), entry(b, a + 3, near));
            fours[f] = full_add(low + 1, first, second);
        }
        eights[e] = full_add(low + 2, fours[0], fours[1]);
    }
    return full_add(low + 3, eights[0], eights[1]);
}

typedef struct {
    vec winner, tied;
} outcome;

/* The outcome of 2^bits votes, from their count. */
INLINE outcome read_count(const vec *digit, int bits)
{
    vec half = {0}, rest = {0};
    if (bits) half = digit[bits - 1];
    for (int d = 0; d < bits - 1; d++) rest |= digit[d];
    return (outcome){digit[bits] | (half & rest), half & ~rest};
}

/* The last fold and the count in one pass, for bits >= 5. As in the paper, the count ends once the
 * majority is certain, which here means for every running word. */
INLINE outcome count_blocks(const vec *x, int bits, size_t step, size_t near, vec running)
{
    size_t votes = (size_t)1 << bits;
    vec low[5] = {{0}}, high[HL_MAX_M];
    for (size_t i = 0;;) {
        vec first = add_block_of_votes(low, block_at(x, i, step, near), near);
        vec second = add_block_of_votes(low, block_at(x, i + 16, step, near), near);
        ripple(high, i / 32, full_add(low + 4, first, second));
        i += 32;
        size_t surplus = i - votes / 2;
        if (i <= votes / 2 || surplus & (surplus - 1)) continue;

        vec under_16 = low[0] | low[1] | low[2] | low[3], half = low[4], rest = under_16, many = {0};
        if (bits > 5) half = high[bits - 6], rest |= low[4];
        for (int d = 0; d < bits - 6; d++) rest |= high[d];
        if (i == votes) return (outcome){high[bits - 5] | (half & rest), half & ~rest};
        /* Half and the surplus are counted, so the zeros have won if there are fewer ones than the surplus. */
        for (int d = highest(surplus) - 5; d < bits - 5; d++) many |= high[d];
        if (!any(many & ~(half & rest) & running)) return (outcome){half & rest, {0}};
    }
}

/* The vote of the 2^bits entries of x folded along position j. It is right for the running words. */
static outcome folded_vote(const vec *x, int bits, int j, vec running)
{
    size_t step = (size_t)1 << j;
    vec digit[5];
    if (bits >= 5) BY_POSITION(j, return count_blocks(x, bits, step, near, running))
    for (size_t i = 0; i < (size_t)1 << bits; i++) ripple(digit, i, folded_at(x, i, step));
    return read_count(digit, bits);
}

/* The vote of the 2^bits entries of x. */
static outcome plain_vote(const vec *x, int bits)
{
    vec digit[HL_MAX_M + 1] = {{0}};
    if (bits < 2)
        for (size_t i = 0; i < (size_t)1 << bits; i++) ripple(digit, i, x[i]);
    else
        for (size_t i = 0; i < (size_t)1 << bits; i += 4) {
            vec first = full_add(digit, x[i], x[i + 1]), second = full_add(digit, x[i + 2], x[i + 3]);
            ripple(digit + 2, i / 4, full_add(digit + 1, first, second));
        }
    return read_count(digit, bits);
}

#endif
