r"""
Dumer and Shabunov's recursive list decoder

A polynomial `f = u + x v` is decoded by finding `v` and then `u`, on log-likelihoods with the min-sum
rule. It takes `n \log n` operations for each candidate in the list. The variables are split in an order
chosen for the code, so that monomials which the code lacks stand in the least reliable places.

EXAMPLES::

    sage: from sage_hl import HLCode
    sage: HLCode(12).decoder("Recursive", list_size=8)
    Recursive decoder with a list of 8 for [4096, 2048, 64] HL-code over GF(2)
"""

from __future__ import annotations

from typing import Any, ClassVar

import numpy as np
from numpy.typing import NDArray

from .._batch import in_chunks
from .._checks import integer
from .._convert import to_likelihoods
from .._kernel import core
from .._kernel.bitmatrix import Bits
from .._kernel.engines import RecursiveEngine
from .._sage import Integer
from ._base import MonomialDecoder


class RecursiveDecoder(MonomialDecoder):
    r"""
    The decoder ``"Recursive"``. It corrects any `t` errors, and usually far more.

    It is complete: it answers every word with a codeword, the likeliest in its list, and never raises
    ``DecodingError``. Between equally likely choices it takes the first, so far from the code the answer
    may be wrong, or one of several that are equally near.

    INPUT:

    - ``code`` -- an :class:`~sage_hl.codes.HLCode` or a ``BinaryReedMullerCode``
    - ``list_size`` -- (default: 1) how many candidates to keep; at most `2^{25}/n` and `2^{16}`

    EXAMPLES:

    Forty errors, where `t = 31`::

        sage: from sage_hl import HLCode
        sage: C = HLCode(12, seed=1)
        sage: x = [0]*4096
        sage: for i in range(40): x[i^3 % 4093] = 1
        sage: sum(x), C.decode_to_code(x, "Recursive") == 0
        (40, True)
    """

    _decoder_type: ClassVar[set[str]] = {"hard-decision", "soft-decision", "unique", "complete", "might-error"}

    def __init__(self, code: Any, list_size: int = 1) -> None:
        r"""
        TESTS::

            sage: from sage_hl import HLCode
            sage: TestSuite(HLCode(4).decoder("Recursive", list_size=2)).run()
        """
        super().__init__(code)
        try:
            self._list_size = integer(list_size, "list_size", 1, min(1 << 16, core.MAX_LIST_ENTRIES // self._rows.n))
        except TypeError as error:
            # Sage would replace a TypeError's message with one that does not give the cause.
            raise ValueError(str(error)) from None
        self._title = f"Recursive decoder with a list of {self._list_size}"
        self._arguments = (self._list_size,)
        self._engine = RecursiveEngine(self._rows, self._list_size)

    def list_size(self) -> Integer:
        r"""
        Return how many candidates the decoder keeps.

        EXAMPLES::

            sage: from sage_hl import HLCode
            sage: HLCode(6).decoder("Recursive", list_size=8).list_size()
            8
        """
        return Integer(self._list_size)

    def decode_soft(self, llrs: Any, threads: int | None = 1) -> NDArray[np.uint8]:
        r"""
        Decode each row of log-likelihood ratios.

        INPUT:

        - ``llrs`` -- `N \times n` array of `\log(P(0)/P(1))`, so that positive means 0; zero is an erasure,
          an infinity is certainty, and NaN is refused; the arithmetic is in single precision
        - ``threads`` -- (default: 1) number of threads, or ``None`` for one on each processor

        OUTPUT: `N \times k` array of ``uint8``, the messages

        EXAMPLES:

        Two weak errors and an erasure::

            sage: import numpy as np
            sage: from sage_hl import HLCode
            sage: R = HLCode(4, seed=1).decoder("Recursive")
            sage: R.decode_soft(np.array([[0.2, 0.1, 0] + [-3]*12 + [-np.inf]], dtype=float))
            array([[1, 0, 0, 0, 0, 0, 0, 0]], dtype=uint8)
        """
        engine = self._engine
        count, read = to_likelihoods(llrs, engine.n)
        messages = np.empty((count, engine.k), np.uint8)
        in_chunks(lambda part: engine.decode_soft(read(part), messages[part]), count, engine.chunk, threads, "Decoding")
        return messages

    def _decode(self, word: Bits) -> Bits:
        r"""
        TESTS::

            sage: from sage_hl import HLCode
            sage: HLCode(2).decode_to_message([1, 1, 1, 1], "Recursive")  # indirect doctest
            (1, 0)
        """
        messages = np.empty((1, self._rows.k), np.uint8)
        self._engine.decode(word[None], messages, np.empty(1, np.bool_))
        return messages[0]
