"""Any of Sage's decoders for a binary code, behind the engines' interface."""

from __future__ import annotations

from typing import Any

from .._convert import to_bit_matrix, to_bits, to_vector
from .._kernel.bitmatrix import Bits
from .._kernel.engines import Flags
from .._sage import DecodingError


class GenericEngine:
    soft = False
    chunk = 1

    def __init__(self, decoder: Any) -> None:
        code = decoder.code()
        if "list-decoder" in decoder.decoder_type():
            raise ValueError(f"expected a decoder that returns one codeword, got {decoder}")
        self.n, self.k = int(code.length()), int(code.dimension())
        self._decoder = decoder
        self._generator = to_bit_matrix(code.generator_matrix(), self.k, self.n, "the code's generator matrix")
        self._solver, self._pivots = self._generator.reducer()

    def encode(self, messages: Bits) -> Bits:
        return self._generator.combine(messages)

    def decode(self, words: Bits, messages: Bits, ok: Flags) -> None:
        for i, word in enumerate(words):
            try:
                codeword = to_bits(self._decoder.decode_to_code(to_vector(word)), self.n, "the decoded word")
            except (DecodingError, KeyError):
                # A syndrome decoder of bounded weight raises KeyError for a syndrome that it lacks.
                messages[i], ok[i] = 0, False
            else:
                messages[i] = self._solver.combine(codeword[None, self._pivots])[0]
                ok[i] = (self.encode(messages[i : i + 1]) == codeword).all()
