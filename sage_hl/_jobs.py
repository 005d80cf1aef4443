"""Running a stream of short jobs here, on threads or on an executor, with their results in order."""

from __future__ import annotations

import os
import time
from collections import deque
from collections.abc import Callable, Generator, Iterable
from concurrent.futures import Executor, Future, ThreadPoolExecutor, wait
from itertools import islice
from threading import Event
from typing import Any, Self, TypeVar

from ._checks import describe, thread_count

T = TypeVar("T")


class Stop:
    """A job that may be long calls this now and then, and gives up if it returns True."""

    def __init__(self, deadline: float | None, poll: Callable[[], None] | None = None) -> None:
        self.deadline = deadline
        self.event = Event()
        self._poll = poll

    def __reduce__(self) -> tuple[Any, ...]:
        # Another process cannot see the event. Its job ends at the deadline, or when its share is done.
        return Stop, (self.deadline,)

    def __call__(self) -> bool:
        if self._poll:
            self._poll()
        return self.event.is_set() or (self.deadline is not None and time.time() > self.deadline)


def _dask_threads(executor: Any) -> int:
    """Zero for an executor that is not Dask's."""
    client: Any = getattr(executor, "_client", None)
    return sum(client.nthreads().values()) or 1 if hasattr(client, "nthreads") else 0


class Runner:
    """``poll`` is called often, in the calling thread. It shows progress, and may raise to end the work."""

    def __init__(self, threads: Any, executor: Any, poll: Callable[[], None], deadline: float | None = None) -> None:
        self.workers = thread_count(threads)
        if hasattr(executor, "get_executor"):
            executor = executor.get_executor()
        self._dask = _dask_threads(executor)
        if executor is not None:
            if not hasattr(executor, "submit"):
                raise TypeError(f"executor must be a concurrent.futures executor, got {describe(executor)}")
            # The executor interface does not tell its size, so ask those that we know in their own ways.
            size = self._dask or getattr(executor, "_max_workers", None) or os.cpu_count() or 1
            self.workers = max(self.workers, size)
        self._own = ThreadPoolExecutor(self.workers) if executor is None and self.workers > 1 else None
        self._executor: Executor | None = self._own or executor
        self._poll = poll
        self.stop = Stop(deadline, poll if self._executor is None else None)

    def __enter__(self) -> Self:
        return self

    def __exit__(self, *exception: object) -> None:
        self.stop.event.set()
        if self._own:
            self._own.shutdown(cancel_futures=True)

    def map(self, function: Callable[..., T], jobs: Iterable[tuple[Any, ...]]) -> Generator[T, None, None]:
        """Jobs are drawn as they are needed. Closing the generator cancels those that have not begun."""
        if self._executor is None:
            for arguments in jobs:
                result = function(*arguments)
                self._poll()
                yield result
            return
        jobs = iter(jobs)
        pending: deque[Future[T]] = deque()
        try:
            while True:
                for arguments in islice(jobs, 2 * self.workers - len(pending)):
                    pending.append(self._executor.submit(function, *arguments))
                if not pending:
                    return
                done, _ = wait([pending[0]], timeout=0.1)
                self._poll()
                if done:
                    yield pending.popleft().result()
        finally:
            if self._dask and pending:
                # Dask logs a traceback for each job that is cancelled, so let short ones end by themselves.
                wait(pending, timeout=2)
            for future in pending:
                future.cancel()
