r"""
The paper's decoder as printed, as a Sage decoder

EXAMPLES::

    sage: from sage_hl import HLCode
    sage: HLCode(6).decoder("RedundancyRelations")
    Redundancy-relations decoder for [64, 32, 8] HL-code over GF(2)
"""

from __future__ import annotations

from typing import Any

from .. import reference
from .._checks import even_m
from .._kernel.bitmatrix import Bits
from .._reference_engine import ReferenceEngine
from ._base import tie_error
from ._majority import MajorityDecoder


class RedundancyRelationsDecoder(MajorityDecoder):
    r"""
    The decoder ``"RedundancyRelations"``, which runs :func:`sage_hl.reference.decode`.

    Its results are those of ``"ReedMajority"``, ties included. It is plain Python and stores every
    relation, which takes about 300 MB at `m = 12`, the largest that it accepts.

    INPUT:

    - ``code`` -- an :class:`~sage_hl.codes.HLCode`

    EXAMPLES::

        sage: from sage_hl import HLCode
        sage: HLCode(4).decode_to_message([1]*15 + [0], "RedundancyRelations")
        (1, 0, 0, 0, 0, 0, 0, 0)
    """

    _title = "Redundancy-relations decoder"
    _engine: ReferenceEngine

    def __init__(self, code: Any) -> None:
        r"""
        TESTS::

            sage: from sage_hl import HLCode
            sage: TestSuite(HLCode(4).decoder("RedundancyRelations")).run()
        """
        super().__init__(code)
        if not hasattr(code, "complement_free_set"):
            raise ValueError(f"the code must be an HL-code, got {code}")
        even_m(self._rows.m, high=reference.MAX_M, purpose=" to store the relations")
        self._engine = ReferenceEngine(self._rows, code.complement_free_set())

    def _decode(self, word: Bits) -> Bits:
        r"""
        TESTS::

            sage: from sage_hl import HLCode
            sage: HLCode(2).decode_to_message([1, 0, 0, 0], "RedundancyRelations")  # indirect doctest
            Traceback (most recent call last):
            ...
            DecodingError: the vote on coefficient a_1 ...
        """
        try:
            return self._engine.decode_word(word)
        except reference.TieError as tie:
            raise tie_error(self._rows, tie.row) from None
