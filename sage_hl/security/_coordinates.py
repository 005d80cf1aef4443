"""From the candidates to m coordinate functions under which the public code lies in RM(m/2, m).

For a random Y the candidates shrink to RM(1, m), and any basis serves. They stay more when the code has
more symmetries, and two shapes of Y leave so many that a choice at random fails:

- Nearly all of Y shares a variable. Then nearly every flat lies within one of two halves.
- Nearly all of Y avoids a variable. Then the points come in twins that nearly no flat separates.

Each guess is only a proposal, which the caller checks.
"""

from __future__ import annotations

from collections.abc import Callable, Iterator

import numpy as np

from .._kernel.bitmatrix import BitMatrix, Bits, Indices
from .._kernel.monomial_code import reed_muller
from ._flats import Flats, meetings, passing


def _points(functions: list[Bits], n: int) -> Indices:
    """At each position, the values of the functions as the bits of a number."""
    return sum((f.astype(np.intp) << i for i, f in enumerate(functions)), np.zeros(n, np.intp))


def _pair_tests(first: Indices, second: Indices, n: int) -> BitMatrix:
    return BitMatrix(BitMatrix.unit_rows(first, n).words ^ BitMatrix.unit_rows(second, n).words, n)


class Guesser:
    def __init__(self, generator: BitMatrix, seed: int, poll: Callable[[], None]) -> None:
        self._generator, self._poll = generator, poll
        self._rng = np.random.Generator(np.random.PCG64(seed))
        self._n = generator.ncols
        self._m = self._n.bit_length() - 1

    def guesses(self, flats: Flats) -> Iterator[Indices]:
        """Proposals for the secret permutation."""
        few = flats.candidates.nrows <= 2 * self._m + 8
        strategies = [self._directly] * 4 + [self._by_halves] if few else []
        for strategy in [*strategies, self._by_twins]:
            if len(functions := strategy(flats)) == self._m:
                yield _points(functions, self._n)

    def _samples(self, space: BitMatrix, count: int) -> Bits:
        return space.combine(self._rng.integers(0, 2, (count, space.nrows), np.uint8))

    def _compatible(self, space: BitMatrix, chosen: list[Bits]) -> BitMatrix:
        """The functions whose products with up to m/2 - 2 of the chosen ones are codewords, as RM(m/2 - 1, m) is."""
        polynomials = reed_muller(min(len(chosen), self._m // 2 - 2), len(chosen))
        points = _points(chosen, self._n)
        # A function that fails is caught by at least half of all polynomials.
        quiet = 0
        while quiet < 12 and space.nrows > self._m + 1:
            self._poll()
            (values,) = polynomials.encode(self._rng.integers(0, 2, (1, polynomials.k), np.uint8))
            factor = BitMatrix.from_bits(values[None, points]).words
            smaller = passing(space, BitMatrix(self._generator.words & factor, self._n))
            space, quiet = smaller, quiet + 1 if smaller is space else 0
        return space

    def _extend(self, chosen: list[Bits], space: BitMatrix, count: int) -> list[Bits]:
        """Add functions from the space, each halving every cell that the others make, to have ``count``."""
        while len(chosen) < count:
            space = self._compatible(space, chosen)
            cells = np.argsort(_points(chosen, self._n), kind="stable").reshape(1 << len(chosen), -1)
            if cells.shape[1] == 2:
                # The last one must differ across each pair, which few samples would, but is linear.
                pairs = _pair_tests(cells[:, 0], cells[:, 1], self._n)
                space = passing(space, BitMatrix(pairs.words ^ pairs.words[0], self._n))
            samples = self._samples(space, 64)
            balanced = (2 * samples[:, cells].sum(axis=2) == cells.shape[1]).all(axis=1)
            if not balanced.any():
                break
            chosen = [*chosen, samples[balanced.argmax()]]
        return chosen

    def _directly(self, flats: Flats) -> list[Bits]:
        return self._extend([], flats.candidates, self._m)

    def _by_twins(self, flats: Flats) -> list[Bits]:
        """Find m - 1 coordinates on the pairs of twins, and then the last by linear algebra."""
        n, F = self._n, flats.indicators
        twin = np.empty(n, np.intp)
        for x in range(n):
            shared = F[F[:, x] == 1].sum(axis=0, dtype=np.int32)
            total, shared[x] = shared[x], -1
            twin[x] = shared.argmax()
            if 2 * shared[twin[x]] <= total:
                return []
        if (twin[twin] != np.arange(n)).any():
            return []
        # The flats that keep twins together are flats of pairs. Test on one twin of each pair.
        whole = F[(F[:, twin] == F).all(axis=1)][-2048:] & (np.arange(n) < twin)
        space = passing(BitMatrix.identity(n), _pair_tests(np.arange(n), twin, n))
        space = passing(space, BitMatrix.from_bits(whole).stack(meetings(whole, 0)[0]))
        if space.nrows > 2 * self._m:
            return []
        chosen = self._extend([], space, self._m - 1)
        return self._extend(chosen, flats.candidates, self._m) if len(chosen) == self._m - 1 else []

    def _by_halves(self, flats: Flats) -> list[Bits]:
        """Find coordinates on each half, and the linear map that makes each crossing flat's two parts parallel."""
        n, m, F = self._n, self._m, flats.indicators
        # The earliest flats are typical ones. Later ones are picked for being unusual.
        supports = np.nonzero(F[self._rng.integers(0, min(len(F), 128), 2 * m)])[1].reshape(2 * m, -1)
        constant = passing(flats.candidates, _pair_tests(supports[:, :-1].ravel(), supports[:, 1:].ravel(), n))
        side = next((f for f in constant.to_bits() if 2 * f.sum() == n), None)
        if constant.nrows != 2 or side is None:
            return []
        halves = [np.flatnonzero(side == s) for s in (0, 1)]
        charts = []
        for half in halves:
            values = flats.candidates.to_bits()[:, half]
            charts.append(BitMatrix.from_bits(values ^ values[:, :1]).echelon()[0].to_bits())
            if len(charts[-1]) != m - 1:
                return []

        # The map M must have z M u = 0 for each direction u of the first part and each form z constant on the second.
        maps = BitMatrix.identity((m - 1) ** 2)
        for flat in F[F[:, halves[0]].any(axis=1) & F[:, halves[1]].any(axis=1)]:
            first, second = (chart[:, flat[half] == 1] for chart, half in zip(charts, halves, strict=True))
            forms = BitMatrix.from_bits(second ^ second[:, :1]).left_kernel().to_bits()
            maps = passing(maps, BitMatrix.from_bits(np.kron(forms, (first ^ first[:, :1]).T)))
        for entries in self._samples(maps, 4 << m):
            M = BitMatrix.from_bits(entries.reshape(m - 1, m - 1))
            if len(M.echelon()[1]) == m - 1:
                functions = np.empty((m - 1, n), np.uint8)
                functions[:, halves[0]] = BitMatrix.from_bits(charts[0]).combine(M.to_bits())
                functions[:, halves[1]] = charts[1]
                return [side, *functions]
        return []
