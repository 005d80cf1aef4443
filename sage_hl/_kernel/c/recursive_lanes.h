/* The recursion with a list of one, on one word in each lane of a vector.
 * recursive.h includes this once for each type of likelihood, with VALUES and NAMED defined. */

static void NAMED(node)(const uint32_t *below, size_t size, VALUES *llr, uint16_t *word);

INLINE void NAMED(node_of_size)(const uint32_t *below, size_t size, VALUES *llr, uint16_t *word)
{
    size_t count = below[size] - below[0], half = size / 2;
    VALUES *child = llr + size;
    if (count == size) {
        for (size_t i = 0; i < size; i++) word[i] = NAMED(signs)(llr[i]);
    } else if (count == 1 && below[1] > below[0]) {
        VALUES low = {0}, high = {0};
        for (size_t i = 0; i < half; i++) low += llr[i], high += llr[half + i];
        uint16_t bit = NAMED(signs)(low + high);
        for (size_t i = 0; i < size; i++) word[i] = bit;
    } else {
        memset(word, 0, size * sizeof *word);
        if (below[size] > below[half]) {
#pragma GCC unroll 4
            for (size_t i = 0; i < half; i++) child[i] = NAMED(check)(llr[i], llr[half + i]);
            NAMED(node)(below + half, half, child, word + half);
        }
        if (below[half] > below[0]) {
#pragma GCC unroll 4
            for (size_t i = 0; i < half; i++) child[i] = llr[i] + NAMED(flip)(llr[half + i], word[half + i]);
            NAMED(node)(below, half, child, word);
            for (size_t i = 0; i < half; i++) word[half + i] ^= word[i];
        }
    }
}

/* Decode a node that has monomials. llr is followed by room for size more. Lane w of the codeword goes
 * to bit w of word. Most nodes are small, and their loops are much quicker with a constant length. */
static void NAMED(node)(const uint32_t *below, size_t size, VALUES *llr, uint16_t *word)
{
    switch (size) {
    case 2: NAMED(node_of_size)(below, 2, llr, word); break;
    case 4: NAMED(node_of_size)(below, 4, llr, word); break;
    case 8: NAMED(node_of_size)(below, 8, llr, word); break;
    case 16: NAMED(node_of_size)(below, 16, llr, word); break;
    case 32: NAMED(node_of_size)(below, 32, llr, word); break;
    default: NAMED(node_of_size)(below, size, llr, word);
    }
}

#undef VALUES
#undef NAMED
