"""The exact number of words of least weight in an HL-code."""

from __future__ import annotations

from .._kernel.monomial_code import MonomialCode
from ..codes._complement_free import top_masks


def count_flats(rows: MonomialCode) -> int:
    """It visits each direction, which takes seconds for a random Y at m = 12 and far longer for a degenerate one.

    A flat is where l affine forms are 1, and it is in the code when Y holds every monomial in the exterior
    product of their linear parts. Write the forms in echelon form: their leading variables are one of those
    monomials. Complete the forms one at a time. The monomials so far all hold the next form's leading variable, and
    completing that form only adds ones that lack it, so a monomial outside Y ends a branch for good.
    """
    Y = set(top_masks(rows).tolist())
    bits = [1 << i for i in range(rows.m)]

    def directions(leading: int, left: list[int], product: frozenset[int]) -> int:
        if not left:
            return 1
        lead, *rest = left
        # Replacing the lead by one later variable must stay in Y. Then try every sum of such variables.
        sums: list[frozenset[int]] = [frozenset()]
        for bit in bits:
            if bit > lead and not bit & leading and leading ^ lead ^ bit in Y:
                terms = frozenset(term ^ lead ^ bit for term in product if not term & bit)
                sums += [old ^ terms for old in sums]
        return sum(directions(leading, rest, product | added) for added in sums if added <= Y)

    total = sum(directions(mask, [bit for bit in bits if bit & mask], frozenset([mask])) for mask in Y)
    return total << rows.m // 2
