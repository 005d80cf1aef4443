"""The results of a simulation."""

from __future__ import annotations

import csv
from collections.abc import Hashable, Iterator, Sequence
from io import StringIO
from math import sqrt
from statistics import NormalDist
from typing import TYPE_CHECKING, Any, NamedTuple

from ._files import PathLike, new_file
from ._plotting import new_figure
from ._tables import Tabular

if TYPE_CHECKING:
    from matplotlib.figure import Figure

_AXES = {"weight": "errors in a word (bits)", "p": "crossover probability", "ebn0_db": "Eb/N0 (dB)"}


class FailurePoint(NamedTuple):
    r"""
    The trials at one ``value`` of the channel's parameter.

    A failure is ``detected`` if the decoder reports it, and ``wrong`` if it gives another message.
    ``rate`` counts both, and lies between ``low`` and ``high`` by Wilson's score interval.

    EXAMPLES::

        sage: from sage_hl import HLCode
        sage: from sage_hl.simulation import failure_rate
        sage: point = failure_rate(HLCode(6), weight=3, trials=1000)[0]
        sage: point.trials, point.failures, point.rate, f"{point.high:.4f}"
        (1000, 0, 0.0, '0.0038')
    """

    value: float
    trials: int
    failures: int
    detected: int
    wrong: int
    rate: float
    low: float
    high: float


def make_point(value: float, trials: int, detected: int, wrong: int, confidence: float) -> FailurePoint:
    failures, z = detected + wrong, NormalDist().inv_cdf((1 + confidence) / 2)
    centre, spread = failures + z * z / 2, z * sqrt(failures * (trials - failures) / trials + z * z / 4)
    low = (centre - spread) / (trials + z * z) if failures else 0.0
    high = (centre + spread) / (trials + z * z) if failures < trials else 1.0
    return FailurePoint(value, trials, failures, detected, wrong, failures / trials, low, high)


class FailureRates(Tabular):
    r"""
    A sequence of :class:`FailurePoint`, one for each value simulated. It prints as a table.

    EXAMPLES::

        sage: from sage_hl import HLCode
        sage: from sage_hl.simulation import failure_rate
        sage: [point.value for point in failure_rate(HLCode(6), weight=range(3), trials=10)]
        [0, 1, 2]
    """

    def __init__(self, decoder: str, channel: str, confidence: float, points: Sequence[FailurePoint]) -> None:
        self._decoder, self._channel, self._confidence, self._points = decoder, channel, confidence, tuple(points)

    def _identity(self) -> Hashable:
        return self._decoder, self._channel, self._confidence, self._points

    def __reduce__(self) -> tuple[Any, ...]:
        return FailureRates, (self._decoder, self._channel, self._confidence, self._points)

    def __len__(self) -> int:
        return len(self._points)

    def __iter__(self) -> Iterator[FailurePoint]:
        return iter(self._points)

    def __getitem__(self, i: int) -> FailurePoint:
        return self._points[i]

    def _content(self) -> tuple[str, list[list[str]], list[str]]:
        interval = f"{100 * self._confidence:g}% interval"
        rows = [[_AXES[self._channel], "trials", "detected", "wrong", "failure rate", interval]]
        for p in self:
            counts = map(str, (p.trials, p.detected, p.wrong))
            rows.append([f"{p.value:g}", *counts, f"{p.rate:.3g}", f"{p.low:.3g} to {p.high:.3g}"])
        return self._decoder, rows, []

    def to_csv(self, path: PathLike | None = None, overwrite: bool = False) -> str:
        r"""
        Return the points as CSV, and write them to ``path`` if it is given.

        EXAMPLES::

            sage: from sage_hl import HLCode
            sage: from sage_hl.simulation import failure_rate
            sage: print(failure_rate(HLCode(6), weight=3, trials=10).to_csv())
            weight,trials,failures,detected,wrong,rate,low,high
            3,10,0,0,0,0.0,0.0,0.2775...
        """
        text = StringIO()
        csv.writer(text, lineterminator="\n").writerows([(self._channel, *FailurePoint._fields[1:]), *self])
        if path is not None:
            with new_file(path, overwrite) as file:
                file.write(text.getvalue().encode())
        return text.getvalue()

    def plot(self, axes: Any = None, **style: Any) -> Figure:
        r"""
        Draw the rates and their intervals on a log scale, and return the Matplotlib figure.

        A point with no failure is drawn as a triangle at the top of its interval.

        INPUT:

        - ``axes`` -- (default: those of a new figure) Matplotlib axes, to draw several curves together
        - further keyword arguments, such as ``label``, go to Matplotlib's ``errorbar``

        EXAMPLES::

            sage: from sage_hl import HLCode
            sage: from sage_hl.simulation import failure_rate
            sage: failure_rate(HLCode(6), p=[0.02, 0.05], trials=100).plot().axes[0].get_xlabel()
            'crossover probability'
        """
        axes = axes or new_figure(7, 4.5).subplots()
        seen = sorted(p for p in self if p.failures)
        clean = [p for p in self if not p.failures]
        line = axes.errorbar(
            [p.value for p in seen],
            [p.rate for p in seen],
            [[p.rate - p.low for p in seen], [p.high - p.rate for p in seen]],
            **{"marker": "o", "markersize": 3, "capsize": 2, "label": self._decoder} | style,
        )[0]
        axes.plot([p.value for p in clean], [p.high for p in clean], "v", color=line.get_color(), fillstyle="none")
        axes.set(xlabel=_AXES[self._channel], ylabel="failure rate (share of words)", yscale="log")
        axes.grid(True, alpha=0.3)
        axes.legend(fontsize="small")
        return axes.figure


# Pickles name the public module.
FailurePoint.__module__ = FailureRates.__module__ = "sage_hl.simulation"
