/* Encoding and unencoding. A message is a polynomial's coefficients and its codeword is the
 * polynomial's values, so each direction is one Moebius transform. */
#ifndef HL_ENCODE_H
#define HL_ENCODE_H

#include "slices.h"

static int encode_singly(const hl_code *code, const uint8_t *messages, size_t count, uint8_t *words)
{
    size_t n = (size_t)1 << code->m;
    if (!is_binary(messages, count * code->k)) return HL_NOT_BINARY;
    uint64_t *packed = allocate(8 * words_for(n));
    if (!packed) return HL_NO_MEMORY;
    for (size_t w = 0; w < count; w++) {
        uint8_t *word = words + w * n;
        memset(word, 0, n);
        for (size_t j = 0; j < code->k; j++) word[code->mask[j]] = messages[w * code->k + j];
        pack(word, n, packed);
        moebius(packed, 0, code->m);
        unpack(packed, n, word);
    }
    free(packed);
    return HL_OK;
}

static int encode(const hl_code *code, const uint8_t *messages, size_t count, uint8_t *words)
{
    if (count < HL_FEWEST_SLICED) return encode_singly(code, messages, count, words);
    size_t n = (size_t)1 << code->m, k = code->k;
    vec *values = allocate((padded(n) + padded(k)) * sizeof(vec));
    if (!values) return HL_NO_MEMORY;
    vec *coefficients = values + padded(n);
    int status = HL_OK;
    for (size_t w = 0; w < count && status == HL_OK; w += LANES) {
        size_t lanes = smaller(LANES, count - w);
        status = slice(messages + w * k, lanes, k, coefficients);
        memset(values, 0, n * sizeof(vec));
        for (size_t j = 0; j < k; j++) values[code->mask[j]] = coefficients[j];
        moebius_slices(values, code->m);
        unslice(values, lanes, n, words + w * n);
    }
    free(values);
    return status;
}

static int unencode(const hl_code *code, const uint8_t *word, uint8_t *message, int *is_codeword)
{
    size_t n = (size_t)1 << code->m, used = 0;
    if (!is_binary(word, n)) return HL_NOT_BINARY;
    uint64_t *packed = allocate(8 * words_for(n));
    if (!packed) return HL_NO_MEMORY;
    pack(word, n, packed);
    moebius(packed, 0, code->m);
    for (size_t j = 0; j < code->k; j++) used += message[j] = get_bit(packed, code->mask[j]);
    *is_codeword = used == weight(packed, words_for(n));
    free(packed);
    return HL_OK;
}

#endif
