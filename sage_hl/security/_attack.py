"""What both attacks need while they run: workers, seeds, a clock and a display."""

from __future__ import annotations

import time
from collections.abc import Callable, Generator, Iterable
from contextlib import ExitStack, closing
from math import inf
from typing import Any, Self

from .._checks import real
from .._jobs import Runner
from .._kernel.stern import Haul, Plan
from .._progress import Progress, duration
from .._random import Source

# A job should be long beside the mixing that starts it, and short beside a cluster's patience.
_JOB_WORK = 4e8

# Seconds for a unit of Plan.work: a guess that serves until the first job has been timed.
_FIRST_GUESS = 2.7e-9


def job_iterations(plan: Plan, wanted: float) -> int:
    return max(8, round(min(wanted, max(256, _JOB_WORK / plan.work()))))


class Attack:
    def __init__(self, goal: str, seed: Any, time_limit: Any, threads: Any, executor: Any) -> None:
        self._goal = goal
        self._source = Source.for_purpose(f"recover {goal}", seed)
        self._limit = inf if time_limit is None else real(time_limit, "time_limit")
        if self._limit <= 0:
            raise ValueError(f"time_limit must be a positive number of seconds, got {time_limit}")
        self._began = self._next_poll = time.monotonic()
        self._progress = Progress(f"Recovering the {goal}", bar=False)
        self._runner = Runner(threads, executor, self.poll, time.time() + self._limit)
        self._resources = ExitStack()
        self._seconds = self._expected_iterations = self._seconds_each = 0.0
        self.iterations = 0
        self.note = ""

    def __enter__(self) -> Self:
        self._resources.enter_context(self._progress)
        self._resources.enter_context(self._runner)
        return self

    def __exit__(self, *exception: object) -> None:
        self._resources.close()

    def expect(self, plan: Plan, iterations: float) -> None:
        self._expected_iterations = iterations
        self._seconds_each = plan.work() * _FIRST_GUESS

    def seed(self, *index: int) -> int:
        return int.from_bytes(self._source.part(*index).read(8), "little")

    def poll(self, _fraction: float = 0.0) -> None:
        now = time.monotonic()
        if now < self._next_poll:
            return
        self._next_poll = min(now + 0.05, self._began + self._limit)
        expected = duration(self._expected_iterations * self._seconds_each / self._runner.workers)
        status = f"expected time about {expected}, {self.iterations:,} iterations done{self.note}"
        if now - self._began >= self._limit:
            raise TimeoutError(
                f"the {self._goal} was not recovered within the time limit of {self._limit:g} s: {status}"
            )
        self._progress.refresh(status)

    def run(self, search: Callable[..., Haul], jobs: Iterable[tuple[Any, ...]]) -> closing[Generator[Haul, None, None]]:
        """The results of ``search`` in the order of the jobs, to each of which the stop signal is added."""

        def hauls() -> Generator[Haul, None, None]:
            with closing(self._runner.map(search, ((*job, self._runner.stop) for job in jobs))) as results:
                for haul in results:
                    self.iterations += haul.iterations
                    self._seconds += haul.seconds
                    self._seconds_each = self._seconds / max(self.iterations, 1)
                    yield haul

        return closing(hauls())
