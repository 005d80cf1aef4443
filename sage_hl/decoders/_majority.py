"""What the two forms of Reed's decoder show of their work."""

from __future__ import annotations

from typing import TYPE_CHECKING, Any, ClassVar

import numpy as np

from .._checks import integer
from .._kernel.monomial_code import variables
from .._plotting import relations_figure
from ._base import MonomialDecoder
from .trace import DecodingTrace

if TYPE_CHECKING:
    from matplotlib.figure import Figure


class MajorityDecoder(MonomialDecoder):
    _decoder_type: ClassVar[set[str]] = {"hard-decision", "unique", "always-succeed"}

    def _row(self, j: Any) -> int:
        return integer(j, "the row j", 0, self._rows.k - 1)

    def redundancy_relations(self, j: int) -> tuple[tuple[int, ...], ...]:
        r"""
        Return the relations of row ``j``: sets of coordinates that each sum to `a_j`, once the terms of
        higher degree are gone. Each is sorted, and they come in the order of their lowest coordinates.

        EXAMPLES::

            sage: from sage_hl import HLCode
            sage: HLCode(4, Y=[(1, 4), (1, 3), (1, 2)]).decoder().redundancy_relations(5)
            ((0, 1, 8, 9), (2, 3, 10, 11), (4, 5, 12, 13), (6, 7, 14, 15))
        """
        mask = int(self._rows.masks[self._row(j)])
        x = np.arange(self._rows.n)
        return tuple(map(tuple, (x[x & mask == 0, None] | x[x & ~mask == 0]).tolist()))

    def trace(self, r: Any) -> DecodingTrace:
        r"""
        Return every vote that is taken in decoding ``r``. A tie ends the trace and raises nothing.

        EXAMPLES::

            sage: from sage_hl import HLCode
            sage: D = HLCode(4, Y=[(1, 4), (1, 3), (1, 2)]).decoder()
            sage: D.trace([1]*15 + [0]).votes()[0]
            Vote(row=5, monomial=(1, 4), ballots=(0, 0, 0, 1), outcome=0)
        """
        return DecodingTrace(self._code, r)

    def plot_relations(self, rows: Any = None) -> Figure:
        r"""
        Return a Matplotlib figure with a line for each row, on which each relation has its own colour.

        INPUT:

        - ``rows`` -- (default: all but row 0) up to 64 row numbers

        `m` must be at most 8.

        EXAMPLES::

            sage: from sage_hl import HLCode
            sage: HLCode(4).decoder().plot_relations([5, 6]).axes[0].get_xlabel()
            'coordinate $x$'
        """
        integer(self._rows.m, "m, for a picture of the relations,", 1, 8)
        chosen = [self._row(j) for j in (range(1, self._rows.k) if rows is None else rows)]
        integer(len(chosen), "the number of rows to draw", 1, 64)
        return relations_figure(
            [(j, variables(int(self._rows.masks[j])), self.redundancy_relations(j)) for j in chosen], self._rows.n
        )
