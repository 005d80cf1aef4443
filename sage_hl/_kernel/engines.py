"""The decoders on arrays. They pickle without Sage, so they can be sent to any worker."""

from __future__ import annotations

from typing import Any

import numpy as np
from numpy.typing import NDArray

from . import core
from .bitmatrix import Bits
from .monomial_code import MonomialCode
from .split_order import best_renaming

Flags = NDArray[np.bool_]


class Engine:
    """Decodes rows into ``messages``. ``chunk`` rows make one short, efficient call."""

    soft = False

    def __init__(self, code: MonomialCode, chunk: int) -> None:
        self.code = code
        self.n, self.k = code.n, code.k
        self.chunk = chunk

    def encode(self, messages: Bits) -> Bits:
        return self.code.encode(messages)

    def decode(self, words: Bits, messages: Bits, ok: Flags) -> None:
        raise NotImplementedError

    def decode_soft(self, llrs: NDArray[np.float64], messages: Bits) -> None:
        raise NotImplementedError


def sliced_chunk(m: int) -> int:
    """Rows for one call of a bit-sliced routine: whole groups of 256, of about a megabyte or more."""
    return 256 << min(4, max(0, 12 - m))


class ReedEngine(Engine):
    def __init__(self, code: MonomialCode) -> None:
        # At m = 20 a group of 256 takes too long to wait for after Ctrl-C.
        super().__init__(code, sliced_chunk(code.m) if code.m < 20 else 4)

    def decode(self, words: Bits, messages: Bits, ok: Flags) -> None:
        ties = np.empty(len(words), np.int32)
        self.code.compiled.reed(words, messages, ties)
        np.less(ties, 0, out=ok)


class RecursiveEngine(Engine):
    soft = True

    def __init__(self, code: MonomialCode, list_size: int, renaming: tuple[int, ...] | None = None) -> None:
        rows = min(4096, (1 << 20) // (code.n * list_size))
        super().__init__(code, max(rows, 16 if list_size == 1 else 1))
        self.list_size = list_size
        self.renaming = best_renaming(code) if renaming is None else renaming
        self._tree = core.Tree(code.m, code.masks, self.renaming, list_size)

    def __reduce__(self) -> tuple[Any, ...]:
        return RecursiveEngine, (self.code, self.list_size, self.renaming)

    def decode(self, words: Bits, messages: Bits, ok: Flags) -> None:
        self._tree.hard(words, messages)
        ok[:] = True

    def decode_soft(self, llrs: NDArray[np.float64], messages: Bits) -> None:
        self._tree.soft(llrs, messages)
