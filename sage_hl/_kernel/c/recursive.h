/* Dumer and Shabunov's recursive decoder, with the min-sum rule.
 *
 * A node is the monomials in [first, first + size). Its word is (u, u + v), where u has the monomials
 * without the node's highest variable and v those with it. The likelihoods of v come from both halves
 * (check), and once v is known the halves are two looks at u (combine).
 */
#ifndef HL_RECURSIVE_H
#define HL_RECURSIVE_H

#include "lanes.h"
#include "likelihoods.h"
#include "recursive_list.h"

/* Hard input gives integer likelihoods of magnitude up to 2^m. */
#define LARGEST_SHORT_M 14

#define VALUES shorts
#define NAMED(name) name##_shorts
#include "recursive_lanes.h"

#define VALUES floats
#define NAMED(name) name##_floats
#include "recursive_lanes.h"

/* Turn codewords, with word w in bit w of each uint16_t, into messages. bits has room for 2n + 4. */
static void write_messages(const hl_tree *tree, uint16_t *bits, size_t lanes, uint8_t *restrict messages)
{
    size_t n = (size_t)1 << tree->m, k = tree->k;
    uint16_t *restrict rows = bits + n + 4;
    moebius((uint64_t *)bits, 4, tree->m + 4);
    for (size_t j = 0; j < k; j++) rows[j] = bits[tree->mask[j]];
    for (size_t w = 0; w < lanes; w++) {
        uint16_t lane = 1 << w;
        for (size_t j = 0; j < k; j++) messages[w * k + j] = (rows[j] & lane) != 0;
    }
}

/* bits has room for 2n. */
static void hard_to_shorts(const hl_tree *tree, const uint8_t *restrict words, size_t lanes, uint16_t *bits,
                           shorts *llr)
{
    size_t n = (size_t)1 << tree->m, w = lanes;
    uint16_t *restrict read = bits + n;
    memset(read, 0, n * sizeof *read);
    for (; w % 4; w--)
        for (size_t x = 0; x < n; x++) read[x] = 2 * read[x] + words[(w - 1) * n + x];
    for (; w; w -= 4) {
        const uint8_t *a = words + (w - 4) * n, *b = a + n, *c = b + n, *d = c + n;
        for (size_t x = 0; x < n; x++) read[x] = 16 * read[x] + (uint8_t)(a[x] + 2 * (b[x] + 2 * (c[x] + 2 * d[x])));
    }
    for (size_t x = 0; x < n; x++) bits[x] = read[tree->source[x]];
    for (size_t x = 0; x < n; x++) llr[x] = flip_shorts((shorts){0} + 1, bits[x]);
}

/* The FLOAT_LANES rows of n in llr become n vectors, in the order of the renamed variables. llr has room for 2n. */
static void rows_to_floats(const hl_tree *tree, floats *llr)
{
    size_t n = (size_t)1 << tree->m;
    const float *rows = (const float *)llr;
    float *restrict columns = (float *)(llr + n);
    for (size_t x = 0; x < n; x++)
        for (size_t w = 0; w < FLOAT_LANES; w++) columns[x * FLOAT_LANES + w] = rows[w * n + x];
    for (size_t x = 0; x < n; x++) llr[x] = llr[n + tree->source[x]];
}

/* One of hard and soft is NULL. */
static int recursive_lanes(const hl_tree *tree, const uint8_t *hard, const double *soft, size_t count,
                           uint8_t *messages)
{
    size_t n = (size_t)1 << tree->m;
    int in_shorts = hard && tree->m <= LARGEST_SHORT_M, status = HL_OK;
    size_t width = in_shorts ? SHORT_LANES : FLOAT_LANES;
    floats *llr = allocate(2 * n * VECTOR_BYTES);
    uint16_t *bits = calloc(2 * n + 4, sizeof *bits);
    if (!llr || !bits) status = HL_NO_MEMORY;
    for (size_t w = 0; w < count && status == HL_OK; w += width) {
        size_t lanes = smaller(width, count - w);
        if (in_shorts) {
            hard_to_shorts(tree, hard + w * n, lanes, bits, (shorts *)llr);
            node_shorts(tree->below, n, (shorts *)llr, bits);
        } else {
            float *rows = (float *)llr;
            memset(rows + lanes * n, 0, (width - lanes) * n * sizeof(float));
            for (size_t i = 0; i < lanes && status == HL_OK; i++)
                status = read_likelihoods(hard, soft, w + i, n, rows + i * n);
            if (status != HL_OK) break;
            rows_to_floats(tree, llr);
            node_floats(tree->below, n, llr, bits);
        }
        write_messages(tree, bits, lanes, messages + w * tree->k);
    }
    free(llr);
    free(bits);
    return status;
}

static int recursive_hard(const hl_tree *tree, const uint8_t *words, size_t count, size_t list, uint8_t *messages)
{
    if (!is_binary(words, count << tree->m)) return HL_NOT_BINARY;
    return list > 1 ? recursive_list(tree, words, NULL, count, list, messages)
                    : recursive_lanes(tree, words, NULL, count, messages);
}

static int recursive_soft(const hl_tree *tree, const double *llrs, size_t count, size_t list, uint8_t *messages)
{
    return list > 1 ? recursive_list(tree, NULL, llrs, count, list, messages)
                    : recursive_lanes(tree, NULL, llrs, count, messages);
}

#endif
