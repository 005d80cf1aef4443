/* The monomials degree by degree, as Reed's decoder takes them. */
#ifndef HL_REED_WALK_H
#define HL_REED_WALK_H

#include "bits.h"

INLINE uint32_t mask_at(const hl_code *code, size_t i) { return code->mask[code->order[i]]; }

/* The end of the run of monomials that have the degree of the one at start. */
INLINE size_t degree_end(const hl_code *code, size_t start)
{
    size_t low = start + 1, high = code->k;
    while (low < high) {
        size_t middle = (low + high) / 2;
        if (ones(mask_at(code, middle)) == ones(mask_at(code, start)))
            low = middle + 1;
        else
            high = middle;
    }
    return low;
}

#endif
