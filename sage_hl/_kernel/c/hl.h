/* The kernel's interface.
 *
 * A "word" is one byte a coordinate, each 0 or 1. "Packed" data has 64 coordinates to a uint64_t,
 * coordinate 0 in the lowest bit, and zeros past the end. The Cython wrappers check every size and
 * index before they call in here.
 */
#ifndef HL_H
#define HL_H

#include <stddef.h>
#include <stdint.h>

#define HL_MAX_M 20

/* Below this many words, one at a time is quicker than a mostly empty bit slice. */
#define HL_FEWEST_SLICED 24

enum { HL_OK = 0, HL_NO_MEMORY = -1, HL_NOT_BINARY = -2, HL_NAN = -3 };

/* Fold the array at this depth along the variable that now stands at this position. The result is the
 * array at the next depth if row is negative, and the votes on that row otherwise. */
typedef struct {
    int32_t row;
    uint8_t depth, position;
} hl_fold;

/* The code spanned by k distinct monomials in m variables. */
typedef struct {
    int m;
    size_t k;
    const uint32_t *mask;  /* mask[j]: the variables of row j, one bit each */
    const uint32_t *order; /* the rows by falling degree, then by rising mask */
    const hl_fold *plan;   /* from hl_plan; without one, reed takes the words one at a time */
} hl_code;

/* Free the result. NULL if memory runs out. */
hl_fold *hl_plan(const hl_code *);

/* The code with its variables renamed, so that the recursive decoder splits the highest first. */
typedef struct {
    int m;
    size_t k;
    const uint32_t *mask;   /* row j's renamed monomial */
    const uint32_t *source; /* source[x]: the coordinate that becomes x */
    const uint32_t *below;  /* below[x]: how many renamed monomials are less than x, for x <= n */
} hl_tree;

/* A packed matrix. */
typedef struct {
    uint64_t *data;
    size_t rows, words;
} hl_matrix;

/* The state of an information-set search: see stern.h. */
typedef struct {
    hl_matrix redundancy;
    size_t columns;
    uint32_t *row_position, *column_position;
    int bucket_bits, table_bits, check_bits, targets, swaps, weight;
    uint64_t random;
    uint64_t *scratch; /* HL_PRODUCT_SCRATCH(words) + rows */
    uint32_t *table;   /* 2^table_bits */
    uint32_t *work;    /* 3 * rows + 2^bucket_bits + 2 */
} hl_search;

#define HL_BLOCK 16
#define HL_PRODUCT_SCRATCH(words) (8 * 256 * HL_BLOCK + 128 * (words))

/* Every routine, compiled once for each instruction set. */
typedef struct {
    const char *name;
    int (*encode)(const hl_code *, const uint8_t *messages, size_t count, uint8_t *words);
    int (*unencode)(const hl_code *, const uint8_t *word, uint8_t *message, int *is_codeword);
    int (*reed)(const hl_code *, const uint8_t *words, size_t count, uint8_t *messages, int32_t *tie);
    int (*recursive_hard)(const hl_tree *, const uint8_t *words, size_t count, size_t list, uint8_t *messages);
    int (*recursive_soft)(const hl_tree *, const double *llrs, size_t count, size_t list, uint8_t *messages);
    void (*moebius_rows)(hl_matrix);
    void (*transpose)(hl_matrix from, hl_matrix to);
    int (*multiply)(hl_matrix left, hl_matrix right, hl_matrix product);
    int (*combine)(const uint8_t *choices, size_t count, hl_matrix, size_t columns, uint8_t *words);
    int (*eliminate)(hl_matrix, size_t stripe, size_t rank, uint64_t *pivots);
    void (*search_mix)(hl_search *, size_t swaps);
    size_t (*search_step)(hl_search *, int32_t *found, size_t capacity);
} hl_routines;

extern const hl_routines hl_portable;

/* NULL unless this processor has AVX2. */
const hl_routines *hl_avx2(void);

#endif
