"""Work on the rows of an array a chunk at a time, so that memory does not grow with their number."""

from __future__ import annotations

from collections.abc import Callable
from concurrent.futures import ThreadPoolExecutor
from itertools import count
from threading import Event
from typing import Any

from ._checks import thread_count
from ._progress import Progress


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
        if helpers < 1:
            take_chunks(progress)
            return
        with ThreadPoolExecutor(helpers) as pool:
            others = [pool.submit(take_chunks) for _ in range(helpers)]
            take_chunks(progress)
            for other in others:
                other.result()
