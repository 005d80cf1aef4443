r"""
The votes of Reed's decoder on one word

EXAMPLES::

    sage: from sage_hl import HLCode
    sage: HLCode(4, Y=[(1, 4), (1, 3), (1, 2)]).decoder().trace([1]*15 + [0])
    degree 2, word 1111111111111110
      a_5  v1 v4  0001  1 of 4 for 1  ->  0
      a_6  v1 v3  0001  1 of 4 for 1  ->  0
      a_7  v1 v2  0001  1 of 4 for 1  ->  0
    degree 1, word 1111111111111110
      a_1  v1  00000001  1 of 8 for 1  ->  0
      a_2  v2  00000001  1 of 8 for 1  ->  0
      a_3  v3  00000001  1 of 8 for 1  ->  0
      a_4  v4  00000001  1 of 8 for 1  ->  0
    degree 0, word 1111111111111110
      a_0  v0  1111111111111110  15 of 16 for 1  ->  1
    message 10000000, errors at [15]
"""

from __future__ import annotations

from typing import Any, NamedTuple

import numpy as np

from .._checks import integer
from .._convert import to_bits, to_monomial_code, to_vector
from .._kernel.monomial_code import variables
from ._trace_display import TraceDisplay


class Vote(NamedTuple):
    r"""
    The vote on one coefficient: the value of each of its relations, and the majority, or ``None`` for a tie.

    EXAMPLES::

        sage: from sage_hl import HLCode
        sage: vote = HLCode(2, Y=[(1,)]).decoder().trace([1, 0, 0, 0]).tie()
        sage: vote.row, vote.monomial, vote.ballots, vote.outcome
        (1, (1,), (1, 0), None)
    """

    row: int
    monomial: tuple[int, ...]
    ballots: tuple[int, ...]
    outcome: int | None


class DecodingTrace(TraceDisplay):
    r"""
    Every vote of Reed's decoder on ``word``, degree by degree. In a notebook it shows as a table.

    The trace ends with the degree in which a vote ties. It holds some `3^m` ballots, so `m` is at most 14.

    EXAMPLES::

        sage: from sage_hl import HLCode
        sage: HLCode(2, Y=[(1,)]).decoder().trace([1, 0, 0, 0])
        degree 1, word 1000
          a_1  v1  10  1 of 2 for 1  ->  tie
        decoding stops: the vote on a_1 is tied
    """

    def __init__(self, code: Any, word: Any) -> None:
        r"""
        TESTS::

            sage: from sage_hl import HLCode
            sage: TestSuite(HLCode(4).decoder().trace([0]*16)).run()
        """
        rows = to_monomial_code(code)
        integer(rows.m, "m, for a trace,", 0, 14)
        self._code = code
        self._levels = []
        self._residue = to_bits(word, rows.n, "the word").copy()
        self._message = np.zeros(rows.k, np.uint8)
        for degree in range(rows.degrees.max(), -1, -1):
            cube = self._residue.reshape((2,) * rows.m)
            part = np.zeros(rows.k, np.uint8)
            votes = []
            for row in np.flatnonzero(rows.degrees == degree).tolist():
                monomial = variables(int(rows.masks[row]))
                ballots = np.ravel(cube.sum(axis=tuple(rows.m - i for i in monomial)) % 2).tolist()
                part[row] = majority = int(2 * sum(ballots) > len(ballots))
                votes.append(
                    Vote(row, monomial, tuple(ballots), None if 2 * sum(ballots) == len(ballots) else majority)
                )
            self._levels.append((degree, self._residue, votes))
            if any(vote.outcome is None for vote in votes):
                break
            self._message |= part
            self._residue = self._residue ^ rows.encode(part[None])[0]

    def votes(self, degree: int | None = None) -> list[Vote]:
        r"""
        Return the votes in the order in which they are taken: all, or those of one ``degree``.

        EXAMPLES::

            sage: from sage_hl import HLCode
            sage: [vote.row for vote in HLCode(4).decoder().trace([0]*16).votes(degree=1)]
            [1, 2, 3, 4]
        """
        return [vote for level, _, votes in self._levels if degree in (None, level) for vote in votes]

    def tie(self) -> Vote | None:
        r"""
        Return the tied vote at which the decoder stops, or ``None``.

        EXAMPLES::

            sage: from sage_hl import HLCode
            sage: HLCode(4).decoder().trace([0]*16).tie() is None
            True
        """
        return next((vote for vote in self.votes() if vote.outcome is None), None)

    def message(self) -> Any:
        r"""
        Return the decoded message, or ``None`` after a tie.

        EXAMPLES::

            sage: from sage_hl import HLCode
            sage: HLCode(4).decoder().trace([1]*15 + [0]).message()
            (1, 0, 0, 0, 0, 0, 0, 0)
        """
        return None if self.tie() else to_vector(self._message)

    def error(self) -> Any:
        r"""
        Return the word minus the decoded codeword, or ``None`` after a tie.

        EXAMPLES::

            sage: from sage_hl import HLCode
            sage: HLCode(4).decoder().trace([1]*15 + [0]).error().support()
            [15]
        """
        return None if self.tie() else to_vector(self._residue)
