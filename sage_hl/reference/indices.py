r"""
Bits of a coordinate, and the monomial of a row: algorithms 1 to 3

EXAMPLES::

    sage: from sage_hl.reference import f
    sage: [f(i, 4, [(1, 4), (1, 3), (1, 2)]) for i in range(1, 8)]
    [(1,), (2,), (3,), (4,), (1, 4), (1, 3), (1, 2)]
"""

from __future__ import annotations

from collections.abc import Iterable, Sequence
from itertools import combinations, islice
from math import comb

from .._checks import even_m, integer
from ._vectors import Combination, fixed_rows


def psi(i: int, k: int) -> int:
    r"""
    Return `\psi(i, k)`, the ``k``-th lowest bit of ``i``, counting from 1.

    EXAMPLES::

        sage: from sage_hl.reference import psi
        sage: [psi(6, k) for k in (1, 2, 3)]
        [0, 1, 1]
    """
    if i < 0 or k < 1:
        raise ValueError(f"i counts from 0 and k from 1, got i = {i} and k = {k}")
    return int(i) >> int(k - 1) & 1


def phi(i: int, k: int) -> int:
    r"""
    Return `\phi(i, k) = i + (-1)^{\psi(i, k)} 2^{k-1}`.

    EXAMPLES::

        sage: from sage_hl.reference import phi
        sage: phi(6, 1), phi(6, 2)
        (7, 4)
    """
    return Phi(i, [k])


def Phi(i: int, ks: Iterable[int]) -> int:
    r"""
    Return `\Phi(i, (k_1, \ldots, k_l))`, which is ``i`` with each of those bits changed.

    EXAMPLES::

        sage: from sage_hl.reference import Phi
        sage: Phi(0, (1, 3))
        5
    """
    return int(i) + sum((-1) ** psi(i, k) * 2 ** int(k - 1) for k in ks)


def change_bit(i: int, k: int) -> int:
    r"""
    Algorithm 1, Change-Bit: return `\phi(i, k)`.

    EXAMPLES::

        sage: from sage_hl.reference import change_bit
        sage: change_bit(6, 2)
        4
    """
    if psi(i, k) == 1:
        return int(i) - 2 ** int(k - 1)
    return int(i) + 2 ** int(k - 1)


def row_to_comb_index(i: int, m: int) -> tuple[int, int]:
    r"""
    Algorithm 2, Row-To-Comb-Index: return `(\lambda(i), \nu(i))` for row ``i`` of `G`.

    EXAMPLES::

        sage: from sage_hl.reference import row_to_comb_index
        sage: row_to_comb_index(7, 6), row_to_comb_index(28, 6)
        ((0, 1), (6, 2))
    """
    m = even_m(m)
    i = integer(i, "the row i", 0, 2 ** (m - 1) - 1)
    t, s, previous = -1, 0, 0
    while i >= s:
        previous = s
        t += 1
        s += comb(m, t)
    return i - previous, t - 1


def nu(i: int, m: int) -> int:
    r"""
    Return `\nu(i)`, one less than the degree of row ``i``.

    EXAMPLES::

        sage: from sage_hl.reference import nu
        sage: nu(28, 6)
        2
    """
    return row_to_comb_index(i, m)[1]


def lambda_(i: int, m: int) -> int:
    r"""
    Return `\lambda(i)`, the place of row ``i`` among the rows of its degree, counting from 0.

    EXAMPLES::

        sage: from sage_hl.reference import lambda_
        sage: lambda_(28, 6)
        6
    """
    return row_to_comb_index(i, m)[0]


def row_to_comb(i: int, m: int, Y: Sequence[Combination]) -> Combination:
    r"""
    Algorithm 3, Row-To-Comb: return `f(i)`, the indices of the `v_j` whose product is row ``i``.

    EXAMPLES::

        sage: from sage_hl.reference import row_to_comb
        sage: row_to_comb(7, 6, [])
        (1, 2)
    """
    place, t = row_to_comb_index(i, m)
    if i < fixed_rows(m):
        return next(islice(combinations(range(1, m + 1), t + 1), place, None))
    if place >= len(Y):
        raise ValueError(f"row {i} is entry {place} of Y, but Y has only {len(Y)} entries")
    return tuple(sorted(integer(j, "an index in Y", 1, m) for j in Y[place]))


f = row_to_comb
