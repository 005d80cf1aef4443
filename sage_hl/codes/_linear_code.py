"""What Sage's LinearCode does through its matrix, done for an HL-code without one."""

from __future__ import annotations

from collections.abc import Iterator
from typing import Any, ClassVar

import numpy as np

from .._checks import integer
from .._convert import to_bits, to_vector
from .._kernel.monomial_code import MonomialCode
from .._sage import GF2, AbstractLinearCode, Integer, LinearCode
from ._complement_free import as_tuples, top_masks


class MatrixFreeCode(LinearCode):
    _registered_encoders: ClassVar[dict[str, type]]
    _registered_decoders: ClassVar[dict[str, type]]

    def __init__(self, rows: MonomialCode) -> None:
        # LinearCode.__init__ would need the matrix, and would echelonise it.
        AbstractLinearCode.__init__(self, GF2, Integer(rows.n), "Monomial", "ReedMajority")
        self._rows = rows
        self._dimension = Integer(rows.k)
        self._minimum_distance = Integer(1 << rows.m // 2)
        self._span = np.sort(top_masks(rows)).tobytes()

    def __reduce__(self) -> tuple[Any, ...]:
        # Sage gives each instance a subclass of its own, mixed with its category.
        cls = next(base for base in type(self).__mro__ if not base.__name__.endswith("_with_category"))
        return cls, (self._rows.m, as_tuples(self._rows))

    def __eq__(self, other: object) -> bool:
        if isinstance(other, MatrixFreeCode):
            return self._span == other._span
        return super().__eq__(other)

    def __hash__(self) -> int:
        return hash(self._span)

    def __contains__(self, word: Any) -> bool:
        try:
            bits = to_bits(word, self._rows.n, "the word")
        except (TypeError, ValueError):
            return False
        return self._rows.unencode(bits)[1]

    def __getitem__(self, i: int) -> Any:
        """The codeword whose message is the binary digits of i, as in Sage, whose own method needs PARI."""
        rows = self._rows
        if not 0 <= (i := integer(i, "the index")) < 1 << rows.k:
            raise IndexError(f"the index of a codeword must be from 0 to 2^{rows.k} - 1")
        digits = np.frombuffer(i.to_bytes(-(-rows.k // 8), "little"), np.uint8)
        word = to_vector(rows.encode(np.unpackbits(digits, count=rows.k, bitorder="little")[None])[0])
        word.set_immutable()
        return word

    def __iter__(self) -> Iterator[Any]:
        return (self[i] for i in range(1 << self._rows.k))

    def _an_element_(self) -> Any:
        return self[1]

    def _repr_(self) -> str:
        return f"[{self.length()}, {self._dimension}, {self._minimum_distance}] HL-code over GF(2)"

    def _latex_(self) -> str:
        parameters = f"[{self.length()}, {self._dimension}, {self._minimum_distance}]"
        return rf"{parameters}\textnormal{{ HL-code over }}{GF2._latex_()}"
