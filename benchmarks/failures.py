"""Failures of the recursive decoder at m = 12: the mean over ten sets Y, with 10,000 words each."""

from statistics import mean

from sage_hl import HLCode
from sage_hl._kernel.engines import RecursiveEngine
from sage_hl.decoders import RecursiveDecoder
from sage_hl.simulation import failure_rate

from .common import Row


def rate(errors: int, list_size: int = 1, trials: int = 10_000, fixed_order: bool = False) -> float:
    rates = []
    for seed in range(10):
        decoder = RecursiveDecoder(HLCode(12, seed=seed), list_size)
        if fixed_order:
            decoder._engine = RecursiveEngine(decoder._rows, list_size, tuple(range(12)))
        rates.append(failure_rate(decoder, weight=errors, trials=trials, seed=seed, threads=None)[0].rate)
    return mean(rates)


def measure() -> list[Row]:
    rates = {errors: rate(errors) for errors in (48, 64)}
    rows = [
        Row(
            f"{errors} errors, list of 1",
            f"{rates[errors]:.3%}",
            f"splitting v_12 first, down to v_1: {rate(errors, fixed_order=True):.1%}",
            target=f"at most {most:.0%}",
            met=rates[errors] <= most,
        )
        for errors, most in ((48, 0.03), (64, 0.25))
    ]
    listed = rate(64, 32, trials=2000)
    share = listed / rates[64]
    what = "64 errors, list of 32 (2,000 words each)"
    return [
        *rows,
        Row(what, f"{listed:.3%}", f"list of 1: {rates[64]:.3%}", f"{share:.3f}", "at most 0.2", share <= 0.2),
    ]
