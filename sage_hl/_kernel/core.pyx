# cython: boundscheck=False, wraparound=False, auto_pickle=False
"""Checked entry points to the C routines. core.pyi describes them."""

import numpy as np

from libc.stdint cimport int32_t, uint8_t, uint32_t, uint64_t
from libc.stdlib cimport free


cdef extern from "hl.h" nogil:
    enum: HL_MAX_M, HL_FEWEST_SLICED, HL_NO_MEMORY, HL_NOT_BINARY, HL_NAN
    size_t HL_PRODUCT_SCRATCH(size_t words)

    ctypedef struct hl_fold:
        pass

    ctypedef struct hl_code:
        int m
        size_t k
        const uint32_t *mask
        const uint32_t *order
        const hl_fold *plan

    hl_fold *hl_plan(const hl_code *)

    ctypedef struct hl_tree:
        int m
        size_t k
        const uint32_t *mask
        const uint32_t *source
        const uint32_t *below

    ctypedef struct hl_matrix:
        uint64_t *data
        size_t rows, words

    ctypedef struct hl_search:
        hl_matrix redundancy
        size_t columns
        uint32_t *row_position
        uint32_t *column_position
        int bucket_bits, table_bits, check_bits, targets, swaps, weight
        uint64_t random
        uint64_t *scratch
        uint32_t *table
        uint32_t *work

    ctypedef struct hl_routines:
        const char *name
        int (*encode)(const hl_code *, const uint8_t *, size_t, uint8_t *) noexcept nogil
        int (*unencode)(const hl_code *, const uint8_t *, uint8_t *, int *) noexcept nogil
        int (*reed)(const hl_code *, const uint8_t *, size_t, uint8_t *, int32_t *) noexcept nogil
        int (*recursive_hard)(const hl_tree *, const uint8_t *, size_t, size_t, uint8_t *) noexcept nogil
        int (*recursive_soft)(const hl_tree *, const double *, size_t, size_t, uint8_t *) noexcept nogil
        void (*moebius_rows)(hl_matrix) noexcept nogil
        void (*transpose)(hl_matrix, hl_matrix) noexcept nogil
        int (*multiply)(hl_matrix, hl_matrix, hl_matrix) noexcept nogil
        int (*combine)(const uint8_t *, size_t, hl_matrix, size_t, uint8_t *) noexcept nogil
        int (*eliminate)(hl_matrix, size_t, size_t, uint64_t *) noexcept nogil
        void (*search_mix)(hl_search *, size_t) noexcept nogil
        size_t (*search_step)(hl_search *, int32_t *, size_t) noexcept nogil

    const hl_routines hl_portable
    const hl_routines *hl_avx2()


MAX_M = HL_MAX_M

cdef const hl_routines *routines = hl_avx2() if hl_avx2() else &hl_portable


def instruction_sets():
    return ("avx2", "portable") if hl_avx2() else ("portable",)


def instruction_set():
    return routines.name.decode()


def use_instruction_set(name):
    global routines
    if name not in instruction_sets():
        raise ValueError(f"the instruction set must be one of {instruction_sets()} on this processor, got {name!r}")
    routines = hl_avx2() if name == "avx2" else &hl_portable


cdef int check(int status) except -1:
    if status == HL_NO_MEMORY:
        raise MemoryError("the kernel could not allocate its working memory")
    if status == HL_NOT_BINARY:
        raise ValueError("expected entries 0 and 1 only")
    if status == HL_NAN:
        raise ValueError("expected log-likelihood ratios, got NaN")
    return 0


cdef int check_size(str what, size_t got, size_t expected) except -1:
    if got != expected:
        raise ValueError(f"{what}: expected {expected}, got {got}")
    return 0


def read_identical(list entries not None, zero, one, uint8_t[::1] bits not None):
    cdef Py_ssize_t i
    cdef bint is_one, known = True
    check_size("number of entries", len(entries), bits.shape[0])
    for i in range(bits.shape[0]):
        is_one = entries[i] is one
        known &= is_one | (entries[i] is zero)
        bits[i] = is_one
    return known


include "codes.pxi"
include "matrices.pxi"
include "search.pxi"
