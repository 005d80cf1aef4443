"""The trials for one point of a simulation, split into jobs and counted."""

from __future__ import annotations

from collections.abc import Callable, Iterable, Iterator
from contextlib import closing
from typing import Any

from ._checks import integer, real
from ._jobs import Runner
from ._trials import Experiment, block_size, run_trials

_JOB_SECONDS = 0.2


def channel_values(channel: str, values: Any, n: int) -> list[float]:
    many = isinstance(values, Iterable) and not isinstance(values, str) and getattr(values, "ndim", 1) > 0
    result: list[float] = []
    for given in values if many else [values]:
        value = integer(given, "weight", 0, n) if channel == "weight" else real(given, channel)
        if channel == "p" and not 0 <= value <= 1:
            raise ValueError(f"p must be a probability, from 0 to 1, got {value}")
        if channel == "ebn0_db" and abs(value) > 200:
            raise ValueError(f"ebn0_db must be from -200 to 200, got {value}")
        result.append(value)
    if not result:
        raise ValueError(f"{channel} must have at least one value")
    return result


def count_failures(
    experiment: Experiment, trials: int, enough: int, runner: Runner, report: Callable[[float], None]
) -> tuple[int, int, int]:
    """The number of trials up to the failure that is enough, and of detected and of wrong ones among them."""
    size = experiment.engine.chunk
    block = block_size(experiment.engine.n)

    def jobs() -> Iterator[tuple[Experiment, int, int]]:
        start = 0
        while start < trials:
            stop = start + size
            stop = min(trials, stop - stop % block if size >= block else stop)
            yield experiment, start, stop
            start = stop

    failures = detected = 0
    with closing(runner.map(run_trials, jobs())) as outcomes:
        for outcome in outcomes:
            counted = outcome.detected[: enough - failures]
            failures += len(counted)
            detected += int(counted.sum())
            if failures == enough:
                return int(outcome.failed[len(counted) - 1]) + 1, detected, failures - detected
            size = max(1, min(2 * size, int(_JOB_SECONDS / outcome.seconds_each)))
            report(max(outcome.stop / trials, failures / enough))
    return trials, detected, failures - detected
