/* The body of portable.c and avx2.c. */
#include "elimination.h"
#include "encode.h"
#include "matrix.h"
#include "recursive.h"
#include "reed.h"
#include "stern.h"

HL_TABLE = {
    .name = HL_NAME,
    .encode = encode,
    .unencode = unencode,
    .reed = reed,
    .recursive_hard = recursive_hard,
    .recursive_soft = recursive_soft,
    .moebius_rows = moebius_rows,
    .transpose = transpose,
    .multiply = multiply,
    .combine = combine,
    .eliminate = eliminate,
    .search_mix = search_mix,
    .search_step = search_step,
};
