r"""
The encoder of HL-codes and binary Reed-Muller codes

A message is the coefficients of a polynomial and its codeword is the polynomial's values. One binary
Moebius transform takes either to the other in `n \log n` bit operations, with no matrix.

EXAMPLES::

    sage: from sage_hl import HLCode
    sage: HLCode(20).encoder()
    Monomial encoder for [1048576, 524288, 1024] HL-code over GF(2)
"""

from __future__ import annotations

from typing import Any

import numpy as np
from numpy.typing import NDArray

from .._batch import in_chunks
from .._checks import allow_matrix
from .._convert import to_bits, to_matrix, to_rows, to_vector
from .._kernel.engines import sliced_chunk
from .._on_code import OnCode
from .._sage import Encoder, EncodingError


class MonomialEncoder(OnCode, Encoder):
    r"""
    The encoder ``"Monomial"``: the default of an HL-code, and offered on binary Reed-Muller codes.

    INPUT:

    - ``code`` -- an :class:`~sage_hl.codes.HLCode` or a ``BinaryReedMullerCode``

    EXAMPLES::

        sage: import sage_hl
        sage: RM = codes.BinaryReedMullerCode(2, 5)
        sage: RM.encoder("Monomial").generator_matrix() == RM.generator_matrix()
        True
    """

    _title = "Monomial encoder"

    def __init__(self, code: Any) -> None:
        r"""
        TESTS::

            sage: from sage_hl import HLCode
            sage: TestSuite(HLCode(4).encoder()).run()
        """
        OnCode.__init__(self, code)
        Encoder.__init__(self, code)
        self._matrix = None

    def encode(self, word: Any) -> Any:
        r"""
        Return the codeword of the message ``word``.

        EXAMPLES::

            sage: from sage_hl import HLCode
            sage: HLCode(2, Y=[(1,)]).encoder().encode([1, 1])
            (1, 0, 1, 0)
        """
        return to_vector(self._rows.encode(to_bits(word, self._rows.k, "the message")[None])[0])

    def encode_batch(self, messages: Any, threads: int | None = 1) -> NDArray[np.uint8]:
        r"""
        Encode each row of ``messages``.

        INPUT:

        - ``messages`` -- `N \times k` NumPy array of 0 and 1, of any type and layout; a matrix over
          `\GF{2}` or a list of messages serves too
        - ``threads`` -- (default: 1) number of threads, or ``None`` for one on each processor

        OUTPUT: `N \times n` array of ``uint8``

        EXAMPLES::

            sage: import numpy as np
            sage: from sage_hl import HLCode
            sage: HLCode(2, Y=[(1,)]).encoder().encode_batch(np.array([[0, 1], [1, 1]]))
            array([[0, 1, 0, 1],
                   [1, 0, 1, 0]], dtype=uint8)
        """
        rows = self._rows
        count, read = to_rows(messages, rows.k, "the messages")
        words = np.empty((count, rows.n), np.uint8)
        in_chunks(
            lambda part: rows.compiled.encode(read(part), words[part]), count, sliced_chunk(rows.m), threads, "Encoding"
        )
        return words

    def unencode(self, c: Any, nocheck: bool = False) -> Any:
        r"""
        Return the message of the codeword ``c``. Unless ``nocheck``, any other word is an ``EncodingError``.

        EXAMPLES::

            sage: from sage_hl import HLCode
            sage: E = HLCode(2, Y=[(1,)]).encoder()
            sage: E.unencode([1, 0, 1, 0])
            (1, 1)
            sage: E.unencode([1, 0, 0, 0])
            Traceback (most recent call last):
            ...
            EncodingError: the word is not in the code
        """
        message, is_codeword = self._rows.unencode(to_bits(c, self._rows.n, "the codeword"))
        if not (is_codeword or nocheck):
            raise EncodingError("the word is not in the code")
        return to_vector(message)

    def unencode_nocheck(self, c: Any) -> Any:
        r"""
        Return the message of ``c``, which is taken to be a codeword.

        EXAMPLES::

            sage: from sage_hl import HLCode
            sage: HLCode(2, Y=[(1,)]).encoder().unencode_nocheck([0, 1, 0, 1])
            (0, 1)
        """
        return self.unencode(c, nocheck=True)

    def generator_matrix(self) -> Any:
        r"""
        Return the immutable matrix whose rows are the monomials' values. `m` must be at most 16.

        EXAMPLES::

            sage: from sage_hl import HLCode
            sage: HLCode(2, Y=[(1,)]).encoder().generator_matrix()
            [1 1 1 1]
            [0 1 0 1]
        """
        if self._matrix is None:
            allow_matrix(self._rows.m)
            self._matrix = to_matrix(self._rows.generator())
        return self._matrix
