/* The recursion with a list of candidates, or paths.
 *
 * A path's penalty is the sum of the magnitudes of the likelihoods that its decisions contradict. At
 * the root that is the distance which maximum likelihood minimises. Nothing is copied when paths
 * split: a node reports, for each path that it returns, which of the paths it was given is the origin.
 */
#ifndef HL_RECURSIVE_LIST_H
#define HL_RECURSIVE_LIST_H

#include "likelihoods.h"

typedef struct {
    double penalty;
    uint32_t choice; /* twice the origin, plus the bit */
} candidate;

/* The buffers of the nodes of one size. Each has a row for every path. */
typedef struct {
    float *llr;
    uint8_t *v, *u;
    uint32_t *v_origin, *u_origin;
} tier;

typedef struct {
    size_t limit, paths;
    double *penalty;
    candidate *candidates, *spare;
    tier tiers[HL_MAX_M + 1];
} path_list;

/* The penalties for deciding that every coordinate is 0, and that every one is 1. */
INLINE void constant_penalties(const float *llr, size_t size, double *for_0, double *for_1)
{
    float negative[8] = {0}, positive[8] = {0};
    size_t i = 0;
    for (; i + 8 <= size; i += 8)
        for (int a = 0; a < 8; a++) {
            float magnitude = fabsf(llr[i + a]);
            negative[a] += magnitude - llr[i + a];
            positive[a] += magnitude + llr[i + a];
        }
    double below_0 = 0, above_0 = 0;
    if (i)
        for (int a = 0; a < 8; a++) below_0 += negative[a], above_0 += positive[a];
    for (; i < size; i++) below_0 += fabsf(llr[i]) - llr[i], above_0 += fabsf(llr[i]) + llr[i];
    *for_0 = below_0 / 2;
    *for_1 = above_0 / 2;
}

/* Put the `keep` candidates of least penalty first. Quickselect, stable so that ties are reproducible. */
static void keep_best(candidate *c, size_t count, size_t keep, candidate *spare)
{
    while (keep && keep < count) {
        double pivot = c[count / 2].penalty;
        size_t less = 0, equal = 0, more = 0;
        for (size_t i = 0; i < count; i++) {
            candidate next = c[i];
            c[less] = spare[equal] = spare[count + more] = next;
            less += next.penalty < pivot;
            more += next.penalty > pivot;
            equal = i + 1 - less - more;
        }
        memcpy(c + less, spare, equal * sizeof *c);
        memcpy(c + less + equal, spare + count, more * sizeof *c);
        if (keep <= less) {
            count = less;
        } else {
            size_t settled = smaller(keep, less + equal);
            c += settled, count -= settled, keep -= settled;
        }
    }
}

static void split_paths(path_list *list, const float *llr, size_t size, uint8_t *word, uint32_t *origin)
{
    candidate *c = list->candidates;
    size_t paths = list->paths, count = paths;
    double worst = 0;
    for (size_t p = 0; p < paths; p++) {
        double cost[2];
        constant_penalties(llr + p * size, size, cost, cost + 1);
        uint32_t bit = cost[1] < cost[0];
        c[p] = (candidate){list->penalty[p] + cost[bit], 2 * p + bit};
        c[paths + p] = (candidate){list->penalty[p] + cost[!bit], 2 * p + !bit};
        worst = c[p].penalty > worst ? c[p].penalty : worst;
    }
    /* In a full list, a second choice has a chance only if it beats the worst first choice. */
    for (size_t p = 0; p < paths; p++) {
        c[count] = c[paths + p];
        count += paths < list->limit || c[count].penalty < worst;
    }
    list->paths = smaller(count, list->limit);
    keep_best(c, count, list->paths, list->spare);
    for (size_t p = 0; p < list->paths; p++) {
        list->penalty[p] = c[p].penalty;
        origin[p] = c[p].choice / 2;
        memset(word + p * size, c[p].choice & 1, size);
    }
}

/* Whether, at a node with every monomial, no departure from the signs could enter the list. */
static int signs_suffice(const path_list *list, const float *llr, size_t size)
{
    if (list->paths < list->limit) return 0;
    double worst = 0;
    for (size_t p = 0; p < list->paths; p++) worst = list->penalty[p] > worst ? list->penalty[p] : worst;
    for (size_t p = 0; p < list->paths; p++) {
        float margin = worst - list->penalty[p];
        int close = 0;
        for (size_t i = 0; i < size; i++) close |= fabsf(llr[p * size + i]) < margin;
        if (close) return 0;
    }
    return 1;
}

INLINE void check_row(const float *restrict llr, size_t half, float *restrict out)
{
    for (size_t i = 0; i < half; i++) {
        float a = llr[i], b = llr[half + i], low = a < b ? a : b, high = -(a > b ? a : b);
        out[i] = low > high ? low : high;
    }
}

INLINE void combine_row(const float *restrict llr, const uint8_t *restrict v, size_t half, float *restrict out)
{
    for (size_t i = 0; i < half; i++) out[i] = llr[i] + (float)(1 - 2 * v[i]) * llr[half + i];
}

