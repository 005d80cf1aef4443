r"""
Reed's majority decoder

From the highest degree down, each coefficient is the majority of its redundancy relations, and the part
of that degree is then subtracted from the word.

EXAMPLES::

    sage: from sage_hl import HLCode
    sage: HLCode(12).decoder()
    Reed majority decoder for [4096, 2048, 64] HL-code over GF(2)
"""

from __future__ import annotations

from typing import Any

from .._kernel.bitmatrix import Bits
from .._kernel.engines import ReedEngine
from ._base import tie_error
from ._majority import MajorityDecoder


class ReedMajorityDecoder(MajorityDecoder):
    r"""
    The decoder ``"ReedMajority"``: the result of the paper's votes on every word, from the compiled kernel.

    INPUT:

    - ``code`` -- an :class:`~sage_hl.codes.HLCode` or a ``BinaryReedMullerCode``

    EXAMPLES::

        sage: from sage_hl import HLCode
        sage: D = HLCode(4, Y=[(1, 4), (1, 3), (1, 2)]).decoder("ReedMajority")
        sage: D.decode_to_message([1]*15 + [0])
        (1, 0, 0, 0, 0, 0, 0, 0)

    Past the radius, the votes may give a wrong codeword, or tie::

        sage: D.decode_to_message([0, 1, 0] + [1]*13)
        Traceback (most recent call last):
        ...
        DecodingError: the vote on coefficient a_5 (of v_1 v_4) is tied:
        the word is further than the decoding radius t = 1 from the code
    """

    _title = "Reed majority decoder"

    def __init__(self, code: Any) -> None:
        r"""
        TESTS::

            sage: import sage_hl
            sage: TestSuite(codes.BinaryReedMullerCode(2, 5).decoder("ReedMajority")).run()
        """
        super().__init__(code)
        self._engine = ReedEngine(self._rows)

    def _decode(self, word: Bits) -> Bits:
        r"""
        TESTS::

            sage: from sage_hl import HLCode
            sage: HLCode(2).decode_to_message([1, 1, 1, 1])  # indirect doctest
            (1, 0)
        """
        messages, (tie,) = self._rows.reed(word[None])
        if tie >= 0:
            raise tie_error(self._rows, tie)
        return messages[0]
