"""Monte Carlo trials of a decoder. Workers import this, so it must not import Sage."""

from __future__ import annotations

from math import sqrt
from time import perf_counter
from typing import Any, NamedTuple

import numpy as np
from numpy.typing import NDArray

from ._kernel.bitmatrix import Bits, Indices
from ._random import Source


class Experiment(NamedTuple):
    engine: Any  # an Engine, or something that behaves as one
    channel: str
    value: float
    soft: bool
    source: Source


class Outcome(NamedTuple):
    stop: int
    failed: Indices  # the numbers of the trials that failed
    detected: NDArray[np.bool_]  # for each of those
    seconds_each: float


def block_size(n: int) -> int:
    """Trials are drawn in blocks that depend on the length alone, so it does not matter how jobs divide them."""
    return max(1, min(4096, (1 << 20) // n))


def _errors(weights: NDArray[np.int64], n: int, rng: np.random.Generator) -> Bits:
    """Uniform words of the given weights, by Floyd's sampling on all rows at once."""
    errors = np.zeros((len(weights), n), np.uint8)
    flat = errors.reshape(-1)
    starts = n * np.arange(len(weights))
    most = int(weights.max())
    draws = rng.integers(0, np.arange(n - most, n)[:, None] + 1, (most, len(weights))) + starts
    for left, drawn in zip(range(most, 0, -1), draws, strict=True):
        flat[np.where(flat[drawn], starts + (n - left), drawn)] = weights >= left
    return errors


def _transmit(experiment: Experiment, block: int) -> tuple[Bits, NDArray[Any]]:
    """Random messages, and what the channel makes of their codewords."""
    engine, channel, value, soft, source = experiment
    rng = np.random.Generator(np.random.PCG64(int.from_bytes(source.part(block).read(32), "little")))
    size, n, k = block_size(engine.n), engine.n, engine.k
    messages = np.unpackbits(np.frombuffer(rng.bytes(-(-size * k // 8)), np.uint8), count=size * k).reshape(size, k)
    words = engine.encode(messages)
    if channel == "ebn0_db":
        variance = n / (2 * k * 10 ** (value / 10))
        signal = rng.normal(1, sqrt(variance), (size, n))
        if not soft:
            return messages, words ^ (signal < 0)
        signal *= 1 - 2 * words.view(np.int8)
        signal *= 2 / variance
        return messages, signal
    weights = np.full(size, int(value)) if channel == "weight" else rng.binomial(n, value, size)
    words ^= _errors(weights, n, rng)
    return messages, words


def run_trials(experiment: Experiment, start: int, stop: int) -> Outcome:
    began = perf_counter()
    engine, size = experiment.engine, block_size(experiment.engine.n)
    failed, detected = [], []
    for block in range(start // size, -(-stop // size)):
        first = max(start, block * size)
        wanted = slice(first - block * size, stop - block * size)
        sent, received = (array[wanted] for array in _transmit(experiment, block))
        messages, ok = np.empty_like(sent), np.ones(len(sent), np.bool_)
        if experiment.soft:
            engine.decode_soft(received, messages)
        else:
            engine.decode(received, messages, ok)
        bad = np.flatnonzero(~ok | (messages != sent).any(axis=1))
        failed.append(first + bad)
        detected.append(~ok[bad])
    return Outcome(stop, np.concatenate(failed), np.concatenate(detected), (perf_counter() - began) / (stop - start))
