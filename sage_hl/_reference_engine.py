"""The reference decoder behind the engines' interface. Workers import this, so it must not import Sage."""

from __future__ import annotations

from functools import cached_property
from typing import Any

import numpy as np

from . import reference
from ._kernel.bitmatrix import Bits
from ._kernel.engines import Engine, Flags
from ._kernel.monomial_code import MonomialCode


class ReferenceEngine(Engine):
    def __init__(self, code: MonomialCode, Y: tuple[tuple[int, ...], ...]) -> None:
        super().__init__(code, chunk=max(1, 256 >> code.m))
        self.Y = Y

    def __reduce__(self) -> tuple[Any, ...]:
        return ReferenceEngine, (self.code, self.Y)

    @cached_property
    def _tables(self) -> tuple[Any, Any]:
        m = self.code.m
        G = reference.build_hl_generator_matrix(m, reference.build_hl_partial_generator_matrix(m), self.Y)
        return G, reference.redundancy_relations_set(m, self.Y, {}, 1, self.k - 1, as_integers=True)

    def decode_word(self, word: Bits) -> Bits:
        return np.array(reference.decode(word.tolist(), *self._tables)[1], np.uint8)

    def decode(self, words: Bits, messages: Bits, ok: Flags) -> None:
        for i, word in enumerate(words):
            try:
                messages[i], ok[i] = self.decode_word(word), True
            except reference.TieError:
                messages[i], ok[i] = 0, False
