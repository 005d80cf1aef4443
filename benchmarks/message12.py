"""Recovering messages at m = 12, each under a fresh key, on every processor."""

import os
from statistics import mean
from time import perf_counter

import numpy as np

from sage_hl import DHHCryptosystem
from sage_hl._kernel import stern
from sage_hl._kernel.bitmatrix import BitMatrix
from sage_hl._progress import duration
from sage_hl.security._attack import Attack, job_iterations
from sage_hl.security._message import find_message

from .common import Row, require

RUNS = 3


def iteration_seconds(generator: BitMatrix, plan: stern.Plan) -> float:
    """On one thread, over whole jobs with the mixing that starts them."""
    code = stern.Systematic.of(generator)
    hauls = [stern.search(code, plan, None, i, job_iterations(plan, np.inf), 1, lambda: False) for i in range(5)]
    return sum(haul.seconds for haul in hauls) / sum(haul.iterations for haul in hauls)


def measure() -> list[Row]:
    dhh, rng = DHHCryptosystem(12), np.random.default_rng()
    plan = stern.best_plan(4096, 2049, 31)
    expected, threads = 1 / plan.chance(), os.cpu_count()
    noise = BitMatrix.from_bits(rng.integers(0, 2, (1, 4096), np.uint8))
    predicted = expected * iteration_seconds(dhh.keygen()[0]._state.matrix.stack(noise), plan) / threads
    prediction = f"predicted mean: {duration(predicted)}, {expected:,.0f} iterations"
    print(prediction, flush=True)

    rows, times = [], []
    for run in range(1, RUNS + 1):
        pk, _ = dhh.keygen()
        a = rng.integers(0, 2, (1, 2048), np.uint8)
        (c,) = dhh.encrypt_batch(a, pk)
        start = perf_counter()
        # This is recover_message, with the count of iterations kept.
        with Attack("message", None, None, threads, None) as attack:
            require((find_message(pk._state, c, attack) == a).all(), "the recovered message")
        times.append(perf_counter() - start)
        rows.append(Row(f"message {run}", f"{duration(times[-1])}, {attack.iterations:,} iterations"))
        print(*rows[-1][:2], flush=True)
    return [
        *rows,
        Row(
            f"mean, on {threads} threads", duration(mean(times)), prediction, f"{mean(times) / predicted:.2f}x the time"
        ),
    ]
