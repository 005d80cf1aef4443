"""Finding words of low weight in a code: the settings of the compiled search, and its jobs.

c/stern.h describes the algorithm.
"""

from __future__ import annotations

from collections.abc import Callable
from functools import cache
from itertools import product
from math import comb, exp, lgamma, log2
from time import perf_counter
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from . import core
from .bitmatrix import BitMatrix, Indices, Report

Supports = NDArray[np.int32]


def log_binomial(n: int, k: int) -> float:
    return lgamma(n + 1) - lgamma(k + 1) - lgamma(n - k + 1) if 0 <= k <= n else -np.inf


class Plan(NamedTuple):
    """The settings for words of one weight in an [n, k] code."""

    n: int
    k: int
    weight: int
    bucket_bits: int = 0
    table_bits: int = 0
    check_bits: int = 0
    targets: int = 0
    swaps: int = 1

    def _pairs(self) -> float:
        return comb(self.k, 2) / 2**self.bucket_bits

    def chance(self) -> float:
        """How often, for each iteration, the search comes upon one given word."""
        n, k, w = self.n, self.k, self.weight

        def found(inside: int, noticed: float) -> float:
            split = exp(log_binomial(k, inside) + log_binomial(n - k, w - inside) - log_binomial(n, w))
            # The word may keep its places in the information set for several iterations, and counts once.
            stays = exp(-self.swaps * min(64, k // 4 + 1) * (inside / k + (w - inside) / (n - k)))
            return split * noticed / (1 + noticed * stays / (1 - stays))

        if not self.targets or w < 4:
            return found(1, 1)
        window = self.bucket_bits + self.table_bits + self.check_bits
        clear = exp(log_binomial(n - k - window, w - 4) - log_binomial(n - k, w - 4))
        # Of a sum's three pairings, the third is among the targets if the other two are.
        share = self.targets / 2**self.bucket_bits
        paired = share * (3 - 2 * (self.targets - 1) / 2**self.bucket_bits)
        # The first pair must outlast the others that go to its slot in the table before the second comes.
        load = self._pairs() / 2**self.table_bits
        survives = 2 * (load - 1 + exp(-load)) / load**2
        return found(1, 1) + found(4, clear * paired * survives)

    def work(self) -> float:
        """An iteration's cost in table updates. The weights are fitted to a profile, and only steer the choice."""
        swap = (self.k + 700) * ((self.n - self.k) / 25 + 2)
        return self.swaps * swap / 16 + self.targets * self._pairs() * (1 + 25 / 2**self.check_bits) + 3000


@cache
def best_plan(n: int, k: int, weight: int) -> Plan:
    plans = [Plan(n, k, weight, swaps=max(1, k // 256))]
    size = round(log2(k))
    if size >= 7:
        # Buckets of 16 rows keep the inner loop long, and a table for twice a target's pairs stays in the cache.
        buckets = size - 4
        for share, check_bits, swaps in product((1, 2, 3, 4), (5, 6, 7), (1, 2, 3, 4, 6, 8, 16, 32)):
            targets = max(1, (1 << buckets >> share) - 1)
            plans.append(Plan(n, k, weight, buckets, size + 4, check_bits, targets, swaps))
    return max(plans, key=lambda plan: plan.chance() / plan.work())


class Systematic(NamedTuple):
    """A code as [I | R], with the positions that the columns of each have in its words."""

    redundancy: BitMatrix
    information: Indices
    others: Indices

    @classmethod
    def from_echelon(cls, echelon: BitMatrix, pivots: Indices) -> Systematic:
        others = np.setdiff1d(np.arange(echelon.ncols), pivots)
        return cls(echelon.columns(others), pivots, others)

    @classmethod
    def of(cls, generator: BitMatrix, report: Report | None = None) -> Systematic:
        return cls.from_echelon(*generator.echelon(report))


class Haul(NamedTuple):
    supports: Supports  # a row of positions for each word, after a -1 for each that it is short of the weight
    iterations: int
    seconds: float


def search(
    code: Systematic,
    plan: Plan,
    tags: NDArray[np.uint64] | None,
    seed: int,
    iterations: int,
    enough: int,
    stop: Callable[[], bool],
) -> Haul:
    """Search from a fresh information set, until ``enough`` words are found or the iterations are spent.

    Given a tag for each position, keep only the words whose tags have a sum other than zero.
    """
    began = perf_counter()
    state = core.Search(code.redundancy.words, code.information, code.others, *plan[2:], seed)
    found, count, done = [np.empty((0, plan.weight), np.int32)], 0, 0
    for _ in range(code.redundancy.words.shape[1]):
        if stop():
            break
        state.mix(3)
    while done < iterations and count < enough and not stop():
        done += 1
        if (supports := state.step()) is not None:
            if tags is not None:
                supports = supports[np.bitwise_xor.reduce(tags[supports], axis=1) != 0]
            found.append(supports)
            count += len(supports)
    return Haul(np.concatenate(found), done, perf_counter() - began)


def neighbour_plan(n: int, k: int, d: int) -> Plan:
    return best_plan(n - d, k - 1, d // 2)


def search_neighbours(
    generator: BitMatrix, word: Supports, seed: int, iterations: int, enough: int, stop: Callable[[], bool]
) -> Haul:
    """Words of least weight that share half their support with ``word``, which is one.

    They weigh half as much in the code punctured on that support, which makes them far easier to find.
    """
    began = perf_counter()
    n, d = generator.ncols, len(word)
    order = np.concatenate([np.setdiff1d(np.arange(n), word), word])
    echelon, pivots = generator.columns(order).echelon()
    # The last row is the word itself, which vanishes in the punctured code.
    basis, pivots = echelon[:-1], pivots[:-1]
    if pivots[-1] >= n - d:
        raise ValueError("this is not a DHH public key: its code has too small a minimum distance")
    punctured = Systematic.from_echelon(basis.columns(slice(n - d)), pivots)
    haul = search(punctured, neighbour_plan(n, generator.nrows, d), None, seed, iterations, enough, stop)

    outside = np.zeros((len(haul.supports), n + 1), np.uint8)
    np.put_along_axis(outside, haul.supports, 1, axis=1)
    lifts = basis.combine(outside.take(pivots, axis=1))
    lifts = np.concatenate([lifts, lifts ^ (np.arange(n) >= n - d)])
    supports = order[np.nonzero(lifts[lifts.sum(axis=1) == d])[1]].reshape(-1, d)
    return Haul(np.sort(supports, axis=1).astype(np.int32), haul.iterations, perf_counter() - began)


def run(job: Callable[..., Haul], *arguments: object) -> Haul:
    """Lets one stream of jobs hold both kinds of search."""
    return job(*arguments)
