"""The order in which the recursive decoder splits the variables.

The decoder fails mostly on a few weak coefficients: those of top degree whose variables it splits
first. An HL-code has only half of the monomials of top degree, so a good order puts missing ones in
the weakest places. A local search finds such an order.
"""

from __future__ import annotations

from itertools import combinations

import numpy as np

from .monomial_code import Masks, MonomialCode, masks_of_degree

_WEAKEST = 128
_STARTS = 12


def _weak_places(m: int, degree: int) -> tuple[Masks, Masks]:
    """The weakest monomials of a degree, as rows of variables, and a weight for the risk of each."""
    masks = masks_of_degree(m, degree, degree)
    # The squared mean of a likelihood's hyperbolic tangent is squared by a check, and its odds are doubled
    # by a sum. Start where the weakest place is about even, and use only operations that round exactly.
    signal = np.full(len(masks), 1 - min(0.5, (m - degree) * 0.7 / 2**degree))
    for i in reversed(range(m)):
        signal = np.where(masks >> i & 1, signal * signal, signal * (2 - signal))
    weakest = np.argsort(signal, kind="stable")[:_WEAKEST]
    risk = ((1 - signal[weakest]) * 2**40).astype(np.int64)
    places = np.nonzero(masks[weakest, None] >> np.arange(m) & 1)[1].reshape(-1, degree)
    return places, risk


def best_renaming(code: MonomialCode) -> tuple[int, ...]:
    """For each variable, its rank among the splits: the highest is split first."""
    m, degree = code.m, int(code.degrees.max())
    if np.count_nonzero(code.degrees == degree) == len(masks_of_degree(m, degree, degree)):
        return tuple(range(m))
    places, risk = _weak_places(m, degree)
    incidence = np.zeros((m, len(places)))
    incidence[places, np.arange(len(places))[:, None]] = 1
    present = np.zeros(code.n, np.int64)
    present[code.masks] = 1

    swaps = np.tile(np.arange(m), (1 + m * (m - 1) // 2, 1))
    for swap, (i, j) in zip(swaps[1:], combinations(range(m), 2), strict=True):
        swap[i], swap[j] = j, i

    def descend(variable_at: Masks) -> tuple[int, list[int]]:
        while True:
            neighbours = variable_at[swaps]
            costs = present[np.einsum("ij,jk", 2.0**neighbours, incidence).astype(np.int64)] @ risk
            if costs.argmin() == 0:
                return int(costs[0]), variable_at.tolist()
            variable_at = neighbours[costs.argmin()]

    _, best = min(descend(np.roll(np.arange(m), turn)) for turn in range(min(m, _STARTS)))
    return tuple(np.argsort(best).tolist())
