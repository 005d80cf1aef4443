/* Reed's decoder on one packed word at a time.
 *
 * Variables are folded from the highest down, so a fold never moves a variable that is still to be
 * folded. Monomials of one degree come by rising mask, so each shares its first folds with the one
 * before: a depth-first walk with no stored tree.
 */
#ifndef HL_REED_WORD_H
#define HL_REED_WORD_H

#include "reed_walk.h"

/* Fold along variable j. Inside a uint64_t a fold leaves gaps, which the folded upper half of the
 * array fills; once a single uint64_t remains, the gaps stay and are zero. */
INLINE void fold_packed(const uint64_t *restrict x, size_t words, int j, uint64_t *restrict folded)
{
    size_t half = words / 2;
    if (j >= 6) {
        size_t step = (size_t)1 << (j - 6);
        if (words <= 16 || step < 4)
            for (size_t i = 0; i < half; i++) folded[i] = x[i + (i & -step)] ^ x[i + (i & -step) + step];
        else
            for (size_t i = 0; i < half; i += 4)
                store(folded + i, load(x + i + (i & -step)) ^ load(x + i + (i & -step) + step));
        return;
    }
    uint64_t keep = ZERO_AT[j];
    int shift = 1 << j;
    if (!half) folded[0] = (x[0] ^ x[0] >> shift) & keep;
    for (size_t i = 0; i < half; i++)
        folded[i] = ((x[i] ^ x[i] >> shift) & keep) | ((x[half + i] ^ x[half + i] << shift) & ~keep);
}

/* The weight of x folded along variable j. */
INLINE size_t folded_weight(const uint64_t *x, size_t words, int j)
{
    size_t total = 0;
    if (j >= 6) {
        size_t step = (size_t)1 << (j - 6);
        for (size_t i = 0; i < words; i = (i + 1 + step) & ~step) total += ones(x[i] ^ x[i + step]);
    } else {
        for (size_t i = 0; i < words; i++) total += ones((x[i] ^ x[i] >> (1 << j)) & ZERO_AT[j]);
    }
    return total;
}

/* Run the statement with `words` as a constant if it is small, as it mostly is, so that its loops unroll. */
#define BY_SIZE(size, statement)                        \
    switch (size) {                                     \
    case 1: { enum { words = 1 }; statement; } break;   \
    case 2: { enum { words = 2 }; statement; } break;   \
    case 4: { enum { words = 4 }; statement; } break;   \
    case 8: { enum { words = 8 }; statement; } break;   \
    case 16: { enum { words = 16 }; statement; } break; \
    default: { size_t words = size; statement; }        \
    }

/* The variables of mask left to fold, given the folds made for previous (0 at the start of a degree). */
INLINE uint32_t folds_left(uint32_t mask, uint32_t previous)
{
    return mask & ((2u << highest((mask ^ previous) | 1)) - 1);
}

/* level[d] has room for the word after d folds, and level[0] holds the word. */
static int32_t reed_word(const hl_code *code, uint64_t **level, const size_t *size, uint64_t *part,
                         uint8_t *message)
{
    for (size_t start = 0, end; start < code->k; start = end) {
        int degree = ones(mask_at(code, start));
        size_t votes = (size_t)1 << (code->m - degree);
        uint32_t previous = 0, tie = UINT32_MAX;
        end = degree_end(code, start);
        memset(part, 0, 8 * size[0]);
        for (size_t i = start; i < end; i++) {
            uint32_t row = code->order[i], mask = code->mask[row], left = folds_left(mask, previous);
            int depth = degree - ones(left);
            for (; left & (left - 1); depth++) {
                int j = highest(left);
                BY_SIZE(size[depth], fold_packed(level[depth], words, j, level[depth + 1]))
                left ^= 1u << j;
            }
            size_t twice;
            if (left)
                BY_SIZE(size[depth], twice = 2 * folded_weight(level[depth], words, lowest(left)))
            else
                twice = 2 * weight(level[0], size[0]);
            uint64_t bit = twice > votes;
            if (twice == votes && row < tie) tie = row;
            message[row] = bit;
            part[mask / 64] |= bit << mask % 64;
            previous = mask;
        }
        if (tie != UINT32_MAX) return tie;
        moebius(part, 0, code->m);
        xor_into(level[0], part, size[0]);
    }
    return -1;
}

static int reed_singly(const hl_code *code, const uint8_t *words, size_t count, uint8_t *messages,
                       int32_t *tie)
{
    size_t n = (size_t)1 << code->m, size[HL_MAX_M + 1];
    if (!is_binary(words, count * n)) return HL_NOT_BINARY;
    uint64_t *part = allocate(8 * (3 * words_for(n) + HL_MAX_M)), *level[HL_MAX_M + 1];
    if (!part) return HL_NO_MEMORY;
    for (int depth = 0; depth <= code->m; depth++) {
        size[depth] = words_for(n >> depth);
        level[depth] = depth ? level[depth - 1] + size[depth - 1] : part + size[0];
    }
    for (size_t w = 0; w < count; w++) {
        pack(words + w * n, n, level[0]);
        tie[w] = reed_word(code, level, size, part, messages + w * code->k);
    }
    free(part);
    return HL_OK;
}

#endif
