/* Transposes and products of packed matrices over GF(2). */
#ifndef HL_MATRIX_H
#define HL_MATRIX_H

#include "bits.h"

INLINE uint64_t *row_of(hl_matrix a, size_t i) { return a.data + i * a.words; }

static void transpose(hl_matrix from, hl_matrix to)
{
    for (size_t band = 0; band < to.words; band++)
        for (size_t stripe = 0; stripe < from.words; stripe++) {
            uint64_t tile[64] = {0};
            size_t height = smaller(64, from.rows - 64 * band), width = smaller(64, to.rows - 64 * stripe);
            for (size_t i = 0; i < height; i++) tile[i] = row_of(from, 64 * band + i)[stripe];
#pragma GCC unroll 6
            for (int j = 0; j < 6; j++)
                for (int base = 0, step = 1 << j; base < 64; base += 2 * step)
                    for (int i = base; i < base + step; i++) {
                        uint64_t moved = (tile[i] >> step ^ tile[i + step]) & ZERO_AT[j];
                        tile[i] ^= moved << step;
                        tile[i + step] ^= moved;
                    }
            for (size_t i = 0; i < width; i++) row_of(to, 64 * stripe + i)[band] = tile[i];
        }
}

/* add_combinations on the columns [first, first + width), by the method of the four Russians. */
INLINE void add_block(hl_matrix to, const uint64_t *choice, size_t choice_stride, hl_matrix from, size_t first,
                      size_t width, uint64_t *restrict tables)
{
    for (size_t t = 0; t < 8; t++) {
        uint64_t *table = tables + t * 256 * width;
        memset(table, 0, 8 * width);
        for (size_t bit = 0; bit < 8; bit++) {
            uint64_t added[HL_BLOCK] = {0};
            if (8 * t + bit < from.rows) memcpy(added, row_of(from, 8 * t + bit) + first, 8 * width);
            const uint64_t *restrict old = table;
            uint64_t *restrict next = table + (width << bit);
            for (size_t i = 0; i < (size_t)1 << bit; i++)
                for (size_t a = 0; a < width; a++) next[i * width + a] = old[i * width + a] ^ added[a];
        }
    }
    for (size_t i = 0; i < to.rows; i++) {
        uint64_t *restrict out = row_of(to, i) + first, chosen = choice[i * choice_stride];
        const uint64_t *sum[8];
        if (i + 8 < to.rows)
            for (size_t a = 0; a < width; a += 8) __builtin_prefetch(out + 8 * to.words + a, 1);
        for (size_t t = 0; t < 8; t++) sum[t] = tables + (256 * t + (chosen >> 8 * t & 255)) * width;
        for (size_t a = 0; a < width; a++)
            out[a] ^= sum[0][a] ^ sum[1][a] ^ sum[2][a] ^ sum[3][a] ^ sum[4][a] ^ sum[5][a] ^ sum[6][a] ^ sum[7][a];
    }
}

/* Add the chosen rows of from to one row, on the columns [first, first + width), with the sum in registers. */
INLINE void add_chosen(uint64_t *restrict to, uint64_t chosen, hl_matrix from, size_t first, size_t width)
{
    if (width < 4) {
        for (; chosen; chosen &= chosen - 1) xor_into(to + first, row_of(from, lowest(chosen)) + first, width);
        return;
    }
    vec sum[8];
#pragma GCC unroll 8
    for (size_t a = 0; a < width / 4; a++) sum[a] = load(to + first + 4 * a);
    for (; chosen; chosen &= chosen - 1) {
        const uint64_t *row = row_of(from, lowest(chosen)) + first;
#pragma GCC unroll 8
        for (size_t a = 0; a < width / 4; a++) sum[a] ^= load(row + 4 * a);
    }
#pragma GCC unroll 8
    for (size_t a = 0; a < width / 4; a++) store(to + first + 4 * a, sum[a]);
}

static void add_combination(uint64_t *to, uint64_t chosen, hl_matrix from, size_t first)
{
#pragma GCC unroll 6
    for (size_t width = 32; width; width /= 2)
        for (; first + width <= from.words; first += width) add_chosen(to, chosen, from, first, width);
}

/* To row i of to, from the uint64_t at first on, add the rows of from (at most 64) that the bits of
 * choice[i * choice_stride] name. */
static void add_combinations(hl_matrix to, const uint64_t *choice, size_t choice_stride, hl_matrix from,
                             size_t first, uint64_t *tables)
{
    if (to.rows < 64) {
        uint64_t present = from.rows < 64 ? ((uint64_t)1 << from.rows) - 1 : UINT64_MAX;
        for (size_t i = 0; i < to.rows; i++)
            add_combination(row_of(to, i), choice[i * choice_stride] & present, from, first);
        return;
    }
#pragma GCC unroll 5
    for (size_t width = HL_BLOCK; width; width /= 2)
        for (; first + width <= to.words; first += width)
            add_block(to, choice, choice_stride, from, first, width, tables);
}

static int multiply(hl_matrix left, hl_matrix right, hl_matrix product)
{
    uint64_t *tables = allocate(product.rows < 64 ? 0 : 8 * HL_PRODUCT_SCRATCH(0));
    if (!tables) return HL_NO_MEMORY;
    memset(product.data, 0, 8 * product.rows * product.words);
    for (size_t stripe = 0; stripe < left.words; stripe++) {
        hl_matrix band = {row_of(right, 64 * stripe), smaller(64, right.rows - 64 * stripe), right.words};
        add_combinations(product, left.data + stripe, left.words, band, 0, tables);
    }
    free(tables);
    return HL_OK;
}

/* The product of count words and a matrix of the given width. */
static int combine(const uint8_t *choices, size_t count, hl_matrix right, size_t columns, uint8_t *words)
{
    hl_matrix left = {NULL, count, words_for(right.rows)}, product = {NULL, count, right.words};
    if (!is_binary(choices, count * right.rows)) return HL_NOT_BINARY;
    if (!(product.data = allocate(8 * count * (left.words + right.words)))) return HL_NO_MEMORY;
    left.data = row_of(product, count);
    for (size_t i = 0; i < count; i++) pack(choices + i * right.rows, right.rows, row_of(left, i));
    int status = multiply(left, right, product);
    for (size_t i = 0; i < count && status == HL_OK; i++) unpack(row_of(product, i), columns, words + i * columns);
    free(product.data);
    return status;
}

#endif
