r"""
Redundancy relations and the operator `\Delta`: algorithms 4 to 6

A relation is the set of the coordinates that it sums or, in the paper's faster form, an `n`-bit integer
whose highest bit stands for `x_0`. The operator ``|`` is the union of both.

The paper's functions return their cache. These update the dictionary that they are given.

EXAMPLES::

    sage: from sage_hl.reference import redundancy_relation
    sage: sorted(redundancy_relation((1, 3), 0, {})), redundancy_relation((1, 3), 0, {}, n=16)
    ([0, 1, 4, 5], 52224)
"""

from __future__ import annotations

from collections.abc import Iterable, Sequence
from itertools import combinations
from typing import Any

from .._checks import integer
from ._vectors import Combination, checked_m
from .indices import Phi, change_bit, row_to_comb

Relation = Any  # frozenset[int] or int
Cache = dict[tuple[Combination, int, int | None], Relation]
RelationsByDegree = dict[int, list[tuple[int, list[Relation]]]]


def relation_to_integer(relation: Iterable[int], n: int) -> int:
    r"""
    Return the ``n``-bit integer for a set of coordinates.

    EXAMPLES::

        sage: from sage_hl.reference import relation_to_integer
        sage: relation_to_integer({0, 1, 4, 5}, 16)
        52224
    """
    result = 0
    for i in relation:
        if not 0 <= i < n:
            raise ValueError(f"coordinates run from 0 to {n - 1}, got {i}")
        result |= 1 << int(n - 1 - i)
    return result


def redundancy_relation(e: Combination, i: int, cache: Cache, n: int | None = None) -> Relation:
    r"""
    Algorithm 4, Redundancy-Relation: return the coordinates in `\Delta_e x_i`, by the cached recursion.

    INPUT:

    - ``e`` -- tuple of variables
    - ``i`` -- a coordinate
    - ``cache`` -- dictionary of the relations found so far
    - ``n`` -- if given, the result is an integer of that many bits and not a set

    EXAMPLES::

        sage: from sage_hl.reference import redundancy_relation
        sage: cache = {}
        sage: sorted(redundancy_relation((1, 4), 2, cache)), len(cache)
        ([2, 3, 10, 11], 3)
    """
    e = tuple(e)
    if not e:
        return frozenset() if n is None else 0
    if (e, i, n) not in cache:
        other = change_bit(i, e[-1])
        if len(e) == 1:
            R = frozenset({int(i), other}) if n is None else relation_to_integer({i, other}, n)
        else:
            R = redundancy_relation(e[:-1], i, cache, n) | redundancy_relation(e[:-1], other, cache, n)
        cache[e, i, n] = R
    return cache[e, i, n]


def delta_expansion(e: Combination, i: int) -> frozenset[int]:
    r"""
    Return the coordinates in `\Delta_e x_i` by its expansion: `i`, and `\Phi(i, s)` for the subsets of ``e``.

    EXAMPLES::

        sage: from sage_hl.reference import delta_expansion
        sage: sorted(delta_expansion((1, 3), 0))
        [0, 1, 4, 5]
    """
    return frozenset({int(i)} | {Phi(i, s) for r in range(1, len(e) + 1) for s in combinations(e, r)})


def redundancy_relations(
    j: int, m: int, Y: Sequence[Combination], cache: Cache, as_integers: bool = False
) -> tuple[list[Relation], Combination]:
    r"""
    Algorithm 5, Redundancy-Relations: return the relations of `a_j`, and `f(j)`.

    EXAMPLES::

        sage: from sage_hl.reference import redundancy_relations
        sage: R, e = redundancy_relations(6, 4, [(1, 4), (1, 3), (1, 2)], {})
        sage: [sorted(relation) for relation in R], e
        ([[0, 1, 4, 5], [2, 3, 6, 7], [8, 9, 12, 13], [10, 11, 14, 15]], (1, 3))
    """
    n = 2 ** checked_m(m)
    e = row_to_comb(integer(j, "the row j", 1, n // 2 - 1), m, Y)
    R = []
    unused: Relation = 2**n - 1 if as_integers else frozenset(range(n))
    while unused:
        i = n - unused.bit_length() if as_integers else min(unused)
        R.append(redundancy_relation(e, i, cache, n if as_integers else None))
        unused ^= R[-1]
    return R, e


def redundancy_relations_set(
    m: int, Y: Sequence[Combination], cache: Cache, j_start: int, j_end: int, as_integers: bool = False
) -> RelationsByDegree:
    r"""
    Algorithm 6, Redundancy-Relations-Set: return the pairs `(j, R_j)` for ``j_start`` to ``j_end``, by degree.

    EXAMPLES::

        sage: from sage_hl.reference import redundancy_relations_set
        sage: R = redundancy_relations_set(4, [(1, 4), (1, 3), (1, 2)], {}, 1, 7, as_integers=True)
        sage: sorted(R), R[2][1]
        ([1, 2], (6, [52224, 13056, 204, 51]))
    """
    R: RelationsByDegree = {}
    for j in range(j_start, j_end + 1):
        R_j, e = redundancy_relations(j, m, Y, cache, as_integers)
        R.setdefault(len(e), []).append((j, R_j))
    return R
