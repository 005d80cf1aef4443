"""DHHCryptosystem as a Sage object."""

from __future__ import annotations

from collections.abc import Hashable
from typing import Any

from .._checks import key_m
from .._sage import GF2
from ._scheme import Scheme, require_key
from ._trapdoor import Private, Public, Sizes
from .keys import DHHPrivateKey, DHHPublicKey


class DHHBase(Scheme):
    def __init__(self, m: int) -> None:
        sizes = Sizes(key_m(m))
        super().__init__(GF2, sizes.k, sizes.n, sizes.t)
        self._m = sizes.m

    def __reduce__(self) -> tuple[Any, ...]:
        return type(self), (self._m,)

    def _identity(self) -> Hashable:
        return self._m

    def _description(self) -> str:
        return f"DHH cryptosystem with m = {self._m} (n = {self._n}, k = {self._k}, t = {self._t})"

    def _require_own(self, state: Sizes) -> None:
        if state.m != self._m:
            raise ValueError(f"the key is for m = {state.m}, but this cryptosystem has m = {self._m}")

    def _public(self, pk: Any) -> Public:
        self._require_own(state := require_key(pk, DHHPublicKey)._state)
        return state

    def _private(self, sk: Any) -> Private:
        self._require_own(state := require_key(sk, DHHPrivateKey)._state)
        return state
