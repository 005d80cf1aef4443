/* Gauss-Jordan elimination, one stripe of 64 columns at a time. */
#ifndef HL_ELIMINATION_H
#define HL_ELIMINATION_H

#include "matrix.h"

/* A reduced echelon basis of some rows' entries in one stripe. Each array is indexed by pivot. */
typedef struct {
    uint64_t pivots;
    uint64_t value[64];
    uint64_t recipe[64]; /* value[b] is the sum of the rows row[c] over the bits c of recipe[b] */
    size_t row[64];
} stripe_basis;

/* Take the row into the basis if its entry is independent of those there. */
static void offer_row(stripe_basis *basis, size_t row, uint64_t value)
{
    uint64_t recipe = 0;
    for (uint64_t bits = value & basis->pivots; bits; bits &= bits - 1) {
        value ^= basis->value[lowest(bits)];
        recipe ^= basis->recipe[lowest(bits)];
    }
    if (!value) return;
    int pivot = lowest(value);
    recipe |= (uint64_t)1 << pivot;
    for (int b = 0; b < 64; b++) {
        uint64_t has = -(basis->value[b] >> pivot & 1);
        basis->value[b] ^= value & has;
        basis->recipe[b] ^= recipe & has;
    }
    basis->pivots |= (uint64_t)1 << pivot;
    basis->value[pivot] = value;
    basis->recipe[pivot] = recipe;
    basis->row[pivot] = row;
}

/* The basis as 64 whole rows, zero where there is no pivot. reduced is followed by room for 64 more. */
static void basis_rows(const stripe_basis *basis, hl_matrix a, size_t first, hl_matrix reduced)
{
    memset(reduced.data, 0, 8 * 64 * reduced.words);
    hl_matrix chosen = {row_of(reduced, 64), 64, a.words};
    for (uint64_t bits = basis->pivots; bits; bits &= bits - 1)
        memcpy(row_of(chosen, lowest(bits)), row_of(a, basis->row[lowest(bits)]), 8 * a.words);
    for (int b = 0; b < 64; b++) add_combination(row_of(reduced, b), basis->recipe[b], chosen, first);
}

/* One step to the reduced echelon form. The stripes before this one are done and gave rank pivots. */
static int eliminate(hl_matrix a, size_t stripe, size_t rank, uint64_t *pivots)
{
    stripe_basis basis = {0};
    for (size_t i = rank; i < a.rows && ~basis.pivots; i++) offer_row(&basis, i, row_of(a, i)[stripe]);
    if (!(*pivots = basis.pivots)) return HL_OK;

    uint64_t *tables = allocate(8 * (HL_PRODUCT_SCRATCH(a.words) + a.rows));
    if (!tables) return HL_NO_MEMORY;
    hl_matrix reduced = {tables + HL_PRODUCT_SCRATCH(0), 64, a.words};
    uint64_t *choice = tables + HL_PRODUCT_SCRATCH(a.words);
    basis_rows(&basis, a, stripe, reduced);
    for (size_t i = 0; i < a.rows; i++) choice[i] = row_of(a, i)[stripe];
    add_combinations(a, choice, 1, reduced, stripe, tables);

    /* The basis's own rows are zero now. Move into them what stands where the pivot rows belong. */
    size_t end = rank + ones(basis.pivots), vacant[64], vacancies = 0;
    uint64_t in_place = 0;
    for (uint64_t bits = basis.pivots; bits; bits &= bits - 1) {
        size_t row = basis.row[lowest(bits)];
        if (row < end)
            in_place |= (uint64_t)1 << (row - rank);
        else
            vacant[vacancies++] = row;
    }
    for (uint64_t bits = basis.pivots; bits; bits &= bits - 1, rank++, in_place >>= 1) {
        if (!(in_place & 1)) memcpy(row_of(a, vacant[--vacancies]), row_of(a, rank), 8 * a.words);
        memcpy(row_of(a, rank), row_of(reduced, lowest(bits)), 8 * a.words);
    }
    free(tables);
    return HL_OK;
}

#endif
