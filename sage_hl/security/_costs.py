"""The costs of attacks, as log2 of bit operations. docs/security.md states the models."""

from __future__ import annotations

from functools import cache
from math import comb, log, log2

import numpy as np

from .._kernel.stern import log_binomial


def _choose(n: int, k: int) -> float:
    return log_binomial(n, k) / log(2)


def _sum(*terms: float) -> float:
    return float(np.logaddexp2.reduce(terms))


def _elimination(n: int, k: int) -> float:
    """In row additions, by the method of the four Russians."""
    return log2((n - k) ** 2 / log2(n - k))


def _total(n: int, chance: float, additions: float) -> float:
    return max(0.0, -chance) + additions + log2(n)


def prange(n: int, k: int, w: int) -> float:
    return _total(n, _choose(n - k, w) - _choose(n, w), _elimination(n, k))


def grover_prange(n: int, k: int, w: int) -> float:
    return _total(n, (_choose(n - k, w) - _choose(n, w)) / 2, _elimination(n, k))


def lee_brickell(n: int, k: int, w: int) -> float:
    return min(
        [prange(n, k, w)]
        + [
            _total(n, _choose(k, p) + _choose(n - k, w - p) - _choose(n, w), _sum(_elimination(n, k), _choose(k, p)))
            for p in range(1, min(w, 8) + 1)
        ]
    )


def stern(n: int, k: int, w: int, solutions: float = 1) -> float:
    """To find any one of that many words of weight w. With no row from either half, this is Prange."""
    best = _total(n, log2(solutions) + _choose(n - k, w) - _choose(n, w), _elimination(n, k))
    for p in range(1, min(w // 2, k // 2, 32) + 1):
        half = _choose(k // 2, p)
        for window in range(max(0, round(half) - 8), min(n - k, round(half) + 9)):
            chance = log2(solutions) + 2 * half + _choose(n - k - window, w - 2 * p) - _choose(n, w)
            best = min(best, _total(n, chance, _sum(_elimination(n, k), half + 1, 2 * half - window)))
    return best


def expected_flats(m: int) -> float:
    """A lower bound on the mean number of words of least weight, over random Y.

    A flat is in the code when Y holds all b monomials of top degree in its indicator, which has probability
    2^-b if no two are complementary. Seen from one of those b, the flat's direction is an l x l matrix. This
    sums over the matrices that are disjoint blocks of ones, where a block of r x c multiplies b by 1 + rc.
    """
    l = m // 2

    @cache
    def patterns(rows: int, columns: int, b: int) -> float:
        # The first row is left zero, or is in a block.
        if not rows:
            return 2.0**-b / b if columns else 0.0
        total = patterns(rows - 1, columns, b)
        for r in range(1, rows + 1):
            for c in range(1, columns + 1):
                if b * (1 + r * c) <= 64:
                    total += comb(rows - 1, r - 1) * comb(columns, c) * patterns(rows - r, columns - c, b * (1 + r * c))
        return total

    # A column left zero is a variable in none of the monomials, so that no two are complementary.
    return 2**l * comb(m, l) * patterns(l, l, 1)


def structural(m: int) -> float:
    """The first flat, and then n/4 more, each by the cheaper of the same search and the punctured one."""
    n, k, d, l = 1 << m, 1 << (m - 1), 1 << (m // 2), m // 2
    first = stern(n, k, d, expected_flats(m))
    neighbour = stern(n - d, k - 1, d // 2, l * l) if m > 2 else first
    return _sum(first, log2(n / 4) + min(first, neighbour))
