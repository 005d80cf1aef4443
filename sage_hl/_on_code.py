"""What the encoder and the decoders share."""

from __future__ import annotations

from collections.abc import Hashable
from typing import Any

from ._convert import to_monomial_code
from ._value import Value


class OnCode(Value):
    """Compares by the code's rows in their order: equal codes may encode differently."""

    _title: str
    _arguments: tuple[Hashable, ...] = ()

    def __init__(self, code: Any) -> None:
        self._code = code
        self._rows = to_monomial_code(code)

    def __reduce__(self) -> tuple[Any, ...]:
        return type(self), (self._code, *self._arguments)

    def _identity(self) -> Hashable:
        return self._rows, self._arguments

    def _repr_(self) -> str:
        return f"{self._title} for {self._code}"

    def _latex_(self) -> str:
        return rf"\textnormal{{{self._title} for }}{self._code._latex_()}"
