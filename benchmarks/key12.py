"""The cost of key recovery at m = 12, extrapolated from a count of the flats and measured rates."""

from statistics import mean
from time import process_time

import numpy as np

from sage_hl import DHHCryptosystem, DHHPrivateKey
from sage_hl._kernel import stern
from sage_hl._progress import duration
from sage_hl.security._attack import Attack
from sage_hl.security._costs import expected_flats
from sage_hl.security._flat_count import count_flats
from sage_hl.security._key import find_key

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


def after_the_first_flat(dhh: DHHCryptosystem) -> float:
    """Time the rest of the attack, given one flat taken from the private key."""
    pk, sk = dhh.keygen(seed=0)
    mask = sk._state.rows.masks[-1]
    flat = np.flatnonzero(sk._state.permutation & mask == mask).astype(np.int32)
    start = process_time()
    with Attack("key", 0, None, None, None) as attack:
        recovered = DHHPrivateKey(find_key(pk._state, attack, flat[None]))
    time = process_time() - start
    a = dhh.plaintext_space().random_element()
    require(dhh.decrypt(dhh.encrypt(a, pk), recovered) == a, "the recovered key")
    return time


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
    what = "the rest, given one flat from the private key: processor time of one run"
    return [*rows, Row(what, duration(after_the_first_flat(dhh)))]
