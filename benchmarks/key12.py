"""The cost of key recovery at m = 12, extrapolated from a count of the flats and measured rates."""

from statistics import mean

import numpy as np

from sage_hl import DHHCryptosystem
from sage_hl._kernel import stern
from sage_hl._progress import duration
from sage_hl.security._costs import expected_flats
from sage_hl.security._flat_count import count_flats

from .common import Row, require, show
from .message12 import iteration_seconds


def model_check() -> Row:
    """The same prediction at m = 10, where flats are found often enough to count."""
    plan = stern.best_plan(1024, 512, 32)
    predicted = found = 0
    for seed in range(5):
        pk, sk = DHHCryptosystem(10).keygen(seed)
        haul = stern.search(stern.Systematic.of(pk._state.matrix), plan, None, seed, 10_000, 10**6, lambda: False)
        found += len(np.unique(haul.supports, axis=0))
        predicted += haul.iterations * plan.chance() * count_flats(sk._state.rows)
    what = "check at m = 10: flats found in 50,000 iterations"
    return Row(what, f"{found:,}", f"predicted: {predicted:,.0f}", f"{found / predicted:.2f}x")


def neighbours(keys: list) -> list[Row]:
    """Search around flats taken from the private keys, as the attack does around those that it has found."""
    found, time = 0, 0.0
    for seed, (pk, sk) in enumerate(keys):
        mask = sk._state.rows.masks[-1]
        flat = np.flatnonzero(sk._state.permutation & mask == mask).astype(np.int32)
        haul = stern.search_neighbours(pk._state.matrix, flat, seed, 60_000, 10**6, lambda: False)
        require(all(np.isin(sk._state.inverse_permutation, word) in sk.code() for word in haul.supports), "a neighbour")
        # A find gives two flats, which share their points outside the known one.
        found += len(np.unique(haul.supports, axis=0)) // 2
        time += haul.seconds
    return [
        Row(f"a neighbour of a known flat, measured ({found} found)", duration(time / max(found, 1))),
        Row("the n/8 neighbours that finish the attack, extrapolated", duration(512 * time / max(found, 1))),
    ]


def measure() -> list[Row]:
    dhh = DHHCryptosystem(12)
    keys = [dhh.keygen(seed) for seed in range(5)]
    counts = [count_flats(sk._state.rows) for _, sk in keys]
    plan = stern.best_plan(4096, 2048, 64)
    each = iteration_seconds(keys[0][0]._state.matrix, plan)
    iterations = mean(1 / (plan.chance() * count) for count in counts)
    rows = [
        Row(
            "flats in the code, counted exactly for 5 keys",
            f"{min(counts):,} to {max(counts):,}",
            f"`estimate`'s lower bound on the mean: {expected_flats(12):,.0f}",
        ),
        Row("one iteration, measured", show(each)),
        Row("iterations to the first flat, predicted", f"{iterations:,.0f}"),
        Row("**time to the first flat on one core, extrapolated**", f"**{duration(iterations * each)}**"),
        model_check(),
    ]
    return rows + neighbours(keys)
