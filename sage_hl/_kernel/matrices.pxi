# Packed matrices over GF(2).

cdef inline hl_matrix as_matrix(const uint64_t[:, ::1] a) noexcept nogil:
    return hl_matrix(<uint64_t *>&a[0, 0], a.shape[0], a.shape[1])


cdef inline size_t words_for(size_t bits) noexcept:
    return (bits + 63) // 64


def moebius_rows(uint64_t[:, ::1] a not None):
    if a.shape[0] & (a.shape[0] - 1):
        raise ValueError(f"the number of rows must be a power of two, got {a.shape[0]}")
    with nogil:
        routines.moebius_rows(as_matrix(a))


def transpose(const uint64_t[:, ::1] a not None, uint64_t[:, ::1] out not None):
    check_size("words in a row", a.shape[1], words_for(out.shape[0]))
    check_size("words in a row of the transpose", out.shape[1], words_for(a.shape[0]))
    with nogil:
        routines.transpose(as_matrix(a), as_matrix(out))


def multiply(const uint64_t[:, ::1] left not None, const uint64_t[:, ::1] right not None, uint64_t[:, ::1] out not None):
    cdef int status
    check_size("words in a row of the left factor", left.shape[1], words_for(right.shape[0]))
    check_size("rows of the product", out.shape[0], left.shape[0])
    check_size("words in a row of the product", out.shape[1], right.shape[1])
    with nogil:
        status = routines.multiply(as_matrix(left), as_matrix(right), as_matrix(out))
    check(status)


def combine(const uint8_t[:, ::1] choices not None, const uint64_t[:, ::1] right not None, uint8_t[:, ::1] out not None):
    cdef int status
    check_size("length of the choices", choices.shape[1], right.shape[0])
    check_size("rows of the product", out.shape[0], choices.shape[0])
    check_size("words in a row of the product", words_for(out.shape[1]), right.shape[1])
    with nogil:
        status = routines.combine(&choices[0, 0], out.shape[0], as_matrix(right), out.shape[1], &out[0, 0])
    check(status)


def eliminate(uint64_t[:, ::1] a not None, size_t stripe, size_t rank):
    cdef uint64_t pivots = 0
    cdef int status
    if stripe >= <size_t>a.shape[1] or rank > <size_t>a.shape[0]:
        raise ValueError(f"stripe {stripe} and rank {rank} are outside a matrix of {a.shape[0]} x {a.shape[1]} words")
    with nogil:
        status = routines.eliminate(as_matrix(a), stripe, rank, &pivots)
    check(status)
    return pivots
