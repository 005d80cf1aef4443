"""Progress of long work, on a terminal or in a notebook."""

from __future__ import annotations

import os
import sys
from time import monotonic
from typing import Any, Self, TextIO

DELAY = 1.0


def _screen() -> TextIO | None:
    setting = os.environ.get("SAGE_HL_PROGRESS")
    if setting == "0":
        return None
    if type(sys.stdout).__module__.startswith("ipykernel"):
        return sys.stdout
    return sys.stderr if setting == "1" or (sys.stderr and sys.stderr.isatty()) else None


def duration(seconds: float) -> str:
    for unit, length in (("years", 31557600), ("days", 86400), ("h", 3600), ("min", 60)):
        if seconds >= 2 * length:
            return f"{seconds / length:.3g} {unit}"
    return f"{seconds:.3g} s"


class Progress:
    """Call it with the fraction done. Work that ends within DELAY shows nothing."""

    def __init__(self, label: str, bar: bool = True) -> None:
        self._label = label
        self._format = "{desc}: {percentage:3.0f}%|{bar}| {elapsed}<{remaining}" if bar else "{desc}: {elapsed}"
        self._start = monotonic()
        self._shown: Any = None
        self._fraction = 0.0

    def __enter__(self) -> Self:
        return self

    def __exit__(self, *exception: object) -> None:
        if self._shown is not None:
            self._shown.close()

    def __call__(self, fraction: float) -> None:
        self._fraction = min(fraction, 1.0)
        self.refresh()

    def refresh(self, note: str = "") -> None:
        if self._shown is None:
            if (elapsed := monotonic() - self._start) < DELAY or (screen := _screen()) is None:
                return
            from tqdm import tqdm

            self._shown = tqdm(
                desc=self._label,
                total=1,
                postfix=note,
                file=screen,
                leave=False,
                miniters=0,
                smoothing=0,
                bar_format=self._format + "{postfix}",
            )
            self._shown.start_t -= elapsed
        self._shown.set_postfix_str(note, refresh=False)
        self._shown.n = self._fraction
        self._shown.update(0)
