/* Reed's majority decoder.
 *
 * Why this gives the paper's answer: the redundancy relations of the monomial on S are the sums of
 * the word over the cosets of the subcube on S. Folding the word along a variable (adding the half
 * where it is 0 to the half where it is 1) is the paper's operator Delta for that variable at every
 * coordinate at once. So after the folds along S, the bits that remain are the relations' values in
 * some order, and a majority does not depend on the order.
 *
 * tie[w] is -1, or the row at which the paper's decoder stops on word w: the lowest tied row of the
 * highest degree that has one. The message of a tied word is zero.
 */
#ifndef HL_REED_H
#define HL_REED_H

#include "reed_sliced.h"
#include "reed_word.h"

static int reed(const hl_code *code, const uint8_t *words, size_t count, uint8_t *messages, int32_t *tie)
{
    size_t n = (size_t)1 << code->m, k = code->k;
    size_t rest = !code->plan ? count : count % LANES < HL_FEWEST_SLICED ? count % LANES : 0, sliced = count - rest;
    int status = sliced ? reed_sliced(code, words, sliced, messages, tie) : HL_OK;
    if (rest && status == HL_OK)
        status = reed_singly(code, words + sliced * n, rest, messages + sliced * k, tie + sliced);
    for (size_t w = 0; w < count && status == HL_OK; w++)
        if (tie[w] >= 0) memset(messages + w * k, 0, k);
    return status;
}

#endif
