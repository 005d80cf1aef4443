/* The recursive decoder's input, as floats whose sums neither overflow nor vanish. */
#ifndef HL_LIKELIHOODS_H
#define HL_LIKELIHOODS_H

#include <math.h>

#include "bits.h"

/* Finite magnitudes lie in [TINY, HUGE_LLR]. CERTAIN outweighs 2^20 of them, and 2^20 times it is finite. */
#define TINY 0x1p-60
#define HUGE_LLR 0x1p60
#define CERTAIN 0x1p100f

/* Min-sum decisions do not change with the scale, so bring the median magnitude near 1, and clamp. */
static int rescale(const double *llr, size_t n, float *out)
{
    enum { OFFSET = 1080 };
    uint32_t with_exponent[2 * OFFSET] = {0};
    size_t finite = 0, median = 0;
    for (size_t x = 0; x < n; x++) {
        if (isnan(llr[x])) return HL_NAN;
        if (llr[x] != 0 && !isinf(llr[x])) with_exponent[ilogb(llr[x]) + OFFSET]++, finite++;
    }
    for (size_t seen = with_exponent[0]; 2 * seen < finite;) seen += with_exponent[++median];
    for (size_t x = 0; x < n; x++) {
        double size = fmin(fmax(scalbn(fabs(llr[x]), OFFSET - (int)median), TINY), HUGE_LLR);
        out[x] = llr[x] == 0 ? 0 : copysign(isinf(llr[x]) ? CERTAIN : size, llr[x]);
    }
    return HL_OK;
}

/* Read word w of whichever of hard and soft is not NULL. */
static int read_likelihoods(const uint8_t *hard, const double *soft, size_t w, size_t n, float *restrict out)
{
    if (hard) {
        for (size_t x = 0; x < n; x++) out[x] = 1 - 2 * hard[w * n + x];
        return HL_OK;
    }
    const double *llr = soft + w * n;
    int64_t unusual = 0;
    for (size_t x = 0; x < n; x++) {
        double size = fabs(llr[x]);
        unusual |= -(int64_t)!((size <= HUGE_LLR) & ((size >= TINY) | (size == 0)));
    }
    if (unusual) return rescale(llr, n, out);
    for (size_t x = 0; x < n; x++) out[x] = llr[x];
    return HL_OK;
}

#endif
