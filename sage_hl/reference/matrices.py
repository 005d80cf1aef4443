r"""
The complement-free set and the generator matrix: algorithms 7 to 10

EXAMPLES::

    sage: from sage_hl.reference import *
    sage: G = build_hl_generator_matrix(6, build_hl_partial_generator_matrix(6), complement_free_set(6))
    sage: LinearCode(matrix(GF(2), G)).is_self_dual()
    True
"""

from __future__ import annotations

from collections.abc import Sequence
from itertools import combinations
from math import comb
from random import Random, SystemRandom

from .._checks import even_m, integer
from ._vectors import Combination, Vector, checked_m, fixed_rows
from .indices import row_to_comb


def complement_free_set(m: int, rng: Random | None = None) -> list[Combination]:
    r"""
    Algorithm 7, Complement-Free-Set: return a random `Y`.

    INPUT:

    - ``m`` -- even integer
    - ``rng`` -- (default: the operating system's) a ``random.Random``

    EXAMPLES::

        sage: from sage_hl.reference import complement_free_set
        sage: len(complement_free_set(6))
        10
    """
    m = even_m(m)
    rng = rng or SystemRandom()
    X = list(combinations(range(1, m + 1), m // 2))
    t = comb(m, m // 2) // 2
    A, B = X[:t], X[t:][::-1]  # B[j] is the complement of A[j]
    pairs = list(zip(A, B, strict=True))
    rng.shuffle(pairs)
    return [pair[rng.getrandbits(1)] for pair in pairs]


def build_v_vector(i: int, n: int) -> Vector:
    r"""
    Algorithm 8, Build-V-Vector: return `v_{i+1}`, of length ``n``, by repeated doubling.

    EXAMPLES::

        sage: from sage_hl.reference import build_v_vector
        sage: build_v_vector(1, 12)
        [0, 0, 1, 1, 0, 0, 1, 1, 0, 0, 1, 1]
    """
    i, n = integer(i, "i", 0, 30), integer(n, "n", 1)
    s, remainder = divmod(n, 2 ** (i + 1))
    if remainder:
        raise ValueError(f"n must be a multiple of 2^(i+1) = {2 ** (i + 1)}, got {n}")
    v, rest = [0] * 2**i + [1] * 2**i, []
    while s > 1:
        if s % 2 == 1:
            rest += v
        v = v + v
        s //= 2
    return v + rest


def _products(m: int, monomials: Sequence[Combination]) -> list[Vector]:
    r"""
    Return, for each monomial, the coordinatewise product of its `v_j`.

    TESTS::

        sage: from sage_hl.reference.matrices import _products
        sage: _products(2, [(), (1, 2)])
        [[1, 1, 1, 1], [0, 0, 0, 1]]
    """
    v = [[1] * 2**m] + [build_v_vector(i - 1, 2**m) for i in range(1, m + 1)]
    rows: dict[Combination, Vector] = {(j,): v[j] for j in range(1, m + 1)}
    rows[()] = v[0]
    for e in monomials:
        for end in range(2, len(e) + 1):
            if e[:end] not in rows:
                rows[e[:end]] = [a & b for a, b in zip(rows[e[: end - 1]], v[e[end - 1]], strict=True)]
    return [rows[e] for e in monomials]


def build_hl_partial_generator_matrix(m: int) -> list[Vector]:
    r"""
    Algorithm 9, Build-HL-Partial-Generator-Matrix: return the rows of `G` that do not depend on `Y`.

    EXAMPLES::

        sage: from sage_hl.reference import build_hl_partial_generator_matrix
        sage: matrix(build_hl_partial_generator_matrix(4))
        [1 1 1 1 1 1 1 1 1 1 1 1 1 1 1 1]
        [0 1 0 1 0 1 0 1 0 1 0 1 0 1 0 1]
        [0 0 1 1 0 0 1 1 0 0 1 1 0 0 1 1]
        [0 0 0 0 1 1 1 1 0 0 0 0 1 1 1 1]
        [0 0 0 0 0 0 0 0 1 1 1 1 1 1 1 1]
    """
    m = checked_m(m)
    return _products(m, [e for degree in range(m // 2) for e in combinations(range(1, m + 1), degree)])


def build_hl_generator_matrix(m: int, G: Sequence[Vector], Y: Sequence[Combination]) -> list[Vector]:
    r"""
    Algorithm 10, Build-HL-Generator-Matrix: return the partial matrix ``G`` followed by the rows of ``Y``.

    EXAMPLES::

        sage: from sage_hl.reference import build_hl_generator_matrix
        sage: build_hl_generator_matrix(2, [[1, 1, 1, 1]], [(2,)])
        [[1, 1, 1, 1], [0, 0, 1, 1]]
    """
    m = checked_m(m)
    first = fixed_rows(m)
    if len(G) != first:
        raise ValueError(f"the partial matrix for m = {m} has {first} rows, got {len(G)}")
    monomials = [row_to_comb(i, m, Y) for i in range(first, 2 ** (m - 1))]
    halves = {frozenset(e) for e in monomials if len(set(e)) == len(e) == m // 2}
    if len(halves | {frozenset(range(1, m + 1)) - e for e in halves}) != 2 * len(Y):
        raise ValueError(f"Y must hold exactly one of each complementary pair of {m // 2}-subsets of 1..{m}")
    return [*G, *_products(m, monomials)]
