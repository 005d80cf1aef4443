/* Likelihoods of several words side by side, as 16-bit integers or as floats. */
#ifndef HL_LANES_H
#define HL_LANES_H

#include "bits.h"

#ifdef HL_AVX2
#define VECTOR_BYTES 32
#else
#define VECTOR_BYTES 16
#endif

typedef int16_t shorts __attribute__((vector_size(VECTOR_BYTES), may_alias));
typedef int32_t ints __attribute__((vector_size(VECTOR_BYTES), may_alias));
typedef float floats __attribute__((vector_size(VECTOR_BYTES), may_alias));

#define SHORT_LANES (VECTOR_BYTES / 2)
#define FLOAT_LANES (VECTOR_BYTES / 4)

#ifdef HL_AVX2
/* The min-sum rule: the product of the signs times the lesser magnitude. */
INLINE shorts check_shorts(shorts a, shorts b)
{
    __m256i x = (__m256i)a, y = (__m256i)b;
    return (shorts)_mm256_max_epi16(_mm256_min_epi16(x, y), (__m256i)-(shorts)_mm256_max_epi16(x, y));
}

INLINE floats check_floats(floats a, floats b) { return _mm256_max_ps(_mm256_min_ps(a, b), -_mm256_max_ps(a, b)); }

/* Bit w is set where lane w is negative. */
INLINE uint16_t signs_shorts(shorts s)
{
    __m256i v = (__m256i)s;
    return _mm_movemask_epi8(_mm_packs_epi16(_mm256_castsi256_si128(v), _mm256_extracti128_si256(v, 1)));
}

INLINE uint16_t signs_floats(floats s) { return _mm256_movemask_ps((__m256)(s < 0)); }

/* Negate lane w where bit w is set. */
INLINE shorts flip_shorts(shorts a, uint16_t bits)
{
    __m256i to_sign = _mm256_setr_epi16(-32768, 16384, 8192, 4096, 2048, 1024, 512, 256, 128, 64, 32, 16, 8, 4, 2, 1);
    shorts sign = (shorts)_mm256_mullo_epi16(_mm256_set1_epi16(bits), to_sign) | 1;
    return (shorts)_mm256_sign_epi16((__m256i)a, (__m256i)sign);
}

INLINE floats flip_floats(floats a, uint16_t bits)
{
    __m256i sign = _mm256_sllv_epi32(_mm256_set1_epi16(bits), _mm256_setr_epi32(31, 30, 29, 28, 27, 26, 25, 24));
    return (floats)((ints)a ^ ((ints)sign & INT32_MIN));
}
#else
#define CHECK_BY_MASKS(type, masks, a, b)                                            \
    masks less = a < b, swap = ((masks)a ^ (masks)b) & less;                         \
    type low = (type)((masks)b ^ swap), high = -(type)((masks)a ^ swap);             \
    return (type)((masks)high ^ (((masks)low ^ (masks)high) & (low > high)))

INLINE shorts check_shorts(shorts a, shorts b) { CHECK_BY_MASKS(shorts, shorts, a, b); }
INLINE floats check_floats(floats a, floats b) { CHECK_BY_MASKS(floats, ints, a, b); }

#define SHORT_BITS ((shorts){1, 2, 4, 8, 16, 32, 64, 128})
#define INT_BITS ((ints){1, 2, 4, 8})

INLINE uint16_t signs_shorts(shorts a)
{
    shorts s = (a < 0) & SHORT_BITS;
    return s[0] | s[1] | s[2] | s[3] | s[4] | s[5] | s[6] | s[7];
}

INLINE uint16_t signs_floats(floats a)
{
    ints s = (a < 0) & INT_BITS;
    return s[0] | s[1] | s[2] | s[3];
}

INLINE shorts flip_shorts(shorts a, uint16_t bits)
{
    shorts mask = (SHORT_BITS & (int16_t)bits) == SHORT_BITS;
    return (a ^ mask) - mask;
}

INLINE floats flip_floats(floats a, uint16_t bits)
{
    return (floats)((ints)a ^ (((INT_BITS & bits) == INT_BITS) & INT32_MIN));
}
#endif

#endif
