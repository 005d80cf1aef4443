"""The Sage Decoder around an engine."""

from __future__ import annotations

from typing import Any

import numpy as np
from numpy.typing import NDArray

from .._batch import in_chunks
from .._convert import binary_space, to_bits, to_rows, to_vector
from .._kernel.bitmatrix import Bits
from .._kernel.engines import Engine
from .._kernel.monomial_code import MonomialCode, variables
from .._on_code import OnCode
from .._sage import Decoder, DecodingError, Integer


def tie_error(rows: MonomialCode, row: int) -> Exception:
    monomial = " ".join(f"v_{i}" for i in variables(int(rows.masks[row]))) or "v_0"
    return DecodingError(
        f"the vote on coefficient a_{row} (of {monomial}) is tied: "
        f"the word is further than the decoding radius t = {rows.radius} from the code"
    )


class MonomialDecoder(OnCode, Decoder):
    _engine: Engine

    def __init__(self, code: Any) -> None:
        OnCode.__init__(self, code)
        Decoder.__init__(self, code, binary_space(self._rows.n), "Monomial")

    def _decode(self, word: Bits) -> Bits:
        raise NotImplementedError

    def decode_to_message(self, r: Any) -> Any:
        r"""
        Return the message that the word ``r`` decodes to.

        EXAMPLES::

            sage: from sage_hl import HLCode
            sage: HLCode(4).decoder().decode_to_message([1]*15 + [0])
            (1, 0, 0, 0, 0, 0, 0, 0)
        """
        return to_vector(self._decode(to_bits(r, self._rows.n, "the word")))

    def decode_to_code(self, r: Any) -> Any:
        r"""
        Return the codeword that the word ``r`` decodes to.

        EXAMPLES::

            sage: from sage_hl import HLCode
            sage: HLCode(4).decoder().decode_to_code([1]*15 + [0])
            (1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1)
        """
        return to_vector(self._rows.encode(self._decode(to_bits(r, self._rows.n, "the word"))[None])[0])

    def decode_batch(self, words: Any, threads: int | None = 1) -> tuple[NDArray[np.uint8], NDArray[np.bool_]]:
        r"""
        Decode each row of ``words``.

        INPUT:

        - ``words`` -- `N \times n` NumPy array of 0 and 1, of any type and layout; a matrix over
          `\GF{2}` or a list of words serves too
        - ``threads`` -- (default: 1) number of threads, or ``None`` for one on each processor

        OUTPUT: the `N \times k` messages, and an array ``ok`` that is ``False`` where
        :meth:`decode_to_message` would raise; those messages are zero

        EXAMPLES::

            sage: import numpy as np
            sage: from sage_hl import HLCode
            sage: D = HLCode(4, Y=[(1, 4), (1, 3), (1, 2)]).decoder()
            sage: D.decode_batch(np.array([[1]*15 + [0], [0, 1, 0] + [1]*13]))
            (array([[1, 0, 0, 0, 0, 0, 0, 0],
                    [0, 0, 0, 0, 0, 0, 0, 0]], dtype=uint8),
             array([ True, False]))
        """
        engine = self._engine
        count, read = to_rows(words, engine.n, "the words")
        messages = np.empty((count, engine.k), np.uint8)
        ok = np.empty(count, np.bool_)
        in_chunks(
            lambda part: engine.decode(read(part), messages[part], ok[part]), count, engine.chunk, threads, "Decoding"
        )
        return messages, ok

    def decoding_radius(self) -> Integer:
        r"""
        Return `t = \lfloor (d-1)/2 \rfloor`. Any `t` errors are corrected.

        EXAMPLES::

            sage: from sage_hl import HLCode
            sage: HLCode(12).decoder().decoding_radius()
            31
        """
        return Integer(self._rows.radius)
