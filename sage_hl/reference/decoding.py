r"""
Decoding by majority: algorithms 11 and 12

EXAMPLES::

    sage: from sage_hl.reference import *
    sage: Y = [(1, 4), (1, 3), (1, 2)]
    sage: G = build_hl_generator_matrix(4, build_hl_partial_generator_matrix(4), Y)
    sage: decode([1]*15 + [0], G, redundancy_relations_set(4, Y, {}, 1, 7))[1]
    [1, 0, 0, 0, 0, 0, 0, 0]
"""

from __future__ import annotations

from collections.abc import Sequence

from ._vectors import Vector, add, checked_vector, to_integer
from .relations import RelationsByDegree


class TieError(ValueError):
    r"""
    The paper's "Error!": the vote on the coefficient ``row`` is tied.

    EXAMPLES::

        sage: from sage_hl.reference import TieError
        sage: print(TieError(5))
        the vote on coefficient a_5 is tied
    """

    def __init__(self, row: int) -> None:
        r"""
        TESTS::

            sage: from sage_hl.reference import TieError
            sage: loads(dumps(TieError(5))).row
            5
        """
        super().__init__(row)
        self.row = row

    def __str__(self) -> str:
        r"""
        TESTS::

            sage: from sage_hl.reference import TieError
            sage: str(TieError(0))
            'the vote on coefficient a_0 is tied'
        """
        return f"the vote on coefficient a_{self.row} is tied"


def decode_level_r(R: RelationsByDegree, r: int, x: Vector, G: Sequence[Vector]) -> tuple[Vector, Vector]:
    r"""
    Algorithm 11, Decode-Level-R: vote on the coefficients of degree ``r``.

    Each count stops as soon as one side has more than half of the relations.

    OUTPUT: the part `v` of degree ``r`` of the codeword, and its message `a'`

    EXAMPLES::

        sage: from sage_hl.reference import decode_level_r, redundancy_relations_set
        sage: R = redundancy_relations_set(2, [(1,)], {}, 1, 1)
        sage: decode_level_r(R, 1, [1, 0, 1, 0], [[1, 1, 1, 1], [0, 1, 0, 1]])
        ([0, 1, 0, 1], [0, 1])
    """
    k, n = len(G), len(G[0])
    x = checked_vector(x, n, "the word")
    x_bits = to_integer(x)
    a, v = [0] * k, [0] * n
    for j, R_j in R[r]:
        ones = zeros = 0
        for relation in R_j:
            h = (relation & x_bits).bit_count() if isinstance(relation, int) else sum(x[i] for i in relation)
            if h % 2 == 1:
                ones += 1
            else:
                zeros += 1
            if 2 * ones > len(R_j) or 2 * zeros > len(R_j):
                break
        if ones == zeros:
            raise TieError(j)
        if ones > zeros:
            v = add(v, G[j])
            a[j] = 1
    return v, a


def decode(x: Vector, G: Sequence[Vector], R: RelationsByDegree) -> tuple[Vector, Vector]:
    r"""
    Algorithm 12, Decode: return the codeword `a G` and the message `a`, or raise :class:`TieError`.

    EXAMPLES::

        sage: from sage_hl.reference import decode, redundancy_relations_set
        sage: decode([1, 0, 1, 0], [[1, 1, 1, 1], [0, 1, 0, 1]], redundancy_relations_set(2, [(1,)], {}, 1, 1))
        ([1, 0, 1, 0], [1, 1])
    """
    k, n = len(G), len(G[0])
    if sorted(j for level in R.values() for j, _ in level) != list(range(1, k)):
        raise ValueError(f"R must hold the relations of each of the rows 1 to {k - 1}")
    v = x = checked_vector(x, n, "the word")
    a = [0] * k
    for r in sorted(R, reverse=True):
        v_r, a_r = decode_level_r(R, r, v, G)
        v, a = add(v, v_r), add(a, a_r)
    # Now v = a_0 v_0 + e.
    if 2 * sum(v) == n:
        raise TieError(0)
    if 2 * sum(v) > n:
        v = add(v, G[0])
        a[0] = 1
    return add(x, v), a
