/* The routines once more, for x86-64 processors that turn out at run time to have AVX2. */
#include "hl.h"

#if defined(__x86_64__)
#include <immintrin.h>
#include <math.h>
#include <stdlib.h>
#include <string.h>

#if defined(__clang__)
#pragma clang attribute push(__attribute__((target("avx2,bmi,bmi2,popcnt"))), apply_to = function)
#else
#pragma GCC push_options
#pragma GCC target("avx2,bmi,bmi2,popcnt")
#endif

#define HL_AVX2
#define HL_TABLE static const hl_routines table
#define HL_NAME "avx2"
#include "routines.h"

#if defined(__clang__)
#pragma clang attribute pop
#else
#pragma GCC pop_options
#endif

const hl_routines *hl_avx2(void)
{
    int usable = __builtin_cpu_supports("avx2") && __builtin_cpu_supports("bmi") &&
                 __builtin_cpu_supports("bmi2") && __builtin_cpu_supports("popcnt");
    return usable ? &table : NULL;
}
#else
const hl_routines *hl_avx2(void) { return NULL; }
#endif
