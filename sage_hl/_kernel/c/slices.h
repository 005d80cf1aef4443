/* Bit slices: up to 256 words side by side, so that slice x holds coordinate x of them all. */
#ifndef HL_SLICES_H
#define HL_SLICES_H

#include "bits.h"

#define LANES 256

INLINE size_t padded(size_t length) { return (length + 31) & ~(size_t)31; }

/* Transpose 32 x 32 bytes: inside each 8 x 8 tile, and then the tiles. */
static void transpose_bytes(vec *x)
{
    vec tiles[32];
    for (int base = 0; base < 32; base += 8) {
        vec r[8];
        for (int i = 0; i < 8; i++) r[i] = x[base + i];
        for (int j = 0; j < 3; j++)
            for (int i = 0; i < 8; i++)
                if (!(i >> j & 1)) {
                    vec moved = ((r[i] >> (8 << j)) ^ r[i + (1 << j)]) & ZERO_AT[3 + j];
                    r[i] ^= moved << (8 << j);
                    r[i + (1 << j)] ^= moved;
                }
        for (int i = 0; i < 8; i++) tiles[base + i] = r[i];
    }
    for (int i = 0; i < 8; i++) {
        vec a = tiles[i], b = tiles[8 + i], c = tiles[16 + i], d = tiles[24 + i];
        vec ab0 = {a[0], b[0], a[2], b[2]}, ab1 = {a[1], b[1], a[3], b[3]};
        vec cd0 = {c[0], d[0], c[2], d[2]}, cd1 = {c[1], d[1], c[3], d[3]};
        x[i] = (vec){ab0[0], ab0[1], cd0[0], cd0[1]};
        x[8 + i] = (vec){ab1[0], ab1[1], cd1[0], cd1[1]};
        x[16 + i] = (vec){ab0[2], ab0[3], cd0[2], cd0[3]};
        x[24 + i] = (vec){ab1[2], ab1[3], cd1[2], cd1[3]};
    }
}

/* Fill padded(length) slices from count <= LANES words. Word w becomes bit w of each slice. */
static int slice(const uint8_t *words, size_t count, size_t length, vec *slices)
{
    vec seen = {0};
    for (size_t group = 0; group < 32; group++) {
        size_t rows = count > 8 * group ? smaller(8, count - 8 * group) : 0, x = 0;
        const uint8_t *first = rows ? words + 8 * group * length : words;
        for (; rows == 8 && x + 32 <= length; x += 32) {
            vec bits = {0};
            for (int r = 0; r < 8; r++) {
                vec row = load(first + r * length + x);
                seen |= row;
                bits |= row << r;
            }
            slices[x + group] = bits;
        }
        for (; x < length; x += 32) {
            vec bits = {0};
            for (size_t r = 0; r < rows; r++) {
                vec row = {0};
                memcpy(&row, first + r * length + x, smaller(32, length - x));
                seen |= row;
                bits |= row << r;
            }
            slices[x + group] = bits;
        }
    }
    for (size_t x = 0; x < length; x += 32) transpose_bytes(slices + x);
    return (seen[0] | seen[1] | seen[2] | seen[3]) & ~LOW_BITS ? HL_NOT_BINARY : HL_OK;
}

/* The inverse of slice. It overwrites the slices. */
static void unslice(vec *slices, size_t count, size_t length, uint8_t *words)
{
    memset(slices + length, 0, (padded(length) - length) * sizeof(vec));
    for (size_t x = 0; x < length; x += 32) transpose_bytes(slices + x);
    for (size_t w = 0; w < count; w++) {
        uint8_t *word = words + w * length;
        size_t x = 0;
        for (; x + 32 <= length; x += 32) store(word + x, slices[x + w / 8] >> w % 8 & LOW_BITS);
        if (x < length) {
            vec tail = slices[x + w / 8] >> w % 8 & LOW_BITS;
            memcpy(word + x, &tail, length - x);
        }
    }
}

/* The Moebius transform on 2^m slices, three variables to each pass over memory. */
static void moebius_slices(vec *x, int m)
{
    size_t n = (size_t)1 << m;
    if (m < 3) {
        moebius_rows((hl_matrix){(uint64_t *)x, n, 4});
        return;
    }
    size_t step = n / 8;
    for (size_t i = 0; i < step; i++) {
        vec r[8];
        for (int a = 0; a < 8; a++) r[a] = x[i + a * step];
        for (int j = 1; j < 8; j *= 2)
            for (int a = 0; a < 8; a++)
                if (a & j) r[a] ^= r[a ^ j];
        for (int a = 1; a < 8; a++) x[i + a * step] = r[a];
    }
    if (m > 3)
        for (int a = 0; a < 8; a++) moebius_slices(x + a * step, m - 3);
}

#endif
