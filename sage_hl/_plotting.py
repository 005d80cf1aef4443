"""Figures, made without pyplot so that they need no display and leave no global state."""

from __future__ import annotations

from collections.abc import Sequence
from functools import cache
from io import BytesIO
from typing import TYPE_CHECKING

import numpy as np

if TYPE_CHECKING:
    from matplotlib.figure import Figure


@cache
def _figure_class() -> type[Figure]:
    try:
        from matplotlib.figure import Figure
    except ImportError:
        raise ImportError("plots need Matplotlib: install it, or sage_hl's extra 'plot'") from None

    class NotebookFigure(Figure):
        """Shows as a picture in a notebook, whether or not Matplotlib's inline backend is on."""

        def _repr_png_(self) -> bytes:
            image = BytesIO()
            self.savefig(image, format="png", dpi=100)
            return image.getvalue()

    return NotebookFigure


def new_figure(width: float, height: float) -> Figure:
    return _figure_class()(figsize=(width, height), layout="constrained")


def relations_figure(rows: Sequence[tuple[int, tuple[int, ...], Sequence[Sequence[int]]]], n: int) -> Figure:
    """Each of ``rows`` is a row number, its monomial and its relations."""
    figure = new_figure(8, 1.2 + 0.35 * len(rows))
    axes = figure.subplots()
    number = np.zeros((len(rows), n), int)
    for line, (_, _, relations) in zip(number, rows, strict=True):
        line[np.array(relations)] = np.arange(len(relations))[:, None]
    axes.pcolormesh(
        np.arange(n + 1) - 0.5,
        np.arange(len(rows) + 1) - 0.5,
        number % 12,
        cmap="Set3",
        vmin=-0.5,
        vmax=11.5,
        edgecolors="white",
        linewidth=16 / n,
    )
    if n <= 32:
        axes.set_xticks(range(n))
        for (y, x), value in np.ndenumerate(number):
            axes.text(x, y, str(value + 1), ha="center", va="center", fontsize=9)
    labels = [f"$a_{{{j}}}$: ${''.join(f'v_{{{i}}}' for i in monomial or (0,))}$" for j, monomial, _ in rows]
    axes.set_yticks(range(len(rows)), labels)
    axes.invert_yaxis()
    axes.set(xlabel="coordinate $x$", ylabel="coefficient", title="The relation that holds each coordinate")
    return figure
