"""Work on the rows of an array a chunk at a time, so that memory does not grow with their number."""

from __future__ import annotations

import os
from collections.abc import Callable
from concurrent.futures import ThreadPoolExecutor, wait
from functools import cache
from itertools import count
from threading import Event
from typing import Any

from ._checks import MAX_THREADS, thread_count
from ._progress import Progress


@cache
def _pool() -> ThreadPoolExecutor:
    """Threads start when first needed and then stay, as starting them anew would show in the time of a batch."""
    return ThreadPoolExecutor(MAX_THREADS, "sage_hl")


os.register_at_fork(after_in_child=_pool.cache_clear)


def in_chunks(work: Callable[[slice], object], rows: int, chunk: int, threads: Any, label: str) -> None:
    """Call ``work`` on each slice of ``chunk`` rows. The calling thread is one of the workers."""
    helpers = min(thread_count(threads), -(-rows // chunk)) - 1
    starts = count(0, chunk)
    stop = Event()

    def take_chunks(progress: Progress | None = None) -> None:
        try:
            while not stop.is_set() and (start := next(starts)) < rows:
                work(slice(start, min(start + chunk, rows)))
                if progress:
                    progress((start + chunk) / rows)
        except BaseException:
            stop.set()
            raise

    with Progress(label) as progress:
        others = [_pool().submit(take_chunks) for _ in range(helpers)]
        try:
            take_chunks(progress)
        finally:
            stop.set()
            if others:
                wait(others)
        for other in others:
            other.result()
