"""The state of McEliece keys over any field."""

from __future__ import annotations

from collections.abc import Hashable, Sequence
from typing import Any

from .._sage import VectorSpace
from ._scheme import Key


class GenericKey(Key):
    _matrix: Any  # k x n, over the code's field

    def _description(self) -> str:
        k, n = self._matrix.dimensions()
        return f"{self._role} for a [{n}, {k}] code over GF({self._matrix.base_ring().cardinality()})"

    def save(self, path: Any, overwrite: bool = False) -> None:
        """Key files are for DHH alone, so this raises ``NotImplementedError``."""
        raise NotImplementedError(
            "only DHH keys have a file format, as it cannot describe an arbitrary code: use Sage's dumps(key)"
        )


class GenericPublicKey(GenericKey):
    _role = "McEliece public key"

    def __init__(self, matrix: Any) -> None:
        matrix.set_immutable()
        self._matrix = matrix

    def __reduce__(self) -> tuple[Any, ...]:
        return type(self), (self._matrix,)

    def _identity(self) -> Hashable:
        return self._matrix.base_ring(), self._matrix


class GenericPrivateKey(GenericKey):
    _role = "McEliece private key"

    def __init__(self, code: Any, S: Any, p: Sequence[int]) -> None:
        S.set_immutable()
        self._code, self._scrambler, self._permutation = code, S, tuple(p)
        self._matrix = code.generator_matrix()
        self._scrambled = S * self._matrix
        self._scrambled.set_immutable()
        self._pivots = self._scrambled.pivots()
        self._solver = ~self._scrambled.matrix_from_columns(self._pivots)

    def __reduce__(self) -> tuple[Any, ...]:
        return type(self), (self._code, self._scrambler, self._permutation)

    def _identity(self) -> Hashable:
        return self._matrix.base_ring(), self._scrambler, self._scrambled, self._permutation

    def _message_of(self, word: Any) -> Any:
        """The a with a*S*G equal to the word, or None."""
        a = VectorSpace(word.base_ring(), len(self._pivots))([word[i] for i in self._pivots]) * self._solver
        return a if a * self._scrambled == word else None
