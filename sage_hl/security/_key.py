"""Key recovery from the words of least weight, after Minder and Shokrollahi's attack on Reed-Muller keys."""

from __future__ import annotations

from itertools import count

import numpy as np

from .._kernel import core, stern
from .._kernel.bitmatrix import BitMatrix, Indices, Report
from .._kernel.monomial_code import reed_muller
from ..crypto._trapdoor import Private, Public
from ._attack import Attack, job_iterations
from ._coordinates import Guesser
from ._costs import expected_flats
from ._flats import Flats

# Each round's jobs are fixed before it starts, so that a seed gives one key however they are run.
_ROUND = 12
_ENOUGH = 512


def equivalent_key(public: Public, permutation: Indices, report: Report | None = None) -> Private | None:
    """The private key on RM(m/2, m) with this permutation, if that code then contains the public one.

    It has the same minimum distance, so its decoder decrypts, and Y is never needed.
    """
    rows = reed_muller(public.m // 2, public.m)
    coefficients = public.matrix.transpose()[np.argsort(permutation)]
    core.moebius_rows(coefficients.words)
    transposed = coefficients[rows.masks]
    if np.count_nonzero(transposed.words) != np.count_nonzero(coefficients.words):
        return None
    S = transposed.transpose()
    free = np.setdiff1d(np.arange(rows.k), S.echelon(report)[1])
    private = Private(rows, S.stack(BitMatrix.unit_rows(free, rows.k)).inverse(report), permutation)
    private.public = private.public_from(transposed)
    return private if private.public.matrix == public.matrix else None


def find_key(public: Public, attack: Attack) -> Private:
    G, m, n, k = public.matrix, public.m, public.n, public.k
    d = 1 << m // 2
    plan, near_plan = stern.best_plan(n, k, d), stern.neighbour_plan(n, k, d)
    for_any = 1 / (plan.chance() * expected_flats(m))
    for_neighbour = 1 / (near_plan.chance() * (m // 2) ** 2)
    attack.expect(plan, for_any + n / 8 * min(for_any, for_neighbour))
    if fault := public.fault(attack.poll):
        raise ValueError(f"this is not a DHH public key: {fault}")
    code = stern.Systematic.of(G, attack.poll)
    iterations = job_iterations(plan, 8 * for_any)
    near_iterations = job_iterations(near_plan, 2 * for_neighbour)

    flats = Flats(G)
    first_jobs = ((code, plan, None, attack.seed(0, i), iterations, _ENOUGH) for i in count())
    with attack.run(stern.search, first_jobs) as hauls:
        flats.add(next(haul.supports for haul in hauls if len(haul.supports)))

    guesser = Guesser(G, attack.seed(0), attack.poll)
    # Neighbours alone never leave one half of a direct sum, so some jobs always search the whole code.
    anywhere = _ROUND // 3 if for_any < iterations else 1
    for round_number in count(1):
        attack.note = f", {len(flats.indicators)} flats, {flats.candidates.nrows - m - 1} dimensions to go"
        seeds = [attack.seed(round_number, i) for i in range(_ROUND)]
        bases = flats.to_explore(_ROUND - anywhere)
        near = [(G, base, seeds.pop(), near_iterations, _ENOUGH) for base in bases]
        far: list[tuple[object, ...]] = [(code, plan, None, seed, iterations, _ENOUGH) for seed in seeds]
        if (tags := flats.novelty_tags()) is not None:
            # The flats that complete the span are rare, and would be lost among the others.
            far[1:] = [(code, plan, tags, seed, job_iterations(plan, n), 1) for seed in seeds[1:]]
        jobs = [(stern.search_neighbours, *job) for job in near] + [(stern.search, *job) for job in far]
        with attack.run(stern.run, jobs) as hauls:
            flats.add(np.concatenate([haul.supports for haul in hauls]))
        settled = flats.stuck or flats.candidates.nrows == m + 1
        for permutation in guesser.guesses(flats) if settled else ():
            if private := equivalent_key(public, permutation, attack.poll):
                return private
    raise AssertionError("the rounds have no end")
