r"""
Failure rates of decoders, by Monte Carlo simulation

EXAMPLES::

    sage: from sage_hl import HLCode
    sage: from sage_hl.simulation import failure_rate
    sage: failure_rate(HLCode(8, seed=1), weight=[7, 8], trials=1000, seed=1)
    Reed majority decoder for [256, 128, 16] HL-code over GF(2)
      errors in a word (bits)   trials   detected   wrong   failure rate   95% interval
      ...
      7                         1000     0          0       0              0 to 0.00383
      8                         1000     ...
"""

from __future__ import annotations

import os
from concurrent.futures import Executor, ThreadPoolExecutor
from typing import Any

from ._checks import describe, integer, real, thread_count
from ._failure_rates import FailurePoint, FailureRates, make_point
from ._jobs import Runner
from ._monte_carlo import channel_values, count_failures
from ._progress import Progress
from ._random import Source
from ._sage import AbstractLinearCode, Decoder
from ._trials import Experiment
from .decoders._base import MonomialDecoder
from .decoders._generic_engine import GenericEngine

__all__ = ["FailurePoint", "FailureRates", "failure_rate"]


def failure_rate(
    decoder: Any,
    *,
    weight: Any = None,
    p: Any = None,
    ebn0_db: Any = None,
    trials: int = 10_000,
    max_failures: int | None = None,
    confidence: float = 0.95,
    soft: bool = True,
    seed: int | bytes | None = None,
    threads: int | None = 1,
    executor: Executor | None = None,
) -> FailureRates:
    r"""
    Send random messages through a channel, and count those that ``decoder`` does not return.

    INPUT:

    - ``decoder`` -- a decoder of a binary code, or a code for its default decoder; Sage's own decoders
      work too, one word at a time

    - one of the following, each a number or a list of numbers:

      - ``weight`` -- exactly this many errors in each word
      - ``p`` -- the binary symmetric channel with this crossover probability
      - ``ebn0_db`` -- the signals `\pm 1` in Gaussian noise, at this `E_b/N_0` in decibels

    - ``trials`` -- (default: 10000) the most words for each value
    - ``max_failures`` -- if given, a value's trials end with the one that makes this many failures
    - ``confidence`` -- (default: 0.95) the level of the intervals
    - ``soft`` -- (default: ``True``) whether a decoder that takes likelihoods gets them on the Gaussian channel
    - ``seed`` -- integer or bytes; with one version of NumPy, a seed gives one result however the work is split
    - ``threads`` -- (default: 1) number of threads, or ``None`` for one on each processor
    - ``executor`` -- a ``concurrent.futures`` executor or a Dask client to do the work

    OUTPUT: a :class:`FailureRates`

    EXAMPLES::

        sage: from sage_hl import HLCode
        sage: from sage_hl.simulation import failure_rate
        sage: R = HLCode(8).decoder("Recursive")
        sage: result = failure_rate(R, ebn0_db=2, max_failures=50, seed=3)
        sage: result[0].failures
        50
        sage: result == failure_rate(R, ebn0_db=2, max_failures=50, seed=3, threads=2)
        True
    """
    if isinstance(decoder, AbstractLinearCode):
        decoder = decoder.decoder()
    if not isinstance(decoder, Decoder):
        raise TypeError(f"expected a decoder or a linear code, got {describe(decoder)}")
    engine = decoder._engine if isinstance(decoder, MonomialDecoder) else GenericEngine(decoder)
    in_threads = thread_count(threads) > 1 if executor is None else isinstance(executor, ThreadPoolExecutor)
    if in_threads and isinstance(engine, GenericEngine):
        raise ValueError("Sage's own decoders are not safe in threads: use one thread, or a ProcessPoolExecutor")
    given = {name: v for name, v in {"weight": weight, "p": p, "ebn0_db": ebn0_db}.items() if v is not None}
    if len(given) != 1:
        raise ValueError(f"give exactly one of weight, p and ebn0_db, got {' and '.join(given) or 'none'}")
    (channel,) = given
    values = channel_values(channel, given[channel], engine.n)
    trials = integer(trials, "trials", 1)
    enough = trials if max_failures is None else integer(max_failures, "max_failures", 1)
    if not 0 < (confidence := real(confidence, "confidence")) < 1:
        raise ValueError(f"confidence must lie strictly between 0 and 1, got {confidence}")
    seed = os.urandom(32) if seed is None else seed
    soft = bool(soft and engine.soft and channel == "ebn0_db")

    points: list[FailurePoint] = []
    with Progress("Simulating") as progress, Runner(threads, executor, progress.refresh) as runner:
        for value in values:
            experiment = Experiment(engine, channel, value, soft, Source.for_purpose(f"{channel} {value!r}", seed))
            counts = count_failures(
                experiment, trials, enough, runner, lambda done: progress((len(points) + done) / len(values))
            )
            points.append(make_point(value, *counts, confidence))
    return FailureRates(str(decoder), channel, confidence, points)
