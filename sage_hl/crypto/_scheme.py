"""What McEliece's protocol on any code and DHH share."""

from __future__ import annotations

from collections.abc import Sized
from typing import Any, TypeVar

import numpy as np

from .._checks import describe, integer
from .._kernel.bitmatrix import Indices
from .._sage import DecodingError, Integer, MatrixSpace, PublicKeyCryptosystem, SageObject, VectorSpace
from .._value import Value


class Key(Value, SageObject):
    _role: str


K = TypeVar("K", bound=Key)


def require_key(key: Any, kind: type[K]) -> K:
    if not isinstance(key, kind):
        got = f"a {key._role}" if isinstance(key, Key) else describe(key)
        raise TypeError(f"expected a {kind._role}, got {got}")
    return key


def checked_permutation(p: Any, n: int) -> Indices:
    what = f"p must be a permutation of 0..{n - 1}"
    if not isinstance(p, Sized) or not hasattr(p, "__getitem__") or isinstance(p, str | dict):
        raise TypeError(f"{what} as a list, a tuple or an array, got {describe(p)}")
    if len(p) != n:
        raise ValueError(f"{what}, got {len(p)} entries")
    entries = [integer(p[i], "each entry of the permutation p") for i in range(n)]
    if missing := set(range(n)).difference(entries):
        hint = " (it counts from 1, as Sage's permutations do)" if missing == {0} and n in entries else ""
        raise ValueError(f"{what}, but it lacks {min(missing)}{hint}")
    return np.array(entries, np.intp)


def too_far(t: int) -> Exception:
    # No more detail: which vote tied, for one, would tell of the secret code.
    return DecodingError(f"the ciphertext is not within the radius t = {t} of a codeword of the public key")


class Scheme(Value, PublicKeyCryptosystem):
    def __init__(self, field: Any, k: int, n: int, t: int) -> None:
        PublicKeyCryptosystem.__init__(
            self, VectorSpace(field, k), VectorSpace(field, n), MatrixSpace(field, k, n), block_length=Integer(k)
        )
        self._k, self._n, self._t = int(k), int(n), int(t)

    def error_weight(self) -> Integer:
        r"""
        Return `t`, the weight of the error in each ciphertext.

        EXAMPLES::

            sage: from sage_hl import DHHCryptosystem
            sage: DHHCryptosystem(12).error_weight()
            31
        """
        return Integer(self._t)
