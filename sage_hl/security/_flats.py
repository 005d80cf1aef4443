"""What the flats found so far tell of the secret coordinates.

A codeword of least weight is the indicator of a flat of dimension m/2. Two that share four or more points
share a flat of dimension two or more, on which every affine function sums to zero. So does it against every
codeword. The functions that pass all these tests so far are the candidates, and they include RM(1, m).

Two that share half their points give more: an affine function on each. Products of such functions on a flat
are tests as well, and codes with many symmetries need them.
"""

from __future__ import annotations

import numpy as np
from numpy.typing import NDArray

from .._kernel.bitmatrix import BitMatrix, Bits
from .._kernel.stern import Supports
from .._random import Source

# A degenerate code yields flats by the thousand, nearly all of which tell nothing new.
_MOST_AT_ONCE = 160


def passing(space: BitMatrix, tests: BitMatrix) -> BitMatrix:
    """The part of a space that is orthogonal to the tests. It is the same object if that is all of it."""
    results = space @ tests.transpose()
    return results.left_kernel() @ space if results.words.any() else space


def meetings(flats: Bits, first_new: int) -> tuple[BitMatrix, list[tuple[int, int]]]:
    """Where each new flat meets those before it in four points or more, and the pairs that share half."""
    packed = BitMatrix.from_bits(flats)
    columns = np.ascontiguousarray(flats.T)
    found, neighbours = [packed.words[:0]], []
    for i in range(first_new, len(flats)):
        points = np.flatnonzero(flats[i])
        shared = columns[points, :i].sum(axis=0, dtype=np.uint16)
        found.append(packed.words[:i][shared >= 4] & packed.words[i])
        neighbours += [(i, j) for j in np.flatnonzero(2 * shared == len(points)).tolist()]
    return BitMatrix(np.concatenate(found), packed.ncols), neighbours


class Chart:
    """The affine functions known on one flat. Sets of points are integers, with a bit for each."""

    def __init__(self, points: int) -> None:
        self.points = points
        self._most_factors = points.bit_count().bit_length() - 3
        self._basis = [points]
        self._products = [(points, 0)]

    def learn(self, other: Chart) -> list[int]:
        """The new tests, if any, that come of sharing half the points with another flat."""
        function = self.points & other.points
        for known in self._basis:
            function = min(function, function ^ known)
        if not function:
            return []
        self._basis.append(function)
        new = [(product & function, factors + 1) for product, factors in self._products if factors < self._most_factors]
        self._products += new
        return [product for product, _ in new]


class Flats:
    def __init__(self, generator: BitMatrix) -> None:
        n = generator.ncols
        self.indicators: Bits = np.zeros((0, n), np.uint8)
        self.candidates = generator
        self._charts: list[Chart] = []
        self._seen: set[bytes] = set()
        self._supports: list[Supports] = []
        self._visits: list[int] = []
        self._outside_span = BitMatrix.identity(n)
        self.stuck = False  # whether the last flats ruled out no candidate

    def novelty_tags(self) -> NDArray[np.uint64] | None:
        """If stuck while the flats' span is still short of the code: a tag for each position,
        such that a flat whose tags have a sum other than zero is outside that span."""
        checks = self._outside_span
        if not self.stuck or 2 * checks.nrows == checks.ncols:
            return None
        return self._sample(checks).transpose().words[:, 0]

    def _sample(self, space: BitMatrix) -> BitMatrix:
        return Source.for_purpose("sample", len(self.indicators)).matrix(64, space.nrows) @ space

    def _are_telling(self, supports: Supports) -> NDArray[np.bool_]:
        """Whether some candidate is plainly not affine on each flat: it is neither constant nor balanced."""
        weights = self._sample(self.candidates).transpose().to_bits()[supports].sum(axis=1, dtype=np.uint16)
        return (weights % (supports.shape[1] // 2)).any(axis=1)

    def add(self, supports: Supports) -> None:
        if supports.min(initial=0) < 0:
            raise ValueError("this is not a DHH public key: its code has too small a minimum distance")
        fresh = {key: support for support in supports if (key := support.tobytes()) not in self._seen}
        if not fresh:
            self.stuck = True
            return
        supports = np.array(list(fresh.values()))
        new = np.zeros((len(supports), self.indicators.shape[1]), np.uint8)
        np.put_along_axis(new, supports, 1, axis=1)

        # First those that enlarge the span of the flats, as rare kinds of flat do.
        _, novel = (self._outside_span @ BitMatrix.from_bits(new).transpose()).echelon()
        others = np.setdiff1d(np.arange(len(new)), novel)
        if (telling := self._are_telling(supports[others])).any():
            others = others[telling]
        others = others[:: 1 + len(others) // _MOST_AT_ONCE][: max(0, _MOST_AT_ONCE - len(novel))]
        chosen = np.concatenate([novel, others])
        self._outside_span = passing(self._outside_span, BitMatrix.from_bits(new[novel]))
        self._seen.update(support.tobytes() for support in supports[chosen])
        self._supports += list(supports[chosen])
        self._visits += [0] * len(chosen)

        known = len(self.indicators)
        self.indicators = np.concatenate([self.indicators, new[chosen]])
        rows = np.packbits(new[chosen], axis=1, bitorder="little")
        self._charts += [Chart(int.from_bytes(row, "little")) for row in map(bytes, rows)]
        shared, neighbours = meetings(self.indicators, known)
        products = b"".join(
            test.to_bytes(rows.shape[1], "little")
            for pair in neighbours
            for i, j in (pair, pair[::-1])
            for test in self._charts[i].learn(self._charts[j])
        )
        tests = BitMatrix.from_bytes(np.frombuffer(products, np.uint8).reshape(-1, rows.shape[1]), shared.ncols)
        remaining = passing(self.candidates, shared.stack(tests))
        self.candidates, self.stuck = remaining, remaining is self.candidates

    def to_explore(self, count: int) -> list[Supports]:
        """The least explored flats: first telling ones, and those that meet few others, so that the search spreads."""
        supports = np.array(self._supports)
        crowding = self.indicators.sum(axis=0, dtype=np.int32)[supports].sum(axis=1)
        best = np.resize(np.lexsort((crowding, ~self._are_telling(supports), np.array(self._visits))), count)
        for i in best:
            self._visits[i] += 1
        return list(supports[best])