INLINE void join_row(const uint8_t *restrict u, const uint8_t *restrict v, size_t half, uint8_t *restrict out)
{
    for (size_t i = 0; i < half; i++) out[i] = u[i], out[half + i] = u[i] ^ v[i];
}

static void list_node(path_list *list, const uint32_t *below, int m, uint8_t *word, uint32_t *origin);

INLINE void list_halves(path_list *list, const uint32_t *below, int m, uint8_t *word, uint32_t *origin)
{
    size_t size = (size_t)1 << m, half = size / 2;
    const float *llr = list->tiers[m].llr;
    tier t = list->tiers[m - 1];
    for (size_t p = 0; p < list->paths; p++) check_row(llr + p * size, half, t.llr + p * half);
    list_node(list, below + half, m - 1, t.v, t.v_origin);
    for (size_t p = 0; p < list->paths; p++)
        combine_row(llr + t.v_origin[p] * size, t.v + p * half, half, t.llr + p * half);
    list_node(list, below, m - 1, t.u, t.u_origin);
    for (size_t p = 0; p < list->paths; p++) {
        join_row(t.u + p * half, t.v + t.u_origin[p] * half, half, word + p * size);
        origin[p] = t.v_origin[t.u_origin[p]];
    }
}

static void list_node(path_list *list, const uint32_t *below, int m, uint8_t *word, uint32_t *origin)
{
    size_t size = (size_t)1 << m, count = below[size] - below[0];
    const float *llr = list->tiers[m].llr;
    if (count == 0) {
        for (size_t p = 0; p < list->paths; p++) {
            double for_0, for_1;
            constant_penalties(llr + p * size, size, &for_0, &for_1);
            list->penalty[p] += for_0;
            origin[p] = p;
        }
        memset(word, 0, list->paths * size);
    } else if (count == 1 && below[1] > below[0]) {
        split_paths(list, llr, size, word, origin);
    } else if (count == size && signs_suffice(list, llr, size)) {
        for (size_t i = 0, end = list->paths * size; i < end; i++) word[i] = llr[i] < 0;
        for (size_t p = 0; p < list->paths; p++) origin[p] = p;
    } else {
        /* Most nodes are small, and their loops are much quicker with a constant length. */
        switch (m) {
        case 1: list_halves(list, below, 1, word, origin); break;
        case 2: list_halves(list, below, 2, word, origin); break;
        case 3: list_halves(list, below, 3, word, origin); break;
        case 4: list_halves(list, below, 4, word, origin); break;
        case 5: list_halves(list, below, 5, word, origin); break;
        default: list_halves(list, below, m, word, origin);
        }
    }
}

static void list_word(const hl_tree *tree, path_list *list, uint64_t *packed, uint8_t *message)
{
    size_t n = (size_t)1 << tree->m, best = 0;
    tier root = list->tiers[tree->m];
    list->paths = 1;
    list->penalty[0] = 0;
    list_node(list, tree->below, tree->m, root.u, root.u_origin);
    for (size_t p = 1; p < list->paths; p++)
        if (list->penalty[p] < list->penalty[best]) best = p;
    pack(root.u + best * n, n, packed);
    moebius(packed, 0, tree->m);
    for (size_t j = 0; j < tree->k; j++) message[j] = get_bit(packed, tree->mask[j]);
}

/* One of hard and soft is NULL. */
static int recursive_list(const hl_tree *tree, const uint8_t *hard, const double *soft, size_t count,
                          size_t limit, uint8_t *messages)
{
    size_t n = (size_t)1 << tree->m;
    float *llr = allocate((limit + 2) * n * sizeof *llr);
    uint8_t *bits = allocate(3 * limit * n);
    uint32_t *origins = allocate(2 * limit * (tree->m + 1) * sizeof *origins);
    candidate *candidates = allocate(6 * limit * sizeof *candidates);
    double *penalty = allocate(limit * sizeof *penalty);
    uint64_t *packed = allocate(8 * words_for(n));
    int status = llr && bits && origins && candidates && penalty && packed ? HL_OK : HL_NO_MEMORY;
    if (status == HL_OK) {
        path_list list = {.limit = limit, .penalty = penalty, .candidates = candidates, .spare = candidates + 2 * limit};
        for (int m = 0; m <= tree->m; m++) {
            /* The root has a single row of likelihoods, and no v. */
            size_t rows = limit << m, before = rows - limit;
            uint32_t *origin = origins + 2 * limit * m;
            list.tiers[m] = (tier){llr + before, bits + 2 * before + rows, bits + 2 * before, origin, origin + limit};
        }
        float *root = list.tiers[tree->m].llr, *read = root + n;
        for (size_t w = 0; w < count && (status = read_likelihoods(hard, soft, w, n, read)) == HL_OK; w++) {
            for (size_t x = 0; x < n; x++) root[x] = read[tree->source[x]];
            list_word(tree, &list, packed, messages + w * tree->k);
        }
    }
    free(llr);
    free(bits);
    free(origins);
    free(candidates);
    free(penalty);
    free(packed);
    return status;
}

#endif
