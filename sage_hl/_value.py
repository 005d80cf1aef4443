"""Equality, hashing and printing for immutable objects."""

from __future__ import annotations

from collections.abc import Hashable


class Value:
    """Objects of one class are equal when ``_identity`` is. List this before a Sage base class."""

    def _identity(self) -> Hashable:
        raise NotImplementedError

    def _description(self) -> str:
        raise NotImplementedError

    def __eq__(self, other: object) -> bool:
        return type(self) is type(other) and isinstance(other, Value) and self._identity() == other._identity()

    def __ne__(self, other: object) -> bool:
        return not self == other

    def __hash__(self) -> int:
        return hash(self._identity())

    def _repr_(self) -> str:
        return self._description()

    def _latex_(self) -> str:
        return rf"\textnormal{{{self._description()}}}"
