/* The folds that the batch decoder makes.
 *
 * The votes on a monomial are one fold away from the word folded along any of its divisors of one degree
 * less. A greedy cover picks few divisors that serve many monomials, and so on down to the word
 * itself. At m = 12 that is about half the work of folding in a fixed order of the variables.
 */
#include "reed_walk.h"

typedef struct {
    int m;
    uint32_t *children; /* for each set of variables: those to fold next */
    uint32_t *row;      /* for each monomial of the code */
    uint8_t *gain;      /* for each set: how many uncovered sets have one variable more */
    uint8_t *uncovered;
    hl_fold *folds;
    size_t count;
} planner;

static void set_uncovered(planner *p, uint32_t set, int uncovered)
{
    p->uncovered[set] = uncovered;
    for (uint32_t rest = set; rest; rest &= rest - 1) p->gain[set ^ (rest & -rest)] += uncovered ? 1 : -1;
}

/* Choose parents for the sets, and return how many. */
static size_t cover(planner *p, const uint32_t *sets, size_t count, uint32_t *parents)
{
    size_t chosen = 0;
    for (size_t i = 0; i < count; i++) set_uncovered(p, sets[i], 1);
    for (int wanted = p->m; wanted; wanted--)
        for (size_t i = 0; i < count; i++)
            for (uint32_t rest = sets[i]; rest && p->uncovered[sets[i]]; rest &= rest - 1) {
                uint32_t parent = sets[i] ^ (rest & -rest);
                if (p->gain[parent] < wanted) continue;
                parents[chosen++] = parent;
                for (uint32_t bit = 1; bit >> p->m == 0; bit *= 2)
                    if (!(parent & bit) && p->uncovered[parent | bit]) {
                        p->children[parent] |= bit;
                        set_uncovered(p, parent | bit, 0);
                    }
            }
    return chosen;
}

static void emit(planner *p, uint32_t set, int degree)
{
    for (uint32_t rest = p->children[set]; rest; rest &= rest - 1) {
        uint32_t bit = rest & -rest;
        int last = ones(set) + 1 == degree;
        p->folds[p->count++] = (hl_fold){last ? (int32_t)p->row[set | bit] : -1, ones(set), ones(~set & (bit - 1))};
        if (!last) emit(p, set | bit, degree);
    }
    p->children[set] = 0;
}

hl_fold *hl_plan(const hl_code *code)
{
    size_t n = (size_t)1 << code->m, k = code->k, capacity = 1;
    uint32_t *tables = calloc(2 * n + 2 * k, sizeof *tables);
    uint8_t *flags = calloc(2, n);
    planner p = {.m = code->m, .folds = tables && flags ? malloc(sizeof *p.folds) : NULL};
    for (size_t start = 0, end; start < k && p.folds; start = end) {
        uint32_t *sets = tables + 2 * n, *parents = sets + k;
        p.children = tables, p.row = tables + n, p.gain = flags, p.uncovered = flags + n;
        int degree = ones(mask_at(code, start));
        end = degree_end(code, start);
        size_t count = end - start;
        for (size_t i = 0; i < count; i++) p.row[sets[i] = mask_at(code, start + i)] = code->order[start + i];
        for (int d = degree; d; d--) {
            capacity += count;
            count = cover(&p, sets, count, parents);
            memcpy(sets, parents, count * sizeof *sets);
        }
        hl_fold *grown = realloc(p.folds, capacity * sizeof *grown);
        if (!grown) free(p.folds);
        if ((p.folds = grown)) emit(&p, 0, degree);
    }
    free(tables);
    free(flags);
    return p.folds;
}
